/* The shapes that are conics. Each reader adds its curves to the list. */
#pragma once

#include "read/geometry.h"

typedef void shape_reader(field shape, curve_list *list);
shape_reader read_circle, read_ellipse, read_parabola, read_hyperbola, read_implicit, read_conic,
    read_arc;

/* Finishes the curve. Problems and warnings are put down to `shape`. */
static inline void add_curve(curve_list *list, field shape, cn_curve curve) {
    if (all_ok(shape) && cn_curve_finish(shape.job->ctx, &curve) == CN_OK)
        curve_list_add(shape.job, list, &curve);
    settle(shape);
}
