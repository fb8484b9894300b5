/* Projective maps of a curve's parameter and of its plane (Geise and Jüttler). */
#include "base/snap.h"
#include "conic/conic.h"
#include "conica/affine.h"
#include "conica/projective.h"

/* The segment with each weight i times ratio^i. */
static void add_paced(cn_context *ctx, cn_curve *image, const cn_segment *segment, double ratio) {
    cn_vec points[CN_MAX_DEGREE + 1];
    double weights[CN_MAX_DEGREE + 1];
    for (int i = 0; i <= segment->degree; i++) {
        points[i] = cn_segment_point(segment, i);
        weights[i] = segment->weights[i] * pow(ratio, i);
        if (!(fabs(log10(fabs(weights[i] / weights[0]))) < 100))
            cn_fail(ctx, CN_INVALID_VALUE, cn_at("reparameterize"),
                    "This puts the weights more than 1e100 apart. Choose a value nearer to 0.5.");
    }
    if (!cn_failed(ctx))
        cn_curve_add_bezier(ctx, image, (size_t)segment->degree + 1, points, weights);
}

cn_status cn_curve_reparameterize(cn_context *ctx, const cn_curve *curve, double t0,
                                  cn_curve *image) {
    if (!(t0 > 0 && t0 < 1))
        return cn_fail(ctx, CN_INVALID_VALUE, cn_at("reparameterize"),
                       "The new middle must lie between 0 and 1. For the rest of the curve, use "
                       "\"complement\".");
    *image = cn_curve_new(curve->dim);
    for (size_t i = 0; i < curve->count && !cn_failed(ctx); i++)
        add_paced(ctx, image, &curve->segments[i], t0 / (1 - t0));
    return cn_curve_finish(ctx, image);
}

cn_status cn_curve_standardize(cn_context *ctx, const cn_curve *curve, cn_curve *image) {
    cn_vec points[CN_MAX_DEGREE + 1];
    double weights[CN_MAX_DEGREE + 1];
    *image = cn_curve_new(curve->dim);
    for (const cn_segment *s = curve->segments;
         s < curve->segments + curve->count && !cn_failed(ctx); s++) {
        int n = s->degree;
        cn_segment_unpack(s, false, points, weights);
        for (int i = 0; i <= n; i++)
            weights[i] = i == n ? 1
                                : weights[i] / s->weights[0] *
                                      pow(s->weights[0] / s->weights[n], (double)i / n);
        cn_curve_add_segment(ctx, image, n, points, weights);
    }
    return cn_curve_finish(ctx, image);
}

/* Puts a pole down to the option that brought it, with that option's cure. */
static cn_status explain_pole(cn_context *ctx, const char *name, const char *message) {
    if (cn_state(ctx) != CN_HAS_POLE)
        return cn_state(ctx);
    return cn_restate(ctx, CN_HAS_POLE, cn_at(name), "%s", message);
}

cn_status cn_curve_complement(cn_context *ctx, const cn_curve *curve, cn_curve *rest) {
    static const char unbounded[] =
        "The rest of this curve passes through infinity, as that of any line, parabola, hyperbola, "
        "polynomial or curve of odd degree does. An arc of an ellipse has a bounded rest.";
    cn_conic_arc arc;
    *rest = cn_curve_new(curve->dim);
    if (curve->count == 1) {
        add_paced(ctx, rest, curve->segments, -1);
    } else if (!cn_conic_recognize(curve, &arc) || curve->closed) {
        cn_fail(ctx, CN_INVALID_VALUE, cn_at("shape"),
                "Only one segment, or an open arc of one ellipse, has a complement.");
    } else if (cn_conic_sign(&arc) <= 0) {
        cn_fail(ctx, CN_HAS_POLE, CN_NOWHERE, "%s", unbounded);
    } else {
        arc.u = cn_scale(-1, arc.u);
        arc.from = -arc.from;
        arc.to = 2 * CN_PI - arc.to;
        cn_curve_add_conic_between(ctx, rest, &arc, cn_curve_start(curve), cn_curve_end(curve));
    }
    cn_curve_finish(ctx, rest);
    return explain_pole(ctx, "reparameterize", unbounded);
}

