/* Few samples whose slerp stays within an angle of the motion, at every time.
 *
 * The difference D between motion and slerp, as 4-vectors, is measured at nodes that include the
 * keys. Between two nodes it is within h²/8·|D″| of their line, and with σ the slerp's speed,
 * |D″| ≤ |α|/2 + ||q′|² − σ²| + σ²|D|. Nodes are added until that term is small. */
#include "curve/span_search.h"
#include "rotation/motion.h"

#define TIGHTNESS 0.02   /* a bound this near to a distance found is good enough */
#define DEEPEST_SPLIT 24 /* by then the gap has shrunk below rounding */
#define ACCELERATION_SAMPLES 24

typedef struct {
    cn_context *ctx;
    const cn_motion *motion;
    double *acceleration; /* for each span, bounds |α|/2; negative until it is needed */
    bool floats;
    double limit;
} reduction;

typedef struct {
    const reduction *whole;
    cn_quat start;
    cn_v3 velocity;
    double from, speed;
    double found, bound;
} chord;

typedef struct {
    double time, distance, speed;
} node;

/* The acceleration is smooth, or on a biarc has one jump: twice the largest seen covers it. */
static double acceleration_in(const reduction *t, size_t span) {
    if (t->acceleration[span] >= 0)
        return t->acceleration[span];
    double from = t->motion->keys[span].time, largest = 0;
    double step = cn_span_time(t->motion, span) / ACCELERATION_SAMPLES;
    cn_v3 before = cn_pose_in(t->motion, span, from).velocity;
    for (int i = 1; i <= ACCELERATION_SAMPLES; i++) {
        cn_v3 velocity = cn_pose_in(t->motion, span, from + i * step).velocity;
        largest = cn_max(largest, cn_v3_norm(cn_v3_add(velocity, -1, before)) / step);
        before = velocity;
    }
    t->ctx->work += 100 * ACCELERATION_SAMPLES;
    return t->acceleration[span] = largest;
}

static node visit(chord *c, size_t span, double time) {
    cn_pose pose = cn_pose_in(c->whole->motion, span, time);
    cn_quat slerp =
        cn_quat_product(c->start, cn_quat_exp(cn_v3_scale(time - c->from, c->velocity)));
    cn_quat d = cn_quat_combine(1, pose.rotation, -1, slerp);
    node n = {time, sqrt(cn_quat_dot(d, d)), cn_v3_norm(pose.velocity) / 2};
    c->found = cn_max(c->found, n.distance);
    c->whole->ctx->work += c->whole->motion->options.method == CN_MOTION_SQUAD ? 500 : 180;
    return n;
}

static bool is_hopeless(const chord *c) {
    return cn_max(c->found, c->bound) > 16 * c->whole->limit;
}

static void tighten_bound(chord *c, size_t span, node a, node b, int depth) {
    double h = b.time - a.time, alpha = acceleration_in(c->whole, span);
    double off = cn_max(fabs(a.speed - c->speed), fabs(b.speed - c->speed)) + alpha * h / 2;
    double slack = h * h / 8 * (alpha + off * (2 * c->speed + off));
    double bound = (cn_max(a.distance, b.distance) + slack) / (1 - cn_square(h * c->speed) / 8);
    if (bound <= (1 + TIGHTNESS) * cn_max(c->found, c->whole->limit / 4) || is_hopeless(c) ||
        depth == DEEPEST_SPLIT || !cn_spend(c->whole->ctx, 0)) {
        c->bound = cn_max(c->bound, bound);
        return;
    }
    node middle = visit(c, span, a.time + h / 2);
    tighten_bound(c, span, a, middle, depth + 1);
    tighten_bound(c, span, middle, b, depth + 1);
}

/* The nearest time that the answer can hold. */
static double printable(const reduction *t, double time) {
    const cn_motion *m = t->motion;
    double last = m->keys[m->spans].time, elapsed = time * m->unit;
    if (time >= last)
        return last;
    return cn_min(last, (t->floats ? (float)elapsed : (m->start + elapsed) - m->start) / m->unit);
}

static double slerp_error(const void *subject, double from, double to) {
    const reduction *t = subject;
    const cn_motion *motion = t->motion;
    from = printable(t, from);
    to = printable(t, to);
    if (to <= from)
        return 0;
    size_t first = cn_span_at(motion, from, 0), last = cn_span_at(motion, to, first);
    chord c = {.whole = t, .start = cn_pose_in(motion, first, from).rotation, .from = from};
    cn_quat turn = cn_quat_between(c.start, cn_pose_in(motion, last, to).rotation);
    /* Near half a turn, a player's slerp might go the other way round. */
    if (turn.w < 1e-3)
        return 4 * t->limit + 2;
    c.velocity = cn_v3_scale(1 / (to - from), cn_quat_log(turn));
    c.speed = cn_v3_norm(c.velocity) / 2;
    double middle = (from + to) / 2;
    visit(&c, cn_span_at(motion, middle, first), middle);
    for (size_t i = first; i <= last && !is_hopeless(&c); i++) {
        double a = cn_max(from, motion->keys[i].time), b = cn_min(to, motion->keys[i + 1].time);
        if (b > a)
            tighten_bound(&c, i, visit(&c, i, a), visit(&c, i, b), 0);
    }
    return c.found > 16 * t->limit ? c.found : c.bound;
}

