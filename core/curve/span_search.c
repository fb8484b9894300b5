/* Taking the longest span that holds, again and again, gives the fewest as long as a span that
 * holds has only parts that hold. That fails at an inflection, where an S-shaped span errs to both
 * sides and reaches farther than one that starts later. So when the count is small enough for one
 * span to matter, a second pass looks for those spans. */
#include "curve/span_search.h"

#include <string.h>

#include "curve/forecast.h"

#define FULL_ENOUGH 0.996    /* of the limit: a span with this error is long enough */
#define AIM 0.999            /* of the length that would just hold, so that most tries do */
#define GOLDEN_SECTION 0.382 /* (3 − √5) / 2 */
#define HIGHEST_HUMP 1.6     /* in limits: twice the rise past which a cubic's error falls again */
#define LEAST_TREND 0.7      /* from span to span; a larger change is an accident, not a trend */
#define MOST_TREND 1.4
#define SLIVER 0.8           /* a last span less full than this takes length from those before */
#define LOOK_AHEAD_WORK 3e8  /* about 0.3 s: a shorter walk is not worth judging */
#define INNER_POINT_WORK 500 /* to build it, once its span is found */

enum {
    MOST_PROBES = 100,
    SPANS_PER_INFLECTION = 12, /* with more, a span lost at each is under a tenth of them */
    SPREAD_OVER = 8,           /* spans: enough to hide a sliver, and few to measure again */
};

typedef struct {
    cn_context *ctx;
    const cn_error_gauge *gauge;
    double to, limit;
} search;

static cn_span probe(const search *s, double from, double end) {
    end = cn_min(end, s->to);
    s->ctx->work += 40;
    return (cn_span){end, s->gauge->error(s->gauge->subject, from, end)};
}

static bool holds(const search *s, cn_span span) {
    return span.error <= s->limit;
}

/* About the span's length, as a share of the length that would just hold. */
static double fullness(const search *s, cn_span span) {
    double ratio = span.error / s->limit;
    return s->gauge->order == 2 ? sqrt(ratio) : cbrt(ratio);
}

/* Stretches `good`, which holds, until it is full, trying `end` first. Fullness is nearly linear in
 * the end, so interpolation lands within a try or two; bisection takes over where it does not. */
static cn_span stretch(const search *s, double from, cn_span good, double end) {
    cn_span bad = {INFINITY, INFINITY};
    for (int tries = 0; tries < MOST_PROBES && end > good.end && cn_spend(s->ctx, 0); tries++) {
        cn_span span = probe(s, from, end);
        *(holds(s, span) ? &good : &bad) = span;
        if (good.end == s->to || good.error >= FULL_ENOUGH * s->limit ||
            bad.end - good.end <= 1e-6 * (good.end - from))
            break;
        double low = fullness(s, good), gap = bad.end - good.end;
        if (isinf(bad.end))
            end = from + (good.end - from) * cn_clamp(AIM / low, 1 + 0.001 * tries * tries, 4);
        else if (tries > 3 && tries % 2 == 0)
            end = good.end + gap / 2;
        else
            end = good.end + gap * cn_clamp((AIM - low) / (fullness(s, bad) - low), 1e-3, 0.9999);
        if (end >= bad.end)
            break;
    }
    return good;
}

/* The least error in a bracket, by golden sections. Stops at the first span that holds. */
static cn_span descend(const search *s, double from, double low, cn_span best, double high) {
    for (int i = 0; i < 12 && !holds(s, best); i++) {
        bool above = high - best.end > best.end - low;
        cn_span span =
            probe(s, from, best.end + GOLDEN_SECTION * ((above ? high : low) - best.end));
        if (span.error < best.error) {
            *(above ? &low : &high) = best.end;
            best = span;
        } else {
            *(above ? &high : &low) = span.end;
        }
    }
    return best;
}

/* The longest span from `from`, looking past the first end at which the error is over the limit: on
 * a cubic inflection it rises by up to 30% and then falls again. */
static cn_span leap(const search *s, double from, double guess) {
    cn_span first = stretch(s, from, (cn_span){from, 0}, from + guess), last = first;
    double step = (first.end - from) / 8;
    bool fell = false;
    for (int i = 0; i < 16 && last.end < s->to && last.error < HIGHEST_HUMP * s->limit && step > 0;
         i++) {
        cn_span span = probe(s, from, last.end + step), dip = span;
        if (!holds(s, span) && (span.error < last.error ? span.end == s->to : fell))
            dip =
                descend(s, from, last.end - step, span.error < last.error ? span : last, span.end);
        if (holds(s, dip) && dip.end > first.end) {
            cn_span far = dip.end < s->to ? stretch(s, from, dip, dip.end + step / 2) : dip;
            first = span = far;
        }
        fell = span.error < last.error && !holds(s, span);
        last = span.end > last.end ? span : (cn_span){last.end + step, last.error};
    }
    return first;
}

/* Ends `previous`, which starts at `start`, earlier if the span after it then reaches beyond
 * `next`. The best start lies just before the reach drops off, so a scan is followed by bisection.
 */
