/* Chords of any smooth stretch of curve. A chord may span several segments. */
#include "curve/chord.h"
#include "curve/forecast.h"
#include "flatten/trace.h"

#define UNDERESTIMATE 0.75 /* so that no curve within the limit on points is refused */

static double chord_error(const void *path, double from, double to) {
    return cn_path_chord_error(path, from, to);
}

static bool inflects(const void *path, double from, double to) {
    return cn_path_inflects(path, from, to);
}

/* Somewhat fewer chords than the path will take: n chords have about 1/n² of the error of one. */
static double estimate(const cn_path *path, double limit) {
    enum {
        SAMPLES = 8
    };
    double count = 0;
    for (size_t i = 0; i < SAMPLES * path->count && cn_spend(path->ctx, 0); i++)
        count += floor(sqrt(
            cn_path_chord_error(path, (double)i / SAMPLES, (double)(i + 1) / SAMPLES) / limit));
    return UNDERESTIMATE * count;
}

void cn_trace_curve(cn_trace *trace, const cn_curve *curve) {
    cn_context *ctx = trace->ctx;
    cn_path path;
    if (cn_path_of(ctx, curve, &path) != CN_OK ||
        (trace->limit < 1e-8 * path.size &&
         !cn_points_fit(ctx, estimate(&path, trace->limit), cn_at("tolerance"))))
        return;

    /* Cusps are kept, unless the tolerance is larger than the whole stretch. */
    cn_stops stops = {0};
    cn_box box = {0};
    cn_path_find_cusps(&path, &stops);
    if (stops.count > 0 && !curve->closed && cn_curve_box(ctx, curve, &box) == CN_OK &&
        trace->limit >= cn_box_size(box))
        stops.count = 0;

    cn_error_gauge gauge = {.subject = &path,
                            .error = chord_error,
                            .order = 2,
                            .inflections = cn_path_count_inflections(&path),
                            .inflects = inflects,
                            .effort = cn_forecast_effort(ctx, curve) / (double)path.count};
    cn_spans spans = cn_trace_spans(trace, &gauge, 0, (double)path.count, &stops, trace->limit);
    for (size_t i = 0; i < spans.count && !cn_failed(ctx); i++)
        cn_trace_add(trace,
                     i + 1 < spans.count ? cn_path_point(&path, spans.items[i].end)
                                         : cn_curve_end(curve),
                     spans.items[i].error);
}
