/* Motion along circles of the 3-sphere: Wang's equal-chord biarcs, and slerp's great circles.
 * The length covered is a monotone cubic of time, so the motion never runs past a key. */
#include <string.h>

#include "biarc/kernel.h"
#include "conic/differences.h"
#include "rotation/motion.h"

static bool is_hold(const cn_key *key) {
    return cn_v3_dot(key->step, key->step) == 0;
}

static cn_quat direction_of(cn_v3 velocity) {
    return cn_vec_quat(cn_safe_unit(cn_vec_of(velocity)));
}

static cn_sphere_arc great_arc(const cn_key *key) {
    return (cn_sphere_arc){key->rotation, cn_quat_product(key->rotation, direction_of(key->step)),
                           cn_quat_negated(key->rotation), 1, cn_v3_norm(key->step) / 2};
}

/* A key without velocity is a stop, and is left or reached along the span's own step. */
static cn_quat heading(const cn_key *key, cn_v3 step) {
    return direction_of(cn_v3_dot(key->velocity, step) > 0 ? key->velocity : step);
}

/* The biarc is found from the identity, moved to the origin, where a tiny step keeps its digits. */
static cn_arc_pair biarc_pair(const cn_key *key) {
    cn_quat turn = cn_quat_exp(key->step);
    cn_quat chord =
        cn_quat_of(cn_quat_imaginary(turn), -2 * cn_square(sin(cn_v3_norm(key->step) / 4)));
    cn_element from = {cn_zero(), cn_quat_vec(heading(key, key->step))};
    cn_element to = {cn_quat_vec(chord),
                     cn_quat_vec(cn_quat_product(turn, heading(key + 1, key->step)))};
    cn_biarc_family family = cn_biarc_family_of(4, from, to, (cn_vec){{0, 0, 0, 1}});
    cn_biarc biarc;
    if (!cn_biarc_member(&family, 1, &biarc))
        return (cn_arc_pair){.arcs = {great_arc(key)}};
    cn_arc_pair pair = {0};
    for (int i = 0; i < 2; i++) {
        const cn_arc *arc = i == 0 ? &biarc.first : &biarc.second;
        cn_quat start = cn_quat_product(key->rotation, cn_vec_quat(arc->start));
        start = cn_quat_combine(1, key->rotation, 1, start);
        pair.arcs[i] = (cn_sphere_arc){
            start, cn_quat_product(key->rotation, cn_vec_quat(arc->tangent)),
            arc->sweep > 0 ? cn_quat_product(key->rotation, cn_vec_quat(arc->normal))
                           : cn_quat_negated(start),
            arc->sweep > 0 ? arc->radius : 1, cn_arc_length(arc)};
    }
    return pair;
}

/* Where the motion turns back or holds, a tangent would send the biarc the long way round. */
static void find_stops(cn_motion *motion) {
    for (size_t i = 0; i <= motion->spans; i++) {
        size_t before, after;
        cn_spans_beside(motion, i, &before, &after);
        cn_v3 v = motion->keys[i].velocity, in = motion->keys[before].step;
        cn_v3 out = motion->keys[after].step;
        double usual = cn_v3_norm(in) / cn_span_time(motion, before) +
                       cn_v3_norm(out) / cn_span_time(motion, after);
        double least = CN_ROUNDOFF * (motion->options.constant_speed ? cn_v3_norm(in) : usual);
        if (!(cn_v3_dot(v, in) > least * cn_v3_norm(in) &&
              cn_v3_dot(v, out) > least * cn_v3_norm(out)))
            motion->keys[i].velocity = (cn_v3){0, 0, 0};
    }
}

static double mean_speed(const cn_motion *motion, size_t span) {
    return cn_pair_length(&motion->pairs[span]) / cn_span_time(motion, span);
}

static void set_slopes(cn_motion *motion) {
    for (size_t i = 0; i <= motion->spans; i++) {
        size_t before, after;
        cn_spans_beside(motion, i, &before, &after);
        double speed =
            cn_min(cn_v3_norm(motion->keys[i].velocity) / 2,
                   CN_STEEPEST * cn_min(mean_speed(motion, before), mean_speed(motion, after)));
        if (i > 0)
            motion->pairs[before].slopes[1] = speed > 0 ? speed / mean_speed(motion, before) : 0;
        if (i < motion->spans)
            motion->pairs[after].slopes[0] = speed > 0 ? speed / mean_speed(motion, after) : 0;
    }
}