static cn_span step_back(const search *s, double start, cn_span *previous, cn_span next) {
    enum {
        SCAN = 8,
        BISECTIONS = 6
    };
    double latest = previous->end, step = (latest - start) / SCAN;
    for (int i = 1; i < SCAN + BISECTIONS && next.end < s->to; i++) {
        double from = i < SCAN ? latest - i * step : previous->end - ldexp(step, SCAN - 1 - i);
        cn_span span = leap(s, from, next.end - previous->end);
        if (span.end > next.end && holds(s, probe(s, start, from))) {
            *previous = probe(s, start, from);
            next = span;
        }
    }
    return next;
}

static double start_of(const cn_spans *spans, size_t index, size_t first, double from) {
    return index > first ? spans->items[index - 1].end : from;
}

/* Once a walk has come some way, its pace tells whether the rest is far beyond the limits. */
static void look_ahead(const search *s, double covered, double spans, double work) {
    double times = 1 / covered / 4; /* the rest may well be easier */
    if (work > LOOK_AHEAD_WORK && cn_points_fit(s->ctx, spans * times, cn_at("tolerance")) &&
        work * times > s->ctx->limits.work)
        cn_spend(s->ctx, work * times);
}

static double effort_between(const cn_error_gauge *gauge, double from, double to) {
    return gauge->effort_of ? gauge->effort_of(gauge->subject, from, to)
                            : gauge->effort * (to - from);
}

static void walk(const search *s, double from, bool careful, cn_spans *spans) {
    size_t first = spans->count;
    double at = from, guess = s->to - from, ideal = 0, work_before = s->ctx->work;
    while (at < s->to && cn_points_fit(s->ctx, (double)spans->count + 1, cn_at("tolerance"))) {
        cn_span *items =
            cn_grow(s->ctx, spans->items, &spans->capacity, spans->count + 1, sizeof *items);
        if (!items)
            return;
        spans->items = items;
        double work = s->ctx->work;
        cn_span span = stretch(s, at, (cn_span){at, 0}, cn_max(at + guess, nextafter(at, s->to)));
        if (span.end == at) {
            cn_fail(s->ctx, CN_TOLERANCE_TOO_SMALL, cn_at("tolerance"),
                    "Doubles cannot follow this geometry so closely. Use a larger tolerance.");
            return;
        }
        if (careful && span.end < s->to &&
            s->gauge->inflects(s->gauge->subject, at, cn_min(2 * span.end - at, s->to))) {
            cn_span far = leap(s, at, span.end - at);
            span = far.end > span.end ? far : span;
            if (spans->count > first)
                span = step_back(s, start_of(spans, spans->count - 1, first, from),
                                 &items[spans->count - 1], span);
        }
        /* The next span will differ from this one about as this one did from the last. */
        double before = ideal;
        ideal = (span.end - at) * AIM / cn_max(fullness(s, span), 0.5);
        guess = before > 0 ? ideal * cn_clamp(ideal / before, LEAST_TREND, MOST_TREND) : ideal;
        items[spans->count++] = span;
        s->ctx->work += INNER_POINT_WORK * s->gauge->inner_points;
        if (!careful)
            cn_forecast_advance(s->ctx, effort_between(s->gauge, at, span.end),
                                1 + s->gauge->inner_points, s->ctx->work - work);
        at = span.end;
        look_ahead(s, (at - from) / (s->to - from), (double)(spans->count - first),
                   s->ctx->work - work_before);
    }
}

/* Shares the last span's slack among the last `count`, if they all still hold then. */
static bool spread(const search *s, double from, cn_span *spans, size_t count) {
    cn_span even[SPREAD_OVER] = {{0}};
    double last = fullness(s, spans[count - 1]), share = ((double)count - 1 + last) / (double)count;
    for (size_t i = 0; i < count; i++) {
        double place = (double)(i + 1) * share, start = i > 0 ? even[i - 1].end : from;
        size_t old = (size_t)cn_min(place, (double)count - 2);
        double low = old > 0 ? spans[old - 1].end : from;
        double end = i + 1 < count ? low + (place - (double)old) * (spans[old].end - low) : s->to;
        if (end <= start || !holds(s, even[i] = probe(s, start, end)))
            return false;
    }
    memcpy(spans, even, count * sizeof *spans);
    return true;
}

/* Walks again with care, and keeps the shorter list. */
static void reconsider(const search *s, double from, size_t first, cn_spans *spans) {
    cn_spans careful = {0};
    walk(s, from, true, &careful);
    if (!cn_failed(s->ctx) && careful.items && careful.count < spans->count - first) {
        memcpy(spans->items + first, careful.items, careful.count * sizeof *careful.items);
        spans->count = first + careful.count;
    }
}

cn_status cn_find_spans(cn_context *ctx, const cn_error_gauge *gauge, double from, double to,
                        double limit, cn_spans *spans) {
    search s = {ctx, gauge, to, limit};
    size_t first = spans->count;
    walk(&s, from, false, spans);
    if (cn_failed(ctx) || spans->count < first + 2)
        return cn_state(ctx);
    if (spans->count - first <= SPANS_PER_INFLECTION * gauge->inflections)
        reconsider(&s, from, first, spans);

    size_t count = spans->count - first < SPREAD_OVER ? spans->count - first : SPREAD_OVER;
    for (; count >= 2 && fullness(&s, spans->items[spans->count - 1]) < SLIVER; count /= 2) {
        size_t index = spans->count - count;
        if (spread(&s, start_of(spans, index, first, from), spans->items + index, count))
            break;
    }
    return cn_state(ctx);
}
