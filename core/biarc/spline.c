/* Biarc splines: of circular arcs in free space, on spheres and on planes, and of conics on the
 * other quadrics. */
#include "biarc/conic_kernel.h"
#include "biarc/estimates.h"
#include "biarc/kernel.h"
#include "biarc/rulings.h"
#include "biarc/surface_nodes.h"

typedef struct {
    cn_context *ctx;
    const cn_nodes *nodes;
    cn_biarc_options options;
    cn_arcs *arcs;
    cn_curve *conics; /* takes the spans in place of `arcs`, unless it is NULL */
} spline;

typedef struct {
    cn_element from, to;
    size_t first, last; /* in the caller's list */
} span;

static void fail_span(const spline *s, const span *at, const char *reason) {
    cn_fail(s->ctx, CN_NO_SOLUTION, cn_item("points", at->first),
            "The span from point %zu to point %zu has no biarc: %s. Change the tangents, or the "
            "points.",
            at->first, at->last, reason);
}

static cn_vec normal_at(const spline *s, cn_vec point) {
    return s->nodes->surface ? cn_quadric_normal(s->nodes->surface, point) : cn_zero();
}

static cn_biarc_family circular_family(const spline *s, const span *at) {
    return cn_biarc_family_of(s->nodes->dim, at->from, at->to, normal_at(s, at->from.point));
}

/* These two return the length that they add. */
static double add_arcs(const spline *s, const cn_biarc *biarc) {
    cn_arcs_add(s->ctx, s->arcs, &biarc->first);
    cn_arcs_add(s->ctx, s->arcs, &biarc->second);
    return cn_biarc_length(biarc);
}

static double add_conics(const spline *s, const cn_conic_biarc *biarc) {
    cn_curve_add_section(s->ctx, s->conics, &biarc->first);
    cn_curve_add_section(s->ctx, s->conics, &biarc->second);
    return cn_section_length_bound(&biarc->first) + cn_section_length_bound(&biarc->second);
}

static void warn_if_long(const spline *s, const span *at, double length) {
    cn_warn_if_long(s->ctx, at->first, length / cn_distance(at->from.point, at->to.point),
                    "Give tangents nearer to the chord, or more points.");
}

/* Why the span has no family of biarcs; NULL if it has one. */
static const char *obstacle(const spline *s, const span *at) {
    cn_conic_family family;
    if (s->conics)
        return cn_conic_family_of(s->nodes->surface, at->from, at->to, &family);
    if (s->nodes->surface && s->nodes->dim == 2 && circular_family(s, at).spread < 0.5)
        return "the tangents run opposite ways round the surface";
    return NULL;
}

/* Adds the rule's biarc and returns its length, or 0 if there is none. A circular one may be
 * `longest` chords long, or go the long way round one circle of a sphere. */
static double add_by_rule(const spline *s, const span *at, cn_joint_rule rule, double longest) {
    if (s->conics) {
        cn_conic_family family;
        cn_conic_biarc biarc;
        if (cn_conic_family_of(s->nodes->surface, at->from, at->to, &family) ||
            !cn_conic_biarc_by_rule(&family, rule, &biarc))
            return 0;
        return add_conics(s, &biarc);
    }
    cn_biarc_family family = circular_family(s, at);
    cn_biarc biarc;
    if (!cn_biarc_by_rule(&family, rule, &biarc))
        return 0;
    double chords = cn_biarc_length(&biarc) / family.chord;
    bool one_circle =
        s->nodes->surface && s->nodes->surface->is_sphere && family.spread > 1 - CN_ROUNDOFF;
    if (chords > longest && !(one_circle && chords < 1e3))
        return 0;
    return add_arcs(s, &biarc);
}

