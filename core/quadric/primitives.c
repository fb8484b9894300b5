/* Quadrics from the figures that people describe them by, and their principal axes. */
#include "quadric/primitives.h"
#include "conica/face.h"
#include "quadric/quadric.h"

/* Radii further apart leave the equation too few digits for the longer one. */
#define THINNEST 1e-9

/* One of Jacobi's rotations: it makes entry (p, q) of `m` zero. */
static void rotate(cn_vec *m, cn_vec *axes, int dim, int p, int q) {
    double theta = (m[q].x[q] - m[p].x[p]) / (2 * m[p].x[q]);
    double t = copysign(1, theta) / (fabs(theta) + hypot(theta, 1)), c = 1 / hypot(t, 1), s = t * c;
    for (cn_vec *rows = m; rows; rows = rows == m ? axes : NULL) {
        cn_vec first = rows[p];
        rows[p] = cn_combine(c, first, -s, rows[q]);
        rows[q] = cn_combine(s, first, c, rows[q]);
    }
    for (int i = 0; i < dim; i++) {
        double first = m[i].x[p];
        m[i].x[p] = c * first - s * m[i].x[q];
        m[i].x[q] = s * first + c * m[i].x[q];
    }
    m[p].x[q] = m[q].x[p] = 0;
}

static void find_axes(cn_quadric *quadric) {
    cn_vec m[CN_MAX_DIM];
    double noise = 0;
    for (int i = 0; i < CN_MAX_DIM; i++) {
        m[i] = quadric->rows[i];
        quadric->axes[i] = cn_zero();
        quadric->axes[i].x[i] = 1;
    }
    for (int sweep = 0; sweep < 12; sweep++)
        for (int p = 0; p < quadric->dim; p++)
            for (int q = p + 1; q < quadric->dim; q++)
                if (fabs(m[p].x[q]) > 1e-20) {
                    rotate(m, quadric->axes, quadric->dim, p, q);
                    noise = 16 * DBL_EPSILON;
                }
    for (int i = 0; i < quadric->dim; i++)
        quadric->scales.x[i] = fabs(m[i].x[i]) > noise ? m[i].x[i] : 0;
}

/* Returns the slope that is left there, along the axes that have no centre. */
static double find_center(cn_quadric *quadric) {
    cn_view view = cn_view_from(quadric, quadric->origin);
    for (int round = 0; round < 2; round++) {
        cn_vec point = view.point;
        for (int i = 0; i < quadric->dim; i++)
            if (quadric->scales.x[i] != 0)
                point = cn_add_scaled(point,
                                      -cn_dot(view.slope, quadric->axes[i]) / quadric->scales.x[i],
                                      quadric->axes[i]);
        view = cn_view_from(quadric, point);
    }
    quadric->center = view.point;
    quadric->level = view.value;
    return cn_norm(view.slope);
}

static int count_scales(const cn_quadric *quadric, double sign) {
    int count = 0;
    for (int i = 0; i < quadric->dim; i++)
        count += sign * quadric->scales.x[i] > 0;
    return count;
}

static void negate(cn_quadric *quadric) {
    for (int i = 0; i < quadric->dim; i++)
        quadric->rows[i] = cn_scale(-1, quadric->rows[i]);
    quadric->scales = cn_scale(-1, quadric->scales);
    quadric->linear = cn_scale(-1, quadric->linear);
    quadric->constant = -quadric->constant;
}

/* Takes an equation whose largest entry of M, if it has any, is near 1. */
static cn_status classify(cn_context *ctx, cn_quadric *quadric) {
    if (!cn_in_range(quadric->origin))
        cn_fail(ctx, CN_INVALID_VALUE, CN_NOWHERE, "The surface lies beyond %g.",
                CN_MAX_COORDINATE);
    if (cn_failed(ctx))
        return cn_state(ctx);
    find_axes(quadric);
    if (count_scales(quadric, -1) > count_scales(quadric, 1))
        negate(quadric);
    int positive = count_scales(quadric, 1), negative = count_scales(quadric, -1);
    bool central = find_center(quadric) <= 64 * DBL_EPSILON * cn_norm(quadric->linear) ||
                   positive + negative == quadric->dim;
    double far = cn_square(cn_distance(quadric->center, quadric->origin));
    bool singular = central && fabs(quadric->level) <= 16 * DBL_EPSILON * far;
    if (central && negative == 0 && (quadric->level >= 0 || positive == 0))
        return cn_fail(ctx, CN_DEGENERATE, CN_NOWHERE,
                       "The equation has no real point, or too few to form a surface. Check its "
                       "signs: a sphere's constant term is negative.");
    quadric->is_closed = positive == quadric->dim;
    quadric->is_cone = singular && negative > 0 && positive + negative == quadric->dim;
    quadric->is_sphere = quadric->is_closed;
    for (int i = 1; i < quadric->dim; i++)
        quadric->is_sphere &= fabs(quadric->scales.x[i] - quadric->scales.x[0]) <= 8 * DBL_EPSILON;
    return CN_OK;
}

cn_status cn_ellipsoid(cn_context *ctx, int dim, cn_vec center, cn_vec radii, cn_quadric *quadric) {
    double least = INFINITY;
    for (int i = 0; i < dim && cn_check_size(ctx, cn_item("radii", (size_t)i), radii.x[i]); i++)
        least = cn_min(least, radii.x[i]);
    *quadric = (cn_quadric){.dim = dim, .origin = center, .constant = -least * least};
    for (int i = 0; i < dim; i++) {
        if (least < THINNEST * radii.x[i])
            cn_fail(ctx, CN_INVALID_VALUE, cn_at("radii"),
                    "The radii must be within a factor of %g of one another.", 1 / THINNEST);
        quadric->rows[i].x[i] = cn_square(least / radii.x[i]);
    }
    return classify(ctx, quadric);
}

