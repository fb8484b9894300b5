/* The conics with G3 contact to a curve's end (Geise and Jüttler). With x along the tangent and y
 * towards the centre of curvature they are y = ax² + bxy + cy², for any c. */
#include "join/contact.h"

typedef struct {
    cn_vec origin, x_axis, y_axis;
    double a, b;
} pencil;

static bool find_pencil(cn_context *ctx, const cn_curve *curve, pencil *p) {
    cn_contact end;
    if (cn_curve_contact(ctx, curve, true, 3, "shape", &end) != CN_OK)
        return false;
    double curvature = cn_norm(end.bend);
    *p = (pencil){end.point, end.tangent, cn_unit(end.bend), curvature / 2, 0};
    double torsion = cn_norm(cn_reject(end.twist, p->y_axis));
    if (curvature == 0)
        cn_fail(ctx, CN_NO_SOLUTION, cn_at("shape"),
                "The shape ends with no curvature, which no conic has. Use \"blend\".");
    else if (torsion > 1e-8 * (cn_norm(end.twist) + curvature * curvature) + 2 * end.twist_noise)
        cn_fail(ctx, CN_NO_SOLUTION, cn_at("shape"),
                "The shape twists out of its plane as it ends, and a conic cannot. Use \"blend\" "
                "for G3, or \"g2_weights\".");
    p->b = cn_dot(end.twist, p->y_axis) / (3 * curvature);
    return !cn_failed(ctx);
}

static cn_vec point_in(const pencil *p, double x, double y) {
    return cn_add(p->origin, cn_combine(x, p->x_axis, y, p->y_axis));
}

cn_status cn_join_g3_conic(cn_context *ctx, cn_curve *curve, cn_vec through, int *poles) {
    pencil p;
    *poles = 0;
    if (!cn_check_points(ctx, "through", &through, 1) || !find_pencil(ctx, curve, &p))
        return cn_state(ctx);
    cn_vec offset = cn_sub(through, p.origin);
    double x = cn_dot(offset, p.x_axis), y = cn_dot(offset, p.y_axis), size = cn_norm(offset);
    if (!cn_snap(ctx, &through, point_in(&p, x, y), size, cn_at("through"),
                 "into the shape's osculating plane"))
        return cn_fail(ctx, CN_NO_SOLUTION, cn_at("through"),
                       "The point must lie in the plane that the shape ends in, as %s does.",
                       cn_label_of(point_in(&p, x, y), curve->dim).text);
    if (fabs(y) <= CN_ROUNDOFF * size + cn_box_noise(cn_box_at(through)))
        return cn_fail(
            ctx, CN_NO_SOLUTION, cn_at("through"),
            "A conic meets its tangent only once. Move the point off it, in the direction %s.",
            cn_label_of(p.y_axis, curve->dim).text);

    /* The weights are a, a·x + b·y/2 and y; below the tangent, their ends differ in sign. */
    double mean = sqrt(p.a) * sqrt(fabs(y)), weight = (p.a * x + p.b * y / 2) / mean;
    *poles = y < 0 ? 1 : weight <= -1 + CN_TIE ? 2 : 0;
    if (*poles > 0)
        return cn_fail(ctx, CN_HAS_POLE, cn_at("through"),
                       "The conic reaches this point only through infinity, %s, as %s is.",
                       y < 0 ? "once. Choose a point on the side that the shape turns to"
                             : "twice. Choose a point less far behind the end",
                       cn_label_of(point_in(&p, fabs(x), fabs(y)), curve->dim).text);
    size_t first = curve->count;
    cn_curve_add_quadratic(ctx, curve, p.origin, cn_scale(y / 2 / mean, p.x_axis), through, weight,
                           cn_at("through"));
    return cn_finish_smooth(ctx, curve, first, curve->count - first, CN_G3, cn_at("through"));
}

cn_status cn_join_osculating_parabola(cn_context *ctx, cn_curve *curve, double leg) {
    pencil p;
    if (!find_pencil(ctx, curve, &p))
        return cn_state(ctx);
    const cn_segment *last = &curve->segments[curve->count - 1];
    double chord = cn_distance(cn_segment_point(last, 0), p.origin),
           size = cn_box_size(cn_segment_box(last));
    if (leg == 0)
        leg = (chord > CN_TIE * size ? chord : size) / 2;
    cn_vec points[3] = {p.origin, point_in(&p, leg, 0),
                        point_in(&p, 2 * leg * (1 - p.b * leg), 4 * p.a * leg * leg)};
    if (!(leg > CN_TIE * size + cn_box_noise(cn_box_at(p.origin))) || !cn_in_range(points[2]))
        return cn_fail(ctx, CN_INVALID_VALUE, cn_at("leg"),
                       "This leg is out of all proportion to the shape. Try %.3g.", size / 2);
    cn_curve_add_bezier(ctx, curve, 3, points, NULL);
    return cn_finish_smooth(ctx, curve, curve->count - 1, 1, CN_G3, cn_at("leg"));
}