/* Measured from the centre, the map is p → p / (1 + strength·height(p)), over the axis. */
static double strength_of(cn_context *ctx, cn_collineation map, cn_vec normal) {
    cn_vec ray = cn_sub(map.from, map.center), way = cn_unit(ray);
    double size = cn_norm(ray) + cn_distance(map.to, map.center);
    double least = CN_ROUNDOFF * size + cn_box_noise(cn_box_at(map.center));
    double height = cn_dot(cn_sub(map.from, map.axis[0]), normal),
           reach = cn_dot(cn_sub(map.to, map.center), way);
    cn_vec image = cn_add_scaled(map.center, reach, way);
    if (cn_norm(ray) <= least || fabs(height) <= least)
        cn_fail(ctx, CN_DEGENERATE, cn_at("from"),
                "The centre and the axis stay where they are. Choose a point off both.");
    else if (!cn_snap(ctx, &map.to, image, size, cn_at("to"),
                      "into line with the centre and \"from\""))
        cn_fail(ctx, CN_NO_SOLUTION, cn_at("to"),
                "The image must lie on the line through the centre and \"from\", as %s does.",
                cn_label_of(image, 2).text);
    else if (fabs(reach) <= least || fabs(cn_dot(cn_sub(image, map.axis[0]), normal)) <= least)
        cn_fail(ctx, CN_DEGENERATE, cn_at("to"),
                "An image at the centre or on the axis collapses the plane. Choose one off both.");
    return (cn_norm(ray) / reach - 1) / height;
}

/* The unit normal of the axis. */
static cn_vec check_axis(cn_context *ctx, const cn_curve *curve, const cn_collineation *map) {
    cn_box box = cn_box_of((cn_vec[]){map->axis[0], map->axis[1], map->from, map->to}, 4);
    if (curve->dim != 2)
        cn_fail(ctx, CN_INVALID_VALUE, cn_at("shape"),
                "A collineation maps the plane. Give a shape in 2 dimensions.");
    if (cn_distance(map->axis[0], map->axis[1]) <=
        CN_ROUNDOFF * cn_box_size(box) + cn_box_noise(box))
        cn_fail(ctx, CN_DEGENERATE, cn_at("axis"), "The axis needs two points that differ.");
    return cn_left(cn_unit(cn_sub(map->axis[1], map->axis[0])));
}

cn_status cn_curve_collineate(cn_context *ctx, const cn_curve *curve, cn_collineation map,
                              cn_curve *image) {
    cn_vec normal = check_axis(ctx, curve, &map);
    double strength = strength_of(ctx, map, normal), room[CN_POLY_ROOM];
    *image = cn_curve_new(2);
    for (const cn_segment *s = curve->segments;
         s < curve->segments + curve->count && !cn_failed(ctx); s++) {
        cn_poly p = cn_poly_lift(s, map.center, room);
        for (int i = 0; i <= p.degree; i++)
            cn_poly_at(p, i)[2] *=
                1 + strength * cn_dot(cn_sub(cn_segment_point(s, i), map.axis[0]), normal);
        cn_vec reached = image->count > 0 ? cn_curve_end(image) : cn_zero();
        cn_curve_add_rational(
            ctx, image,
            (cn_rational){p, map.center, image->count > 0 ? &reached : NULL, NULL, 0, 1},
            CN_NOWHERE);
    }
    cn_curve_finish(ctx, image);
    return explain_pole(ctx, "to",
                        "The curve meets the line that this map sends to infinity. Move \"to\" "
                        "nearer to \"from\".");
}

/* Each point moves along the direction, in proportion to its height over the axis. */
cn_status cn_curve_collineate_parallel(cn_context *ctx, const cn_curve *curve, cn_collineation map,
                                       cn_curve *image) {
    cn_vec normal = check_axis(ctx, curve, &map), way = cn_safe_unit(map.center);
    cn_vec move = cn_scale(cn_dot(cn_sub(map.to, map.from), way), way),
           target = cn_add(map.from, move);
    double height = cn_dot(cn_sub(map.from, map.axis[0]), normal),
           size = fabs(height) + cn_distance(map.from, map.to);
    double least = CN_ROUNDOFF * size + cn_box_noise(cn_box_at(map.from));
    if (cn_norm(way) == 0)
        cn_fail(ctx, CN_DEGENERATE, cn_at("direction"),
                "The direction is zero. Give the one in which points move.");
    else if (fabs(height) <= least)
        cn_fail(ctx, CN_DEGENERATE, cn_at("from"),
                "The axis stays where it is. Choose a point off it.");
    else if (!cn_snap(ctx, &map.to, target, size, cn_at("to"),
                      "into line with \"from\" and the direction"))
        cn_fail(ctx, CN_NO_SOLUTION, cn_at("to"),
                "The image must lie along the direction from \"from\", as %s does.",
                cn_label_of(target, 2).text);
    else if (fabs(height + cn_dot(move, normal)) <= least)
        cn_fail(ctx, CN_DEGENERATE, cn_at("to"),
                "An image on the axis collapses the plane. Choose one off it.");
    cn_affine affine = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}}};
    for (int k = 0; k < 2; k++) {
        affine.rows[k][0] += move.x[k] / height * normal.x[0];
        affine.rows[k][1] += move.x[k] / height * normal.x[1];
        affine.rows[k][3] = -move.x[k] / height * cn_dot(map.axis[0], normal);
    }
    if (!cn_failed(ctx) && cn_curve_copy(ctx, curve, image) == CN_OK &&
        cn_curve_map(ctx, image, &affine, 2) == CN_OK)
        cn_curve_finish(ctx, image);
    return cn_state(ctx);
}
