/* Few samples whose slerps and straight lines stay near the motion, at every time. */
#include "curve/span_search.h"
#include "rotation/slerp_error.h"

enum {
    FORECAST_STEPS = 8
};

/* Without its tolerance, a limit is infinite. */
typedef struct {
    cn_context *ctx;
    const cn_motion *motion;
    bool floats;
    double delay; /* of the last time, which is the one that cannot be chosen to fit a float */
    cn_slerp_gauge turning;
    double distance; /* the limit of the positions */
    double *samples; /* for each span, somewhat fewer than it will take */
    cn_place blame;
} reduction;

/* The nearest time that the answer can hold. */
static double printable(const reduction *t, double time) {
    const cn_motion *m = t->motion;
    double last = m->keys[m->spans].time, elapsed = time * m->unit;
    if (time >= last)
        return last;
    return cn_min(last, (t->floats ? (float)elapsed : (m->start + elapsed) - m->start) / m->unit);
}

/* Of the rotations and of the positions. */
static void errors_of(const reduction *t, double from, double to, double errors[2]) {
    bool last = to >= t->motion->keys[t->motion->spans].time;
    from = printable(t, from);
    to = printable(t, to);
    errors[0] = to > from && isfinite(t->turning.limit)
                    ? cn_slerp_error(&t->turning, from, to, last ? t->delay : 0)
                    : 0;
    errors[1] = to > from && isfinite(t->distance)
                    ? cn_course_error(t->ctx, &t->motion->course, from, to, t->distance)
                    : 0;
}

/* The larger of the two, as a share of its limit. */
static double error_of(const void *subject, double from, double to) {
    const reduction *t = subject;
    double errors[2];
    errors_of(t, from, to, errors);
    return cn_max(errors[0] / t->turning.limit, errors[1] / t->distance);
}

/* The keys themselves may be the better samples, as they are for slerp. */
static void try_keys(const reduction *t, cn_spans *spans) {
    const cn_motion *motion = t->motion;
    cn_span *own =
        spans->count >= motion->spans ? cn_alloc(t->ctx, motion->spans, sizeof *own) : NULL;
    for (size_t i = 0; own && i < motion->spans; i++) {
        double end = motion->keys[i + 1].time;
        own[i] = (cn_span){end, error_of(t, motion->keys[i].time, end)};
        if (own[i].error > 1)
            return;
    }
    if (own)
        *spans = (cn_spans){motion->spans, motion->spans, own};
}

/* From the change of velocity in a span. It only forecasts the work, and bounds nothing. */
static double samples_in(const reduction *t, size_t span) {
    double from = t->motion->keys[span].time, change = 0, moved = 0;
    double step = cn_span_time(t->motion, span) / FORECAST_STEPS;
    cn_v3 turning = {0, 0, 0}, moving = {0, 0, 0};
    for (size_t i = 0, hint = 0; i < FORECAST_STEPS && step > 0; i++) {
        double time = from + ((double)i + 0.5) * step;
        cn_v3 spin =
            isfinite(t->turning.limit) ? cn_attitude_in(t->motion, span, time).velocity : turning;
        cn_v3 velocity =
            isfinite(t->distance) ? cn_course_at(&t->motion->course, time, &hint).velocity : moving;
        change += i > 0 ? cn_v3_norm(cn_v3_sub(spin, turning)) / 2 : 0;
        moved += i > 0 ? cn_v3_norm(cn_v3_sub(velocity, moving)) : 0;
        turning = spin;
        moving = velocity;
    }
    return sqrt(FORECAST_STEPS * step * cn_max(change / t->turning.limit, moved / t->distance) /
                16);
}

/* The search has work at each sample, and at each key. */
static double effort_of(const void *subject, double from, double to) {
    const reduction *t = subject;
    const cn_key *keys = t->motion->keys;
    double effort = 0;
    for (size_t i = cn_span_at(t->motion, from, 0); i < t->motion->spans && keys[i].time < to;
         i++) {
        double time = cn_min(to, keys[i + 1].time) - cn_max(from, keys[i].time);
        effort += time > 0 ? (1 + t->samples[i]) * time / cn_span_time(t->motion, i) : 0;
    }
    return effort;
}

/* These two settle a limit, and return what the samples' rounding takes of the tolerance. */
static double limit_turning(reduction *t, double tolerance, cn_rounding rounding) {
    cn_box unit = {cn_zero(), {{0.5, 0.5, 0.5, 0.5}}};
    double error = 1.6 * cn_rounding_error(rounding, 4, unit) + 64 * DBL_EPSILON;
    double *acceleration = cn_alloc(t->ctx, t->motion->spans + 1, sizeof *acceleration);
    for (size_t i = 0; acceleration && i < t->motion->spans && cn_spend(t->ctx, 500); i++)
        acceleration[i] = cn_most_acceleration(t->motion, i) / 2;
    t->turning = (cn_slerp_gauge){t->ctx, t->motion, acceleration,
                                  2 * sin(cn_radians(cn_min(tolerance, 90)) / 4) - error};
    if (!(t->turning.limit > error / 16 + 64 * DBL_EPSILON && isfinite(t->delay)))
        cn_fail(t->ctx, CN_TOLERANCE_TOO_SMALL, cn_at("tolerance_deg"),
                "Rounding the samples takes up this tolerance. Use %.2g degrees or more, or keep "
                "more digits.",
                cn_degrees(isfinite(t->delay) ? cn_min(5 * error, CN_PI) : CN_PI));
    return error;
}

