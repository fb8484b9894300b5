/* The inside of a motion. Its time counts from the first key, in units of `unit`, so that its
 * arithmetic is the same for seconds and for nanoseconds. */
#pragma once

#include "rotation/quat.h"

typedef struct {
    cn_quat rotation; /* on the same side as the key before */
    double time;
    cn_v3 step;     /* the turn to the next key: zero on a hold */
    cn_v3 velocity; /* in the key's own frame */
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
};

/* An orientation, and its angular velocity in its own frame. */
typedef struct {
    cn_quat rotation;
    cn_v3 velocity;
} cn_pose;

static inline double cn_span_time(const cn_motion *motion, size_t span) {
    return motion->keys[span + 1].time - motion->keys[span].time;
}

static inline double cn_pair_length(const cn_arc_pair *pair) {
    return pair->arcs[0].length + pair->arcs[1].length;
}

/* The spans on each side of a key. At an open end, both are the one that it has. */
static inline void cn_spans_beside(const cn_motion *motion, size_t key, size_t *before,
                                   size_t *after) {
    size_t last = motion->spans - 1;
    *before = key > 0 ? key - 1 : motion->options.closed ? last : 0;
    *after = key <= last ? key : motion->options.closed ? 0 : last;
}

/* The span that a time falls in: the later one at a key. `hint` and the next few are tried first.
 */
size_t cn_span_at(const cn_motion *motion, double time, size_t hint);

cn_pose cn_pose_in(const cn_motion *motion, size_t span, double time);

/* Each method first settles its keys' velocities, and then gives the pose at a share of a span,
 * with its velocity for a span of length 1. */
void cn_prepare_arcs(cn_context *ctx, cn_motion *motion);
cn_pose cn_arcs_pose(const cn_motion *motion, size_t span, double share);
cn_pose cn_slerp_pose(const cn_motion *motion, size_t span, double share);
void cn_prepare_spline(cn_context *ctx, cn_motion *motion);
cn_pose cn_spline_pose(const cn_motion *motion, size_t span, double share);
void cn_prepare_squad(cn_context *ctx, cn_motion *motion);
cn_pose cn_squad_pose(const cn_motion *motion, size_t span, double share);

/* For biarc: the rotations alone at some times of one span, as cn_pose_in has them. */
void cn_arcs_rotations(const cn_motion *motion, size_t span, const double *elapsed, size_t count,
                       double *quaternions);

/* At constant speed: writes `count` quaternions at the times 0, step, 2·step, … */
void cn_step_along_arcs(const cn_motion *motion, double step, size_t count, double *quaternions);

/* Sets the track's count, `elapsed` and error, for a tolerance. */
void cn_reduce_keys(cn_context *ctx, const cn_motion *motion, cn_track_options options,
                    cn_track *track);
