/* Smooth motion through orientations. */
#ifndef CONICA_ROTATION_H
#define CONICA_ROTATION_H

#include "conica/curve.h"
#include "conica/rounding.h"

CN_BEGIN_API

typedef struct {
    double x, y, z, w;
} cn_quat;

/* Turns by `degrees` about an axis of any length but zero. Returns false if it is zero. */
bool cn_quat_from_axis(cn_vec axis, double degrees, cn_quat *rotation);

/* The rotation nearest to a matrix, given row by row, that acts on column vectors. Returns how far
 * the matrix is from it, as the largest difference in an entry. */
double cn_quat_from_matrix(const double matrix[9], cn_quat *rotation);

/* Writes the matrix of a unit quaternion, row by row. */
void cn_quat_to_matrix(cn_quat rotation, double matrix[9]);

typedef enum {
    CN_MOTION_BIARC,  /* continuous angular velocity; stops where it turns back, and holds still */
    CN_MOTION_SPLINE, /* continuous angular acceleration */
    CN_MOTION_SQUAD,  /* continuous angular velocity */
    CN_MOTION_SLERP,  /* the shortest path; velocity jumps at the keys */
} cn_motion_method;

typedef struct {
    cn_motion_method method;
    bool
        constant_speed; /* for biarc and slerp: of the keys' times, only the first and last count */
    bool closed;        /* the last key is the first again, and the motion is smooth across it */
} cn_motion_options;

typedef struct cn_motion cn_motion;

/* The motion through one key or more, of either sign. `times` rise, or are NULL for 0, 1, 2, …
 * It warns of a key whose length is far from 1, and of a step of exactly 180°.
 * Fails with CN_INVALID_VALUE on a zero key, times that do not rise, or a loop that does not close,
 * and with CN_NO_SOLUTION if the keys are too wild for a spline. */
cn_status cn_motion_new(cn_context *ctx, size_t count, const cn_quat *keys, const double *times,
                        cn_motion_options options, const cn_motion **motion);

/* The path of a biarc motion on the 3-sphere, as a curve in x, y, z, w. It has no segments if the
 * motion stands still. Fails with CN_INVALID_VALUE for the other methods. */
cn_status cn_motion_path(cn_context *ctx, const cn_motion *motion, cn_curve *path);

/* When to sample a motion. Exactly one of these is set. */
typedef struct {
    size_t samples;   /* that many, evenly, with both ends */
    double rate;      /* that many in a unit of time, from the first key on */
    const double *at; /* at these `at_count` times, in any order */
    size_t at_count;
    double tolerance_deg; /* few, such that slerp between them stays this near to the motion */
} cn_schedule;

typedef struct {
    cn_schedule schedule;
    bool velocities;
    cn_rounding rounding; /* of the quaternions. With floats, `elapsed` is held to floats too. */
} cn_track_options;

typedef struct {
    size_t count;
    double *times;        /* the same array as `elapsed`, if the first key is at 0 */
    double *elapsed;      /* since the first key: these keep their digits beside a large time */
    double *quaternions;  /* x, y, z, w each; none points away from the one before */
    double *velocities;   /* x, y, z each, or NULL: radians in a unit of time, in the world frame */
    double max_error_deg; /* with a tolerance: a bound on the error at any time */
} cn_track;

/* Fails with CN_INVALID_VALUE on a time outside the keys, and with CN_TOLERANCE_TOO_SMALL. */
cn_status cn_motion_sample(cn_context *ctx, const cn_motion *motion, cn_track_options options,
                           cn_track *track);

CN_END_API

#endif
