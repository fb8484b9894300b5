/* How far a motion strays from a slerp between two of its orientations. */
#pragma once

#include "rotation/motion.h"

typedef struct {
    cn_context *ctx;
    const cn_motion *motion;
    const double *acceleration; /* for each span, a bound on half the angular one */
    double limit;               /* the error is tight only near this */
} cn_slerp_gauge;

/* A bound at every time, as a distance of unit 4-vectors. The slerp may arrive by `delay` early or
 * late. */
double cn_slerp_error(const cn_slerp_gauge *gauge, double from, double to, double delay);
