/* Curves under affine maps. Control points follow the map, and weights stay. */
#include "conica/affine.h"

#include "conic/conic.h"

cn_affine cn_affine_scaling(cn_vec factors, cn_vec shift) {
    cn_affine map = {{{0}}};
    for (int k = 0; k < 3; k++) {
        map.rows[k][k] = factors.x[k];
        map.rows[k][3] = shift.x[k];
    }
    return map;
}

cn_affine cn_affine_rotation(double degrees) {
    cn_vec x = cn_direction(degrees);
    return (cn_affine){{{x.x[0], -x.x[1], 0, 0}, {x.x[1], x.x[0], 0, 0}, {0, 0, 1, 0}}};
}

cn_affine cn_affine_product(cn_affine outer, cn_affine inner) {
    cn_affine map;
    for (int i = 0; i < 3; i++)
        for (int k = 0; k < 4; k++)
            map.rows[i][k] = outer.rows[i][0] * inner.rows[0][k] +
                             outer.rows[i][1] * inner.rows[1][k] +
                             outer.rows[i][2] * inner.rows[2][k] + (k == 3 ? outer.rows[i][3] : 0);
    return map;
}

/* With weight 0, `v` is a direction. */
static cn_vec image_of(const cn_affine *map, int dim, cn_vec v, double weight) {
    cn_vec image = cn_zero();
    for (int k = 0; k < dim; k++) {
        const double *row = map->rows[k];
        image.x[k] = row[0] * v.x[0] + row[1] * v.x[1] + row[2] * v.x[2] + row[3] * weight;
    }
    return image;
}

/* False if the image is no ellipse. Axes that stay square keep their digits. */
static bool map_ellipse(cn_conic_arc *arc, const cn_affine *map, int dim) {
    cn_conic *conic = &arc->conic;
    cn_vec x = image_of(map, dim, conic->x_axis, 0), y = image_of(map, dim, conic->y_axis, 0);
    cn_vec center = image_of(map, dim, conic->center, 1);
    double a = conic->a * cn_norm(x), b = conic->b * cn_norm(y);
    arc->origin = image_of(map, dim, arc->origin, 1);
    arc->u = image_of(map, dim, arc->u, 0);
    arc->v = image_of(map, dim, arc->v, 0);
    bool round = fabs(a - b) <= 8 * DBL_EPSILON * a;
    *conic = (cn_conic){
        round ? CN_CIRCLE : CN_ELLIPSE, dim, center, cn_unit(x), cn_unit(y), a, round ? a : b};
    if (conic->b > a || fabs(cn_dot(conic->x_axis, conic->y_axis)) > 8 * DBL_EPSILON) {
        conic->kind = CN_ELLIPSE;
        cn_conic_find_frame(arc);
        conic->center = center;
    }
    return conic->b > CN_TIE * conic->a + CN_MIN_SIZE && conic->a <= CN_MAX_COORDINATE;
}

/* Returns the largest size of a coordinate before, and sets the image's extent and reach. */
static double map_segment(cn_segment *segment, const cn_affine *map, int dim, double *extent,
                          double *reach) {
    double *points = (double *)segment->points, largest = 0;
    *extent = 0;
    for (int i = 0; i <= segment->degree; i++) {
        const double *from = points + i * segment->dim;
        double x = from[0], y = from[1], z = segment->dim > 2 ? from[2] : 0;
        largest = cn_max(largest, cn_max(fabs(x), cn_max(fabs(y), fabs(z))));
        for (int k = 0; k < dim; k++) {
            const double *row = map->rows[k];
            double image = points[i * dim + k] = row[0] * x + row[1] * y + row[2] * z + row[3];
            *extent = cn_max(*extent, fabs(image - points[k]));
            *reach = isnan(image) ? INFINITY : cn_max(*reach, fabs(image));
        }
    }
    segment->dim = dim;
    return largest;
}

cn_status cn_curve_map(cn_context *ctx, cn_curve *curve, const cn_affine *map, int dim) {
    if (dim < 2 || dim > curve->dim || curve->dim > 3)
        return cn_fail(ctx, CN_INVALID_VALUE, CN_NOWHERE,
                       "An affine map takes a curve of 2 or 3 dimensions to as many, or to 2.");
    double largest = 0, reach = 0, extent, stretch = 0;
    size_t kept = 0;
    for (size_t i = 0; i < curve->count; i++) {
        largest = cn_max(largest, map_segment(&curve->segments[i], map, dim, &extent, &reach));
        if (extent > 0)
            curve->segments[kept++] = curve->segments[i];
    }
    if (reach > CN_MAX_COORDINATE)
        return cn_fail(ctx, CN_INVALID_VALUE, CN_NOWHERE,
                       "The curve reaches beyond %g. Scale it down.", CN_MAX_COORDINATE);
    for (int k = 0; k < dim; k++)
        stretch += fabs(map->rows[k][0]) + fabs(map->rows[k][1]) + fabs(map->rows[k][2]);
    double rounding = DBL_EPSILON * (stretch * largest + reach);
    curve->deviation = stretch * curve->deviation + rounding;

    cn_conic_arc *arc = (cn_conic_arc *)curve->source;
    if (arc && kept == curve->count && cn_conic_sign(arc) > 0 && map_ellipse(arc, map, dim))
        arc->deviation = stretch * arc->deviation + rounding;
    else
        curve->source = NULL;
    curve->count = kept;
    curve->dim = dim;
    return cn_state(ctx);
}
