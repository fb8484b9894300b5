/* The velocities of C2 cubic splines, for curves and for motions. */
#pragma once

#include "base/numeric.h"

/* Points of `dim` numbers each, with the parameter's step from each to the next. */
typedef struct {
    int dim;
    size_t spans;
    const double *points; /* spans + 1; if periodic, the last is the first again */
    const double *steps;
    bool periodic;
    const double *ends[2]; /* the velocity at each end, or NULL for no acceleration there */
} cn_cubic_run;

/* Writes the velocity at each of the points. */
void cn_cubic_velocities(cn_context *ctx, const cn_cubic_run *run, double *velocities);
