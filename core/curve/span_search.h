/* Covers a range of parameters with as few spans as hold an error limit. What a span is, a chord or
 * anything else, is up to the gauge. */
#pragma once

#include "base/numeric.h"

typedef struct {
    const void *subject;
    /* An upper bound on the error of one span. */
    double (*error)(const void *subject, double from, double to);
    /* The power of a short span's length that the error grows with: 2 or 3. */
    int order;
    /* A longer span can be the better one where it crosses an inflection. These say at most how
     * many there are, and whether a span has one. With none, `inflects` may be NULL. */
    size_t inflections;
    bool (*inflects)(const void *subject, double from, double to);
    int inner_points; /* that a span takes of the limit, besides its end */
    double
        effort; /* the share of the job's forecast that a unit of the parameter stands for, or 0 */
    /* Where that is uneven: the share of a span. May be NULL. */
    double (*effort_of)(const void *subject, double from, double to);
} cn_error_gauge;

typedef struct {
    double end, error;
} cn_span;

typedef struct {
    size_t count, capacity;
    cn_span *items;
} cn_spans;

/* Appends spans from `from` to `to`, each with an error of at most `limit`.
 * Fails with CN_TOLERANCE_TOO_SMALL if even the shortest span is over it. */
cn_status cn_find_spans(cn_context *ctx, const cn_error_gauge *gauge, double from, double to,
                        double limit, cn_spans *spans);
