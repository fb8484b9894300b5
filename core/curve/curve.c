/* Building a curve segment by segment, and the plain facts about it. */
#include "curve/curve.h"

#include <string.h>

/* A segment this small has no extent worth keeping, even in the smallest curve. */
#define NEGLIGIBLE (1e-20 * CN_MIN_SIZE)

static const double ones[] = {1, 1, 1, 1}; /* shared by the polynomial segments of drawings */

cn_curve cn_curve_new(int dim) {
    return (cn_curve){.dim = dim};
}

cn_vec cn_curve_start(const cn_curve *curve) {
    return cn_segment_point(&curve->segments[0], 0);
}

cn_vec cn_curve_end(const cn_curve *curve) {
    const cn_segment *last = &curve->segments[curve->count - 1];
    return cn_segment_point(last, last->degree);
}

void cn_segment_unpack(const cn_segment *segment, bool backwards, cn_vec *points, double *weights) {
    for (int i = 0; i <= segment->degree; i++) {
        points[i] = cn_segment_point(segment, backwards ? segment->degree - i : i);
        weights[i] = segment->weights[backwards ? segment->degree - i : i];
    }
}

static void include_segment(cn_box *box, const cn_segment *segment) {
    const double *point = segment->points;
    for (int i = 0; i <= segment->degree; i++, point += segment->dim)
        for (int k = 0; k < segment->dim; k++) {
            box->min.x[k] = cn_min(box->min.x[k], point[k]);
            box->max.x[k] = cn_max(box->max.x[k], point[k]);
        }
}

cn_box cn_segment_box(const cn_segment *segment) {
    cn_box box = cn_box_at(cn_segment_point(segment, 0));
    include_segment(&box, segment);
    return box;
}

static cn_box plane_hull_box(const cn_curve *curve) {
    double low[2] = {INFINITY, INFINITY}, high[2] = {-INFINITY, -INFINITY};
    for (const cn_segment *s = curve->segments; s < curve->segments + curve->count; s++)
        for (int first = 0; first <= s->degree;
             first += 4) /* four at a time, so that lines and cubics take the same branches */
#pragma GCC unroll 4
            for (int i = first; i < first + 4; i++) {
                const double *point =
                    s->points + (size_t)2 * (size_t)(i < s->degree ? i : s->degree);
                for (int k = 0; k < 2; k++) {
                    low[k] = cn_min(low[k], point[k]);
                    high[k] = cn_max(high[k], point[k]);
                }
            }
    return (cn_box){cn_vec2(low[0], low[1]), cn_vec2(high[0], high[1])};
}

cn_box cn_curve_hull_box(const cn_curve *curve) {
    if (curve->dim == 2)
        return plane_hull_box(curve);
    cn_box box = cn_box_at(cn_curve_start(curve));
    for (size_t i = 0; i < curve->count; i++)
        include_segment(&box, &curve->segments[i]);
    return box;
}

/* The widest gap that is put down to rounding, which sums of relative moves pile up. */
static double rounding_gap(const cn_curve *curve, cn_box box) {
    return 4 * cn_box_noise(box) + 2 * curve->deviation + 1e9 * NEGLIGIBLE;
}

/* Moves a new segment's first point onto the curve's end. */
static bool attach(cn_context *ctx, cn_curve *curve, cn_box box, cn_vec *first) {
    cn_vec end = cn_curve_end(curve);
    include_segment(&box, &curve->segments[curve->count - 1]);
    double gap = cn_distance(end, *first);
    if (gap > rounding_gap(curve, box) + CN_ROUNDOFF * cn_box_size(box)) {
        cn_fail(ctx, CN_INVALID_VALUE, cn_item("points", 0),
                "This segment starts %g away from the end of the one before. Make them meet, or "
                "start another curve.",
                gap);
        return false;
    }
    curve->deviation = cn_max(curve->deviation, gap);
    *first = end;
    return true;
}

static bool ends_at(const cn_curve *curve, const cn_vec *point) {
    const cn_segment *last = &curve->segments[curve->count - 1];
    const double *end = last->points + last->degree * last->dim;
    bool same = true;
    for (int k = 0; k < last->dim; k++)
        same &= end[k] == point->x[k];
    return same;
}

