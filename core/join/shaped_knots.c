/* From the caller's lists to one record a knot. */
#include "join/shaped_knots.h"

#include <string.h>

#include "base/numeric.h"

/* The basis multiplies up to seven ratios of steps, each times β1. These keep that in range. */
#define WIDEST_STEP_RATIO 1e15
#define WIDEST_BIAS 1e9

/* Of the steps beside it: what stands for the step to a repeated knot. The basis is continuous in
 * the knots and loses no digits to uneven ones, so this gives the limit, to rounding. */
#define VANISHING 0x1p-60

/* The item of a list that lies beside point 0. */
static size_t lead_of(const cn_shaped *s, cn_knot_list list) {
    return list.count == 0 || list.count == s->count + 4 ? 2 : 0;
}

/* The item of a list that holds for a knot, counted as in a full list. */
static size_t item_for(const cn_shaped *s, cn_knot_list list, size_t knot) {
    if (list.count == 1)
        return 0;
    return s->closed ? lead_of(s, list) + (knot + s->count - 2) % s->count : knot;
}

/* The item in the round of a closed spline that this one should repeat. Otherwise, itself. */
static size_t original_of(const cn_shaped *s, cn_knot_list list, size_t item) {
    return item_for(s, list, item + 2 - lead_of(s, list));
}

static double step_after(cn_knot_list knots, size_t item) {
    return knots.numbers[item + 1] - knots.numbers[item];
}

static bool same_step(cn_knot_list knots, size_t a, size_t b) {
    double reach = cn_max(-knots.numbers[0], knots.numbers[knots.count - 1]);
    return fabs(step_after(knots, a) - step_after(knots, b)) <=
           CN_TIE * step_after(knots, a) + 4 * DBL_EPSILON * reach;
}

static bool check_length(cn_context *ctx, const cn_shaped *s, const char *name, size_t length,
                         size_t shortest_round) {
    if (length == s->count + 4 || (s->closed && length >= shortest_round && length <= s->count + 1))
        return true;
    if (s->closed)
        cn_fail(ctx, CN_INVALID_VALUE, cn_at(name),
                "With %zu points this list takes %zu items, or %zu for one round, not %zu.",
                s->count, s->count + 4, shortest_round, length);
    else
        cn_fail(ctx, CN_INVALID_VALUE, cn_at(name),
                "With %zu points this list takes %zu items, one for each knot, not %zu.", s->count,
                s->count + 4, length);
    return false;
}

static void check_rising(cn_context *ctx, cn_knot_list knots) {
    for (size_t i = 0; i < knots.count && !cn_failed(ctx); i++)
        if (!(fabs(knots.numbers[i]) <= CN_MAX_COORDINATE))
            cn_fail(ctx, CN_INVALID_VALUE, cn_item("knots", i),
                    "A knot must be no larger than %g in size.", CN_MAX_COORDINATE);
        else if (i > 0 && !(step_after(knots, i - 1) >= 0))
            cn_fail(ctx, CN_INVALID_VALUE, cn_item("knots", i),
                    "Each knot must be at least the one before.");
}

static void check_steps(cn_context *ctx, const cn_shaped *s) {
    cn_knot_list knots = s->knots;
    for (size_t i = 0; i + 1 < knots.count && !cn_failed(ctx); i++) {
        size_t original = original_of(s, knots, i);
        size_t before = s->closed ? original_of(s, knots, i + s->count - 1) : i - (i > 0);
        double ratio = step_after(knots, original) / step_after(knots, before);
        if (s->shaping == CN_SHAPING_CONTINUOUS && !same_step(knots, 0, i))
            cn_fail(ctx, CN_INVALID_VALUE, cn_item("knots", i + 1),
                    "Continuous shaping needs equal steps, but this one is %.12g and the first is "
                    "%.12g. Leave out \"knots\", or set \"shaping\" to \"discrete\".",
                    step_after(knots, i), step_after(knots, 0));
        else if (step_after(knots, original) * step_after(knots, before) > 0 &&
                 cn_max(ratio, 1 / ratio) > WIDEST_STEP_RATIO)
            cn_fail(ctx, CN_INVALID_VALUE, cn_item("knots", original),
                    "The steps on either side of a knot must be within a factor of %g. Space the "
                    "knots more evenly.",
                    WIDEST_STEP_RATIO);
        else if (!same_step(knots, original, i))
            cn_warn(ctx, "not_periodic", cn_item("knots", i < original ? i : i + 1),
                    "On a closed spline the step after knot %zu is the one after knot %zu, so this "
                    "knot was ignored.",
                    i, original);
    }
}

/* `bias` is the item's first number, or its size where either sign will do. */
static void check_item(cn_context *ctx, cn_place place, const double *numbers, size_t width,
                       double bias) {
    if (!(bias >= 1 / WIDEST_BIAS && bias <= WIDEST_BIAS))
        cn_fail(ctx, CN_INVALID_VALUE, place,
                "The first number is a bias, with 1 for none. Give one from %g to %g.",
                1 / WIDEST_BIAS, WIDEST_BIAS);
    for (size_t k = 1; k < width; k++)
        if (!(fabs(numbers[k]) <= CN_MAX_COORDINATE))
            cn_fail(ctx, CN_INVALID_VALUE, place, "These must be no larger than %g in size.",
                    CN_MAX_COORDINATE);
}