/* Moves the keys in time, so that each span's share of it is its share of the length. */
static void retime(cn_motion *motion) {
    double whole = 0, covered = 0, duration = motion->keys[motion->spans].time;
    for (size_t i = 0; i < motion->spans; i++)
        whole += cn_pair_length(&motion->pairs[i]);
    motion->speed = whole / duration;
    for (size_t i = 0; i < motion->spans && whole > 0; i++) {
        covered += cn_pair_length(&motion->pairs[i]);
        motion->keys[i + 1].time = duration * (covered / whole);
    }
}

void cn_prepare_arcs(cn_context *ctx, cn_motion *motion) {
    bool biarcs = motion->options.method == CN_MOTION_BIARC;
    if (!biarcs && !motion->options.constant_speed)
        return;
    motion->pairs = cn_alloc(ctx, motion->spans, sizeof *motion->pairs);
    if (!motion->pairs)
        return;
    if (biarcs)
        find_stops(motion);
    for (size_t i = 0; i < motion->spans; i++) {
        const cn_key *key = &motion->keys[i];
        motion->pairs[i] =
            biarcs && !is_hold(key) ? biarc_pair(key) : (cn_arc_pair){.arcs = {great_arc(key)}};
        motion->pairs[i].slopes[0] = motion->pairs[i].slopes[1] = 1;
    }
    if (motion->options.constant_speed)
        retime(motion);
    else if (biarcs)
        set_slopes(motion);
}

/* Taylor's series, to the last bit up to an eighth of a turn. That is nearly always enough, and far
 * quicker than the library. */
static inline void sine_and_cosine(double x, double *sine, double *cosine) {
    if (fabs(x) > CN_PI / 4) {
        *sine = sin(x);
        *cosine = cos(x);
        return;
    }
    static const double terms[][2] = {{-1.0 / 6, -1.0 / 2},
                                      {1.0 / 120, 1.0 / 24},
                                      {-1.0 / 5040, -1.0 / 720},
                                      {1.0 / 362880, 1.0 / 40320},
                                      {-1.0 / 39916800, -1.0 / 3628800},
                                      {1.0 / 6227020800, 1.0 / 479001600},
                                      {-1.0 / 1307674368000, -1.0 / 87178291200},
                                      {1.0 / 355687428096000, 1.0 / 20922789888000}};
    double s = x * x, s2 = s * s, sums[2];
    for (int k = 0; k < 2; k++)
        sums[k] =
            s *
            ((terms[0][k] + s * terms[1][k]) + s2 * (terms[2][k] + s * terms[3][k]) +
             s2 * s2 * ((terms[4][k] + s * terms[5][k]) + s2 * (terms[6][k] + s * terms[7][k])));
    *sine = x + x * sums[0];
    *cosine = 1 + sums[1];
}

typedef struct {
    cn_quat rotation, tangent;
} arc_point;

static inline arc_point point_on(const cn_arc_pair *pair, double share) {
    double rest = 1 - share, lead = pair->slopes[0] - 1, lag = pair->slopes[1] - 1, s, c;
    double covered = cn_pair_length(pair) * share * (1 + rest * (lead * rest - lag * share));
    const cn_sphere_arc *arc = pair->arcs;
    if (covered > arc->length && arc[1].length > 0)
        covered -= arc++->length;
    sine_and_cosine(covered / arc->radius / 2, &s, &c);
    cn_quat chord = cn_quat_combine(c, arc->tangent, s, arc->normal);
    return (arc_point){cn_quat_combine(1, arc->start, 2 * s * arc->radius, chord),
                       cn_quat_combine(2 * c, chord, -1, arc->tangent)};
}

cn_attitude cn_arcs_attitude(const cn_motion *motion, size_t span, double share) {
    const cn_arc_pair *pair = &motion->pairs[span];
    double lead = pair->slopes[0] - 1, lag = pair->slopes[1] - 1;
    double speed = cn_pair_length(pair) *
                   (1 + lead * (1 - share) * (1 - 3 * share) - lag * share * (2 - 3 * share));
    arc_point at = point_on(pair, share);
    return (cn_attitude){
        at.rotation,
        cn_v3_scale(2 * speed, cn_quat_imaginary(cn_quat_between(at.rotation, at.tangent)))};
}

/* Along the path the length is a cubic, whose second derivative is largest at an end. Across it,
 * the acceleration is the speed squared times the arc's curvature within the sphere. */
