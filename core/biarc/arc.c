#include "biarc/arc.h"

cn_arc cn_arc_line(cn_vec from, cn_vec to) {
    return (cn_arc){.start = from, .end = to, .tangent = cn_unit(cn_sub(to, from))};
}

cn_arc cn_arc_to(cn_element from, cn_vec to, double noise) {
    cn_vec chord = cn_sub(to, from.point);
    cn_vec aside = cn_reject(cn_reject(chord, from.tangent), from.tangent);
    double ahead = cn_dot(chord, from.tangent), height = cn_norm(aside);
    if (ahead >= 0 && height <= noise + 4 * DBL_EPSILON * ahead)
        return cn_arc_line(from.point, to);
    return (cn_arc){.start = from.point,
                    .end = to,
                    .tangent = from.tangent,
                    .normal = cn_unit(aside),
                    .radius = height > 0 ? cn_dot(chord, chord) / (2 * height) : INFINITY,
                    .sweep = 2 * atan2(height, ahead)};
}

cn_arc cn_arc_reversed(const cn_arc *arc) {
    cn_phase at = cn_phase_at(1, arc->sweep);
    return (cn_arc){.start = arc->end,
                    .end = arc->start,
                    .tangent = cn_combine(-at.slope, arc->tangent, -at.s, arc->normal),
                    .normal = cn_combine(at.slope, arc->normal, -at.s, arc->tangent),
                    .radius = arc->radius,
                    .sweep = arc->sweep};
}

double cn_arc_length(const cn_arc *arc) {
    return arc->sweep == 0 ? cn_distance(arc->start, arc->end) : arc->radius * arc->sweep;
}

cn_element cn_arc_at(const cn_arc *arc, double share) {
    if (arc->sweep == 0)
        return (cn_element){share == 1 ? arc->end : cn_lerp(arc->start, arc->end, share),
                            arc->tangent};
    cn_phase at = cn_phase_at(1, share * arc->sweep);
    cn_vec offset = cn_combine(arc->radius * at.s, arc->tangent, arc->radius * at.c, arc->normal);
    return (cn_element){share == 1 ? arc->end : cn_add(arc->start, offset),
                        cn_combine(at.slope, arc->tangent, at.s, arc->normal)};
}

cn_vec cn_arc_center(const cn_arc *arc) {
    return cn_add_scaled(arc->start, arc->radius, arc->normal);
}

double cn_arc_signed_sweep(const cn_arc *arc, int dim) {
    return dim == 2 && cn_cross2(arc->tangent, arc->normal) < 0 ? -arc->sweep : arc->sweep;
}

cn_conic_arc cn_arc_conic(const cn_arc *arc, int dim) {
    cn_conic circle = {CN_CIRCLE,    dim,         cn_arc_center(arc), cn_scale(-1, arc->normal),
                       arc->tangent, arc->radius, arc->radius};
    return (cn_conic_arc){.conic = circle,
                          .origin = arc->start,
                          .u = cn_scale(arc->radius, arc->tangent),
                          .v = cn_scale(arc->radius, arc->normal),
                          .to = arc->sweep};
}

void cn_arcs_add(cn_context *ctx, cn_arcs *arcs, const cn_arc *arc) {
    cn_arc *items = cn_grow(ctx, arcs->items, &arcs->capacity, arcs->count + 1, sizeof *items);
    if (items && cn_claim_control_points(ctx, 1)) {
        arcs->items = items;
        items[arcs->count++] = *arc;
    }
}

cn_status cn_curve_add_arc(cn_context *ctx, cn_curve *curve, const cn_arc *arc) {
    if (arc->sweep == 0)
        return cn_curve_add_line(ctx, curve, arc->start, arc->end);
    cn_conic_arc conic = cn_arc_conic(arc, curve->dim);
    return cn_curve_add_conic_between(ctx, curve, &conic, arc->start, arc->end);
}

cn_status cn_curve_add_bulge(cn_context *ctx, cn_curve *curve, cn_vec from, cn_vec to,
                             double bulge) {
    cn_vec chord = cn_vec2(to.x[0] - from.x[0], to.x[1] - from.x[1]), along = cn_unit(chord);
    double size = fabs(bulge), length = cn_norm(chord), radius = length * (size + 1 / size) / 4;
    if (size < DBL_EPSILON || length < CN_MIN_SIZE)
        return cn_curve_add_line(ctx, curve, from, to);
    if (!(radius <= CN_MAX_COORDINATE))
        return cn_fail(ctx, CN_INVALID_VALUE, CN_NOWHERE,
                       "This bulge makes a radius beyond %g. Make it smaller.", CN_MAX_COORDINATE);
    /* The tangent lies half the sweep to the right of the chord. */
    cn_vec tangent = cn_safe_unit(cn_combine(1 - bulge * bulge, along, -2 * bulge, cn_left(along)));
    cn_arc arc = {
        from, to, tangent, cn_scale(copysign(1, bulge), cn_left(tangent)), radius, 4 * atan(size)};
    return cn_curve_add_arc(ctx, curve, &arc);
}

cn_status cn_arcs_curve(cn_context *ctx, const cn_arcs *arcs, cn_curve *curve) {
    *curve = cn_curve_new(arcs->dim);
    for (size_t i = 0; i < arcs->count && !cn_failed(ctx); i++)
        cn_curve_add_arc(ctx, curve, &arcs->items[i]);
    return cn_curve_finish(ctx, curve);
}
