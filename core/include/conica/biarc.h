/* Circular arcs, biarcs, and splines of them, in free space and on quadrics. */
#ifndef CONICA_BIARC_H
#define CONICA_BIARC_H

#include "conica/curve.h"
#include "conica/quadric.h"

CN_BEGIN_API

/* A point, and the unit tangent there. */
typedef struct {
    cn_vec point, tangent;
} cn_element;

/* A circular arc in any dimension or, with a sweep of 0, a line. */
typedef struct {
    cn_vec start, end;
    cn_vec tangent, normal; /* unit vectors at the start; the normal points to the centre */
    double radius, sweep;   /* the sweep is in radians, and never negative */
} cn_arc;

/* A chain of arcs. */
typedef struct {
    int dim;
    size_t count, capacity;
    cn_arc *items;
} cn_arcs;

/* The arc that leaves `from` along its tangent and ends at `to`. It is a line if `to` is within
 * `noise` of the tangent, ahead. If it is behind, the radius is infinite. */
cn_arc cn_arc_to(cn_element from, cn_vec to, double noise);

cn_arc cn_arc_reversed(const cn_arc *arc);
double cn_arc_length(const cn_arc *arc);

/* The point and tangent at a share, 0 to 1, of the length. */
cn_element cn_arc_at(const cn_arc *arc, double share);

/* Not for a line. */
cn_vec cn_arc_center(const cn_arc *arc);

/* The sweep; in the plane, negative if the arc turns right. */
double cn_arc_signed_sweep(const cn_arc *arc, int dim);

/* The arcs as a finished curve. */
cn_status cn_arcs_curve(cn_context *ctx, const cn_arcs *arcs, cn_curve *curve);

/* Adds the arc that DXF gives by its bulge: the tangent of a quarter of its sweep, positive to the
 * left in the plane of the first two coordinates. With 0 it is a line. */
cn_status cn_curve_add_bulge(cn_context *ctx, cn_curve *curve, cn_vec from, cn_vec to,
                             double bulge);

/* Adds the circular arc from the first point through the second to the third, or their line.
 * Fails with CN_DEGENERATE if two are equal, or if they are in line and out of order. */
cn_status cn_curve_add_arc_through(cn_context *ctx, cn_curve *curve, const cn_vec points[3]);

/* Which of the biarcs between two tangent elements to take. */
typedef enum {
    CN_JOINT_AUTO,          /* the shorter of the two with equal chords */
    CN_JOINT_EQUAL_CHORD,   /* the joint is as far from one end as from the other */
    CN_JOINT_EQUAL_K,       /* both control polygons have legs of one length */
    CN_JOINT_MINIMAL_TWIST, /* Wang's rule: the sum of the legs is stationary */
} cn_joint_rule;

typedef struct {
    cn_arc first, second;
} cn_biarc;

/* Joins two tangent elements with two circular arcs that meet smoothly, in `dim` dimensions.
 * Returns CN_DEGENERATE if the points coincide, and CN_NO_SOLUTION if the rule's biarc passes
 * through infinity or has an arc of no length. */
cn_status cn_biarc_between(int dim, cn_element from, cn_element to, cn_joint_rule rule,
                           cn_biarc *biarc);

/* Points for a spline to pass through. */
typedef struct {
    int dim;
    size_t count;
    const cn_vec *points;
    const cn_vec *tangents; /* of any length but zero; NULL to estimate them all */
    const bool *known;      /* which of the tangents are given; NULL for all */
    bool closed;            /* the first point need not be repeated, but may be */
} cn_waypoints;

typedef struct {
    cn_joint_rule joint;
    const cn_vec *through; /* for two points: take the biarc through this one instead; or NULL */
} cn_biarc_options;

/* A G1 spline of one biarc a span. It warns where it drops a repeated point, and where the
 * tangents run so squarely against a chord that it inserts one.
 * Fails with CN_DEGENERATE on a zero tangent or a repeated point with two tangents, and with
 * CN_NO_SOLUTION if a span has no biarc of the kind asked for. */
cn_status cn_biarc_spline(cn_context *ctx, const cn_waypoints *waypoints, cn_biarc_options options,
                          cn_arcs *arcs);

/* A spline on a quadric. */
typedef struct {
    cn_curve curve; /* finished */
    cn_arcs arcs;   /* the same, on a sphere or a plane; else empty */
} cn_spline;

/* A G1 spline on a surface, of two conics a span. Points near the surface are moved onto it and
 * tangents are projected, with a warning. Missing tangents come from plane sections.
 * Fails as cn_biarc_spline does, with CN_OFF_SURFACE, and with CN_DEGENERATE on a tangent that is
 * square to the surface. */
cn_status cn_quadric_biarc_spline(cn_context *ctx, const cn_quadric *surface,
                                  const cn_waypoints *waypoints, cn_biarc_options options,
                                  cn_spline *result);

/* Where a tangent that is not given comes from. Either gives way to the bisector of the two chords
 * where it would run against one of them. */
typedef enum {
    CN_ESTIMATE_CIRCLE,  /* the circle or plane section through the point and its neighbours */
    CN_ESTIMATE_POLYGON, /* the chord between the neighbours (Wang): calmer on uneven points */
} cn_estimate;

/* Either of the two splines above, with a choice of estimate. `surface` is NULL for free space. */
cn_status cn_biarc_interpolate(cn_context *ctx, const cn_quadric *surface,
                               const cn_waypoints *waypoints, cn_biarc_options options,
                               cn_estimate estimate, cn_spline *result);

/* The same with one conic a span. The waypoints' tangents are not read: `start_tangent`, or its
 * estimate if it is NULL, settles them all. Few tangents close a spline, and often none does. */
cn_status cn_quadric_conic_spline(cn_context *ctx, const cn_quadric *surface,
                                  const cn_waypoints *waypoints, const cn_vec *start_tangent,
                                  cn_spline *result);

/* A G1 or G2 spline on a surface, of degree 6 or 10, which follows the points whichever way they
 * turn. It snaps points and tangents as cn_quadric_biarc_spline does. Fails with CN_OFF_SURFACE;
 * with CN_DEGENERATE at a cone's apex; and with CN_NO_SOLUTION between two sheets. */
cn_status cn_quadric_spline(cn_context *ctx, const cn_quadric *surface,
                            const cn_waypoints *waypoints, bool g2, cn_curve *curve);

CN_END_API

#endif
