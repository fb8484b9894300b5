#include "biarc/surface_nodes.h"

cn_vec cn_project_tangent(cn_context *ctx, const cn_quadric *surface, cn_vec point,
                          cn_vec direction, cn_place place) {
    cn_vec given = cn_safe_unit(direction), tangent = cn_tangential(surface, point, given);
    if (!(cn_norm(tangent) > 1e-6))
        cn_fail(ctx, CN_DEGENERATE, place,
                "This tangent is zero or square to the surface, so it has no direction on it. Give "
                "one along the surface, or null to have it estimated.");
    else if (cn_distance(given, tangent) > 1e-8)
        cn_warn(ctx, "snapped", place, "This tangent was turned by %.2g degrees, into the surface.",
                cn_degrees(cn_angle(given, cn_unit(tangent))));
    return cn_unit(tangent);
}

cn_status cn_surface_nodes_of(cn_context *ctx, const cn_quadric *surface,
                              const cn_waypoints *waypoints, cn_vec *through, cn_nodes *nodes) {
    size_t count = waypoints->count;
    if (surface->dim != waypoints->dim)
        return cn_fail(ctx, CN_INVALID_VALUE, cn_at("surface"),
                       "The surface must have the points' %d dimensions.", waypoints->dim);
    if (count < 2 || !cn_check_points(ctx, "points", waypoints->points, count))
        return cn_nodes_of(ctx, waypoints, nodes);
    cn_box box = cn_box_of(waypoints->points, count);
    if (cn_box_size(box) == 0)
        return cn_nodes_of(ctx, waypoints, nodes);
    if (through && cn_in_range(*through))
        cn_box_include(&box, *through);

    cn_vec *points = cn_alloc(ctx, count, sizeof *points);
    cn_vec *tangents = waypoints->tangents ? cn_alloc(ctx, count, sizeof *tangents) : NULL;
    for (size_t i = 0; points && i < count && cn_spend(ctx, CN_SPAN_WORK); i++) {
        points[i] = waypoints->points[i];
        if (cn_quadric_snap(ctx, surface, &points[i], cn_box_size(box), cn_item("points", i)) &&
            tangents && (!waypoints->known || waypoints->known[i]))
            tangents[i] = cn_project_tangent(ctx, surface, points[i], waypoints->tangents[i],
                                             cn_item("tangents", i));
    }
    cn_waypoints snapped = *waypoints;
    snapped.points = points;
    snapped.tangents = tangents;
    if (cn_failed(ctx) || cn_nodes_of(ctx, &snapped, nodes) != CN_OK)
        return cn_state(ctx);
    nodes->surface = surface;
    if (through && cn_check_through(ctx, nodes, through))
        cn_quadric_snap(ctx, surface, through, cn_box_size(box), cn_at("through"));
    return cn_state(ctx);
}

/* The tangent at one end of a section's chord, from that at the other. */
static cn_vec across(const cn_quadric *surface, cn_vec tangent, cn_vec chord, double noise) {
    return cn_is_null(surface, chord, noise)
               ? chord
               : cn_scale(-1, cn_mirrored_across(surface, tangent, chord));
}

/* Where no branch of a conic holds the three points, the circle through them stands in. */
static cn_vec section_tangent(const cn_quadric *surface, const cn_vec points[3], int which,
                              double noise) {
    cn_vec before = cn_sub(points[1], points[0]), after = cn_sub(points[2], points[1]);
    double first = cn_metric(surface, before, before), second = cn_metric(surface, after, after);
    cn_vec middle = cn_safe_unit(cn_combine(fabs(second), before, fabs(first), after));
    if (cn_is_null(surface, before, noise) || cn_is_null(surface, after, noise) ||
        first * second <= 0 || first * cn_metric(surface, middle, middle) <= 0)
        return cn_circle_tangent(points, which);
    return which == 1 ? middle : across(surface, middle, which == 0 ? before : after, noise);
}

/* Two points lie on many sections. Takes the one along the chord, or else the shortest of a few. */
static cn_vec tangent_towards(const cn_quadric *surface, cn_vec from, cn_vec to) {
    cn_vec chord = cn_unit(cn_sub(to, from)), best = chord;
    double least = INFINITY;
    for (int i = -1; i < 2 * surface->dim; i++) {
        cn_vec way = i < 0 ? chord : cn_scale(i % 2 ? -1 : 1, surface->axes[i / 2]);
        way = cn_tangential(surface, from, way);
        cn_section_arc arc;
        if (cn_norm(way) < 1e-6 ||
            cn_section_to(surface, (cn_element){from, cn_unit(way)}, to, &arc))
            continue;
        if (i < 0)
            return way;
        if (cn_section_length(&arc) < least) {
            least = cn_section_length(&arc);
            best = way;
        }
    }
    return best;
}

static cn_vec rough_tangent(const cn_nodes *nodes, size_t index) {
    double noise = 2 * cn_box_noise(nodes->box);
    cn_vec points[3];
    int which = cn_neighbourhood(nodes, index, points);
    if (nodes->count > 2 && cn_distance(points[0], points[2]) > noise)
        return section_tangent(nodes->surface, points, which, noise);
    const cn_node *other = cn_node_at(nodes, index == 0 ? 1 : index - 1);
    if (index == 0 && !other->given)
        return tangent_towards(nodes->surface, points[which], other->element.point);
    cn_vec chord = cn_sub(other->element.point, points[which]);
    return across(nodes->surface, other->element.tangent, cn_scale(index == 0 ? 1 : -1, chord),
                  noise);
}

cn_vec cn_estimate_surface_tangent(const cn_nodes *nodes, size_t index) {
    cn_vec point = nodes->items[index].element.point;
    cn_vec tangent = cn_tangential(nodes->surface, point, cn_unit(rough_tangent(nodes, index)));
    return cn_norm(tangent) > 1e-6
               ? cn_unit(tangent)
               : cn_any_normal(cn_quadric_normal(nodes->surface, point), nodes->dim);
}
