/* Figures about a finished curve. */
#ifndef CONICA_MEASURE_H
#define CONICA_MEASURE_H

#include "conica/curve.h"

CN_BEGIN_API

/* To 1e-9 of itself, or better. */
cn_status cn_curve_length(cn_context *ctx, const cn_curve *curve, double *length);

/* In the plane of the first two coordinates, and positive counter-clockwise. An open curve is
 * closed by its chord. */
cn_status cn_curve_area(cn_context *ctx, const cn_curve *curve, double *area);

/* For each point, the parameter of the curve's nearest, as cn_curve_evaluate counts it, and the
 * distance to that. */
cn_status cn_curve_locate(cn_context *ctx, const cn_curve *curve, size_t count,
                          const cn_vec *points, double *t, double *distances);

CN_END_API

#endif
