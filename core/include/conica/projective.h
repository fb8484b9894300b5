/* The projective view of rational curves: their points by joins and meets, and their images. */
#ifndef CONICA_PROJECTIVE_H
#define CONICA_PROJECTIVE_H

#include "conica/curve.h"

CN_BEGIN_API

typedef struct {
    cn_vec point, tangent; /* the tangent has unit length */
    double curvature;      /* as in cn_joint */
} cn_curve_sample;

typedef struct {
    size_t count;
    const double *points, *weights;
    /* From level 2 on, else NULL. For a, b, c two levels down and d, e one level down, the
     * Brianchon point is where dc meets ae; the line from b through it cuts de in this level's
     * point. */
    const double *brianchon;
} cn_scheme_level;

/* De Casteljau's scheme, from the control points to the one point of the curve. */
typedef struct {
    size_t count;
    const cn_scheme_level *levels;
} cn_scheme;

/* Samples a curve on which segment i covers the parameters i to i + 1; a joint belongs to the later
 * one. `schemes` may be NULL. Fails with CN_INVALID_VALUE on a parameter outside the curve. */
cn_status cn_curve_evaluate(cn_context *ctx, const cn_curve *curve, size_t count, const double *t,
                            cn_curve_sample *samples, cn_scheme *schemes);

/* The same points under new weights: each segment's old `t0` becomes its middle.
 * Fails with CN_INVALID_VALUE unless t0 lies between 0 and 1. */
cn_status cn_curve_reparameterize(cn_context *ctx, const cn_curve *curve, double t0,
                                  cn_curve *image);

/* The same points in standard form: each segment's end weights are 1. */
cn_status cn_curve_standardize(cn_context *ctx, const cn_curve *curve, cn_curve *image);

/* The rest of the algebraic curve, from the same start to the same end.
 * Fails with CN_HAS_POLE if that is unbounded, and with CN_INVALID_VALUE unless the curve is one
 * segment or one open arc of an ellipse. */
cn_status cn_curve_complement(cn_context *ctx, const cn_curve *curve, cn_curve *rest);

/* A perspective map of the plane. It fixes the centre and each point of the axis. */
typedef struct {
    cn_vec center, axis[2];
    cn_vec from, to; /* a point and its image, in line with the centre */
} cn_collineation;

/* Fails with CN_DEGENERATE or CN_NO_SOLUTION if the figures give no such map, and with CN_HAS_POLE
 * if it sends a point of the curve to infinity. */
cn_status cn_curve_collineate(cn_context *ctx, const cn_curve *curve, cn_collineation map,
                              cn_curve *image);

/* The same with the centre at infinity, in the direction `map.center`. The map is then affine. */
cn_status cn_curve_collineate_parallel(cn_context *ctx, const cn_curve *curve, cn_collineation map,
                                       cn_curve *image);

CN_END_API

#endif
