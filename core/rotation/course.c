#include "join/cubic.h"
#include "rotation/motion.h"

#define TIGHTNESS 0.01 /* how far a bound may lie above the error that was found */

/* A move in a smaller share of the whole time is a jump. */
#define BRIEFEST 1e-12

static double time_of(const cn_course *c, size_t span) {
    return c->stations[span + 1].time - c->stations[span].time;
}

static cn_v3 mean_velocity(const cn_course *c, size_t span) {
    return cn_v3_scale(1 / time_of(c, span),
                       cn_v3_sub(c->stations[span + 1].point, c->stations[span].point));
}

/* At constant speed a hold takes no time, and its two keys are one station. */
static void add_stations(cn_context *ctx, const cn_motion *motion, const double *positions,
                         cn_course *c) {
    size_t count = 0;
    for (const cn_key *key = motion->keys; key <= motion->keys + motion->spans; key++) {
        if (count > 0 && key->number == key[-1].number)
            continue;
        const double *p = positions + 3 * key->number;
        cn_station next = {key->time, {p[0], p[1], p[2]}, {0, 0, 0}};
        if (!(cn_v3_norm(next.point) <= 2 * CN_MAX_COORDINATE))
            cn_fail(ctx, CN_INVALID_VALUE, cn_item("positions", key->number),
                    "A coordinate must be within %g.", CN_MAX_COORDINATE);
        if (count == 0 || !motion->options.constant_speed ||
            next.time - c->stations[count - 1].time > BRIEFEST)
            c->stations[count++] = next;
        else if (cn_v3_norm(cn_v3_sub(next.point, c->stations[count - 1].point)) > 0)
            cn_fail(ctx, CN_INVALID_VALUE, cn_item("positions", key->number),
                    "The body moves here without turning, which at a constant speed of turn takes "
                    "no time. Set \"timing\" to \"keys\".");
    }
    c->spans = count - 1;
}

static void close_course(cn_context *ctx, cn_course *c, size_t number) {
    cn_v3 first = c->stations[0].point, *last = &c->stations[c->spans].point;
    double gap = cn_v3_norm(cn_v3_sub(*last, first)), size = 0;
    for (size_t i = 0; i < c->spans; i++)
        size = cn_max(size, cn_v3_norm(cn_v3_sub(c->stations[i].point, first)));
    if (gap > CN_TYPING_SLACK * size)
        cn_fail(ctx, CN_INVALID_VALUE, cn_item("positions", number),
                "A closed motion must end at its first position, and this is %.4g from it. Add "
                "the first pose again at the end.",
                gap);
    else if (gap > CN_ROUNDOFF * size)
        cn_warn(ctx, "snapped", cn_item("positions", number),
                "This position was moved by %.2g, onto the first.", gap);
    *last = first;
}

/* Those of the parabola through a station and its neighbours, held back so as not to overshoot. */
static void set_monotone_velocities(cn_course *c, bool closed) {
    for (size_t i = 0; i <= c->spans; i++) {
        size_t before, after;
        cn_sides_of(i, c->spans, closed, &before, &after);
        cn_v3 means[2] = {mean_velocity(c, before), mean_velocity(c, after)};
        double weight = time_of(c, after) / (time_of(c, before) + time_of(c, after));
        cn_v3 v = cn_v3_combine(weight, means[0], 1 - weight, means[1]);
        double most = CN_STEEPEST * cn_min(cn_v3_norm(means[0]), cn_v3_norm(means[1]));
        if (cn_v3_dot(v, means[0]) > 0 && cn_v3_dot(v, means[1]) > 0)
            c->stations[i].velocity = cn_v3_scale(cn_min(most / cn_v3_norm(v), 1), v);
    }
}

static void set_spline_velocities(cn_context *ctx, cn_course *c, bool closed) {
    double *points = cn_alloc(ctx, c->spans + 1, 3 * sizeof *points);
    double *velocities = cn_alloc(ctx, c->spans + 1, 3 * sizeof *velocities);
    double *steps = cn_alloc(ctx, c->spans, sizeof *steps);
    if (cn_failed(ctx))
        return;
    for (size_t i = 0; i <= c->spans; i++)
        cn_store(points + 3 * i, 3, cn_vec_of(c->stations[i].point));
    for (size_t i = 0; i < c->spans; i++)
        steps[i] = time_of(c, i);
    cn_cubic_velocities(ctx, &(cn_cubic_run){3, c->spans, points, steps, closed, {NULL, NULL}},
                        velocities);
    for (size_t i = 0; i <= c->spans && !cn_failed(ctx); i++)
        c->stations[i].velocity = cn_v3_of(cn_load(velocities + 3 * i, 3));
}

