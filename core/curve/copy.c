/* A curve again: as it is, backwards, or as one NURBS. */
#include <string.h>

#include "conica/conic.h"
#include "curve/curve.h"

/* Weights are scaled so that neighbours share one. Past this, a segment is reparameterised too. */
#define WIDEST_DRIFT 1e6

cn_status cn_curve_copy(cn_context *ctx, const cn_curve *curve, cn_curve *copy) {
    size_t points = 0, dim = (size_t)curve->dim;
    for (size_t i = 0; i < curve->count; i++)
        points += (size_t)curve->segments[i].degree + 1;
    if (!cn_claim_control_points(ctx, points))
        return cn_state(ctx);
    cn_segment *segments = cn_alloc(ctx, curve->count, sizeof *segments);
    double *numbers = cn_alloc(ctx, points, dim * sizeof *numbers);
    cn_conic_arc *source = curve->source ? cn_alloc(ctx, 1, sizeof *source) : NULL;
    if (!segments || !numbers || cn_failed(ctx))
        return cn_state(ctx);
    for (size_t i = 0; i < curve->count; i++) {
        size_t count = ((size_t)curve->segments[i].degree + 1) * dim;
        segments[i] = curve->segments[i];
        segments[i].points = memcpy(numbers, segments[i].points, count * sizeof *numbers);
        numbers += count;
    }
    if (source)
        *source = *curve->source;
    *copy = *curve;
    copy->segments = segments;
    copy->capacity = curve->count;
    copy->source = source;
    return CN_OK;
}

cn_status cn_curve_reverse(cn_context *ctx, const cn_curve *curve, cn_curve *reversed) {
    cn_curve back = cn_curve_new(curve->dim);
    cn_vec points[CN_MAX_DEGREE + 1];
    double weights[CN_MAX_DEGREE + 1];
    for (size_t i = curve->count; i > 0 && !cn_failed(ctx); i--) {
        const cn_segment *s = &curve->segments[i - 1];
        cn_segment_unpack(s, true, points, weights);
        cn_curve_add_segment(ctx, &back, s->degree, points, weights);
    }
    cn_conic_arc *arc = curve->source ? cn_alloc(ctx, 1, sizeof *arc) : NULL;
    if (arc) {
        *arc = *curve->source;
        arc->u = cn_scale(-1, arc->u);
        arc->from = -curve->source->to;
        arc->to = -curve->source->from;
    }
    *reversed = (cn_curve){curve->dim,    curve->closed, curve->sampled,   back.count,
                           back.capacity, back.segments, curve->deviation, arc};
    return cn_state(ctx);
}

/* Point 0 and its weight stand already. */
static void write_span(const cn_segment *segment, int degree, cn_vec *points, double *weights) {
    double room[CN_POLY_ROOM],
        drift = weights[0] * segment->weights[segment->degree] / segment->weights[0];
    cn_poly p = cn_poly_lift(segment, points[0], room);
    if (!(drift > 1 / WIDEST_DRIFT && drift < WIDEST_DRIFT))
        cn_poly_standardize(p);
    for (; p.degree < degree; p.degree++)
        for (int i = p.degree + 1; i > 0; i--)
            for (int k = 0; k < p.width; k++)
                cn_poly_at(p, i)[k] =
                    i > p.degree
                        ? cn_poly_at(p, i - 1)[k]
                        : cn_poly_at(p, i)[k] +
                              (cn_poly_at(p, i - 1)[k] - cn_poly_at(p, i)[k]) * i / (p.degree + 1);
    for (int i = 1; i <= degree; i++) {
        points[i] = segment->degree == degree || i == degree
                        ? cn_segment_point(segment, i == degree ? segment->degree : i)
                        : cn_add(points[0], cn_poly_control_point(p, i));
        weights[i] = weights[0] * (cn_poly_weight(p, i) / cn_poly_weight(p, 0));
    }
}

cn_status cn_curve_to_nurbs(cn_context *ctx, const cn_curve *curve, cn_nurbs *nurbs) {
    int degree = 1;
    for (size_t i = 0; i < curve->count; i++)
        degree = curve->segments[i].degree > degree ? curve->segments[i].degree : degree;
    size_t n = (size_t)degree, count = n * curve->count + 1;
    if (!cn_claim_points(ctx, (double)count, CN_NOWHERE) ||
        !cn_spend(ctx, 10.0 * (double)(count * n)))
        return cn_state(ctx);
    cn_vec *points = cn_alloc(ctx, count, sizeof *points);
    double *weights = cn_alloc(ctx, count, sizeof *weights),
           *knots = cn_alloc(ctx, count + n + 1, sizeof *knots);
    if (!points || !weights || !knots)
        return cn_state(ctx);
    points[0] = cn_curve_start(curve);
    weights[0] = curve->count == 1 ? curve->segments->weights[0] : 1;
    for (size_t i = 0; i < curve->count; i++)
        write_span(&curve->segments[i], degree, points + i * n, weights + i * n);
    for (size_t i = 0; i < count + n + 1; i++) {
        size_t span = i > 0 ? (i - 1) / n : 0;
        knots[i] = (double)(span < curve->count ? span : curve->count);
    }
    *nurbs = (cn_nurbs){degree, count, points, weights, count + n + 1, knots};
    return CN_OK;
}
