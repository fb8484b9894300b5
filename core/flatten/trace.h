/* A polyline in the making, and the ways to lengthen it by a stretch of curve. */
#pragma once

#include <stdint.h>

#include "conic/conic.h"
#include "conica/flatten.h"
#include "curve/path.h"
#include "curve/span_search.h"

typedef struct {
    cn_context *ctx;
    cn_polyline line; /* its max_error is the chords' alone, as yet */
    size_t capacity, expected;
    double size;     /* of the curve's control points */
    double limit;    /* on a chord's error */
    int least;       /* chords on a curved stretch */
    double shortest; /* no chord is shorter; 0 where that is not known */
} cn_trace;

/* Makes room for `count` more vertices, within the limit on points. */
bool cn_trace_reserve(cn_trace *trace, double count);

/* Adds room for `count` vertices, and returns it. NULL on failure. */
static inline double *cn_trace_extend(cn_trace *trace, double count) {
    cn_polyline *line = &trace->line;
    if (!(count <= (double)(int64_t)(trace->capacity - line->count) &&
          trace->ctx->points + (size_t)(int64_t)count <= trace->ctx->limits.points) &&
        !cn_trace_reserve(trace, count))
        return NULL;
    double *room = line->points + line->count * (size_t)line->dim;
    trace->shortest = 0;
    trace->ctx->points += (size_t)(int64_t)count;
    line->count += (size_t)(int64_t)count;
    return room;
}

/* Adds a control point. */
static inline void cn_trace_add_point(cn_trace *trace, const double *point) {
    double *room = cn_trace_extend(trace, 1);
    if (!room)
        return;
    room[0] = point[0];
    room[1] = point[1];
    for (int k = 2; k < trace->line.dim; k++)
        room[k] = point[k];
}

/* Adds the end of a chord with that error. */
void cn_trace_add(cn_trace *trace, cn_vec vertex, double error);

/* The chords from `from` to `to` that hold `limit` and end at each of the stops between. */
cn_spans cn_trace_spans(const cn_trace *trace, const cn_error_gauge *gauge, double from, double to,
                        cn_stops *stops, double limit);

/* Each of these adds the vertices after the stretch's start. The last one is its end, exactly. */

void cn_trace_curve(cn_trace *trace, const cn_curve *curve);

/* A conic arc that stands in for a stretch of curve. */
typedef struct {
    cn_conic_arc arc;
    cn_vec end;
    double misfit; /* what the difference between the two adds to a chord's error */
} cn_conic_stretch;

/* As few chords as hold the limit. */
void cn_trace_conic(cn_trace *trace, const cn_conic_stretch *stretch);

/* `steps` equal steps; with 0, as many as hold the limit. */
void cn_trace_conic_evenly(cn_trace *trace, const cn_conic_stretch *stretch, size_t steps);