/* The keys themselves may be the better samples, as they are for slerp. */
static void try_keys(const reduction *t, cn_spans *spans) {
    const cn_motion *motion = t->motion;
    cn_span *own =
        spans->count >= motion->spans ? cn_alloc(t->ctx, motion->spans, sizeof *own) : NULL;
    for (size_t i = 0; own && i < motion->spans; i++) {
        double end = motion->keys[i + 1].time;
        own[i] = (cn_span){end, slerp_error(t, motion->keys[i].time, end)};
        if (own[i].error > t->limit)
            return;
    }
    if (own)
        *spans = (cn_spans){motion->spans, motion->spans, own};
}

/* Somewhat fewer samples than a span will take. */
static double samples_in(const reduction *t, size_t span) {
    double time = cn_span_time(t->motion, span);
    return time > 0 ? time * sqrt(acceleration_in(t, span) / 64 / t->limit) : 0;
}

static double estimate(const reduction *t) {
    double count = 0;
    for (size_t i = 0; i < t->motion->spans && cn_spend(t->ctx, 0); i++)
        count += samples_in(t, i);
    return count;
}

/* The search has work at each sample, and at each key. */
static double effort_of(const void *subject, double from, double to) {
    const reduction *t = subject;
    const cn_key *keys = t->motion->keys;
    double effort = 0;
    for (size_t i = cn_span_at(t->motion, from, 0); i < t->motion->spans && keys[i].time < to;
         i++) {
        double time = cn_min(to, keys[i + 1].time) - cn_max(from, keys[i].time);
        effort += time > 0 ? (1 + samples_in(t, i)) * time / cn_span_time(t->motion, i) : 0;
    }
    return effort;
}

/* How far the samples' rounding moves the slerp between them, as a distance of unit 4-vectors. */
static double rounding_of(const reduction *t, cn_rounding rounding) {
    const cn_motion *motion = t->motion;
    cn_box unit = {cn_zero(), {{0.5, 0.5, 0.5, 0.5}}};
    double error = 1.6 * cn_rounding_error(rounding, 4, unit) + 64 * DBL_EPSILON;
    /* The last time is the one that cannot be chosen to fit a float. */
    double last = motion->keys[motion->spans].time, elapsed = last * motion->unit;
    if (t->floats && motion->spans > 0) {
        size_t span = cn_span_at(motion, last, 0);
        double speed = cn_v3_norm(cn_pose_in(motion, span, last).velocity) +
                       2 * cn_v3_norm(motion->keys[span].step) / cn_span_time(motion, span);
        error +=
            elapsed < FLT_MAX ? speed * fabs((float)elapsed - elapsed) / motion->unit : INFINITY;
    }
    return error;
}

/* The search speaks of geometry and its "tolerance", which this request does not have. */
static void find_spans(const reduction *t, cn_spans *spans) {
    cn_error_gauge gauge = {.subject = t, .error = slerp_error, .order = 2, .effort_of = effort_of};
    double last = t->motion->keys[t->motion->spans].time;
    t->ctx->forecast = (cn_forecast){.effort = effort_of(t, 0, last)};
    cn_status status = cn_find_spans(t->ctx, &gauge, 0, last, t->limit, spans);
    if (status != CN_TOLERANCE_TOO_SMALL && status != CN_TOO_MANY_POINTS)
        return;
    cn_context_recover(t->ctx);
    cn_fail(t->ctx, status, cn_at("tolerance_deg"), "%s",
            status == CN_TOO_MANY_POINTS
                ? "This tolerance takes more samples, or more work, than one answer may. Use a "
                  "larger one, or fewer keys."
                : "The samples would lie nearer together than their times can be written. Use a "
                  "larger tolerance, or count the times from the first key.");
}

void cn_reduce_keys(cn_context *ctx, const cn_motion *motion, cn_track_options options,
                    cn_track *track) {
    double tolerance = options.schedule.tolerance_deg;
    reduction t = {ctx, motion, cn_alloc(ctx, motion->spans + 1, sizeof(double)),
                   options.rounding.single, 0};
    if (!t.acceleration)
        return;
    for (size_t i = 0; i < motion->spans; i++)
        t.acceleration[i] = -1;
    double rounding = rounding_of(&t, options.rounding);
    t.limit = 2 * sin(cn_radians(cn_min(tolerance, 90)) / 4) - rounding;
    if (!(t.limit > rounding / 16 + 64 * DBL_EPSILON)) {
        cn_fail(ctx, CN_TOLERANCE_TOO_SMALL, cn_at("tolerance_deg"),
                "Rounding the samples takes up this tolerance. Use %.2g degrees or more, or keep "
                "more digits.",
                cn_degrees(cn_min(5 * rounding, CN_PI)));
        return;
    }
    cn_spans spans = {0};
    if (cn_points_fit(ctx, estimate(&t), cn_at("tolerance_deg")))
        find_spans(&t, &spans);
    if (!cn_failed(ctx))
        try_keys(&t, &spans);
    track->elapsed = cn_alloc(ctx, spans.count + 1, sizeof *track->elapsed);
    if (cn_failed(ctx))
        return;
    double worst = 0;
    track->count = 1;
    track->elapsed[0] = 0;
    for (size_t i = 0; i < spans.count; i++) {
        double elapsed = printable(&t, spans.items[i].end) * motion->unit;
        if (elapsed > track->elapsed[track->count - 1])
            track->elapsed[track->count++] = elapsed;
        worst = cn_max(worst, spans.items[i].error);
    }
    track->max_error_deg = cn_min(tolerance, cn_degrees(4 * asin((worst + rounding) / 2)));
}
