/* Samples of a motion. */
#include <string.h>

#include "rotation/motion.h"

static bool make_room(cn_context *ctx, double count, const char *name, cn_track *track) {
    if (cn_points_fit(ctx, count, cn_at(name))) {
        track->count = (size_t)count;
        track->elapsed = cn_alloc(ctx, track->count, sizeof *track->elapsed);
    }
    return track->elapsed && !cn_failed(ctx);
}

/* Each is a quotient, so that tenths come out as 0.3 and not 0.30000000000000004. Two at a time,
 * they share one vector division. */
static void divide_evenly(double whole, double steps, size_t count, double *elapsed) {
    double index[2] = {0, 1};
    for (size_t i = 0; i + 1 < count; i += 2)
        for (size_t k = 0; k < 2; k++) {
            elapsed[i + k] = whole * index[k] / steps;
            index[k] += 2;
        }
    elapsed[count - 1] = whole;
}

/* Returns the step in time if the samples are even, else 0. */
static double choose_times(cn_context *ctx, const cn_motion *motion, cn_pose_options options,
                           cn_pose_track *poses) {
    cn_schedule s = options.track.schedule;
    cn_track *track = &poses->track;
    bool reduced = s.tolerance_deg > 0 || options.tolerance > 0;
    double whole = motion->end - motion->start;
    if ((s.samples > 0) + (s.rate > 0) + (s.at != NULL) + reduced != 1) {
        cn_fail(ctx, CN_INVALID_VALUE, CN_NOWHERE, "Choose exactly one way to sample.");
    } else if (reduced) {
        cn_reduce_keys(ctx, motion, options, poses);
    } else if (s.at && make_room(ctx, (double)s.at_count, "at", track)) {
        for (size_t i = 0; i < track->count; i++) {
            if (!(s.at[i] >= motion->start && s.at[i] <= motion->end) && motion->spans > 0 &&
                !(options.hold && isfinite(s.at[i])))
                cn_fail(ctx, CN_INVALID_VALUE, cn_item("at", i),
                        "The time %.17g is outside the keys, which run from %.17g to %.17g. To "
                        "rest at the nearer end, set \"outside\" to \"hold\".",
                        s.at[i], motion->start, motion->end);
            track->elapsed[i] = s.at[i] - motion->start;
        }
    } else if (s.samples == 1 && motion->spans > 0) {
        cn_fail(ctx, CN_INVALID_VALUE, cn_at("samples"),
                "The samples include both ends, so take 2 or more. For one time, use \"at\".");
    } else if (s.samples > 0 && make_room(ctx, (double)s.samples, "samples", track)) {
        double steps = cn_max((double)s.samples - 1, 1);
        divide_evenly(whole, steps, track->count, track->elapsed);
        return whole / steps;
    } else if (s.rate > 0) {
        /* A sample that misses the last key by the times' own rounding still counts. */
        double slack =
            cn_min(2 * DBL_EPSILON * (fabs(motion->start) + fabs(motion->end)) * s.rate, 0.01);
        if (make_room(ctx, floor(whole * s.rate + slack) + 1, "rate", track))
            for (size_t i = 0; i < track->count; i++)
                track->elapsed[i] = cn_min((double)i / s.rate, whole);
        return 1 / s.rate;
    }
    return 0;
}

/* How many samples from one on lie in a span. */
static size_t count_within(const cn_motion *motion, size_t span, const cn_track *track,
                           size_t first) {
    double from = motion->keys[span].time * motion->unit,
           to = motion->keys[span + 1].time * motion->unit;
    size_t end = first;
    while (end < track->count && track->elapsed[end] >= from && track->elapsed[end] < to)
        end++;
    return end - first;
}

/* Of the motion's own time against that of the keys. Outside them it stands still. */
static double pace_at(const cn_motion *motion, double elapsed) {
    return elapsed >= 0 && elapsed <= motion->end - motion->start ? 1 / motion->unit : 0;
}

static void evaluate(const cn_motion *motion, bool rotations, cn_track *track) {
    bool in_runs =
        motion->options.method == CN_MOTION_BIARC && motion->spans > 0 && !track->velocities;
    for (size_t i = 0, span = 0; i < track->count; i++) {
        double time = track->elapsed[i] / motion->unit;
        span = cn_span_at(motion, time, span);
        size_t run = in_runs ? count_within(motion, span, track, i) : 0;
        if (run > 0) {
            cn_arcs_rotations(motion, span, track->elapsed + i, run, track->quaternions + 4 * i);
            i += run - 1;
            continue;
        }
        cn_attitude attitude = cn_attitude_in(motion, span, time);
        if (rotations)
            memcpy(track->quaternions + 4 * i, &attitude.rotation, sizeof attitude.rotation);
        if (track->velocities) {
            cn_v3 world = cn_v3_scale(pace_at(motion, track->elapsed[i]),
                                      cn_quat_rotate(attitude.rotation, attitude.velocity));
            cn_store(track->velocities + 3 * i, 3, cn_vec_of(world));
        }
    }
}