/* The longest side of the points' box, or NaN if one of them is out of range. */
static double extent_of(const cn_vec *points, size_t count, size_t dim) {
    double extent = 0;
    bool in_range = true;
    for (size_t k = 0; k < dim; k++) {
        double low = points->x[k], high = low;
        for (size_t i = 0; i < count; i++) {
            in_range &= fabs(points[i].x[k]) <= CN_MAX_COORDINATE;
            low = cn_min(low, points[i].x[k]);
            high = cn_max(high, points[i].x[k]);
        }
        extent = cn_max(extent, high - low);
    }
    return in_range ? extent : NAN;
}

cn_status cn_curve_add_segment(cn_context *ctx, cn_curve *curve, int degree, const cn_vec *points,
                               const double *weights) {
    size_t count = (size_t)degree + 1, dim = (size_t)curve->dim;
    if (curve->dim < 2 || curve->dim > CN_MAX_DIM)
        return cn_fail(ctx, CN_INVALID_VALUE, CN_NOWHERE, "A curve has 2 to %d dimensions.",
                       CN_MAX_DIM);
    double extent = extent_of(points, count, dim);
    if (isnan(extent))
        return cn_fail(ctx, CN_INVALID_VALUE, CN_NOWHERE,
                       "The curve reaches beyond %g. Scale it down.", CN_MAX_COORDINATE);
    cn_vec first = points[0];
    if (curve->count > 0 && !ends_at(curve, &first) &&
        (!attach(ctx, curve, cn_box_of(points, count), &first) ||
         (degree == 1 && cn_equal(first, points[1]))))
        return cn_state(ctx);
    if (extent < NEGLIGIBLE || !cn_claim_control_points(ctx, count))
        return cn_state(ctx);

    bool shared = !weights && degree <= 3;
    cn_segment *segments =
        cn_grow(ctx, curve->segments, &curve->capacity, curve->count + 1, sizeof *segments);
    double *numbers = cn_alloc(ctx, count * (dim + !shared), sizeof *numbers);
    if (!segments || !numbers)
        return cn_state(ctx);
    for (size_t k = 0; k < dim; k++) {
        numbers[k] = first.x[k];
        for (size_t i = 1; i < count; i++)
            numbers[i * dim + k] = points[i].x[k];
    }
    for (size_t i = 0; i < count && !shared; i++)
        numbers[count * dim + i] = weights ? weights[i] : 1;
    segments[curve->count++] =
        (cn_segment){curve->dim, degree, numbers, shared ? ones : numbers + count * dim};
    curve->segments = segments;
    curve->source = NULL;
    curve->closed = curve->sampled = false;
    return CN_OK;
}

cn_status cn_curve_add_line(cn_context *ctx, cn_curve *curve, cn_vec from, cn_vec to) {
    return cn_curve_add_segment(ctx, curve, 1, (cn_vec[]){from, to}, NULL);
}

cn_status cn_curve_add_curve(cn_context *ctx, cn_curve *curve, const cn_curve *other) {
    cn_vec points[CN_MAX_DEGREE + 1];
    double weights[CN_MAX_DEGREE + 1];
    for (size_t i = 0; i < other->count && !cn_failed(ctx); i++) {
        const cn_segment *segment = &other->segments[i];
        cn_segment_unpack(segment, false, points, weights);
        cn_curve_add_segment(ctx, curve, segment->degree, points, weights);
    }
    curve->deviation = cn_max(curve->deviation, other->deviation);
    return cn_state(ctx);
}

/* An edge that plainly has length, and is in range, needs none of the care of cn_curve_add_segment.
 */
static bool is_plain_edge(const double *from, const double *to, size_t dim) {
    double extent = 0;
    bool in_range = true;
    for (size_t k = 0; k < dim; k++) {
        extent = cn_max(fabs(to[k] - from[k]), extent);
        in_range &= fabs(to[k]) <= CN_MAX_COORDINATE;
    }
    return in_range && extent >= NEGLIGIBLE;
}