double cn_arcs_acceleration(const cn_motion *motion, size_t span) {
    const cn_arc_pair *pair = &motion->pairs[span];
    const double *slopes = pair->slopes, lead = slopes[0] - 1, lag = slopes[1] - 1;
    double length = cn_pair_length(pair), radius = 1;
    for (int i = 0; i < 2; i++)
        radius = pair->arcs[i].length > 0 ? cn_min(radius, pair->arcs[i].radius) : radius;
    double along = length * cn_max(fabs(4 * lead + 2 * lag), fabs(2 * lead + 4 * lag));
    double speed = length * cn_max(cn_max(slopes[0], slopes[1]), fabs(1 - lead - lag));
    return 2 * hypot(along, speed * speed / radius * sqrt(1 - radius * radius));
}

void cn_arcs_rotations(const cn_motion *motion, size_t span, const double *elapsed, size_t count,
                       double *quaternions) {
    const cn_key *key = &motion->keys[span];
    const cn_arc_pair pair = motion->pairs[span];
    double length = cn_span_time(motion, span), start = key->time, scale = 1 / motion->unit;
    for (size_t i = 0; i < count; i++) {
        double share = (elapsed[i] * scale - start) / length;
        cn_quat rotation =
            share > 0 && share < 1 ? point_on(&pair, share).rotation : key[share >= 1].rotation;
        memcpy(quaternions + 4 * i, &rotation, sizeof rotation);
    }
}

cn_attitude cn_slerp_attitude(const cn_motion *motion, size_t span, double share) {
    const cn_key *key = &motion->keys[span];
    double angle = cn_v3_norm(key->step), s, c;
    sine_and_cosine(share * angle / 2, &s, &c);
    return (cn_attitude){
        cn_quat_product(key->rotation,
                        cn_quat_of(cn_v3_scale(angle > 0 ? s / angle : 0, key->step), c)),
        key->step};
}

static cn_conic_arc conic_of(const cn_sphere_arc *arc) {
    cn_arc circle = {.start = cn_quat_vec(arc->start),
                     .tangent = cn_quat_vec(arc->tangent),
                     .normal = cn_quat_vec(arc->normal),
                     .radius = arc->radius,
                     .sweep = arc->length / arc->radius};
    return cn_arc_conic(&circle, 4);
}

void cn_step_along_arcs(const cn_motion *motion, double step, size_t count, double *quaternions) {
    size_t done = 0;
    for (size_t i = 0; i < 2 * motion->spans && done < count; i++) {
        const cn_arc_pair *pair = &motion->pairs[i / 2];
        const cn_sphere_arc *arc = &pair->arcs[i % 2];
        if (arc->length == 0 || cn_span_time(motion, i / 2) == 0)
            continue;
        double speed = mean_speed(motion, i / 2), turning = speed / arc->radius;
        double from = motion->keys[i / 2].time + (i % 2 ? pair->arcs[0].length / speed : 0);
        size_t until = (size_t)cn_min(ceil((from + arc->length / speed) / step), (double)count);
        if (until > done) {
            cn_conic_arc circle = conic_of(arc);
            cn_conic_steps(&circle, ((double)done * step - from) * turning, step * turning,
                           until - done, quaternions + 4 * done);
            done = until;
        }
    }
    for (; done < count; done++)
        cn_store(quaternions + 4 * done, 4, cn_quat_vec(motion->keys[motion->spans].rotation));
}

cn_status cn_motion_path(cn_context *ctx, const cn_motion *motion, cn_curve *path) {
    if (motion->options.method != CN_MOTION_BIARC)
        return cn_fail(ctx, CN_INVALID_VALUE, cn_at("include"),
                       "Only the method \"biarc\" has segments.");
    *path = cn_curve_new(4);
    cn_vec reached = cn_quat_vec(motion->keys[0].rotation);
    for (size_t i = 0; i < 2 * motion->spans && !cn_failed(ctx); i++) {
        const cn_sphere_arc *arc = &motion->pairs[i / 2].arcs[i % 2];
        if (arc->length == 0)
            continue;
        cn_conic_arc circle = conic_of(arc);
        bool to_joint = i % 2 == 0 && arc[1].length > 0;
        cn_vec end = cn_quat_vec(to_joint ? arc[1].start : motion->keys[i / 2 + 1].rotation);
        cn_curve_add_conic_between(ctx, path, &circle, reached, end);
        reached = end;
    }
    return path->count > 0 ? cn_curve_finish(ctx, path) : cn_state(ctx);
}
