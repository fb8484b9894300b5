/* The one curve type: a chain of rational Bézier segments.
 *
 * Build a curve with cn_curve_new, any number of cn_curve_add_… calls and cn_curve_finish. Each
 * addition must start where the last one ended, up to rounding, and fails with CN_INVALID_VALUE if
 * it does not, or if a coordinate is beyond CN_MAX_COORDINATE. A piece of no extent is left out. */
#ifndef CONICA_CURVE_H
#define CONICA_CURVE_H

#include "conica/context.h"
#include "conica/vector.h"

CN_BEGIN_API

#define CN_MAX_DEGREE 64

/* Points are finite and weights positive. They are kept apart, not multiplied, so that a control
 * point comes back with the very bits it was given. */
typedef struct {
    int dim, degree;
    const double *points;  /* degree + 1 points of dim coordinates */
    const double *weights; /* degree + 1 */
} cn_segment;

typedef struct {
    int dim;
    bool closed;  /* the last point is the first, bit for bit */
    bool sampled; /* it is one polyline, which may stand for a smooth curve */
    size_t count, capacity;
    cn_segment *segments;              /* each starts on the end of the one before, bit for bit */
    double deviation;                  /* how far rounding has moved them from the shape given */
    const struct cn_conic_arc *source; /* the one conic arc that they were cut from, or NULL */
} cn_curve;

typedef struct {
    size_t count;
    cn_curve *items;
} cn_curves;

/* A point (w·P, w) of projective space. With weight 0 it is the direction `scaled`. */
typedef struct {
    cn_vec scaled;
    double weight;
} cn_homogeneous;

typedef struct {
    int degree;
    size_t count; /* of points and of weights */
    const cn_vec *points;
    const double *weights; /* of any sign; NULL for all 1 */
    size_t knot_count;   /* count + degree + 1, or two fewer: without the two that have no effect */
    const double *knots; /* NULL for clamped and uniform */
} cn_nurbs;

static inline cn_vec cn_segment_point(const cn_segment *segment, int index) {
    return cn_load(segment->points + (size_t)index * (size_t)segment->dim, segment->dim);
}

/* An empty curve of 2 to CN_MAX_DIM dimensions. */
cn_curve cn_curve_new(int dim);

cn_status cn_curve_add_line(cn_context *ctx, cn_curve *curve, cn_vec from, cn_vec to);

/* Adds the Bézier curve on 2 to CN_MAX_DEGREE + 1 points. `weights` is NULL for all 1. With weights
 * of one sign the result is one segment on the same points; else the curve is split until it is.
 * Fails with CN_HAS_POLE if the denominator vanishes. */
cn_status cn_curve_add_bezier(cn_context *ctx, cn_curve *curve, size_t count, const cn_vec *points,
                              const double *weights);

/* The same, for control points that may lie at infinity. */
cn_status cn_curve_add_homogeneous(cn_context *ctx, cn_curve *curve, size_t count,
                                   const cn_homogeneous *homogeneous);

/* Adds a segment for each knot span. The knots need not be clamped.
 * Fails with CN_INVALID_VALUE on knots that fall or tear the curve, and with CN_HAS_POLE. */
cn_status cn_curve_add_nurbs(cn_context *ctx, cn_curve *curve, const cn_nurbs *nurbs);

/* Adds the lines through `points`, and back to the first if `closed`. Warns of repeated points. */
cn_status cn_curve_add_polyline(cn_context *ctx, cn_curve *curve, size_t count,
                                const cn_vec *points, bool closed);

/* The same, for points that are packed: `stride` doubles from each to the next. */
cn_status cn_curve_add_rows(cn_context *ctx, cn_curve *curve, size_t count, const double *rows,
                            size_t stride, bool closed);

/* Adds the segments of `other`. */
cn_status cn_curve_add_curve(cn_context *ctx, cn_curve *curve, const cn_curve *other);

/* A copy that shares no points with the curve, and so may be mapped. */
cn_status cn_curve_copy(cn_context *ctx, const cn_curve *curve, cn_curve *copy);

/* The same curve, run backwards. */
cn_status cn_curve_reverse(cn_context *ctx, const cn_curve *curve, cn_curve *reversed);

/* The whole of a finished curve as one clamped NURBS of its highest degree, with the knot i after
 * segment i − 1. */
cn_status cn_curve_to_nurbs(cn_context *ctx, const cn_curve *curve, cn_nurbs *nurbs);

/* Adds the line back to the start, unless the curve is there already. */
cn_status cn_curve_add_closing_line(cn_context *ctx, cn_curve *curve);

/* Marks the curve closed if its ends meet. The functions that read a curve expect a finished one.
 * Fails with CN_DEGENERATE if it is empty or smaller than CN_MIN_SIZE. */
cn_status cn_curve_finish(cn_context *ctx, cn_curve *curve);

cn_vec cn_curve_start(const cn_curve *curve);
cn_vec cn_curve_end(const cn_curve *curve);

/* A view of `count` segments from `first` on. Nothing may be added to it. */
cn_curve cn_curve_slice(const cn_curve *curve, size_t first, size_t count);

/* The box of the control points, which holds the curve. */
cn_box cn_curve_hull_box(const cn_curve *curve);

/* The smallest box that holds the curve. */
cn_status cn_curve_box(cn_context *ctx, const cn_curve *curve, cn_box *box);

/* Farin's two weight points on the control polygon's edge from point `edge` to the next. */
typedef struct {
    cn_vec interior;
    cn_vec exterior; /* a unit direction when it lies at infinity */
    bool exterior_at_infinity;
} cn_weight_points;

cn_weight_points cn_segment_weight_points(const cn_segment *segment, int edge);

/* Optional, before curves are flattened or fitted to one tolerance: start a plan, and add each of
 * them. A job that is past the limits as a whole then fails early, not when it has used them up. */
void cn_plan_start(cn_context *ctx, double tolerance);
void cn_plan_add(cn_context *ctx, const cn_curve *curve);

CN_END_API

#endif
