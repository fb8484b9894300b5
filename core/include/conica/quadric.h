/* Quadrics, and exact triangular patches on them. */
#ifndef CONICA_QUADRIC_H
#define CONICA_QUADRIC_H

#include "conica/curve.h"
#include "conica/surface.h"

CN_BEGIN_API

/* The points origin + y with yᵀMy + 2·linear·y + constant = 0. The left side is positive outside.
 * Make one with the functions below, which fail with CN_INVALID_VALUE on sizes out of range. */
typedef struct {
    int dim;
    cn_vec origin;
    cn_vec rows[CN_MAX_DIM]; /* of M */
    cn_vec linear;
    double constant;

    cn_vec axes[CN_MAX_DIM], scales; /* M's unit eigenvectors and its eigenvalues */
    cn_vec center;                   /* or, with none, a point on the axis */
    double level;                    /* the left side there */
    bool is_sphere, is_closed, is_cone;
} cn_quadric;

cn_status cn_sphere(cn_context *ctx, int dim, cn_vec center, double radius, cn_quadric *quadric);
cn_status cn_ellipsoid(cn_context *ctx, int dim, cn_vec center, cn_vec radii, cn_quadric *quadric);
cn_status cn_cylinder(cn_context *ctx, cn_vec center, cn_vec axis, double radius,
                      cn_quadric *quadric);
cn_status cn_cone(cn_context *ctx, cn_vec apex, cn_vec axis, double half_angle_deg,
                  cn_quadric *quadric);

/* XᵀAX = 0 for X = (x, 1). `matrix` is A, symmetric, in dim + 1 rows of dim + 1 numbers.
 * Fails with CN_DEGENERATE if the real points do not form a surface. */
cn_status cn_quadric_from_matrix(cn_context *ctx, int dim, const double *matrix,
                                 cn_quadric *quadric);

/* Sets how far a point may be from a surface and still be moved onto it, for all later calls. With
 * a negative distance, as at first, it is the larger of a thousandth of the points' spread and a
 * ten-thousandth of the surface's smallest radius. */
void cn_set_snap(cn_context *ctx, double distance);

/* One side of a triangle. With neither field, it is the section by the plane through its chord and
 * the surface normal at the chord's middle: on a sphere, the great circle. */
typedef struct {
    const cn_vec *through; /* the plane section that passes through this point */
    const cn_curve *curve; /* a conic, or one segment of degree 32 or less, on the surface */
} cn_side;

typedef struct {
    cn_vec corners[3];
    const cn_side *sides;            /* 3, from each corner to the next; or NULL */
    const cn_vec *projection_center; /* or NULL. Without `sides`, their planes pass through it. */
} cn_triangle;

/* The patch on a triangle, of the lowest degree that its sides allow; or several, where one would
 * fold or need a negative weight. Points near the surface are moved onto it, with a warning.
 * Fails with CN_OFF_SURFACE; with CN_DEGENERATE on equal or opposite corners; and with
 * CN_NO_SOLUTION if no section joins two corners, or the sides cross. */
cn_status cn_quadric_patch(cn_context *ctx, const cn_quadric *quadric, const cn_triangle *triangle,
                           cn_surface *surface);

/* The same with a projection centre that may lie at infinity, in place of the triangle's own. */
cn_status cn_quadric_patch_from(cn_context *ctx, const cn_quadric *quadric,
                                const cn_triangle *triangle, cn_homogeneous center,
                                cn_surface *surface);

/* Patches on many triangles, of 3 indices each. Neighbours share their side exactly.
 * Fails as above, and with CN_INVALID_VALUE on an index out of range or triangles that overlap. */
cn_status cn_quadric_patchwork(cn_context *ctx, const cn_quadric *quadric, size_t vertex_count,
                               const cn_vec *vertices, size_t triangle_count,
                               const size_t *triangles, cn_surface *surface);

/* A whole sphere or ellipsoid, as its eight octants. Fails with CN_INVALID_VALUE on any other. */
cn_status cn_quadric_whole(cn_context *ctx, const cn_quadric *quadric, cn_surface *surface);

CN_END_API

#endif
