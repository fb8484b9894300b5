/* Gaussian elimination that carries the last row and column along, so a cycle costs little more. */
#include "base/tridiagonal.h"

static void subtract(double *target, double factor, const double *source, size_t width) {
    for (size_t k = 0; k < width; k++)
        target[k] -= factor * source[k];
}

static void divide(double *target, double divisor, size_t width) {
    for (size_t k = 0; k < width; k++)
        target[k] /= divisor;
}

void cn_solve_tridiagonal(cn_band_row *rows, size_t count, double *sides, size_t width) {
    size_t last = count - 1;
    double *last_side = sides + last * width;
    /* The last row's entries in column i and in the last column. Once row i is reached, its
     * `before` holds its entry in the last column. */
    double lead = rows[last].after, corner = rows[last].own;
    if (count == 1)
        corner += rows->before + rows->after;
    for (size_t i = 0; i < last; i++) {
        cn_band_row *row = &rows[i];
        if (i + 1 == last) {
            row->before += row->after;
            row->after = 0;
            lead += rows[last].before;
        } else {
            double factor = row[1].before / row->own;
            row[1].own -= factor * row->after;
            row[1].before = -factor * row->before;
            subtract(sides + (i + 1) * width, factor, sides + i * width, width);
        }
        double factor = lead / row->own;
        corner -= factor * row->before;
        lead = -factor * row->after;
        subtract(last_side, factor, sides + i * width, width);
    }
    divide(last_side, corner, width);
    for (size_t i = last; i-- > 0;) {
        subtract(sides + i * width, rows[i].after, sides + (i + 1) * width, width);
        subtract(sides + i * width, rows[i].before, last_side, width);
        divide(sides + i * width, rows[i].own, width);
    }
}
