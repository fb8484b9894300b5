/* Random shapes, each with its true curve. */
#pragma once

#include "support/dense_curve.h"

typedef struct {
    const char *json;
    formula f;
    const void *subject;
    double from, to;
    double scale; /* about its size */
    int dim;
} shape;

static inline dense_curve truth_of(shape s, double fineness) {
    return dense_of(s.f, s.subject, s.from, s.to, fineness);
}

/* Each is in a random position, at a random scale, and runs either way. */
shape random_conic(int kind);
shape random_bezier(int dim, int degree, bool rational);
shape random_nurbs(int dim);

/* One of the above, by `number`. */
shape random_shape(int number);

/* By Cox and de Boor's recursion, on all the knots. */
typedef struct {
    int degree;
    size_t count;
    point points[16];
    double weights[16], knots[24];
} nurbs;

point nurbs_at(const void *subject, double t);