cn_status cn_sphere(cn_context *ctx, int dim, cn_vec center, double radius, cn_quadric *quadric) {
    cn_vec radii = cn_zero();
    for (int i = 0; i < dim; i++)
        radii.x[i] = radius;
    cn_check_size(ctx, cn_at("radius"), radius);
    return cn_ellipsoid(ctx, dim, center, radii, quadric);
}

cn_vec cn_unit_axis(cn_context *ctx, cn_vec axis) {
    axis = cn_safe_unit(axis);
    if (!(cn_norm(axis) > 0))
        cn_fail(ctx, CN_INVALID_VALUE, cn_at("axis"), "The axis is zero. Give it a direction.");
    return axis;
}

bool cn_check_half_angle(cn_context *ctx, double degrees) {
    if (!(degrees >= 0.001 && degrees <= 89.999))
        cn_fail(ctx, CN_INVALID_VALUE, cn_at("half_angle_deg"),
                "The half angle must be from 0.001 to 89.999 degrees.");
    return !cn_failed(ctx);
}

/* across·|y|² − (axis·y)² + constant = 0 */
static cn_status revolve(cn_context *ctx, cn_vec origin, cn_vec axis, double across,
                         double constant, cn_quadric *quadric) {
    axis = cn_unit_axis(ctx, axis);
    *quadric = (cn_quadric){.dim = 3, .origin = origin, .constant = constant};
    for (int i = 0; i < 3; i++) {
        quadric->rows[i] = cn_scale(-axis.x[i], axis);
        quadric->rows[i].x[i] += across;
    }
    return classify(ctx, quadric);
}

cn_status cn_cylinder(cn_context *ctx, cn_vec center, cn_vec axis, double radius,
                      cn_quadric *quadric) {
    cn_check_size(ctx, cn_at("radius"), radius);
    return revolve(ctx, center, axis, 1, -radius * radius, quadric);
}

cn_status cn_cone(cn_context *ctx, cn_vec apex, cn_vec axis, double half_angle_deg,
                  cn_quadric *quadric) {
    if (!cn_check_half_angle(ctx, half_angle_deg))
        return cn_state(ctx);
    return revolve(ctx, apex, axis, cn_square(cos(cn_radians(half_angle_deg))), 0, quadric);
}

/* Σ (y·duals[k])² − r²(y·axis) = 0, where each dual measures along its spoke. */
cn_status cn_axial_quadric(cn_context *ctx, const cn_axial *surface, cn_quadric *quadric) {
    const cn_vec *s = surface->spokes, axis = surface->axis;
    double area = cn_dot(cn_cross(s[0], s[1]), axis), largest = fabs(surface->terms[2]);
    const cn_vec duals[] = {cn_scale(1 / area, cn_cross(s[1], axis)),
                            cn_scale(1 / area, cn_cross(axis, s[0]))};
    largest = cn_max(largest, cn_max(cn_dot(duals[0], duals[0]), cn_dot(duals[1], duals[1])));
    *quadric = (cn_quadric){.dim = 3,
                            .origin = surface->origin,
                            .linear = cn_scale(-surface->terms[1] / 2 / largest, axis),
                            .constant = -surface->terms[0] / largest};
    for (int i = 0; i < 3; i++)
        for (int k = 0; k < 3; k++)
            quadric->rows[i].x[k] = (duals[0].x[i] * duals[0].x[k] + duals[1].x[i] * duals[1].x[k] -
                                     axis.x[i] * axis.x[k] * surface->terms[2]) /
                                    largest;
    return classify(ctx, quadric);
}

cn_status cn_quadric_from_matrix(cn_context *ctx, int dim, const double *matrix,
                                 cn_quadric *quadric) {
    int n = dim + 1;
    double quadratic = 0, linear = 0;
    for (int i = 0; i < dim * n; i++)
        *(i % n < dim ? &quadratic : &linear) =
            cn_max(i % n < dim ? quadratic : linear, fabs(matrix[i]));
    double lead = quadratic > 0 ? quadratic : linear > 0 ? linear : 1;
    *quadric = (cn_quadric){.dim = dim, .constant = ldexp(matrix[n * n - 1], -ilogb(lead))};
    for (int i = 0; i < dim; i++)
        for (int j = 0; j < n; j++) {
            double a = ldexp(matrix[i * n + j], -ilogb(lead)),
                   b = ldexp(matrix[j * n + i], -ilogb(lead));
            if (!(fabs(a - b) <= CN_TIE * (fabs(a) + fabs(b)) + CN_ROUNDOFF))
                return cn_fail(ctx, CN_INVALID_VALUE, cn_item("rows", (size_t)i),
                               "The matrix must be finite and symmetric, but entry %d of this row "
                               "differs from entry %d of row %d.",
                               j, i, j);
            *(j < dim ? &quadric->rows[i].x[j] : &quadric->linear.x[i]) = (a + b) / 2;
        }
    if (!cn_in_range(quadric->linear) || !(fabs(quadric->constant) <= cn_square(CN_MAX_COORDINATE)))
        return cn_fail(ctx, CN_INVALID_VALUE, CN_NOWHERE,
                       "The equation puts the surface beyond %g. Scale its coordinates, or set "
                       "the terms that are negligible to 0.",
                       CN_MAX_COORDINATE);
    return classify(ctx, quadric);
}
