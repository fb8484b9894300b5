/* Curves to circular arcs and lines, or to cubics, within a guaranteed distance. */
#ifndef CONICA_FIT_H
#define CONICA_FIT_H

#include "conica/biarc.h"

CN_BEGIN_API

typedef struct {
    double tolerance;  /* 0 for the default */
    double corner_deg; /* in a sampled curve, a sharper turn is a corner */
} cn_fit_options;

cn_fit_options cn_default_fit_options(void);

/* Gives few arcs that are G1 wherever the curve is, and have its corners, cusps, lines and circular
 * arcs. A curve that is `sampled` is taken to be smooth between its corners. `max_error` bounds the
 * distance from curve to arcs and back.
 * Fails with CN_TOLERANCE_TOO_SMALL, and with CN_INVALID_VALUE unless corner_deg is 0 to 180. */
cn_status cn_fit_arcs(cn_context *ctx, const cn_curve *curve, cn_fit_options options, cn_arcs *arcs,
                      double *max_error);

/* Gives polynomial cubics with the curve's own points and tangents at their ends: on each segment,
 * the longest that hold the tolerance. Fails with CN_TOLERANCE_TOO_SMALL. */
cn_status cn_fit_cubics(cn_context *ctx, const cn_curve *curve, double tolerance, cn_curve *cubics,
                        double *max_error);

CN_END_API

#endif
