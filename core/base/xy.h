/* Points and vectors of the plane, for the inner loops that know no other dimension. */
#pragma once

#include "conica/vector.h"

typedef struct {
    double x, y;
} cn_xy;

static inline cn_xy xy_of(cn_vec v) {
    return (cn_xy){v.x[0], v.x[1]};
}

static inline cn_vec xy_vec(cn_xy a) {
    return cn_vec2(a.x, a.y);
}

/* a + s·b */
static inline cn_xy xy_along(cn_xy a, double s, cn_xy b) {
    return (cn_xy){a.x + s * b.x, a.y + s * b.y};
}

static inline cn_xy xy_times(double s, cn_xy a) {
    return (cn_xy){s * a.x, s * a.y};
}

static inline cn_xy xy_sub(cn_xy a, cn_xy b) {
    return (cn_xy){a.x - b.x, a.y - b.y};
}

static inline cn_xy xy_lerp(cn_xy a, cn_xy b, double t) {
    return xy_along(a, t, xy_sub(b, a));
}

static inline cn_xy xy_left(cn_xy a) {
    return (cn_xy){-a.y, a.x};
}

static inline double xy_dot(cn_xy a, cn_xy b) {
    return a.x * b.x + a.y * b.y;
}

static inline double xy_cross(cn_xy a, cn_xy b) {
    return a.x * b.y - a.y * b.x;
}

static inline double xy_distance(cn_xy a, cn_xy b) {
    return sqrt(xy_dot(xy_sub(a, b), xy_sub(a, b)));
}
