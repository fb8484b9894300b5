/* Quadrics about an axis, from the figures that people describe them by. */
#include "conica/face.h"
#include "quadric/primitives.h"

/* An ellipsoid that is turned has an equation with too few digits for radii further apart. */
#define THINNEST 1e-6

static cn_vec first_spoke(cn_vec axis) {
    bool along_x = hypot(axis.x[1], axis.x[2]) < CN_TIE;
    return cn_unit(cn_reject(cn_unit(cn_reject(cn_vec3(!along_x, along_x, 0), axis)), axis));
}

static cn_status about(cn_context *ctx, cn_vec origin, cn_vec axis, const double terms[3],
                       cn_axial *surface) {
    axis = cn_unit_axis(ctx, axis);
    if (!cn_in_range(origin))
        cn_fail(ctx, CN_INVALID_VALUE, CN_NOWHERE, "The surface lies beyond %g.",
                CN_MAX_COORDINATE);
    cn_vec spoke = first_spoke(axis);
    *surface =
        (cn_axial){origin, {spoke, cn_cross(axis, spoke)}, axis, {terms[0], terms[1], terms[2]}};
    return cn_state(ctx);
}

static bool check_radii(cn_context *ctx, const char *name, const double *radii, size_t count) {
    for (size_t i = 0; i < count; i++)
        cn_check_size(ctx, cn_item(name, i), radii[i]);
    for (size_t i = 0; i < count * count; i++)
        if (radii[i / count] < THINNEST * radii[i % count])
            cn_fail(ctx, CN_INVALID_VALUE, cn_at(name),
                    "These must be within a factor of %g of one another.", 1 / THINNEST);
    return !cn_failed(ctx);
}

cn_status cn_axial_ellipsoid(cn_context *ctx, cn_vec center, const cn_vec axes[3],
                             cn_axial *surface) {
    const double radii[] = {cn_norm(axes[0]), cn_norm(axes[1]), cn_norm(axes[2])};
    if (!check_radii(ctx, "axes", radii, 3))
        return cn_state(ctx);
    double skew = 0, widest = cn_max(radii[0], radii[1]);
    for (int i = 0; i < 3; i++)
        skew = cn_max(skew, fabs(cn_dot(cn_unit(axes[i]), cn_unit(axes[(i + 1) % 3]))));
    if (skew > 2 * CN_TYPING_SLACK)
        return cn_fail(
            ctx, CN_INVALID_VALUE, cn_at("axes"),
            "Two of these are %.3g degrees from square. Make them square to one another.",
            cn_degrees(asin(cn_min(skew, 1))));
    if (skew > CN_TIE)
        cn_warn(ctx, "snapped", cn_at("axes"),
                "These were turned by about %.2g degrees, to be square.", cn_degrees(skew));
    about(ctx, center, axes[2], (double[]){widest * widest, 0, -cn_square(widest / radii[2])},
          surface);
    /* Any two conjugate diameters give the same ellipse: take those that start along the first
     * spoke. */
    cn_vec u = cn_unit(cn_reject(axes[0], surface->axis)), v = cn_cross(surface->axis, u);
    cn_vec phase = cn_safe_unit(cn_vec2(cn_dot(surface->spokes[0], u) / radii[0],
                                        cn_dot(surface->spokes[0], v) / radii[1]));
    double a = radii[0] / widest, b = radii[1] / widest;
    surface->spokes[0] = cn_combine(a * phase.x[0], u, b * phase.x[1], v);
    surface->spokes[1] = cn_combine(-a * phase.x[1], u, b * phase.x[0], v);
    return cn_state(ctx);
}

cn_status cn_axial_cylinder(cn_context *ctx, cn_vec center, cn_vec axis, double radius,
                            cn_axial *surface) {
    cn_check_size(ctx, cn_at("radius"), radius);
    return about(ctx, center, axis, (double[]){radius * radius, 0, 0}, surface);
}

cn_status cn_axial_cone(cn_context *ctx, cn_vec apex, cn_vec axis, double half_angle_deg,
                        cn_axial *surface) {
    cn_check_half_angle(ctx, half_angle_deg);
    double slope = half_angle_deg == 45 ? 1 : tan(cn_radians(half_angle_deg));
    return about(ctx, apex, axis, (double[]){0, 0, slope * slope}, surface);
}

cn_status cn_axial_paraboloid(cn_context *ctx, cn_vec vertex, cn_vec axis, double focal_length,
                              cn_axial *surface) {
    cn_check_size(ctx, cn_at("focal_length"), focal_length);
    return about(ctx, vertex, axis, (double[]){0, 4 * focal_length, 0}, surface);
}

cn_status cn_axial_hyperboloid(cn_context *ctx, cn_vec center, cn_vec axis, const double radii[2],
                               int sheets, cn_axial *surface) {
    if (sheets != 1 && sheets != 2)
        cn_fail(ctx, CN_INVALID_VALUE, cn_at("sheets"), "A hyperboloid has 1 sheet or 2.");
    if (!check_radii(ctx, "radii", radii, 2))
        return cn_state(ctx);
    return about(
        ctx, center, axis,
        (double[]){(sheets == 1 ? 1 : -1) * radii[0] * radii[0], 0, cn_square(radii[0] / radii[1])},
        surface);
}
