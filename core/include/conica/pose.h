/* Motions that move as well as turn, and Euler angles. */
#ifndef CONICA_POSE_H
#define CONICA_POSE_H

#include "conica/rotation.h"

CN_BEGIN_API

typedef struct {
    int axes[3]; /* 0, 1 or 2 for x, y or z; neighbours differ */
    bool world;  /* the axes stay; otherwise each turn carries the next axis along */
} cn_euler_sequence;

cn_quat cn_quat_from_euler(cn_euler_sequence sequence, const double degrees[3]);

/* The first and third angle are from −180 to 180. The second is from 0 to 180 if those two share
 * their axis, and otherwise from −90 to 90. At gimbal lock the third is 0. */
void cn_quat_to_euler(cn_euler_sequence sequence, cn_quat rotation, double degrees[3]);

typedef struct {
    size_t count;
    const cn_quat *keys;
    const double *times;     /* or NULL */
    const double *positions; /* x, y, z each; or NULL */
    /* For turns that are not the short way: how many orientations each span passes on its way, at
     * even times, and all of those in order. Both may be NULL. */
    const size_t *via_counts;
    const cn_quat *vias;
} cn_poses;

/* As cn_motion_new. Positions follow straight lines for slerp, and the natural cubic spline for
 * spline and squad. For biarc they follow a cubic that runs along each chord without turning back.
 * Fails with CN_INVALID_VALUE if constant speed leaves a move no time. */
cn_status cn_motion_through(cn_context *ctx, const cn_poses *poses, cn_motion_options options,
                            const cn_motion **motion);

/* A bound on the angular acceleration between the two keys round a time, in radians for a unit of
 * time squared. It leaves out slerp's jumps at the keys. */
double cn_motion_acceleration_bound(const cn_motion *motion, double time);

typedef struct {
    cn_track_options track; /* its rounding is that of the positions too */
    /* Or 0. Few samples, whose straight lines stay this near to the positions at every time. It
     * stands for the schedule, or beside its tolerance_deg. */
    double tolerance;
    bool velocities;
    bool hold; /* at a time outside the keys, rest at the nearer end */
} cn_pose_options;

typedef struct {
    cn_track track;
    double *positions, *velocities; /* x, y, z each, or NULL */
    double max_error;               /* with a tolerance: a bound on the distance at any time */
} cn_pose_track;

/* As cn_motion_sample. */
cn_status cn_motion_sample_poses(cn_context *ctx, const cn_motion *motion, cn_pose_options options,
                                 cn_pose_track *poses);

CN_END_API

#endif
