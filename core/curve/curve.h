/* The library's own ways to build and read a curve. */
#pragma once

#include "base/numeric.h"
#include "conica/curve.h"
#include "curve/bernstein.h"

/* Adds one segment. Its weights are positive, or NULL for all 1. */
cn_status cn_curve_add_segment(cn_context *ctx, cn_curve *curve, int degree, const cn_vec *points,
                               const double *weights);

/* A homogeneous curve whose weights may have any sign. */
typedef struct {
    cn_poly poly; /* measured from the origin */
    cn_vec origin;
    const cn_vec *start, *end; /* its exact ends, or NULL where it has to work them out */
    double from, to;           /* the caller's parameters for those ends, to report a pole in */
} cn_rational;

/* Adds it as segments with positive weights, using up `poly`. Fails with CN_HAS_POLE. */
cn_status cn_curve_add_rational(cn_context *ctx, cn_curve *curve, cn_rational rational,
                                cn_place weights);

/* Adds the conic with end weights 1, and `lead` its middle weight times its first leg. That weight
 * may be 0 or negative. */
cn_status cn_curve_add_quadratic(cn_context *ctx, cn_curve *curve, cn_vec start, cn_vec lead,
                                 cn_vec end, double weight, cn_place place);

/* Whether the weights, which may be NULL, are finite, not all zero, and near enough to one another
 * in size to compute with. If not, it fails. Gives the largest size. */
bool cn_check_weights(cn_context *ctx, const char *name, const double *weights, size_t count,
                      double *heaviest);

/* The same, for "weights" that must all be above zero. */
bool cn_check_positive_weights(cn_context *ctx, const double *weights, size_t count);

/* Its control points and weights, in their order or backwards. */
void cn_segment_unpack(const cn_segment *segment, bool backwards, cn_vec *points, double *weights);

/* The box of the control points. */
cn_box cn_segment_box(const cn_segment *segment);

/* The way from an end of the segment to the first control point that is more than `noise` away. */
cn_vec cn_segment_leg(const cn_segment *segment, bool at_end, double noise);

/* The angle by which the direction jumps from one segment to the next, less what rounding of the
 * control points can account for. */
double cn_kink(const cn_segment *before, const cn_segment *after);

bool cn_is_corner(const cn_segment *before, const cn_segment *after);

/* Whether all control points are on one line, to rounding. Gives its direction. */
bool cn_curve_is_straight(const cn_curve *curve, cn_vec *direction);
