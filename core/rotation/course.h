/* The positions of a motion: a cubic in its own time from each station to the next. */
#pragma once

#include "base/vector3.h"
#include "conica/pose.h"

typedef struct {
    double time;
    cn_v3 point, velocity;
} cn_station;

typedef struct {
    size_t spans;
    cn_station *stations; /* NULL if the motion only turns */
    bool straight;        /* the spans are lines, whatever the velocities */
} cn_course;

/* For a motion whose keys' times are settled. */
void cn_prepare_course(cn_context *ctx, cn_motion *motion, const double *positions);

/* Outside its times, that of the nearer end. `span` is where to look first, and where it was. */
cn_station cn_course_at(const cn_course *course, double time, size_t *span);

/* A bound on the distance at any time between the course and the steady line from its place at one
 * time to that at a later one. It is tight only near `limit`. */
double cn_course_error(cn_context *ctx, const cn_course *course, double from, double to,
                       double limit);

/* Bounds on the coordinates, and on the speed. */
cn_box cn_course_box(const cn_course *course, double *speed);
