#include "biarc/nodes.h"

#include "biarc/kernel.h"

/* Folds a repeated point into the node that it repeats. */
static void merge(cn_context *ctx, cn_node *kept, const cn_node *repeat) {
    if (kept->given && repeat->given &&
        cn_distance(kept->element.tangent, repeat->element.tangent) > 1e-6)
        cn_fail(ctx, CN_DEGENERATE, cn_item("points", repeat->index),
                "This point repeats point %zu with another tangent, which makes a corner. Drop "
                "one, or ask for the two sides apart.",
                kept->index);
    if (!kept->given) {
        kept->element.tangent = repeat->element.tangent;
        kept->given = repeat->given;
    }
}

static cn_node node_from(cn_context *ctx, const cn_waypoints *waypoints, size_t i) {
    cn_node node = {.element.point = waypoints->points[i], .index = i};
    node.given = waypoints->tangents && (!waypoints->known || waypoints->known[i]);
    if (node.given)
        node.element.tangent = cn_safe_unit(waypoints->tangents[i]);
    if (node.given && !(cn_norm(node.element.tangent) > 0))
        cn_fail(ctx, CN_DEGENERATE, cn_item("tangents", i),
                "This tangent is zero, so it has no direction. Give one, or null to have it "
                "estimated.");
    return node;
}

cn_status cn_nodes_of(cn_context *ctx, const cn_waypoints *waypoints, cn_nodes *nodes) {
    if (waypoints->count < 2)
        return cn_fail(ctx, CN_INVALID_VALUE, cn_at("points"), "A spline needs 2 points or more.");
    cn_node *items = cn_alloc(ctx, waypoints->count, sizeof *items);
    if (!items || !cn_check_points(ctx, "points", waypoints->points, waypoints->count))
        return cn_state(ctx);
    cn_box box = cn_box_of(waypoints->points, waypoints->count);
    double noise = 2 * cn_box_noise(box) + CN_MIN_SIZE;
    size_t count = 0;
    for (size_t i = 0; i < waypoints->count && !cn_failed(ctx); i++) {
        cn_node node = node_from(ctx, waypoints, i);
        if (count > 0 && cn_distance(node.element.point, items[count - 1].element.point) <= noise) {
            merge(ctx, &items[count - 1], &node);
            cn_warn(ctx, "duplicate_point", cn_item("points", i),
                    "This point repeats the one before, and was dropped.");
        } else {
            items[count++] = node;
        }
    }
    if (waypoints->closed && count > 1 &&
        cn_distance(items[0].element.point, items[count - 1].element.point) <= noise)
        merge(ctx, &items[0], &items[--count]);
    if (count < 2)
        cn_fail(ctx, CN_DEGENERATE, cn_at("points"),
                "All points are the same. Give at least two that differ.");
    *nodes = (cn_nodes){waypoints->dim, count, items, waypoints->closed, box, NULL};
    return cn_state(ctx);
}

bool cn_check_through(cn_context *ctx, const cn_nodes *nodes, const cn_vec *through) {
    if (cn_span_count(nodes) != 1 || !cn_in_range(*through))
        cn_fail(ctx, CN_INVALID_VALUE, cn_at("through"),
                "This picks one biarc, so it needs an open spline of two points.");
    return !cn_failed(ctx);
}

static cn_vec across(cn_vec tangent, cn_vec chord) {
    return cn_add_scaled(cn_scale(-1, tangent), 2 * cn_dot(tangent, chord), chord);
}

cn_vec cn_circle_tangent(const cn_vec points[3], int which) {
    cn_vec before = cn_sub(points[1], points[0]), after = cn_sub(points[2], points[1]);
    cn_vec middle =
        cn_unit(cn_combine(cn_norm(after), cn_unit(before), cn_norm(before), cn_unit(after)));
    return which == 1 ? middle : across(middle, cn_unit(which == 0 ? before : after));
}

int cn_neighbourhood(const cn_nodes *nodes, size_t index, cn_vec points[3]) {
    size_t n = nodes->count;
    int which = nodes->closed ? 1 : index == 0 ? 0 : index + 1 == n ? 2 : 1;
    for (size_t i = 0; i < 3; i++)
        points[i] = cn_node_at(nodes, index + 2 * n + i - (size_t)which)->element.point;
    return which;
}

cn_vec cn_estimate_tangent(const cn_nodes *nodes, size_t index) {
    size_t n = nodes->count;
    cn_vec points[3];
    int which = cn_neighbourhood(nodes, index, points);
    cn_vec chord = cn_unit(which == 0 ? cn_sub(points[1], points[0])
                                      : cn_sub(points[which], points[which - 1]));
    if (n > 2 && cn_distance(points[0], points[2]) > 2 * cn_box_noise(nodes->box))
        return cn_circle_tangent(points, which);

    /* Two points alone lie on many circles: take the one that a known tangent picks, or the least.
     */
    const cn_node *other = cn_node_at(nodes, which == 0 ? index + 1 : index + n - 1);
    if (other->given || (nodes->closed && n == 2 && index == 1))
        return across(other->element.tangent, chord);
    return which == 1 ? cn_any_normal(chord, nodes->dim) : chord;
}

void cn_warn_if_long(cn_context *ctx, size_t index, double chords, const char *cure) {
    if (chords > CN_LONGEST_AUTO)
        cn_warn(
            ctx, "long_span", cn_item("points", index),
            "The span from this point swings wide: it is about %.0f times as long as its chord. %s",
            chords, cure);
}

cn_status cn_spline_finish(cn_context *ctx, cn_spline *spline) {
    if (cn_failed(ctx))
        return cn_state(ctx);
    return spline->arcs.count > 0 ? cn_arcs_curve(ctx, &spline->arcs, &spline->curve)
                                  : cn_curve_finish(ctx, &spline->curve);
}
