/* With the slopes s of the chords, equal accelerations on both sides of point i ask for
 *
 *     λ·v[i−1] + 2·v[i] + (1 − λ)·v[i+1] = 3(λ·s[i−1] + (1 − λ)·s[i]),   λ = h[i] / (h[i−1] +
 * h[i]).
 *
 * An end with no acceleration is the same with λ = 0 or 1. */
#include "join/cubic.h"

#include "base/tridiagonal.h"

static double slope(const cn_cubic_run *run, size_t span, size_t k) {
    const double *from = run->points + span * (size_t)run->dim + k;
    return (from[run->dim] - from[0]) / run->steps[span];
}

void cn_cubic_velocities(cn_context *ctx, const cn_cubic_run *run, double *velocities) {
    size_t n = run->spans, dim = (size_t)run->dim, count = n + !run->periodic;
    cn_band_row *rows = cn_alloc(ctx, count, sizeof *rows);
    for (size_t i = 0; rows && i < count; i++) {
        size_t before = (i + n - 1) % n, after = i % n;
        bool end = !run->periodic && (i == 0 || i == n);
        double share = end ? i == n : run->steps[after] / (run->steps[before] + run->steps[after]);
        const double *given = end ? run->ends[i == n] : NULL;
        rows[i] = given ? (cn_band_row){0, 1, 0} : (cn_band_row){share, 2, 1 - share};
        for (size_t k = 0; k < dim; k++)
            velocities[i * dim + k] =
                given ? given[k]
                      : 3 * (share * slope(run, before, k) + (1 - share) * slope(run, after, k));
    }
    if (rows)
        cn_solve_tridiagonal(rows, count, velocities, dim);
    for (size_t k = 0; rows && run->periodic && k < dim; k++)
        velocities[n * dim + k] = velocities[k];
}