/* A point beside the chord, to go round by. False if the surface has no room for one. */
static bool find_detour(const spline *s, const span *at, cn_element *turn) {
    const cn_quadric *surface = s->nodes->surface;
    cn_vec chord = cn_sub(at->to.point, at->from.point), u = cn_unit(chord);
    cn_vec middle = cn_lerp(at->from.point, at->to.point, 0.5), normal = normal_at(s, middle);
    cn_vec side = cn_reject(cn_reject(cn_sub(at->from.tangent, at->to.tangent), u), normal);
    if (cn_norm(side) <= 1e-9 && !surface)
        side = cn_any_normal(u, s->nodes->dim);
    for (int k = 0; surface && k < surface->dim && cn_norm(side) <= 1e-6; k++)
        side = cn_reject(cn_reject(surface->axes[k], u), normal);
    *turn = (cn_element){cn_add_scaled(middle, cn_norm(chord), cn_unit(side)), u};
    if (!surface)
        return true;
    if (surface->dim == 2 || !(surface->is_closed || cn_is_round(surface)) ||
        !cn_quadric_project(surface, turn->point, &turn->point))
        return false;
    turn->tangent = cn_unit(cn_tangential(surface, turn->point, u));
    return true;
}

/* Both tangents run against the chord. */
static void add_loop(const spline *s, const span *at) {
    cn_element turn;
    if (!find_detour(s, at, &turn) ||
        add_by_rule(s, &(span){.from = at->from, .to = turn}, CN_JOINT_AUTO, INFINITY) == 0 ||
        add_by_rule(s, &(span){.from = turn, .to = at->to}, CN_JOINT_AUTO, INFINITY) == 0)
        fail_span(s, at, "each one with these tangents runs through infinity, or nearly so");
    else
        cn_warn(s->ctx, "point_inserted", cn_item("points", at->first),
                "The tangents run against the chord from this point to the next, so a point was "
                "inserted, and the span has four arcs.");
}

/* Whether a biarc that misses `through` by so much will do. If not, it fails. */
static bool accept_miss(const spline *s, const span *at, double miss) {
    double size = cn_distance(at->to.point, at->from.point) +
                  cn_distance(*s->options.through, at->from.point);
    if (miss > CN_TYPING_SLACK * size)
        cn_fail(s->ctx, CN_NO_SOLUTION, cn_at("through"),
                "No biarc with these tangents passes through this point. %s",
                s->conics ? "Move it nearer to the curve that the joint \"auto\" gives."
                          : "It must lie on the circle, plane or sphere that the two points and "
                            "their tangents share.");
    else if (miss > CN_TIE * size + 4 * cn_chord_noise(at->from.point, at->to.point))
        cn_warn(s->ctx, "snapped", cn_at("through"),
                "The point is about %.2g off the surface that these biarcs cover, and was moved "
                "onto it.",
                miss);
    return !cn_failed(s->ctx);
}

static void add_through(const spline *s, const span *at) {
    if (s->conics) {
        cn_conic_family family;
        cn_conic_biarc biarc;
        if (!cn_conic_family_of(s->nodes->surface, at->from, at->to, &family) &&
            accept_miss(s, at, cn_conic_biarc_through(&family, *s->options.through, &biarc)))
            warn_if_long(s, at, add_conics(s, &biarc));
        return;
    }
    cn_biarc_family family = circular_family(s, at);
    cn_biarc biarc;
    if (accept_miss(s, at, cn_biarc_through(&family, *s->options.through, &biarc)))
        warn_if_long(s, at, add_arcs(s, &biarc));
}

static void add_span(const spline *s, const span *at) {
    const char *reason = obstacle(s, at);
    if (reason) {
        fail_span(s, at, reason);
        return;
    }
    if (s->options.through) {
        add_through(s, at);
        return;
    }
    if (s->options.joint != CN_JOINT_AUTO) {
        double length = add_by_rule(s, at, s->options.joint, INFINITY);
        warn_if_long(s, at, length);
        if (length > 0)
            return;
        cn_warn(s->ctx, "joint_changed", cn_item("points", at->first),
                "On the span from this point, the joint asked for gives no finite biarc, so "
                "\"auto\" was used.");
    }
    double length = add_by_rule(s, at, CN_JOINT_AUTO, CN_LONGEST_AUTO);
    if (length == 0)
        add_loop(s, at);
    else
        warn_if_long(s, at, length);
}

/* Gives both ends tangents that lead through a point. With none given, they are those of the circle
 * or section through all three. With one, no biarc but a collapsed one would then pass the point,
 * so that tangent is handed on instead: to the point, which becomes the joint, and to the other
 * end. */
