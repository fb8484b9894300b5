/* Polylines for motion, dashes and shading: by arc length, by angle, and with their tangents. */
#ifndef CONICA_SPACING_H
#define CONICA_SPACING_H

#include "conica/flatten.h"

CN_BEGIN_API

/* Where a polyline's vertices lie on their curve. */
typedef struct {
    double *distances; /* the arc length from the start */
    double *tangents;  /* of unit length, and `dim` numbers each; at a corner, the way on */
} cn_marks;

/* One of `steps` and `step` is 0. */
typedef struct {
    size_t steps; /* so many chords */
    double step;  /* so far apart along the curve; the last is shorter */
    cn_rounding rounding;
} cn_division;

/* Vertices at equal arc lengths. Corners are not kept. `marks` may be NULL. */
cn_status cn_divide(cn_context *ctx, const cn_curve *curve, cn_division division,
                    cn_polyline *polyline, cn_marks *marks);

/* Optional, for each curve of a job, after cn_plan_start and before any is divided. Fails with
 * CN_TOO_MANY_POINTS as soon as they would pass the limits together. */
cn_status cn_plan_division(cn_context *ctx, const cn_curve *curve, cn_division division);

/* As cn_flatten with the fewest vertices. Besides, no two neighbouring chords of a smooth stretch
 * turn by more than the angle, before they are rounded. */
cn_status cn_flatten_within_angle(cn_context *ctx, const cn_curve *curve,
                                  cn_flatten_options options, double angle_deg,
                                  cn_polyline *polyline, cn_marks *marks);

/* For a polyline that cn_flatten has made of the curve with this rounding. The marks are those of
 * the rounded vertices. Fails with CN_INVALID_VALUE on one that does not follow the curve. */
cn_status cn_mark_polyline(cn_context *ctx, const cn_curve *curve, const cn_polyline *polyline,
                           cn_rounding rounding, cn_marks *marks);

CN_END_API

#endif
