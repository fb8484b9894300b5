/* Keys made ready for a motion, and what all methods share. */
#include "rotation/motion.h"

/* A quaternion typed to two decimals is this near to unit length. */
#define NEARLY_UNIT 0.01

/* Keys nearer than this, in radians, differ by rounding alone. */
#define SAME_KEY (16 * DBL_EPSILON)

/* No span may be a smaller share of the whole time, or its acceleration would overflow. */
#define SHORTEST_SPAN 1e-50

static const struct {
    void (*prepare)(cn_context *ctx, cn_motion *motion);
    cn_attitude (*attitude)(const cn_motion *motion, size_t span, double share);
    double (*acceleration)(const cn_motion *motion, size_t span);
} methods[] = {
    [CN_MOTION_BIARC] = {cn_prepare_arcs, cn_arcs_attitude, cn_arcs_acceleration},
    [CN_MOTION_SPLINE] = {cn_prepare_spline, cn_spline_attitude, cn_spline_acceleration},
    [CN_MOTION_SQUAD] = {cn_prepare_squad, cn_squad_attitude, cn_squad_acceleration},
    [CN_MOTION_SLERP] = {cn_prepare_arcs, cn_slerp_attitude, NULL},
};

static cn_quat normalized(cn_context *ctx, cn_quat key, size_t index) {
    double length = sqrt(cn_quat_dot(key, key));
    if (fabs(length - 1) <= DBL_EPSILON)
        return key;
    if (fabs(length - 1) <= NEARLY_UNIT)
        return (cn_quat){key.x / length, key.y / length, key.z / length, key.w / length};
    cn_vec given = cn_quat_vec(key), unit = cn_safe_unit(given);
    if (!(cn_norm(unit) > 0))
        cn_fail(ctx, CN_INVALID_VALUE, cn_item("keys", index),
                "This quaternion is zero, which is no rotation. For no turn at all, set w to 1.");
    else
        cn_warn(ctx, "normalized", cn_item("keys", index),
                "This quaternion had length %s%.4g, and was scaled to 1.",
                cn_dot(given, unit) > 1e308 ? "above " : "", cn_min(cn_dot(given, unit), 1e308));
    return cn_vec_quat(unit);
}

static void close_loop(cn_context *ctx, cn_motion *motion) {
    cn_quat first = motion->keys[0].rotation, *last = &motion->keys[motion->spans].rotation;
    first = cn_quat_dot(first, *last) < 0 ? cn_quat_negated(first) : first;
    double angle = cn_v3_norm(cn_quat_log(cn_quat_between(first, *last)));
    if (angle > 2 * CN_TYPING_SLACK)
        cn_fail(ctx, CN_INVALID_VALUE, cn_item("keys", motion->spans),
                "A closed motion must end on its first key, and this one is %.4g degrees from it. "
                "Add the first key again at the end.",
                cn_degrees(angle));
    else if (angle > CN_ROUNDOFF)
        cn_warn(ctx, "snapped", cn_item("keys", motion->spans),
                "This key was turned by %.2g degrees, onto the first.", cn_degrees(angle));
    *last = first;
}

static void align(cn_context *ctx, cn_key *key, cn_key *next) {
    double dot = cn_quat_dot(key->rotation, next->rotation);
    if (fabs(dot) <= SAME_KEY)
        cn_warn(ctx, "half_turn", cn_item("keys", next->number),
                "This key is exactly 180 degrees from the one before, so its sign decides the way "
                "round. Negate it for the other way, or add a key between.");
    else if (dot < 0)
        next->rotation = cn_quat_negated(next->rotation);
    key->step = cn_quat_log(cn_quat_between(key->rotation, next->rotation));
    if (cn_v3_norm(key->step) <= SAME_KEY)
        key->step = (cn_v3){0, 0, 0};
}

