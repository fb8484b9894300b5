/* Equal steps along a conic, by the difference method. */
#ifndef CN_CONIC_DIFFERENCES_H
#define CN_CONIC_DIFFERENCES_H

#include "conic/conic.h"

/* Bounds the rounding error of a point from cn_conic_steps, as a share of the arc's size. */
#define CN_STEPPING_NOISE (256 * DBL_EPSILON)

/* Writes the `count` points at the parameters first, first + step, … */
void cn_conic_steps(const cn_conic_arc *arc, double first, double step, size_t count,
                    double *points);

#endif
