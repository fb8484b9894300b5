/* Rational cubic splines with shape parameters at their knots. */
#ifndef CONICA_SHAPED_H
#define CONICA_SHAPED_H

#include "conica/curve.h"

CN_BEGIN_API

/* Across a knot, each homogeneous component goes from (f, f′, f″) to A·B·(f, f′, f″), where
 *
 *     A = [α0 0 0; α1 α0 0; α2 2α1 α0]      B = [1 0 0; 0 β1 0; 0 β2 β1²]
 *
 * These values give NURBS. */
#define CN_PLAIN_ALPHA \
    { 1, 0, 0 }
#define CN_PLAIN_BETA \
    { 1, 0 }

typedef enum {
    CN_SHAPING_DISCRETE,   /* cubic; one knot's values reach six spans */
    CN_SHAPING_CONTINUOUS, /* of degree up to 33; they reach two. The knots must be evenly spaced */
} cn_shaping;

/* A list with `count` items, one after another. With none, the defaults apply. */
typedef struct {
    size_t count;
    const double *numbers;
} cn_knot_list;

/* Span i weighs points i to i + 3, and runs from knot i + 3 to the next. So a list has `count` + 4
 * items, and item i + 2 lies beside point i.
 *
 * A closed spline has a span for each point. Its lists may also cover just one round, with item i
 * beside point i: `count` + 1 items, or `count` of `alpha` or `beta`. Items outside that round
 * should repeat it, and are ignored with a warning if they do not. */
typedef struct {
    int dim;
    size_t count; /* 4 or more; 3 if closed */
    const cn_vec *points;
    const double *weights; /* of any sign; NULL for all 1 */
    bool closed;
    cn_knot_list knots; /* rising; a repeated one has plain values; by default 0, 1, 2, … */
    cn_knot_list alpha; /* of 3 numbers an item; a single item stands for all */
    cn_knot_list beta;  /* of 2, likewise */
    cn_shaping shaping;
} cn_shaped;

/* Makes the finished curve, in linear time. It is G2, and C2 where β is plain; it warns where
 * repeated points or rounding leave less. A span is one segment, unless it has to be split to get
 * positive weights. Fails with CN_INVALID_VALUE, with CN_HAS_POLE, and with CN_NO_SOLUTION where
 * the values leave a point no basis function. */
cn_status cn_shaped_spline(cn_context *ctx, const cn_shaped *spline, cn_curve *curve);

CN_END_API

#endif