static void set_rotations(cn_context *ctx, cn_motion *motion, const cn_quat *keys) {
    for (size_t i = 0; i <= motion->spans && !cn_failed(ctx); i++)
        motion->keys[i] = (cn_key){.rotation = normalized(ctx, keys[i], i), .number = i};
    if (motion->options.closed && !cn_failed(ctx))
        close_loop(ctx, motion);
}

static void set_steps(cn_context *ctx, cn_motion *motion) {
    bool flipped = false;
    for (cn_key *key = motion->keys + 1; key <= motion->keys + motion->spans; key++) {
        /* A flip carries on, so that at a half turn the two keys' own signs are compared. */
        cn_quat given = key->rotation;
        key->rotation = flipped ? cn_quat_negated(given) : given;
        align(ctx, key - 1, key);
        flipped = cn_quat_dot(key->rotation, given) < 0;
    }
}

/* The orientations on the way become keys too. */
static void add_vias(cn_context *ctx, cn_motion *motion, const cn_poses *poses) {
    size_t extra = 0, count = 0;
    for (size_t i = 0; i < motion->spans; i++)
        extra += poses->via_counts[i];
    cn_key *keys = cn_claim_control_points(ctx, extra)
                       ? cn_alloc(ctx, motion->spans + 1 + extra, sizeof *keys)
                       : NULL;
    const cn_quat *via = poses->vias;
    for (size_t i = 0; keys && i <= motion->spans; i++) {
        keys[count++] = motion->keys[i];
        for (size_t k = 1; i < motion->spans && k <= poses->via_counts[i]; k++, count++) {
            double share = (double)k / (double)(poses->via_counts[i] + 1);
            keys[count] = motion->keys[i];
            keys[count].rotation = normalized(ctx, *via++, i);
            keys[count].time += share * cn_span_time(motion, i);
            if (!(keys[count].time > keys[count - 1].time &&
                  keys[count].time < motion->keys[i + 1].time))
                cn_fail(ctx, CN_INVALID_VALUE, cn_item("times", i + 1),
                        "This time is too near to the one before for so many turns. Space them "
                        "wider.");
        }
    }
    if (keys) {
        motion->keys = keys;
        motion->spans += extra;
    }
}

static void set_times(cn_context *ctx, cn_motion *motion, const double *times) {
    motion->start = times ? times[0] : 0;
    motion->end = times ? times[motion->spans] : (double)motion->spans;
    for (size_t i = 0; times && i <= motion->spans && !cn_failed(ctx); i++)
        if (!(fabs(times[i]) <= CN_MAX_COORDINATE))
            cn_fail(ctx, CN_INVALID_VALUE, cn_item("times", i), "A time must be within %g.",
                    CN_MAX_COORDINATE);
        else if (i > 0 && !(times[i] > times[i - 1]))
            cn_fail(ctx, CN_INVALID_VALUE, cn_item("times", i),
                    "Each time must be later than the one before, and %.17g is not after %.17g.",
                    times[i], times[i - 1]);
    double whole = motion->end - motion->start;
    motion->unit = whole > 0 && !cn_failed(ctx) ? ldexp(1, ilogb(whole)) : 1;
    for (size_t i = 1; i <= motion->spans && !cn_failed(ctx); i++) {
        motion->keys[i].time = (times ? times[i] - times[0] : (double)i) / motion->unit;
        if (cn_span_time(motion, i - 1) < cn_max(SHORTEST_SPAN, CN_MIN_SIZE / motion->unit))
            cn_fail(ctx, CN_INVALID_VALUE, cn_item("times", i),
                    "This time is too near to the one before to compute with. Space them wider.");
    }
}

