/* Linear systems in which each unknown is tied to its two neighbours. */
#pragma once

#include <stddef.h>

/* The first row's `before` multiplies the last unknown, and the last row's `after` the first. */
typedef struct {
    double before, own, after;
} cn_band_row;

/* Turns `count` rows of `width` right-hand sides into the solutions, and uses up the rows. It does
 * not pivot, so the diagonal should dominate. */
void cn_solve_tridiagonal(cn_band_row *rows, size_t count, double *sides, size_t width);
