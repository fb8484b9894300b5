/* Divides a curve at its corners, shares out the tolerance, and hands each stretch to the method
 * that suits it. */
#include <string.h>

#include "conic/differences.h"
#include "curve/forecast.h"
#include "flatten/prediction.h"

#define USUAL_VERTICES 48 /* beside its joints, most curves of a drawing have fewer */
#define SPARES_NOISE 1e3  /* a limit of so many times the prediction's noise loses nothing to it */

cn_flatten_options cn_default_flatten_options(void) {
    return (cn_flatten_options){.spacing = CN_SPACING_FEWEST, .rounding = cn_no_rounding()};
}

/* The vertices may be off the curve by as much as the conic is, and so may the chords. */
static void stand_in(cn_conic_stretch *conic, const cn_curve *stretch) {
    conic->end = cn_curve_end(stretch);
    conic->misfit = 2 * cn_max(0, conic->arc.deviation - stretch->deviation);
}

static bool is_curved_conic(const cn_curve *curve, cn_conic_stretch *conic) {
    if (!cn_conic_recognize(curve, &conic->arc) || conic->arc.conic.kind == CN_LINE)
        return false;
    stand_in(conic, curve);
    return true;
}

static void trace_stretch(cn_trace *trace, const cn_curve *stretch) {
    cn_conic_stretch conic;
    if (is_curved_conic(stretch, &conic) && conic.misfit < 1e-4 * trace->limit) {
        cn_trace_conic(trace, &conic);
        cn_forecast_advance(trace->ctx, cn_forecast_effort(trace->ctx, stretch), 0, 0);
    } else if (stretch->count == 1 && stretch->segments->degree == 1) {
        cn_trace_add(trace, cn_curve_end(stretch), 0);
    } else {
        cn_trace_curve(trace, stretch);
    }
}

/* A whole conic has exact ways of its own. */
static bool is_predicted(cn_trace *trace, cn_predictor *predictor, const cn_curve *curve,
                         size_t first, size_t count) {
    double noise = CN_PREDICTION_NOISE * trace->size, work = trace->ctx->work;
    size_t points = trace->line.count;
    if (curve->dim != 2 || curve->source || trace->least > 1 ||
        trace->limit < SPARES_NOISE * noise ||
        !cn_predict_stretch(trace, predictor, curve->segments + first, count, trace->limit - noise,
                            count == curve->count))
        return false;
    if (trace->ctx->forecast.tolerance > 0) {
        cn_curve stretch = cn_curve_slice(curve, first, count);
        cn_forecast_advance(trace->ctx, cn_forecast_effort(trace->ctx, &stretch),
                            (double)(trace->line.count - points), trace->ctx->work - work);
    }
    return true;
}

static void trace_fewest(cn_trace *trace, const cn_curve *curve) {
    cn_predictor predictor;
    cn_predictor_start(trace->ctx, &predictor);
    for (size_t first = 0, i = 1; i <= curve->count && !cn_failed(trace->ctx); i++) {
        const cn_segment *last = &curve->segments[i - 1];
        if (i < curve->count && (curve->source || !cn_is_corner(last, last + 1)))
            continue;
        if (i - first == 1 && last->degree == 1) {
            cn_trace_add_point(trace, last->points + last->dim);
        } else if (!is_predicted(trace, &predictor, curve, first, i - first)) {
            cn_curve stretch = cn_curve_slice(curve, first, i - first);
            trace_stretch(trace, &stretch);
        }
        first = i;
    }
}

/* Traces the conic or straight segment that `rest` starts with. Returns the segments it covers. */
static size_t trace_next_conic(cn_trace *trace, const cn_curve *rest, bool first, size_t steps) {
    cn_conic_stretch conic;
    cn_vec direction;
    size_t count =
        first && is_curved_conic(rest, &conic) ? rest->count : cn_conic_prefix(rest, &conic.arc);
    cn_curve part = cn_curve_slice(rest, 0, count > 0 ? count : 1);
    if (count == 0) {
        if (cn_curve_is_straight(&part, &direction))
            trace_stretch(trace, &part);
        else
            cn_fail(trace->ctx, CN_INVALID_VALUE, cn_at(steps > 0 ? "steps" : "spacing"),
                    "Uniform steps are for conics, and this shape has a segment of degree %d that "
                    "is none. Use the spacing \"fewest\", with a tolerance.",
                    part.segments[0].degree);
        return 1;
    }
    stand_in(&conic, &part);
    if (2 * conic.misfit >= trace->limit)
        cn_fail(trace->ctx, CN_TOLERANCE_TOO_SMALL, cn_at("tolerance"),
                "The shape is a conic only to within %.2g. Use a larger tolerance, or the spacing "
                "\"fewest\".",
                2 * conic.misfit);
    else
        cn_trace_conic_evenly(trace, &conic, steps);
    return count;
}

