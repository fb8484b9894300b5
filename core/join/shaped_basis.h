/* The basis functions of a shaped spline, one span at a time. */
#pragma once

#include "join/shaped_knots.h"

enum {
    CN_SHAPED_DEGREE = 33 /* at most */
};

/* The Bézier coefficients of the four functions that weigh a span's points, in the points' order.
 */
typedef struct {
    int degree;
    double of[4][CN_SHAPED_DEGREE + 1];
} cn_span_basis;

/* Both are for the span from knots[3] to knots[4], and read no further than knots[6]. Coefficients
 * are not finite where a function does not exist, or overflows. */
void cn_discrete_basis(const cn_shaped_knot *knots, cn_span_basis *basis);
void cn_continuous_basis(const cn_shaped_knot *knots, cn_span_basis *basis);
