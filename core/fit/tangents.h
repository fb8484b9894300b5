/* The direction in which a stretch of curve runs. */
#pragma once

#include "curve/path.h"

/* The unit tangent with which the path leaves a parameter, or arrives at it. At a `cusp` it looks
 * a little way on, past the rounding of where the cusp is. */
cn_vec cn_path_tangent(const cn_path *path, double s, bool arriving, bool cusp);

/* A polyline that stands for the smooth curve that it was sampled from. */
typedef struct {
    const cn_path *path;
    const double *lengths; /* from the start to each vertex */
    bool loop;             /* it is smooth across its seam */
    double tolerance;
} cn_samples;

cn_status cn_samples_of(const cn_path *path, bool loop, double tolerance, cn_samples *samples);

/* The unit tangent of a circle through points on both sides, as far apart as a circle still fits.
 * So noise is averaged out where samples are dense, and long edges are followed where they are not.
 */
cn_vec cn_samples_tangent(const cn_samples *samples, double s);

/* The angle between the chords that reach `reach` back and ahead from a vertex. */
double cn_samples_turn(const cn_samples *samples, size_t vertex, double reach);
