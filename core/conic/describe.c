/* A conic's own frame, and the figures that describe it. */
#include "conic/conic.h"

void cn_conic_find_frame(cn_conic_arc *arc) {
    cn_conic *conic = &arc->conic;
    int sign = cn_conic_sign(arc);
    cn_phase vertex = cn_phase_at(sign, conic->kind == CN_CIRCLE ? 0 : cn_conic_vertex(arc));
    cn_vec inward = cn_conic_acceleration(arc, vertex), axis = cn_unit(inward);
    cn_vec across = cn_reject(cn_conic_velocity(arc, vertex), axis);
    if (sign == 0) {
        conic->center = cn_add(arc->origin, cn_conic_offset(arc, vertex));
        conic->x_axis = cn_unit(across);
        conic->y_axis = axis;
        conic->a = cn_dot(across, across) / (2 * cn_norm(inward));
        return;
    }
    conic->center = cn_add_scaled(arc->origin, sign, arc->v);
    conic->x_axis = cn_scale(-sign, axis);
    conic->y_axis = cn_unit(across);
    conic->a = cn_norm(inward);
    conic->b = cn_norm(across);
    if (conic->kind == CN_CIRCLE || (sign > 0 && conic->b >= conic->a * (1 - 4 * DBL_EPSILON))) {
        conic->kind = CN_CIRCLE;
        conic->b = conic->a;
    }
}

static double focal_distance(const cn_conic *conic) {
    return conic->kind == CN_HYPERBOLA ? hypot(conic->a, conic->b)
                                       : sqrt((conic->a - conic->b) * (conic->a + conic->b));
}

int cn_conic_foci(const cn_conic *conic, cn_vec foci[2]) {
    if (conic->kind == CN_CIRCLE || conic->kind == CN_LINE)
        return 0;
    if (conic->kind == CN_PARABOLA) {
        foci[0] = cn_add_scaled(conic->center, conic->a, conic->y_axis);
        return 1;
    }
    foci[0] = cn_add_scaled(conic->center, -focal_distance(conic), conic->x_axis);
    foci[1] = cn_add_scaled(conic->center, focal_distance(conic), conic->x_axis);
    return 2;
}

double cn_conic_eccentricity(const cn_conic *conic) {
    return conic->kind == CN_PARABOLA ? 1 : focal_distance(conic) / conic->a;
}

double cn_conic_rotation_deg(const cn_conic *conic) {
    bool parabola = conic->kind == CN_PARABOLA;
    cn_vec axis = parabola ? cn_scale(-1, cn_left(conic->y_axis)) : conic->x_axis;
    /* The axis holds no more than 12 decimals of a degree; without the rest, 30 comes back as 30.
     */
    double degrees = rint(cn_degrees(atan2(axis.x[1], axis.x[0])) * 1e12) / 1e12;
    if (parabola)
        return degrees == -180 ? 180 : degrees;
    return degrees < 0 ? degrees + 180 : degrees == 180 ? 0 : degrees;
}

void cn_conic_coefficients(const cn_conic *conic, double coefficients[6]) {
    /* In its own frame the conic is p·x² + q·y² + r·y + s = 0. */
    double p = 1, q = 0, r = 0, s = 0;
    if (conic->kind == CN_LINE) {
        p = 0;
        r = 1;
    } else if (conic->kind == CN_PARABOLA) {
        r = -4 * conic->a;
    } else {
        double thinner = cn_min(conic->a, conic->b);
        p = cn_square(thinner / conic->a);
        q = cn_square(thinner / conic->b) * (conic->kind == CN_HYPERBOLA ? -1 : 1);
        s = -thinner * thinner;
    }
    cn_vec x = conic->kind == CN_CIRCLE ? cn_vec2(1, 0) : conic->x_axis;
    cn_vec y = conic->kind == CN_PARABOLA ? conic->y_axis : cn_left(x);
    double x0 = cn_dot(conic->center, x), y0 = cn_dot(conic->center, y);
    cn_vec linear = cn_combine(-2 * p * x0, x, r - 2 * q * y0, y);
    coefficients[0] = p * x.x[0] * x.x[0] + q * y.x[0] * y.x[0];
    coefficients[1] = 2 * (p * x.x[0] * x.x[1] + q * y.x[0] * y.x[1]);
    coefficients[2] = p * x.x[1] * x.x[1] + q * y.x[1] * y.x[1];
    coefficients[3] = linear.x[0];
    coefficients[4] = linear.x[1];
    coefficients[5] = p * x0 * x0 + q * y0 * y0 - r * y0 + s;
}