/* Returns the first row that it does not reach. The curve ends on the one before `first`. */
static size_t add_plain_edges(cn_context *ctx, cn_curve *curve, const double *rows, size_t stride,
                              size_t first, size_t count) {
    size_t dim = (size_t)curve->dim, end = first;
    while (end < count && is_plain_edge(rows + (end - 1) * stride, rows + end * stride, dim))
        end++;
    double *numbers = end > first && cn_claim_control_points(ctx, 2 * (end - first))
                          ? cn_alloc(ctx, end - first, 2 * dim * sizeof *numbers)
                          : NULL;
    cn_segment *segments = numbers ? cn_grow(ctx, curve->segments, &curve->capacity,
                                             curve->count + count - first + 1, sizeof *segments)
                                   : NULL;
    for (size_t i = first; segments && i < end; i++, numbers += 2 * dim) {
        for (size_t k = 0; k < dim; k++) {
            numbers[k] = rows[(i - 1) * stride + k];
            numbers[dim + k] = rows[i * stride + k];
        }
        curve->segments = segments;
        segments[curve->count++] = (cn_segment){curve->dim, 1, numbers, ones};
    }
    return end;
}

cn_status cn_curve_add_rows(cn_context *ctx, cn_curve *curve, size_t count, const double *rows,
                            size_t stride, bool closed) {
    if (count < 2)
        return cn_fail(ctx, CN_INVALID_VALUE, cn_at("points"),
                       "A polyline needs 2 points or more.");
    bool alone = curve->count == 0;
    for (size_t i = 1; i < count && !cn_failed(ctx); i++) {
        cn_vec from = cn_load(rows + (i - 1) * stride, curve->dim),
               to = cn_load(rows + i * stride, curve->dim);
        if (cn_equal(from, to))
            cn_warn(ctx, "duplicate_point", cn_item("points", i),
                    "This point repeats the one before, and was dropped.");
        if (cn_curve_add_line(ctx, curve, from, to) == CN_OK && curve->count > 0 &&
            ends_at(curve, &to))
            i = add_plain_edges(ctx, curve, rows, stride, i + 1, count) - 1;
    }
    if (closed)
        cn_curve_add_closing_line(ctx, curve);
    curve->sampled = alone;
    return cn_state(ctx);
}

cn_status cn_curve_add_polyline(cn_context *ctx, cn_curve *curve, size_t count,
                                const cn_vec *points, bool closed) {
    cn_check_points(ctx, "points", points, count);
    return cn_curve_add_rows(ctx, curve, count, (const double *)points, CN_MAX_DIM, closed);
}

/* Whether the ends differ by rounding alone, and the last segment can take up the difference. */
static bool ends_meet(const cn_curve *curve, cn_box box) {
    double gap = cn_distance(cn_curve_start(curve), cn_curve_end(curve));
    return gap <= rounding_gap(curve, box) &&
           gap < cn_box_size(cn_segment_box(&curve->segments[curve->count - 1])) / 4;
}

cn_status cn_curve_add_closing_line(cn_context *ctx, cn_curve *curve) {
    if (curve->count == 0 || ends_meet(curve, cn_curve_hull_box(curve)))
        return cn_state(ctx);
    return cn_curve_add_line(ctx, curve, cn_curve_end(curve), cn_curve_start(curve));
}

static void move_end_to_start(cn_context *ctx, cn_curve *curve) {
    cn_segment *last = &curve->segments[curve->count - 1];
    size_t kept = (size_t)last->degree * (size_t)last->dim;
    double *points = cn_alloc(ctx, kept + (size_t)last->dim, sizeof *points);
    if (!points)
        return;
    curve->deviation += cn_distance(cn_curve_start(curve), cn_curve_end(curve));
    memcpy(points, last->points, kept * sizeof *points);
    cn_store(points + kept, last->dim, cn_curve_start(curve));
    last->points = points;
}

cn_status cn_curve_finish(cn_context *ctx, cn_curve *curve) {
    cn_box box = curve->count > 0 ? cn_curve_hull_box(curve) : cn_box_at(cn_zero());
    if (cn_failed(ctx) || cn_box_size(box) < CN_MIN_SIZE)
        return cn_fail(ctx, CN_DEGENERATE, CN_NOWHERE,
                       "The curve is a single point, or too small to tell from one. Give it points "
                       "that differ, and a size of %g or more.",
                       CN_MIN_SIZE);
    curve->closed = ends_meet(curve, box);
    if (curve->closed)
        move_end_to_start(ctx, curve);
    return cn_state(ctx);
}

cn_curve cn_curve_slice(const cn_curve *curve, size_t first, size_t count) {
    if (count == curve->count)
        return *curve;
    return (cn_curve){.dim = curve->dim,
                      .count = count,
                      .segments = curve->segments + first,
                      .deviation = curve->deviation};
}
