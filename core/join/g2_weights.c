/* A G2 joint from the weights alone (Geise and Jüttler). A Bézier curve of degree n starts with the
 * curvature (n − 1)/n · w₀w₂/w₁² · h/a², where a is its first leg and h the height of its third
 * point over the tangent. */
#include "join/contact.h"

typedef struct {
    cn_context *ctx;
    int dim;
    cn_contact end;
    double size;
    cn_vec points[CN_MAX_DEGREE + 1];
} polygon;

static void place_start(polygon *p) {
    if (!cn_snap(p->ctx, &p->points[0], p->end.point, p->size, cn_item("points", 0),
                 "onto the end of the shape"))
        cn_fail(p->ctx, CN_NO_SOLUTION, cn_item("points", 0),
                "The first point must be the end of the shape, %s. To bridge a gap, use \"blend\".",
                cn_label_of(p->end.point, p->dim).text);
    p->points[0] = p->end.point;
}

/* Returns the length of the first leg. */
static double place_leg(polygon *p) {
    double leg = cn_dot(cn_sub(p->points[1], p->end.point), p->end.tangent);
    cn_vec target = cn_add_scaled(p->end.point, leg, p->end.tangent);
    if (!(leg > CN_TIE * p->size + cn_box_noise(cn_box_at(target))) ||
        !cn_snap(p->ctx, &p->points[1], target, p->size, cn_item("points", 1),
                 "onto the shape's end tangent"))
        cn_fail(p->ctx, CN_NO_SOLUTION, cn_item("points", 1),
                "The second point must lie ahead on the shape's end tangent, as %s does.",
                cn_label_of(cn_add_scaled(p->end.point, leg > 1e-3 * p->size ? leg : p->size / 2,
                                          p->end.tangent),
                            p->dim)
                    .text);
    return leg;
}

/* Returns the height of the third point, on the side that the shape turns to. */
static double place_third(polygon *p) {
    cn_vec offset = cn_sub(p->points[2], p->end.point), inward = cn_unit(p->end.bend);
    double height = cn_dot(offset, inward);
    bool straight = cn_norm(inward) == 0;
    cn_vec target = cn_add(
        p->end.point, cn_combine(cn_dot(offset, p->end.tangent), p->end.tangent, height, inward));
    if (!straight && !(height > CN_ROUNDOFF * p->size + cn_box_noise(cn_box_at(target))))
        cn_fail(p->ctx, CN_NO_SOLUTION, cn_item("points", 2),
                "The third point must lie off the tangent, on the side that the shape turns to: "
                "in the direction %s.",
                cn_label_of(inward, p->dim).text);
    else if (!cn_snap(p->ctx, &p->points[2], target, p->size, cn_item("points", 2),
                      straight ? "onto the tangent" : "into the shape's osculating plane"))
        cn_fail(p->ctx, CN_NO_SOLUTION, cn_item("points", 2), "%s, as %s does.",
                straight ? "The shape ends with no curvature, so the third point must lie on its "
                           "tangent"
                         : "The third point must lie in the plane that the shape ends in",
                cn_label_of(target, p->dim).text);
    return height;
}

cn_status cn_join_g2_weights(cn_context *ctx, cn_curve *curve, size_t count, const cn_vec *points,
                             const double *weights) {
    if (count < 3 || count > CN_MAX_DEGREE + 1)
        return cn_fail(ctx, CN_INVALID_VALUE, cn_at("points"),
                       "The control polygon takes 3 to %d points, and this has %zu.",
                       CN_MAX_DEGREE + 1, count);
    polygon p = {.ctx = ctx, .dim = curve->dim, .size = cn_box_size(cn_box_of(points, count))};
    double w[CN_MAX_DEGREE + 1], n = (double)count - 1;
    if (!cn_check_points(ctx, "points", points, count) ||
        !cn_check_positive_weights(ctx, weights, count) ||
        cn_curve_contact(ctx, curve, true, 2, "shape", &p.end) != CN_OK)
        return cn_state(ctx);
    for (size_t i = 0; i < count; i++) {
        p.points[i] = points[i];
        w[i] = weights ? weights[i] : 1;
    }
    place_start(&p);
    double leg = place_leg(&p), height = place_third(&p), curvature = cn_norm(p.end.bend);
    if (cn_failed(ctx))
        return cn_state(ctx);
    if (curvature > 0) {
        double balance = curvature * leg * leg / height * n / (n - 1); /* w₀w₂/w₁² */
        if (count == 3)
            w[1] = sqrt(w[0]) * sqrt(w[2] / balance);
        else
            w[2] = balance * w[1] * (w[1] / w[0]);
    }
    if (cn_check_positive_weights(ctx, w, count))
        cn_curve_add_bezier(ctx, curve, count, p.points, w);
    return cn_finish_smooth(ctx, curve, curve->count - 1, 1, CN_G2, cn_at("points"));
}
