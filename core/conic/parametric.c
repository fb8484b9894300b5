/* Conic arcs from the figures that people describe them by. */
#include "conic/conic.h"

static cn_status sweep_ellipse(cn_context *ctx, cn_vec center, cn_vec u, cn_vec v, double start_deg,
                               double sweep_deg, cn_conic_arc *arc) {
    if (!(fabs(sweep_deg) > 0 && fabs(sweep_deg) <= 360))
        return cn_fail(ctx, CN_INVALID_VALUE, cn_at("sweep_deg"),
                       "The sweep must be from -360 to 360 degrees, and not 0.");
    if (!isfinite(start_deg) || !cn_in_range(center))
        return cn_fail(ctx, CN_INVALID_VALUE, cn_at(isfinite(start_deg) ? "center" : "start_deg"),
                       "This must be a finite number, within %g.", CN_MAX_COORDINATE);
    cn_vec start = cn_direction(start_deg);
    cn_vec radial = cn_combine(start.x[0], u, start.x[1], v);
    arc->origin = cn_add(center, radial);
    arc->u = cn_scale(sweep_deg < 0 ? -1 : 1, cn_combine(-start.x[1], u, start.x[0], v));
    arc->v = cn_scale(-1, radial);
    arc->from = 0;
    arc->to = cn_radians(fabs(sweep_deg));
    arc->deviation = DBL_EPSILON * (cn_norm(arc->origin) / 2 + 2 * (cn_norm(u) + cn_norm(v)));
    return CN_OK;
}

cn_status cn_ellipse_from_axes(cn_context *ctx, int dim, cn_vec center, cn_vec u, cn_vec v,
                               double start_deg, double sweep_deg, cn_conic_arc *arc) {
    if (!cn_check_points(ctx, "axes", (cn_vec[]){u, v}, 2))
        return cn_state(ctx);
    if (cn_min(cn_norm(u), cn_norm(v)) < CN_MIN_SIZE ||
        cn_norm(cn_reject(cn_unit(u), cn_unit(v))) <= 4 * DBL_EPSILON)
        return cn_fail(ctx, CN_DEGENERATE, cn_at("axes"),
                       "The axes are zero or parallel, so the ellipse has no area. Give two that "
                       "point in different directions.");
    cn_conic_arc whole = {.conic = {.kind = CN_ELLIPSE, .dim = dim}, .u = v, .v = cn_scale(-1, u)};
    cn_conic_find_frame(&whole);
    arc->conic = whole.conic;
    arc->conic.center = center;
    return sweep_ellipse(ctx, center, u, v, start_deg, sweep_deg, arc);
}

/* Names the longer axis first, and calls equal ones a circle. */
static cn_conic in_order(cn_conic ellipse) {
    cn_conic ordered = ellipse;
    ordered.kind = ellipse.a == ellipse.b ? CN_CIRCLE : CN_ELLIPSE;
    if (ellipse.a < ellipse.b) {
        ordered.a = ellipse.b;
        ordered.b = ellipse.a;
        ordered.x_axis = ellipse.y_axis;
        ordered.y_axis = cn_scale(-1, ellipse.x_axis);
    }
    return ordered;
}

cn_status cn_ellipse_arc(cn_context *ctx, cn_conic ellipse, double start_deg, double sweep_deg,
                         cn_conic_arc *arc) {
    const char *name = ellipse.kind == CN_CIRCLE ? "radius" : "radii";
    if (!cn_check_size(ctx, cn_at(name), ellipse.a) || !cn_check_size(ctx, cn_at(name), ellipse.b))
        return cn_state(ctx);
    arc->conic = in_order(ellipse);
    return sweep_ellipse(ctx, ellipse.center, cn_scale(ellipse.a, ellipse.x_axis),
                         cn_scale(ellipse.b, ellipse.y_axis), start_deg, sweep_deg, arc);
}