/* Each key starts with the velocity of the parabola through it and its neighbours. */
static void estimate_velocities(cn_motion *motion) {
    cn_key *keys = motion->keys;
    for (size_t i = 0; i <= motion->spans; i++) {
        size_t before, after;
        cn_spans_beside(motion, i, &before, &after);
        double h0 = motion->options.constant_speed ? 1 : cn_span_time(motion, before);
        double h1 = motion->options.constant_speed ? 1 : cn_span_time(motion, after);
        keys[i].velocity = cn_v3_combine(h1 / h0 / (h0 + h1), keys[before].step,
                                         h0 / h1 / (h0 + h1), keys[after].step);
    }
}

cn_status cn_motion_through(cn_context *ctx, const cn_poses *poses, cn_motion_options options,
                            const cn_motion **result) {
    size_t count = poses->count;
    if (count == 0)
        return cn_fail(ctx, CN_INVALID_VALUE, cn_at("keys"), "A motion needs one key or more.");
    if (options.method > CN_MOTION_SLERP ||
        (options.constant_speed && methods[options.method].prepare != cn_prepare_arcs))
        return cn_fail(ctx, CN_INVALID_VALUE, cn_at("timing"),
                       "Constant speed works with the methods \"biarc\" and \"slerp\".");
    cn_motion *motion = cn_alloc(ctx, 1, sizeof *motion);
    cn_key *room = cn_claim_control_points(ctx, count) ? cn_alloc(ctx, count, sizeof *room) : NULL;
    if (!motion || !room)
        return cn_state(ctx);
    *motion = (cn_motion){.options = options, .spans = count - 1, .keys = room};
    set_rotations(ctx, motion, poses->keys);
    set_times(ctx, motion, poses->times);
    if (poses->via_counts && !cn_failed(ctx))
        add_vias(ctx, motion, poses);
    if (cn_failed(ctx))
        return cn_state(ctx);
    set_steps(ctx, motion);
    if (count > 1 && options.method != CN_MOTION_SLERP)
        estimate_velocities(motion);
    if (count > 1)
        methods[options.method].prepare(ctx, motion);
    if (poses->positions && !cn_failed(ctx))
        cn_prepare_course(ctx, motion, poses->positions);
    *result = motion;
    return cn_state(ctx);
}

cn_status cn_motion_new(cn_context *ctx, size_t count, const cn_quat *keys, const double *times,
                        cn_motion_options options, const cn_motion **motion) {
    return cn_motion_through(ctx, &(cn_poses){.count = count, .keys = keys, .times = times},
                             options, motion);
}

double cn_most_acceleration(const cn_motion *motion, size_t span) {
    double length = cn_span_time(motion, span);
    return length > 0 && methods[motion->options.method].acceleration
               ? methods[motion->options.method].acceleration(motion, span) / length / length
               : 0;
}

double cn_motion_acceleration_bound(const cn_motion *motion, double time) {
    size_t span = cn_span_at(motion, (time - motion->start) / motion->unit, 0);
    return motion->spans > 0 ? cn_most_acceleration(motion, span) / motion->unit / motion->unit : 0;
}

size_t cn_span_at(const cn_motion *motion, double time, size_t hint) {
    const cn_key *keys = motion->keys;
    for (size_t span = hint; span < motion->spans && span <= hint + 2 && keys[span].time <= time;
         span++)
        if (time < keys[span + 1].time)
            return span;
    size_t low = 0, high = motion->spans;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        *(keys[middle].time <= time && keys[middle].time < keys[high].time ? &low : &high) = middle;
    }
    return low;
}

cn_attitude cn_attitude_in(const cn_motion *motion, size_t span, double time) {
    const cn_key *key = &motion->keys[span];
    double length = motion->spans > 0 ? cn_span_time(motion, span) : 0;
    if (length == 0)
        return (cn_attitude){.rotation = key->rotation};
    double share = cn_clamp((time - key->time) / length, 0, 1);
    cn_attitude attitude = methods[motion->options.method].attitude(motion, span, share);
    if (share == 0 || share == 1)
        attitude.rotation = key[share == 1].rotation;
    attitude.velocity = cn_v3_scale(1 / length, attitude.velocity);
    return attitude;
}
