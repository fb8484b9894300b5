/* The cubic spline through points. */
#ifndef CONICA_CUBIC_SPLINE_H
#define CONICA_CUBIC_SPLINE_H

#include "conica/curve.h"

CN_BEGIN_API

/* How the parameter's steps follow the chords. */
typedef enum {
    CN_PARAMETERS_CENTRIPETAL, /* as their roots: calm on uneven points */
    CN_PARAMETERS_CHORD,
    CN_PARAMETERS_UNIFORM,
} cn_parameters;

typedef struct {
    int dim;
    size_t count;
    const cn_vec *points;
    bool closed; /* the first point need not be repeated, but may be */
    const cn_vec *start_tangent,
        *end_tangent; /* of an open spline, of any length but zero; or NULL */
    size_t corner_count;
    const size_t *corners; /* indices of points, in any order */
    cn_parameters parameters;
} cn_cubic_data;

/* A finished curve of one cubic a span, C2 in its parameter and so G2. An end with no tangent, and
 * each side of a corner, has no curvature. It warns where it drops a repeated point.
 * Fails with CN_DEGENERATE if all points are one or a tangent is zero, and with CN_INVALID_VALUE on
 * a corner out of range, or a tangent for a closed spline. */
cn_status cn_cubic_spline(cn_context *ctx, const cn_cubic_data *data, cn_curve *curve);

CN_END_API

#endif
