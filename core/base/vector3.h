/* Vectors of exactly three dimensions, for the loops where cn_vec's eight would cost. */
#pragma once

#include "base/numeric.h"

typedef struct {
    double x, y, z;
} cn_v3;

static inline cn_v3 cn_v3_combine(double s, cn_v3 a, double t, cn_v3 b) {
    return (cn_v3){s * a.x + t * b.x, s * a.y + t * b.y, s * a.z + t * b.z};
}

static inline cn_v3 cn_v3_add(cn_v3 a, double t, cn_v3 b) {
    return cn_v3_combine(1, a, t, b);
}

static inline cn_v3 cn_v3_scale(double s, cn_v3 a) {
    return (cn_v3){s * a.x, s * a.y, s * a.z};
}

static inline double cn_v3_dot(cn_v3 a, cn_v3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline double cn_v3_norm(cn_v3 a) {
    return sqrt(cn_v3_dot(a, a));
}

static inline cn_v3 cn_v3_cross(cn_v3 a, cn_v3 b) {
    return (cn_v3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline cn_v3 cn_v3_sub(cn_v3 a, cn_v3 b) {
    return cn_v3_add(a, -1, b);
}

/* Zero stays zero. */
static inline cn_v3 cn_v3_unit(cn_v3 a) {
    double length = cn_v3_norm(a);
    return length > 0 ? (cn_v3){a.x / length, a.y / length, a.z / length} : a;
}

static inline cn_v3 cn_v3_of(cn_vec a) {
    return (cn_v3){a.x[0], a.x[1], a.x[2]};
}

static inline cn_vec cn_vec_of(cn_v3 a) {
    return cn_vec3(a.x, a.y, a.z);
}
