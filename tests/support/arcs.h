/* The arcs of an answer, read and measured. */
#pragma once

#include "support/dense_curve.h"

/* A line has sweep 0. */
typedef struct {
    point start, end, center;
    point outward, ahead; /* unit vectors at the start */
    double radius, sweep; /* the sweep has no sign */
} arc;

typedef struct {
    size_t count;
    arc *arcs;
} chain;

/* Checks that each arc's figures agree with one another, and that it starts where the last ends. */
chain chain_of(const json_t *answer, size_t curve);

point arc_at(const void *subject, double share);
point arc_tangent(const arc *a, double share);
double distance_to_arc(point p, const arc *a);
double chain_length(chain c);
dense_curve dense_of_chain(chain c, double fineness);

/* The angle at the joint after arc `index`. */
double kink_after(chain c, size_t index);
void expect_smooth(chain c, bool closed, double within);