static void check_values(cn_context *ctx, const cn_shaped *s, const char *name, cn_knot_list list,
                         size_t width, bool either_sign) {
    if (list.count > 1 && !check_length(ctx, s, name, list.count, s->count))
        return;
    for (size_t i = 0; i < list.count && !cn_failed(ctx); i++) {
        const double *numbers = list.numbers + i * width;
        check_item(ctx, list.count > 1 ? cn_item(name, i) : cn_at(name), numbers, width,
                   either_sign ? fabs(numbers[0]) : numbers[0]);
        size_t original = original_of(s, list, i);
        bool repeats = true;
        for (size_t k = 0; k < width; k++)
            repeats &= numbers[k] == list.numbers[original * width + k];
        if (!repeats)
            cn_warn(ctx, "not_periodic", cn_item(name, i),
                    "On a closed spline this knot is knot %zu again, whose values were used.",
                    original);
    }
}

static cn_shaped_knot knot_at(const cn_shaped *s, size_t index) {
    size_t item = item_for(s, s->knots, index);
    cn_shaped_knot knot = {(double)item, 1, CN_PLAIN_ALPHA, CN_PLAIN_BETA, false};
    if (item + 1 < s->knots.count) {
        knot.at = s->knots.numbers[item];
        knot.step = step_after(s->knots, s->shaping == CN_SHAPING_CONTINUOUS ? 0 : item);
    }
    if (s->alpha.count > 0)
        memcpy(knot.alpha, s->alpha.numbers + 3 * item_for(s, s->alpha, index), sizeof knot.alpha);
    if (s->beta.count > 0)
        memcpy(knot.beta, s->beta.numbers + 2 * item_for(s, s->beta, index), sizeof knot.beta);
    return knot;
}

static void check_plain(cn_context *ctx, const cn_shaped *s, const cn_shaped_knot *knot,
                        size_t index) {
    bool alpha = knot->alpha[0] != 1 || knot->alpha[1] != 0 || knot->alpha[2] != 0;
    cn_knot_list list = alpha ? s->alpha : s->beta;
    if (alpha || knot->beta[0] != 1 || knot->beta[1] != 0)
        cn_fail(ctx, CN_INVALID_VALUE,
                cn_item(alpha ? "alpha" : "beta",
                        list.count > 1 ? item_for(s, list, index) : CN_NO_INDEX),
                "The knot %g is repeated, and so takes no shaping. Give a list with one item a "
                "knot, and null for the repeated ones.",
                knot->at);
}

/* Checks each run of repeated knots, and gives it steps. */
static void open_repeats(cn_context *ctx, const cn_shaped *s, cn_shaped_knot *knots, size_t count) {
    for (size_t first = 0, last; first + 1 < count; first = last + 1) {
        for (last = first; last + 1 < count && knots[last].step == 0;)
            last++;
        bool inner = s->closed || (first > 0 && last + 1 < count);
        if (last - first > (inner ? 2U : 3U) || (first <= 3 && last + 4 >= count))
            cn_fail(ctx, CN_INVALID_VALUE, cn_item("knots", item_for(s, s->knots, last)),
                    "The knot %g stands too often. Give an inner one at most 3 times and an outer "
                    "one 4, and leave the curve a span.",
                    knots[first].at);
        double beside = cn_min(first > 0 ? knots[first - 1].step : INFINITY,
                               last + 1 < count ? knots[last].step : INFINITY);
        for (size_t i = first; i <= last && last > first; i++) {
            check_plain(ctx, s, &knots[i], i);
            knots[i].repeated = i < last;
            knots[i].step = i < last ? VANISHING * beside : knots[i].step;
        }
    }
}

const cn_shaped_knot *cn_shaped_knots(cn_context *ctx, const cn_shaped *spline) {
    if (spline->knots.count > 0 &&
        check_length(ctx, spline, "knots", spline->knots.count, spline->count + 1)) {
        check_rising(ctx, spline->knots);
        check_steps(ctx, spline);
    }
    /* A negative α0 is sound, though it seldom avoids a pole. A negative β1 makes a cusp. */
    check_values(ctx, spline, "alpha", spline->alpha, 3, true);
    check_values(ctx, spline, "beta", spline->beta, 2, false);
    size_t count = cn_shaped_spans(spline) + 7;
    cn_shaped_knot *knots = cn_failed(ctx) ? NULL : cn_alloc(ctx, count, sizeof *knots);
    for (size_t i = 0; knots && i < count; i++)
        knots[i] = knot_at(spline, i);
    if (knots)
        open_repeats(ctx, spline, knots, count);
    return cn_failed(ctx) ? NULL : knots;
}