static void keep_signs(cn_quat before, cn_track *track) {
    for (double *q = track->quaternions; q < track->quaternions + 4 * track->count; q += 4) {
        if (cn_quat_dot(before, (cn_quat){q[0], q[1], q[2], q[3]}) < 0)
            for (int k = 0; k < 4; k++)
                q[k] = -q[k];
        before = (cn_quat){q[0], q[1], q[2], q[3]};
    }
}

/* To no decimals, (½, ½, ½, ½) rounds to zero, which is no rotation. */
static void refuse_zeros(cn_context *ctx, const cn_track *track) {
    for (const double *q = track->quaternions; q < track->quaternions + 4 * track->count; q += 4)
        if (q[0] == 0 && q[1] == 0 && q[2] == 0 && q[3] == 0) {
            cn_fail(ctx, CN_TOLERANCE_TOO_SMALL, cn_at("decimals"),
                    "With no decimals, a quaternion rounds to zero. Keep 1 or more.");
            return;
        }
}

static void add_rotations(cn_context *ctx, const cn_motion *motion, cn_track_options options,
                          double step, cn_track *track) {
    double whole = motion->end - motion->start;
    bool from_zero = motion->start == 0;
    track->times = from_zero ? track->elapsed : cn_alloc(ctx, track->count, sizeof(double));
    track->quaternions = cn_alloc(ctx, track->count, 4 * sizeof(double));
    track->velocities = options.velocities ? cn_alloc(ctx, track->count, 3 * sizeof(double)) : NULL;
    if (cn_failed(ctx))
        return;
    for (size_t i = 0; i < track->count && !from_zero; i++)
        track->times[i] = options.schedule.at          ? options.schedule.at[i]
                          : track->elapsed[i] == whole ? motion->end
                                                       : motion->start + track->elapsed[i];

    bool stepped = motion->options.constant_speed && step > 0 && track->count > 2;
    if (stepped) {
        size_t last = track->count - 1;
        cn_step_along_arcs(motion, step / motion->unit, last, track->quaternions);
        cn_track end = {.count = 1,
                        .elapsed = track->elapsed + last,
                        .quaternions = track->quaternions + 4 * last};
        evaluate(motion, true, &end);
    }
    if (!stepped || track->velocities)
        evaluate(motion, !stepped, track);
    cn_round(options.rounding, track->quaternions, 4 * track->count);
    /* The path is continuous, so short steps along it never turn a sign. */
    if (!stepped || options.rounding.decimals >= 0 || step / motion->unit * motion->speed > 1)
        keep_signs(motion->keys[0].rotation, track);
    if (options.rounding.decimals == 0)
        refuse_zeros(ctx, track);
}

static void add_positions(cn_context *ctx, const cn_motion *motion, cn_pose_options options,
                          cn_pose_track *poses) {
    const cn_track *track = &poses->track;
    poses->positions = cn_alloc(ctx, track->count, 3 * sizeof(double));
    poses->velocities = options.velocities ? cn_alloc(ctx, track->count, 3 * sizeof(double)) : NULL;
    if (cn_failed(ctx))
        return;
    for (size_t i = 0, span = 0; i < track->count; i++) {
        cn_station s = cn_course_at(&motion->course, track->elapsed[i] / motion->unit, &span);
        cn_store(poses->positions + 3 * i, 3, cn_vec_of(s.point));
        if (options.track.rounding.single && !(cn_v3_norm(s.point) < FLT_MAX))
            cn_fail(ctx, CN_TOLERANCE_TOO_SMALL, cn_at("positions"),
                    "A 32-bit float cannot hold these coordinates. Scale them down.");
        if (poses->velocities)
            cn_store(poses->velocities + 3 * i, 3,
                     cn_vec_of(cn_v3_scale(pace_at(motion, track->elapsed[i]), s.velocity)));
    }
    cn_round(options.track.rounding, poses->positions, 3 * track->count);
}

cn_status cn_motion_sample_poses(cn_context *ctx, const cn_motion *motion, cn_pose_options options,
                                 cn_pose_track *poses) {
    *poses = (cn_pose_track){0};
    if (!motion->course.stations && (options.tolerance > 0 || options.velocities))
        return cn_fail(ctx, CN_INVALID_VALUE, cn_at(options.velocities ? "include" : "tolerance"),
                       "This motion only turns. Give it \"positions\", or ask for %s.",
                       options.velocities ? "\"angular_velocity\"" : "\"tolerance_deg\"");
    double step = choose_times(ctx, motion, options, poses);
    if (cn_claim_points(ctx, (double)poses->track.count, CN_NOWHERE))
        add_rotations(ctx, motion, options.track, step, &poses->track);
    if (motion->course.stations && !cn_failed(ctx))
        add_positions(ctx, motion, options, poses);
    return cn_state(ctx);
}

cn_status cn_motion_sample(cn_context *ctx, const cn_motion *motion, cn_track_options options,
                           cn_track *track) {
    cn_pose_track poses;
    cn_motion_sample_poses(ctx, motion, (cn_pose_options){.track = options}, &poses);
    *track = poses.track;
    return cn_state(ctx);
}
