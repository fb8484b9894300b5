/* Ax² + Bxy + Cy² + Dx + Ey + F, as an array of its coefficients. */
#pragma once

#include "base/compensated_sum.h"
#include "conica/vector.h"

enum {
    A,
    B,
    C,
    D,
    E,
    F
};

/* The equation's value and gradient at a point. */
static inline cn_sum expand_at(const double *c, cn_vec point, cn_vec *gradient) {
    double x = point.x[0], y = point.x[1];
    cn_sum value = {c[F], 0, fabs(c[F])}, dx = {c[D], 0, 0}, dy = {c[E], 0, 0};
    cn_sum_add(&value, c[A], x, x);
    cn_sum_add(&value, c[B], x, y);
    cn_sum_add(&value, c[C], y, y);
    cn_sum_add(&value, c[D], x, 1);
    cn_sum_add(&value, c[E], y, 1);
    cn_sum_add(&dx, c[A], x, 2);
    cn_sum_add(&dx, c[B], y, 1);
    cn_sum_add(&dy, c[B], x, 1);
    cn_sum_add(&dy, c[C], y, 2);
    *gradient = cn_vec2(cn_sum_value(dx), cn_sum_value(dy));
    return value;
}
