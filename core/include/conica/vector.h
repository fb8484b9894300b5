/* Points and vectors of up to eight dimensions. Unused coordinates are zero, so one piece of
 * arithmetic serves every dimension without being told which. */
#ifndef CONICA_VECTOR_H
#define CONICA_VECTOR_H

#include <math.h>
#include <stdbool.h>

#define CN_MAX_DIM 8
#define CN_PI 3.14159265358979323846

/* The range of coordinates and sizes. Inside it, fourth powers neither overflow nor vanish. */
#define CN_MAX_COORDINATE 1e50
#define CN_MIN_SIZE 1e-50

typedef struct {
    double x[CN_MAX_DIM];
} cn_vec;

/* An axis-aligned box. */
typedef struct {
    cn_vec min, max;
} cn_box;

static inline cn_vec cn_vec3(double x, double y, double z) {
    cn_vec v = {{x, y, z, 0, 0, 0, 0, 0}};
    return v;
}

static inline cn_vec cn_vec2(double x, double y) {
    return cn_vec3(x, y, 0);
}

static inline cn_vec cn_zero(void) {
    return cn_vec3(0, 0, 0);
}

static inline cn_vec cn_load(const double *coordinates, int dim) {
    cn_vec v;
    for (int i = 0; i < CN_MAX_DIM; i++)
        v.x[i] = i < dim ? coordinates[i] : 0;
    return v;
}

static inline void cn_store(double *coordinates, int dim, cn_vec v) {
    for (int i = 0; i < dim; i++)
        coordinates[i] = v.x[i];
}

/* a + s·b */
static inline cn_vec cn_add_scaled(cn_vec a, double s, cn_vec b) {
#pragma GCC unroll 8
    for (int i = 0; i < CN_MAX_DIM; i++)
        a.x[i] += s * b.x[i];
    return a;
}

static inline cn_vec cn_add(cn_vec a, cn_vec b) {
    return cn_add_scaled(a, 1, b);
}

static inline cn_vec cn_sub(cn_vec a, cn_vec b) {
    return cn_add_scaled(a, -1, b);
}

static inline cn_vec cn_scale(double s, cn_vec a) {
#pragma GCC unroll 8
    for (int i = 0; i < CN_MAX_DIM; i++)
        a.x[i] *= s;
    return a;
}

/* s·a + t·b */
static inline cn_vec cn_combine(double s, cn_vec a, double t, cn_vec b) {
    return cn_add_scaled(cn_scale(s, a), t, b);
}

static inline cn_vec cn_lerp(cn_vec a, cn_vec b, double t) {
    return cn_add_scaled(a, t, cn_sub(b, a));
}

static inline double cn_dot(cn_vec a, cn_vec b) {
    double even = 0, odd = 0;
#pragma GCC unroll 4
    for (int i = 0; i < CN_MAX_DIM; i += 2) {
        even += a.x[i] * b.x[i];
        odd += a.x[i + 1] * b.x[i + 1];
    }
    return even + odd;
}

static inline double cn_norm(cn_vec a) {
    return sqrt(cn_dot(a, a));
}

static inline double cn_distance(cn_vec a, cn_vec b) {
    return cn_norm(cn_sub(a, b));
}

static inline bool cn_equal(cn_vec a, cn_vec b) {
    for (int i = 0; i < CN_MAX_DIM; i++)
        if (a.x[i] != b.x[i])
            return false;
    return true;
}

/* The unit vector along a; zero stays zero. */
static inline cn_vec cn_unit(cn_vec a) {
    double length = cn_norm(a);
    if (length > 0) {
#pragma GCC unroll 8
        for (int i = 0; i < CN_MAX_DIM; i++)
            a.x[i] /= length;
    }
    return a;
}

/* The part of a that is square to a unit vector. */
static inline cn_vec cn_reject(cn_vec a, cn_vec unit) {
    return cn_add_scaled(a, -cn_dot(a, unit), unit);
}

/* The angle between unit vectors, with full precision near 0 and near pi. */
static inline double cn_angle(cn_vec a, cn_vec b) {
    return 2 * atan2(cn_distance(a, b), cn_norm(cn_add(a, b)));
}

/* The cross product of the first three coordinates. */
static inline cn_vec cn_cross(cn_vec a, cn_vec b) {
    return cn_vec3(a.x[1] * b.x[2] - a.x[2] * b.x[1], a.x[2] * b.x[0] - a.x[0] * b.x[2],
                   a.x[0] * b.x[1] - a.x[1] * b.x[0]);
}

/* In the plane: positive when b points to the left of a. */
static inline double cn_cross2(cn_vec a, cn_vec b) {
    return a.x[0] * b.x[1] - a.x[1] * b.x[0];
}

/* In the plane: a turned a quarter to the left. */
static inline cn_vec cn_left(cn_vec a) {
    return cn_vec2(-a.x[1], a.x[0]);
}

static inline cn_box cn_box_at(cn_vec point) {
    cn_box box = {point, point};
    return box;
}

static inline void cn_box_include(cn_box *box, cn_vec point) {
    for (int i = 0; i < CN_MAX_DIM; i++) {
        box->min.x[i] = point.x[i] < box->min.x[i] ? point.x[i] : box->min.x[i];
        box->max.x[i] = point.x[i] > box->max.x[i] ? point.x[i] : box->max.x[i];
    }
}

/* The length of the diagonal. */
static inline double cn_box_size(cn_box box) {
    return cn_distance(box.min, box.max);
}

/* Multiples of 90 degrees become exact multiples of the double CN_PI / 2. */
static inline double cn_radians(double degrees) {
    return degrees / 90 * (CN_PI / 2);
}

static inline double cn_degrees(double radians) {
    return radians / (CN_PI / 2) * 90;
}

#endif