static void aim_through(const cn_nodes *nodes, cn_vec through) {
    cn_node *ends = nodes->items, items[3] = {ends[0], {.element.point = through}, ends[1]};
    if (cn_min(cn_distance(through, ends[0].element.point),
               cn_distance(through, ends[1].element.point)) <=
        1e-7 * cn_box_size(nodes->box) + 2 * cn_box_noise(nodes->box))
        return;
    cn_nodes all = *nodes;
    all.items = items;
    all.count = 3;
    if (!ends[0].given && !ends[1].given) {
        ends[0].element.tangent = cn_section_estimate(&all, 0);
        ends[1].element.tangent = cn_section_estimate(&all, 2);
    } else if (ends[0].given != ends[1].given) {
        size_t missing = ends[0].given ? 1 : 0;
        cn_nodes pair = *nodes;
        pair.items = items + 1 - missing;
        items[1].element.tangent = cn_section_estimate(&pair, missing);
        items[1].given = true;
        pair.items = items + missing;
        ends[missing].element.tangent = cn_section_estimate(&pair, missing);
    }
    ends[0].given = ends[1].given = true;
}

static void add_spans(const spline *s, cn_estimate estimate) {
    const cn_nodes *nodes = s->nodes;
    if (s->options.through)
        aim_through(nodes, *s->options.through);
    cn_estimate_tangents(s->ctx, nodes, estimate);
    *s->arcs = (cn_arcs){.dim = nodes->dim};
    if (!s->conics)
        s->arcs->items =
            cn_grow(s->ctx, NULL, &s->arcs->capacity, 2 * nodes->count, sizeof *s->arcs->items);
    for (size_t i = 0; i < cn_span_count(nodes) && cn_spend(s->ctx, CN_SPAN_WORK); i++) {
        const cn_node *from = cn_node_at(nodes, i), *to = cn_node_at(nodes, i + 1);
        add_span(s, &(span){from->element, to->element, from->index, to->index});
    }
}

static cn_status in_free_space(cn_context *ctx, const cn_waypoints *waypoints,
                               cn_biarc_options options, cn_estimate estimate, cn_arcs *arcs) {
    cn_nodes nodes;
    if (cn_nodes_of(ctx, waypoints, &nodes) == CN_OK &&
        (!options.through || cn_check_through(ctx, &nodes, options.through)))
        add_spans(&(spline){ctx, &nodes, options, arcs, NULL}, estimate);
    return cn_state(ctx);
}

cn_status cn_biarc_interpolate(cn_context *ctx, const cn_quadric *surface,
                               const cn_waypoints *waypoints, cn_biarc_options options,
                               cn_estimate estimate, cn_spline *result) {
    if (!surface) {
        in_free_space(ctx, waypoints, options, estimate, &result->arcs);
        return cn_spline_finish(ctx, result);
    }
    cn_vec through = options.through ? *options.through : cn_zero();
    cn_vec *snapped = options.through ? &through : NULL;
    cn_nodes nodes;
    if (cn_surface_nodes_of(ctx, surface, waypoints, snapped, &nodes) != CN_OK ||
        cn_respect_rulings(ctx, &nodes, snapped) != CN_OK)
        return cn_state(ctx);
    options.through = snapped;
    result->curve = cn_curve_new(nodes.dim);
    add_spans(&(spline){ctx, &nodes, options, &result->arcs,
                        cn_is_round(surface) ? NULL : &result->curve},
              estimate);
    return cn_spline_finish(ctx, result);
}

cn_status cn_biarc_spline(cn_context *ctx, const cn_waypoints *waypoints, cn_biarc_options options,
                          cn_arcs *arcs) {
    return in_free_space(ctx, waypoints, options, CN_ESTIMATE_CIRCLE, arcs);
}

cn_status cn_quadric_biarc_spline(cn_context *ctx, const cn_quadric *surface,
                                  const cn_waypoints *waypoints, cn_biarc_options options,
                                  cn_spline *result) {
    return cn_biarc_interpolate(ctx, surface, waypoints, options, CN_ESTIMATE_CIRCLE, result);
}
