/* The knots of a shaped spline, checked and laid out so that open and closed ones look alike. */
#pragma once

#include "conica/shaped.h"

typedef struct {
    double at, step; /* the step leads to the next knot */
    double alpha[3], beta[2];
    bool repeated; /* the next knot is this one again; the step is then too small to tell from 0 */
} cn_shaped_knot;

static inline size_t cn_shaped_spans(const cn_shaped *spline) {
    return spline->closed ? spline->count : spline->count - 3;
}

/* Gives seven more knots than there are spans, or NULL after failing. */
const cn_shaped_knot *cn_shaped_knots(cn_context *ctx, const cn_shaped *spline);
