/* The tests' own quaternions, as points in the order x, y, z, w, and the motions made of them. */
#pragma once

#include "support/point.h"

#define INTERP "/quaternion/interp"
#define DEGREE (M_PI / 180)

enum {
    BIARC,
    SPLINE,
    SQUAD,
    SLERP,
    METHODS
};
extern const char *const motion_methods[METHODS];

point quat_product(point a, point b);
point quat_of_turn(point turn);
point about_z(double degrees);

/* The shortest turn from a to b, as a rotation vector in the world's frame, and its angle. */
point turn_between(point a, point b);
double degrees_between(point a, point b);
point slerp(point a, point b, double share);

/* Keys, or the samples of an answer. They live as long as an answer. */
typedef struct {
    size_t count;
    double *times;
    point *rotations, *velocities;
    json_t *answer;
} track;

track new_track(size_t count);

/* Steps of up to `degrees`, either sign, and times whose steps differ by up to `unevenness` times.
 */
track random_keys(size_t count, double degrees, double unevenness, bool closed);

/* The motion through keys, checked for unit length and signs. `fields` are further JSON members. */
track sample(track keys, int method, const char *fields);
track sample_at(track keys, int method, const char *fields, const double *times, size_t count);

/* The angle covered from sample to sample, in degrees. */
double path_degrees(track samples);

/* The motion passes through its keys and, unless by slerp, its velocity has no jump there. */
void expect_smooth_through(track keys, int method, bool closed);