void cn_prepare_course(cn_context *ctx, cn_motion *motion, const double *positions) {
    cn_course *c = &motion->course;
    c->stations = cn_alloc(ctx, motion->spans + 1, sizeof *c->stations);
    c->straight = motion->options.method == CN_MOTION_SLERP;
    if (!c->stations)
        return;
    add_stations(ctx, motion, positions, c);
    if (motion->options.closed && !cn_failed(ctx))
        close_course(ctx, c, motion->keys[motion->spans].number);
    if (cn_failed(ctx) || c->spans == 0 || c->straight)
        return;
    if (motion->options.method == CN_MOTION_BIARC)
        set_monotone_velocities(c, motion->options.closed);
    else
        set_spline_velocities(ctx, c, motion->options.closed);
}

static size_t span_at(const cn_course *c, double time, size_t hint) {
    const cn_station *s = c->stations;
    if (s[hint].time <= time && time < s[hint + 1].time)
        return hint;
    size_t low = 0, high = c->spans;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        *(s[middle].time <= time ? &low : &high) = middle;
    }
    return low;
}

static cn_station station_in(const cn_course *c, size_t span, double time) {
    const cn_station *s = &c->stations[span];
    double length = time_of(c, span), u = cn_clamp((time - s->time) / length, 0, 1), rest = 1 - u;
    cn_v3 mean = mean_velocity(c, span);
    cn_v3 lead = cn_v3_sub(c->straight ? mean : s[0].velocity, mean);
    cn_v3 lag = cn_v3_sub(c->straight ? mean : s[1].velocity, mean);
    cn_v3 covered = cn_v3_add(cn_v3_combine(rest * rest, lead, -u * rest, lag), 1, mean);
    return (cn_station){
        time, u == 1 ? s[1].point : cn_v3_add(s->point, u * length, covered),
        cn_v3_add(cn_v3_combine(rest * (1 - 3 * u), lead, -u * (2 - 3 * u), lag), 1, mean)};
}

cn_station cn_course_at(const cn_course *course, double time, size_t *span) {
    if (course->spans == 0)
        return course->stations[0];
    *span = span_at(course, time, *span);
    return station_in(course, *span, time);
}

typedef struct {
    cn_context *ctx;
    const cn_course *course;
    cn_station line;
    double found, limit;
} chord;

/* The course as seen from the chord. */
static cn_station offset_at(chord *c, size_t span, double time) {
    cn_station s = station_in(c->course, span, time);
    s.point = cn_v3_add(cn_v3_sub(s.point, c->line.point), c->line.time - time, c->line.velocity);
    s.velocity = cn_v3_sub(s.velocity, c->line.velocity);
    c->found = cn_max(c->found, cn_v3_norm(s.point));
    c->ctx->work += 60;
    return s;
}

/* A cubic lies in the hull of its control points, which closes in on it as it is halved. */
static double bound_between(chord *c, size_t span, cn_station a, cn_station b, int halvings) {
    double third = (b.time - a.time) / 3;
    double bound = cn_max(cn_v3_norm(cn_v3_add(a.point, third, a.velocity)),
                          cn_v3_norm(cn_v3_add(b.point, -third, b.velocity)));
    if (bound <= (1 + TIGHTNESS) * cn_max(c->found, c->limit / 4) || halvings == 0)
        return bound;
    cn_station middle = offset_at(c, span, (a.time + b.time) / 2);
    double first = bound_between(c, span, a, middle, halvings - 1);
    return cn_max(first, bound_between(c, span, middle, b, halvings - 1));
}

double cn_course_error(cn_context *ctx, const cn_course *course, double from, double to,
                       double limit) {
    size_t first = 0, last = 0;
    chord c = {ctx, course, cn_course_at(course, from, &first), 0, limit};
    c.line.velocity = cn_v3_scale(1 / (to - from),
                                  cn_v3_sub(cn_course_at(course, to, &last).point, c.line.point));
    double bound = 0;
    for (size_t i = first; i <= last && i < course->spans && c.found < 16 * limit; i++) {
        double a = cn_max(from, course->stations[i].time),
               b = cn_min(to, course->stations[i + 1].time);
        if (b > a)
            bound =
                cn_max(bound, bound_between(&c, i, offset_at(&c, i, a), offset_at(&c, i, b), 8));
    }
    return cn_max(bound, c.found);
}

cn_box cn_course_box(const cn_course *course, double *speed) {
    cn_box box = cn_box_at(cn_vec_of(course->stations[course->spans].point));
    *speed = 0;
    for (size_t i = 0; i < course->spans; i++) {
        const cn_station *s = &course->stations[i];
        double third = time_of(course, i) / 3;
        cn_box_include(&box, cn_vec_of(s->point));
        cn_box_include(&box, cn_vec_of(cn_v3_add(s[0].point, third, s[0].velocity)));
        cn_box_include(&box, cn_vec_of(cn_v3_add(s[1].point, -third, s[1].velocity)));
        *speed = cn_max(*speed, 1.5 * cn_v3_norm(mean_velocity(course, i)) +
                                    cn_v3_norm(s[0].velocity) + cn_v3_norm(s[1].velocity));
    }
    return box;
}
