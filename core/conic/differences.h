/* Equal steps along a conic, by the difference method. */
#pragma once

#include "conic/conic.h"

/* Bounds the rounding error of a point from cn_conic_steps, as a share of the arc's size. */
#define CN_STEPPING_NOISE (256 * DBL_EPSILON)

/* On a hyperbola, errors grow like e^t: a walk covers no more of the parameter than this. */
#define CN_LONGEST_WALK 2.0

#define CN_SMALL_PHASE 0.125

/* cn_phase_at by its series, to rounding: on a parabola, and up to CN_SMALL_PHASE. */
static inline cn_phase cn_small_phase(int sign, double t) {
    if (sign == 0)
        return (cn_phase){t, t * t / 2, 1};
    double x = -sign * t * t, xx = x * x;
    double s = t + t * x * ((1.0 / 6 + x * (1.0 / 120)) + xx * (1.0 / 5040 + x * (1.0 / 362880)));
    double c =
        t * t *
        ((0.5 + x * (1.0 / 24)) + xx * ((1.0 / 720 + x * (1.0 / 40320)) + xx * (1.0 / 3628800)));
    return (cn_phase){s, c, 1 - sign * c};
}

/* The phase of a sum, from those of its terms. */
static inline cn_phase cn_phase_sum(int sign, cn_phase a, cn_phase b) {
    double c = a.c + (b.c * a.slope + a.s * b.s);
    if (sign == 0)
        return (cn_phase){a.s + b.s, c, 1};
    return (cn_phase){a.s * b.slope + a.slope * b.s, c, 1 - sign * c};
}

/* Writes the `count` points at the parameters first, first + step, … */
void cn_conic_steps(const cn_conic_arc *arc, double first, double step, size_t count,
                    double *points);
