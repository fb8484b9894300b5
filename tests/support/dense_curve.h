/* True curves as dense lists of their points, and the distances between such lists. */
#pragma once

#include "support/point.h"

/* It lives as long as an answer. Start with {0}. */
typedef struct {
    size_t count, room;
    point *points;
} dense_curve;

typedef point (*formula)(const void *subject, double t);

void dense_add(dense_curve *t, point p);

/* Adds points of a curve from one parameter to another, until their chords are within `fineness`.
 */
void dense_follow(dense_curve *t, formula f, const void *subject, double from, double to,
                  double fineness);

/* A rational Bézier curve, by the sum of its Bernstein terms. */
typedef struct {
    size_t count;
    const point *points;
    const double *weights; /* or NULL */
} bezier;

point bezier_at(const void *subject, double t);

/* A segment of an answer. Checks that its weights are positive. */
bezier bezier_of(const json_t *segment);

/* center + u cos t + v sin t, or with cosh and sinh, or center + u·t + v·t². */
typedef struct {
    enum {
        ELLIPSE,
        HYPERBOLA,
        PARABOLA
    } kind;
    point center, u, v;
} conic;

point conic_at(const void *subject, double t);

dense_curve dense_of(formula f, const void *subject, double from, double to, double fineness);
dense_curve dense_of_points(const json_t *points);

/* The segments of a curve in an answer. Checks that each starts where the last one ends. */
dense_curve dense_of_segments(const json_t *curve, double fineness);

/* The farthest that a point of `from` is from the chords of `to`. Each chord of `from` counts with
 * `parts` points. */
double farthest(dense_curve from, dense_curve to, int parts);

double dense_length(dense_curve t);

/* The distance between two dense curves, both ways. */
double apart(dense_curve a, dense_curve b);

/* Checks a curve of an answer against the truth: the polyline's ends and vertices, its distance
 * both ways against `bound`, and the segments if it has them. Returns the distance that it found.
 */
double expect_polyline(const json_t *curve, dense_curve truth, double bound, double fineness);

/* The fewest chords between `count` + 1 even points of a curve that hold the tolerance, found by
 * trying them all. */
size_t fewest_chords(formula f, const void *subject, double from, double to, int count,
                     double tolerance);

/* The subpaths of valid SVG path data that draw something. */
dense_curve *dense_of_path(const char *d, double fineness, size_t *count);
