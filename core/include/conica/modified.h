/* Modified rational curves that touch their control polygon, and strips of patches made from them.
 */
#ifndef CONICA_MODIFIED_H
#define CONICA_MODIFIED_H

#include "conica/curve.h"
#include "conica/surface.h"

CN_BEGIN_API

/* The point that is the share `at` of the way from vertex `edge` to the next. */
typedef struct {
    size_t edge;
    double at;
} cn_touch;

typedef enum {
    CN_COMPOSITE_G0,
    CN_COMPOSITE_G1, /* the same curve, since both pieces touch the edge; but it is checked */
    CN_COMPOSITE_C1, /* equal derivatives, with each segment on the parameters 0 to 1 */
    CN_COMPOSITE_G2, /* C1, and equal curvatures */
} cn_composite_continuity;

typedef struct {
    int dim;
    size_t count; /* of points and of weights */
    const cn_vec *points;
    const double *weights; /* positive, or NULL for all 1 */
    size_t touch_count;
    const cn_touch *touch; /* in any order */
    cn_composite_continuity continuity;
} cn_composite;

/* A finished curve from the first point to the last, with a joint at each touch. Where the polygon
 * turns opposite ways at the ends of a touched edge, or leaves its plane, a G2 joint has no
 * curvature. End weights other than 1 are scaled to 1, with a warning.
 * Fails with CN_DEGENERATE if a touched edge has no length, or a point is touched twice. */
cn_status cn_composite_curve(cn_context *ctx, const cn_composite *composite, cn_curve *curve);

typedef struct {
    cn_vec net[3][3]; /* the first patch, row by row */
    size_t row_count;
    const cn_vec *rows; /* 3 points for each further patch: its last row */
    double alpha, beta; /* the pull of the middle points, along a row and across the rows */
} cn_strip;

/* Bicubic patches in space, with a continuous derivative across their seams. Normals are on the
 * side of (across the rows) × (along a row). Fails with CN_DEGENERATE if a patch has no area. */
cn_status cn_strip_surface(cn_context *ctx, const cn_strip *strip, cn_surface *surface);

CN_END_API

#endif
