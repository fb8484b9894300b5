/* Joints of rational curves: measuring them, and making them smooth. */
#ifndef CONICA_JOIN_H
#define CONICA_JOIN_H

#include "conica/curve.h"

CN_BEGIN_API

typedef enum {
    CN_APART,
    CN_G0, /* the ends meet */
    CN_G1, /* and share their direction */
    CN_G2, /* and their curvature */
    CN_G3, /* and its rate of change */
} cn_continuity;

typedef struct {
    cn_vec point; /* the end of the first segment */
    cn_continuity continuity;
    double gap, angle_deg;
    /* Before and after: signed in the plane, left turns positive. Where repeated control points
     * make it grow without bound, it is the value a thousandth of the way into the segment. */
    double curvature[2];
} cn_joint;

/* Judges the joint against the size of the two segments, allowing for their rounding. */
cn_joint cn_measure_joint(const cn_segment *before, const cn_segment *after);

/* Continues a finished curve, with G2 contact, by a Bézier curve on the control polygon `points`,
 * and finishes it again. It solves the middle weight of a conic, or else the third; the others are
 * `weights`, which are positive, or NULL for all 1. A point that is a little out of place is moved,
 * with a warning. Fails with CN_NO_SOLUTION, naming the point, if one is far out of place. */
cn_status cn_join_g2_weights(cn_context *ctx, cn_curve *curve, size_t count, const cn_vec *points,
                             const double *weights);

CN_END_API

#endif
