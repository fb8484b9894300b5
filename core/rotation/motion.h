/* The inside of a motion. Its time counts from the first key, in units of `unit`, so that its
 * arithmetic is the same for seconds and for nanoseconds. */
#pragma once

#include "rotation/course.h"
#include "rotation/quat.h"

/* The steepest end slope at which a cubic is sure to be monotone. */
#define CN_STEEPEST 3

typedef struct {
    cn_quat rotation; /* on the same side as the key before */
    double time;
    cn_v3 step;     /* the turn to the next key: zero on a hold */
    cn_v3 velocity; /* in the key's own frame */
    size_t number;  /* among those given; on the way from one to the next, the earlier one's */
} cn_key;

/* A circle's arc on the 3-sphere, as in cn_arc. */
typedef struct {
    cn_quat start, tangent, normal;
    double radius, length;
} cn_sphere_arc;

/* The way from one key to the next, for biarc and slerp. */
typedef struct {
    cn_sphere_arc arcs[2];
    double slopes[2]; /* of the share of the length against the share of the time, at each end */
} cn_arc_pair;

struct cn_motion {
    cn_motion_options options;
    size_t spans; /* one fewer than the keys */
    cn_key *keys;
    cn_arc_pair *pairs; /* for biarc, and at constant speed; else NULL */
    double start, end;  /* the first and last key's times, as given */
    double unit;        /* a power of two */
    double speed;       /* on the 3-sphere, if it is constant */
    cn_course course;
};

/* An orientation, and its angular velocity in its own frame. */
typedef struct {
    cn_quat rotation;
    cn_v3 velocity;
} cn_attitude;

static inline double cn_span_time(const cn_motion *motion, size_t span) {
    return motion->keys[span + 1].time - motion->keys[span].time;
}

static inline double cn_pair_length(const cn_arc_pair *pair) {
    return pair->arcs[0].length + pair->arcs[1].length;
}

/* The spans on each side of a key. At an open end, both are the one that it has. */
static inline void cn_sides_of(size_t key, size_t spans, bool closed, size_t *before,
                               size_t *after) {
    *before = key > 0 ? key - 1 : closed ? spans - 1 : 0;
    *after = key < spans ? key : closed ? 0 : spans - 1;
}

static inline void cn_spans_beside(const cn_motion *motion, size_t key, size_t *before,
                                   size_t *after) {
    cn_sides_of(key, motion->spans, motion->options.closed, before, after);
}

/* The span that a time falls in: the later one at a key. `hint` and the next few are tried first.
 */
size_t cn_span_at(const cn_motion *motion, double time, size_t hint);

cn_attitude cn_attitude_in(const cn_motion *motion, size_t span, double time);

/* A bound on the angular acceleration in a span. */
double cn_most_acceleration(const cn_motion *motion, size_t span);

/* Each method first settles its keys' velocities, and then gives the attitude at a share of a span,
 * and that bound. Both are for a span of length 1. */
void cn_prepare_arcs(cn_context *ctx, cn_motion *motion);
cn_attitude cn_arcs_attitude(const cn_motion *motion, size_t span, double share);
double cn_arcs_acceleration(const cn_motion *motion, size_t span);
cn_attitude cn_slerp_attitude(const cn_motion *motion, size_t span, double share);
void cn_prepare_spline(cn_context *ctx, cn_motion *motion);
cn_attitude cn_spline_attitude(const cn_motion *motion, size_t span, double share);
double cn_spline_acceleration(const cn_motion *motion, size_t span);
void cn_prepare_squad(cn_context *ctx, cn_motion *motion);
cn_attitude cn_squad_attitude(const cn_motion *motion, size_t span, double share);
double cn_squad_acceleration(const cn_motion *motion, size_t span);

/* For biarc: the rotations alone at some times of one span, as cn_attitude_in has them. */
void cn_arcs_rotations(const cn_motion *motion, size_t span, const double *elapsed, size_t count,
                       double *quaternions);

/* At constant speed: writes `count` quaternions at the times 0, step, 2·step, … */
void cn_step_along_arcs(const cn_motion *motion, double step, size_t count, double *quaternions);

/* Sets the track's count, `elapsed` and errors, for one tolerance or both. */
void cn_reduce_keys(cn_context *ctx, const cn_motion *motion, cn_pose_options options,
                    cn_pose_track *poses);
