/* The tests' own vectors, random numbers and similarities. They share nothing with the library. */
#pragma once

#include <math.h>

#include "support/ask.h"

enum {
    DIMS = 8
};

typedef struct {
    double x[DIMS];
} point;

#define POINT(...) ((point){{__VA_ARGS__}})

/* a + s·b */
static inline point plus(point a, double s, point b) {
    for (int k = 0; k < DIMS; k++)
        a.x[k] += s * b.x[k];
    return a;
}

static inline point minus(point a, point b) {
    return plus(a, -1, b);
}

static inline point times(double s, point a) {
    return plus(POINT(0), s, a);
}

static inline double dot(point a, point b) {
    double sum = 0;
    for (int k = 0; k < DIMS; k++)
        sum += a.x[k] * b.x[k];
    return sum;
}

static inline double norm(point a) {
    return sqrt(dot(a, a));
}

static inline double distance(point a, point b) {
    return norm(minus(a, b));
}

static inline point unit(point a) {
    return times(1 / norm(a), a);
}

static inline point cross(point a, point b) {
    return POINT(a.x[1] * b.x[2] - a.x[2] * b.x[1], a.x[2] * b.x[0] - a.x[0] * b.x[2],
                 a.x[0] * b.x[1] - a.x[1] * b.x[0]);
}

double distance_to_chord(point p, point from, point to);

point point_of(const json_t *array);

/* A JSON array of points; it lives as long as an answer. */
point *points_of(const json_t *array, size_t *count);

/* As JSON text. */
char *show(point p, int dim);
char *show_points(const point *points, size_t count, int dim);
char *show_numbers(const double *numbers, size_t count);

/* The same seed gives the same numbers, everywhere. */
void seed(int number);
double uniform(double low, double high);
int pick(int count);
point in_cube(int dim); /* each coordinate from −1 to 1 */
point on_sphere(int dim);

/* Moves, turns, perhaps mirrors, and scales by 1e-6, 1 or 1e6. */
typedef struct {
    point axes[DIMS], shift;
    double scale;
} similarity;

similarity random_similarity(int dim);
point turned(const similarity *s, point direction);
point moved(const similarity *s, point p);