static void trace_uniform(cn_trace *trace, const cn_curve *curve, size_t steps) {
    for (size_t done = 0; done < curve->count && !cn_failed(trace->ctx);) {
        cn_curve rest = cn_curve_slice(curve, done, curve->count - done);
        done += trace_next_conic(trace, &rest, done == 0, steps);
    }
}

static bool same_point(const double *a, const double *b, size_t dim) {
    for (size_t k = 0; k < dim; k++)
        if (a[k] != b[k])
            return false;
    return true;
}

/* Far quicker than the loop that drops them. */
static bool may_repeat(const cn_polyline *line) {
    size_t dim = (size_t)line->dim;
    bool any = false;
    for (const double *p = line->points, *last = p + dim * (line->count - 1); p < last; p += dim)
        any |= fabs(p[dim] - p[0]) + fabs(p[dim + 1] - p[1]) <= 0;
    return any;
}

static void drop_repeats(cn_polyline *line, bool closed) {
    size_t dim = (size_t)line->dim, kept = 1;
    for (size_t i = 1; i < line->count; i++) {
        const double *point = line->points + i * dim;
        if (same_point(point, line->points + (kept - 1) * dim, dim))
            continue;
        if (kept < i)
            memcpy(line->points + kept * dim, point, dim * sizeof *point);
        kept++;
    }
    line->count = closed && kept == 1 ? 2 : kept;
}

static bool has_three_vertices(const cn_polyline *line) {
    size_t dim = (size_t)line->dim;
    const double *second = NULL;
    for (size_t i = 1; i < line->count; i++) {
        const double *point = line->points + i * dim;
        if (same_point(point, line->points, dim))
            continue;
        if (second && !same_point(point, second, dim))
            return true;
        second = point;
    }
    return false;
}

static void trace_all(cn_trace *trace, const cn_curve *curve, cn_flatten_options options) {
    trace->line.count = 0;
    trace->line.max_error = 0;
    cn_trace_add_point(trace, curve->segments->points);
    trace->shortest = INFINITY;
    if (options.spacing == CN_SPACING_UNIFORM)
        trace_uniform(trace, curve, options.steps);
    else
        trace_fewest(trace, curve);
}

/* A loop that has collapsed to a line is traced again, in more parts, until it has an inside. */
static void open_up(cn_trace *trace, const cn_curve *curve, cn_flatten_options options) {
    cn_vec direction;
    while (!cn_failed(trace->ctx) && !has_three_vertices(&trace->line) &&
           !cn_curve_is_straight(curve, &direction) && ++trace->least < 8) {
        if (options.steps > 0)
            cn_fail(trace->ctx, CN_INVALID_VALUE, cn_at("steps"),
                    "So few steps leave this closed curve no inside. Take 3 or more.");
        trace_all(trace, curve, options);
    }
}

cn_status cn_flatten(cn_context *ctx, const cn_curve *curve, cn_flatten_options options,
                     cn_polyline *polyline) {
    bool uniform = options.spacing == CN_SPACING_UNIFORM;
    cn_box hull = cn_curve_hull_box(curve), box = hull;
    options.steps = uniform ? options.steps : 0;
    if (options.steps > 0)
        options.tolerance = INFINITY;
    else if (options.tolerance == 0 && cn_curve_box(ctx, curve, &box) == CN_OK)
        options.tolerance = cn_default_tolerance(box);

    double size = cn_box_size(hull), reserved = 0;
    double noise = curve->deviation + DBL_EPSILON * cn_box_reach(hull) +
                   (uniform ? CN_STEPPING_NOISE * size : cn_path_noise(curve, size));
    cn_trace trace = {.ctx = ctx,
                      .line = {.dim = curve->dim},
                      .expected =
                          curve->count +
                          (curve->count > 1 || curve->segments->degree > 1 ? USUAL_VERTICES : 1),
                      .size = size,
                      .least = 1};
    trace.limit = cn_error_budget(ctx, options.tolerance, options.rounding, curve->dim, hull, noise,
                                  &reserved);
    trace.limit = cn_min(trace.limit, 4 * size);
    trace_all(&trace, curve, options);
    if (curve->closed)
        open_up(&trace, curve, options);
    if (cn_failed(ctx))
        return cn_state(ctx);

    *polyline = trace.line;
    cn_round(options.rounding, polyline->points, polyline->count * (size_t)curve->dim);
    if (trace.shortest <= 4 * reserved && may_repeat(polyline))
        drop_repeats(polyline, curve->closed);
    polyline->max_error = cn_min(polyline->max_error + reserved, options.tolerance);
    return CN_OK;
}
