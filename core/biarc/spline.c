/* Biarc splines in free space. */
#include "biarc/kernel.h"
#include "biarc/nodes.h"

/* In chords. A longer biarc is on its way through infinity. */
#define LONGEST_AUTO 20

typedef struct {
    cn_context *ctx;
    const cn_nodes *nodes;
    cn_biarc_options options;
    cn_arcs *arcs;
} spline;

static void add_biarc(const spline *s, const cn_biarc *biarc) {
    cn_arcs_add(s->ctx, s->arcs, &biarc->first);
    cn_arcs_add(s->ctx, s->arcs, &biarc->second);
}

static cn_biarc_family family_between(const spline *s, cn_element from, cn_element to) {
    return cn_biarc_family_of(s->nodes->dim, from, to, cn_zero());
}

/* Both tangents run against the chord: goes round by a point beside it. */
static void add_loop(const spline *s, const cn_biarc_family *family, size_t index) {
    cn_vec side = cn_reject(cn_sub(family->from.tangent, family->to.tangent), family->u);
    side = cn_norm(side) > 1e-9 ? cn_unit(side) : cn_any_normal(family->u, s->nodes->dim);
    cn_vec middle = cn_lerp(family->from.point, family->to.point, 0.5);
    cn_element turn = {cn_add_scaled(middle, family->chord, side), family->u};
    cn_element ends[3] = {family->from, turn, family->to};
    for (int i = 0; i < 2; i++) {
        cn_biarc_family half = family_between(s, ends[i], ends[i + 1]);
        cn_biarc biarc;
        if (cn_biarc_by_rule(&half, CN_JOINT_AUTO, &biarc))
            add_biarc(s, &biarc);
        else
            cn_fail(s->ctx, CN_NO_SOLUTION, cn_item("points", index),
                    "The span from this point has no biarc. Turn its tangents towards the next.");
    }
    cn_warn(s->ctx, "point_inserted", cn_item("points", index),
            "The tangents run against the chord from this point to the next, so a point was "
            "inserted, and the span has four arcs.");
}

static void add_through(const spline *s, const cn_biarc_family *family) {
    cn_biarc biarc;
    double size = family->chord + cn_distance(*s->options.through, family->from.point);
    double miss = cn_biarc_through(family, *s->options.through, &biarc);
    if (miss > CN_TYPING_SLACK * size) {
        cn_fail(s->ctx, CN_NO_SOLUTION, cn_at("through"),
                "No biarc with these tangents passes through this point. It must lie on the "
                "circle, plane or sphere that the two points and their tangents share.");
        return;
    }
    if (miss > 1e-9 * size + 16 * family->noise)
        cn_warn(s->ctx, "snapped", cn_at("through"),
                "The point is about %.2g off the surface that these biarcs cover, and was moved "
                "onto it.",
                miss);
    add_biarc(s, &biarc);
}

static void add_span(const spline *s, const cn_node *from, const cn_node *to) {
    cn_biarc_family family = family_between(s, from->element, to->element);
    cn_biarc biarc;
    if (s->options.through) {
        add_through(s, &family);
        return;
    }
    if (s->options.joint != CN_JOINT_AUTO) {
        if (cn_biarc_by_rule(&family, s->options.joint, &biarc)) {
            add_biarc(s, &biarc);
            return;
        }
        cn_warn(s->ctx, "joint_changed", cn_item("points", from->index),
                "On the span from this point, the joint asked for gives no finite biarc, so "
                "\"auto\" was used.");
    }
    if (cn_biarc_by_rule(&family, CN_JOINT_AUTO, &biarc) &&
        cn_biarc_length(&biarc) <= LONGEST_AUTO * family.chord)
        add_biarc(s, &biarc);
    else
        add_loop(s, &family, from->index);
}

cn_status cn_biarc_spline(cn_context *ctx, const cn_waypoints *waypoints, cn_biarc_options options,
                          cn_arcs *arcs) {
    cn_nodes nodes;
    if (cn_nodes_of(ctx, waypoints, &nodes) != CN_OK)
        return cn_state(ctx);
    if (options.through && (cn_span_count(&nodes) != 1 || !cn_in_range(*options.through)))
        return cn_fail(ctx, CN_INVALID_VALUE, cn_at("through"),
                       "This picks one biarc, so it needs an open spline of two points.");
    for (size_t i = 0; i < nodes.count; i++)
        if (!nodes.items[i].given)
            nodes.items[i].element.tangent = cn_estimate_tangent(&nodes, i);

    *arcs = (cn_arcs){.dim = nodes.dim};
    arcs->items = cn_grow(ctx, NULL, &arcs->capacity, 2 * nodes.count, sizeof *arcs->items);
    spline s = {ctx, &nodes, options, arcs};
    for (size_t i = 0; i < cn_span_count(&nodes) && !cn_failed(ctx); i++)
        add_span(&s, cn_node_at(&nodes, i), cn_node_at(&nodes, i + 1));
    return cn_state(ctx);
}