static double limit_distance(reduction *t, double tolerance, cn_rounding rounding) {
    double speed;
    cn_box box = cn_course_box(&t->motion->course, &speed);
    double error = cn_rounding_error(rounding, 3, box) + 4 * cn_box_noise(box) + speed * t->delay;
    t->distance = cn_min(tolerance, CN_MAX_COORDINATE) - error;
    if (!(t->distance > cn_max(error / 16, CN_MIN_SIZE)))
        cn_fail(t->ctx, CN_TOLERANCE_TOO_SMALL, cn_at("tolerance"),
                "Rounding the samples takes up this tolerance. Use %.2g or more, keep more digits, "
                "or bring the positions nearer to the origin.",
                cn_clamp(1.2 * error, 2 * CN_MIN_SIZE, DBL_MAX));
    return error;
}

/* The search speaks of geometry, so its errors get other words. */
static void find_spans(const reduction *t, cn_spans *spans) {
    cn_error_gauge gauge = {.subject = t, .error = error_of, .order = 2, .effort_of = effort_of};
    double last = t->motion->keys[t->motion->spans].time;
    t->ctx->forecast = (cn_forecast){.effort = effort_of(t, 0, last)};
    cn_status status = cn_find_spans(t->ctx, &gauge, 0, last, 1, spans);
    if (status != CN_TOLERANCE_TOO_SMALL && status != CN_TOO_MANY_POINTS)
        return;
    cn_restate(t->ctx, status, t->blame, "%s",
               status == CN_TOO_MANY_POINTS
                   ? "This tolerance takes more samples, or more work, than one answer may. Use a "
                     "larger one, or fewer keys."
                   : "The samples would lie nearer together than their times can be written. Use a "
                     "larger tolerance, or count the times from the first key.");
}

void cn_reduce_keys(cn_context *ctx, const cn_motion *motion, cn_pose_options options,
                    cn_pose_track *poses) {
    double degrees = options.track.schedule.tolerance_deg, whole = motion->end - motion->start;
    cn_rounding rounding = options.track.rounding;
    reduction t = {.ctx = ctx,
                   .motion = motion,
                   .floats = rounding.single,
                   .turning.limit = INFINITY,
                   .distance = INFINITY,
                   .samples = cn_alloc(ctx, motion->spans + 1, sizeof(double)),
                   .blame = cn_at(degrees > 0 ? "tolerance_deg" : "tolerance")};
    if (t.floats)
        t.delay = whole < FLT_MAX ? fabs((float)whole - whole) / motion->unit : INFINITY;
    double turn_rounding = degrees > 0 ? limit_turning(&t, degrees, rounding) : 0;
    double move_rounding =
        options.tolerance > 0 ? limit_distance(&t, options.tolerance, rounding) : 0;
    double forecast = 0, worst[2] = {0, 0}, errors[2];
    for (size_t i = 0; i < motion->spans && cn_spend(ctx, 150 * FORECAST_STEPS); i++)
        forecast += t.samples[i] = samples_in(&t, i);
    cn_spans spans = {0};
    if (!cn_failed(ctx) && cn_points_fit(ctx, forecast, t.blame))
        find_spans(&t, &spans);
    if (!cn_failed(ctx))
        try_keys(&t, &spans);
    cn_track *track = &poses->track;
    track->elapsed = cn_alloc(ctx, spans.count + 1, sizeof *track->elapsed);
    if (cn_failed(ctx))
        return;
    track->count = 1;
    track->elapsed[0] = 0;
    for (size_t i = 0; i < spans.count; i++) {
        double elapsed = printable(&t, spans.items[i].end) * motion->unit;
        if (elapsed > track->elapsed[track->count - 1])
            track->elapsed[track->count++] = elapsed;
        errors[0] = spans.items[i].error * t.turning.limit;
        errors[1] = 0;
        if (options.tolerance > 0)
            errors_of(&t, i > 0 ? spans.items[i - 1].end : 0, spans.items[i].end, errors);
        for (int k = 0; k < 2; k++)
            worst[k] = cn_max(worst[k], errors[k]);
    }
    track->max_error_deg = cn_min(degrees, cn_degrees(4 * asin((worst[0] + turn_rounding) / 2)));
    poses->max_error = cn_min(options.tolerance, worst[1] + move_rounding);
}
