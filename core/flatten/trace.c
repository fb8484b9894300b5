#include "flatten/trace.h"

bool cn_trace_reserve(cn_trace *trace, double count) {
    if (!cn_points_fit(trace->ctx, count, cn_at("tolerance")))
        return false;
    cn_polyline *line = &trace->line;
    size_t needed = line->count + (size_t)count;
    double *points = cn_grow(trace->ctx, line->points, &trace->capacity,
                             needed > trace->expected ? needed : trace->expected,
                             (size_t)line->dim * sizeof *points);
    line->points = points ? points : line->points;
    return points;
}

void cn_trace_add(cn_trace *trace, cn_vec vertex, double error) {
    double *room = cn_trace_extend(trace, 1);
    if (room)
        cn_store(room, trace->line.dim, vertex);
    trace->line.max_error = cn_max(trace->line.max_error, error);
}

cn_spans cn_trace_spans(const cn_trace *trace, const cn_error_gauge *gauge, double from, double to,
                        cn_stops *stops, double limit) {
    for (int i = 1; i < trace->least; i++)
        cn_stops_add(trace->ctx, stops, from + (to - from) * i / trace->least);
    cn_spans spans = {0};
    for (size_t i = 0; i <= stops->count && !cn_failed(trace->ctx); i++)
        cn_find_spans(trace->ctx, gauge, i > 0 ? stops->items[i - 1] : from,
                      i < stops->count ? stops->items[i] : to, limit, &spans);
    return spans;
}
