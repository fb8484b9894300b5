/* A result of orientations in time, and perhaps positions. */
#pragma once

#include "conica/conica.h"

#define PART_VELOCITIES 4U
#define PART_MATRICES 8U
#define PART_EULER 16U
#define PART_LINEAR_VELOCITIES 32U

typedef struct {
    const cn_motion *motion;
    cn_schedule schedule;
    bool scalar_first; /* the order wxyz */
    bool moves, hold;
    cn_euler_sequence sequence;
    cn_pose_track poses;
    cn_curve path;
} track_result;

/* Sample `index`, in the order that was asked for. */
static inline void track_quaternion(const track_result *t, size_t index, double components[4]) {
    for (size_t k = 0; k < 4; k++)
        components[(k + t->scalar_first) % 4] = t->poses.track.quaternions[4 * index + k];
}