cn_status cn_open_conic_arc(cn_context *ctx, cn_conic conic, double t0, double t1,
                            cn_conic_arc *arc) {
    bool parabola = conic.kind == CN_PARABOLA;
    if (!cn_check_size(ctx, cn_at(parabola ? "focal_length" : "radii"), conic.a) ||
        (!parabola && !cn_check_size(ctx, cn_at("radii"), conic.b)))
        return cn_state(ctx);
    if (t0 == t1)
        return cn_fail(ctx, CN_DEGENERATE, cn_at("range"),
                       "The range is empty. Give two parameters that differ.");
    cn_conic_arc whole = {
        .conic = conic,
        .origin = cn_add_scaled(conic.center, parabola ? 0 : conic.a, conic.x_axis),
        .u = parabola ? conic.x_axis : cn_scale(conic.b, conic.y_axis),
        .v = parabola ? cn_scale(0.5 / conic.a, conic.y_axis) : cn_scale(conic.a, conic.x_axis)};
    if (!cn_check_points(ctx, "range",
                         (cn_vec[]){cn_conic_point(&whole, t0), cn_conic_point(&whole, t1)}, 2))
        return cn_state(ctx);

    /* From the point nearest the vertex, both ways lead outwards, and nothing cancels. */
    double nearest = cn_clamp(0, cn_min(t0, t1), cn_max(t0, t1)), way = t1 > t0 ? 1 : -1;
    cn_phase at = cn_phase_at(cn_conic_sign(&whole), nearest);
    cn_vec offset = cn_conic_offset(&whole, at);
    *arc = (cn_conic_arc){.conic = conic,
                          .origin = cn_add(whole.origin, offset),
                          .u = cn_scale(way, cn_conic_velocity(&whole, at)),
                          .v = cn_conic_acceleration(&whole, at),
                          .from = way * (t0 - nearest),
                          .to = way * (t1 - nearest)};
    double rounding_of_range = parabola ? 1 : 1 + cn_max(fabs(t0), fabs(t1));
    arc->deviation = DBL_EPSILON * (cn_norm(whole.origin) + 4 * cn_norm(offset) +
                                    rounding_of_range * cn_box_size(cn_conic_box(arc)));
    return CN_OK;
}

/* It is worked out where the ellipse is the unit circle, and from the start, not from the centre.
 */
cn_status cn_curve_add_endpoint_arc(cn_context *ctx, cn_curve *curve, cn_endpoint_arc given) {
    double rx = fabs(given.rx), ry = fabs(given.ry);
    cn_vec half = cn_scale(0.5, cn_sub(given.to, given.from));
    if (cn_equal(given.from, given.to))
        return cn_state(ctx);
    if (rx == 0 || ry == 0 || cn_norm(half) < CN_MIN_SIZE)
        return cn_curve_add_line(ctx, curve, given.from, given.to);

    cn_vec x_axis = cn_direction(rx == ry ? 0 : given.rotation_deg), y_axis = cn_left(x_axis);
    double larger = cn_max(rx, ry);
    cn_vec chord =
        cn_vec2(cn_dot(half, x_axis) / (rx / larger), cn_dot(half, y_axis) / (ry / larger));
    double needed = hypot(chord.x[0], chord.x[1]), sine = 1;
    if (needed < larger * (1 - 4 * DBL_EPSILON)) {
        sine = needed / larger;
    } else if (!(needed <= larger * (1 + 4 * DBL_EPSILON))) {
        rx = rx / larger * needed;
        ry = ry / larger * needed;
    }
    if (!given.large && needed * sine < DBL_EPSILON * cn_norm(half))
        return cn_curve_add_line(ctx, curve, given.from, given.to);
    if (!(rx <= CN_MAX_COORDINATE && ry <= CN_MAX_COORDINATE))
        return cn_fail(ctx, CN_INVALID_VALUE, CN_NOWHERE,
                       "The arc's radii reach beyond %g. Scale it down.", CN_MAX_COORDINATE);

    double cosine = sqrt((1 - sine) * (1 + sine)) * (given.large ? -1 : 1);
    double side = given.counterclockwise ? 1 : -1;
    chord = cn_safe_unit(chord);
    cn_vec ahead = cn_combine(cosine, chord, -side * sine, cn_left(chord));
    cn_vec inward = cn_scale(side, cn_left(ahead));
    cn_conic_arc arc = {.origin = given.from,
                        .u = cn_combine(rx * ahead.x[0], x_axis, ry * ahead.x[1], y_axis),
                        .v = cn_combine(rx * inward.x[0], x_axis, ry * inward.x[1], y_axis),
                        .to = 2 * atan2(sine, cosine)};
    arc.conic =
        in_order((cn_conic){CN_ELLIPSE, 2, cn_add(given.from, arc.v), x_axis, y_axis, rx, ry});
    arc.deviation = 4 * DBL_EPSILON * cn_max(rx, ry) * cn_min(arc.to, 2);
    return cn_curve_add_conic_between(ctx, curve, &arc, given.from, given.to);
}
