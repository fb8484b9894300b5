/* Joints of rational curves: measuring them, and making them smooth. */
#ifndef CONICA_JOIN_H
#define CONICA_JOIN_H

#include "conica/biarc.h"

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

/* Continues it, with G3 contact, by the one conic that reaches `through`.
 * Fails with CN_NO_SOLUTION if the curve ends straight or twisting out of its plane, or the point
 * is off that plane or on the tangent. Fails with CN_HAS_POLE if the conic passes through infinity
 * on the way; `poles` says how often. */
cn_status cn_join_g3_conic(cn_context *ctx, cn_curve *curve, cn_vec through, int *poles);

/* Continues it by its osculating parabola, whose control polygon starts with a leg of that length:
 * 0 for half the last segment's chord. Fails with CN_NO_SOLUTION as above. */
cn_status cn_join_osculating_parabola(cn_context *ctx, cn_curve *curve, double leg);

/* Continues it by a bridge of degree 3, 5 or 7, for G1, G2 or G3, and then by `to`. The bridge
 * starts and ends at speeds of `tension` times the gap. It warns if the bridge has a cusp or
 * bends far more than it needs to, and if `to` seems to run the wrong way. Fails
 * with CN_DEGENERATE if there is no gap, and with CN_NO_SOLUTION if an end has no finite derivative
 * of that order. */
cn_status cn_join_blend(cn_context *ctx, cn_curve *curve, const cn_curve *to,
                        cn_continuity continuity, const double tension[2]);

/* The tension, from 0.03 to 2.2 at each end, that gives that bridge the least length × ∫κ² ds. */
cn_status cn_fairest_tension(cn_context *ctx, const cn_curve *curve, const cn_curve *to,
                             cn_continuity continuity, double tension[2]);

typedef struct {
    double radius;
    cn_continuity continuity; /* CN_G1 or CN_G2 */
    double corner_deg;        /* a turn of this or less stays */
} cn_fillet_options;

/* Rounds the corners of a finished plane curve. A G1 fillet is a circular arc. A G2 one between
 * lines is a spiral, an arc and a spiral, and beside a curve a fair bridge. Where the radius does
 * not fit it warns, and takes the largest that does; neighbours share the side between them. */
cn_status cn_curve_fillet(cn_context *ctx, const cn_curve *curve, cn_fillet_options options,
                          cn_curve *rounded);

/* A G2 spline of one conic a span, through points of one plane. `tension` scales all weights; at 1,
 * points of a circle give that circle. Where given tangents leave a seam only G1, it warns.
 * Fails with CN_NO_SOLUTION on a span that would need an inflection. */
cn_status cn_conic_spline(cn_context *ctx, const cn_waypoints *waypoints, double tension,
                          cn_curve *curve);

CN_END_API

#endif
