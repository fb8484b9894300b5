/* With (u, v, w) = (1 − s, s(1 − t), st), row i of a triangle is a curve of degree i in t. */
#include "base/numeric.h"
#include "conica/brep.h"

/* Control point k of row i, once that is raised to degree n. */
static void raise_point(const cn_patch *triangle, int i, int k, double *point, double *weight) {
    int n = triangle->degree[0], first = i * (i + 1) / 2, lowest = k > n - i ? k - (n - i) : 0;
    const double *base = triangle->points + (size_t)3 * (size_t)(first + lowest);
    cn_vec sum = cn_zero();
    *weight = 0;
    for (int j = lowest; j <= i && j <= k; j++) {
        double share = cn_binomial(i, j) * cn_binomial(n - i, k - j) / cn_binomial(n, k) *
                       triangle->weights[first + j];
        sum = cn_add_scaled(sum, share,
                            cn_sub(cn_load(triangle->points + (size_t)3 * (size_t)(first + j), 3),
                                   cn_load(base, 3)));
        *weight += share;
    }
    cn_store(point, 3, cn_add_scaled(cn_load(base, 3), 1 / *weight, sum));
}

cn_status cn_patch_to_tensor(cn_context *ctx, const cn_patch *patch, cn_patch *tensor) {
    int n = patch->degree[0];
    size_t count = (size_t)(n + 1) * (size_t)(n + 1);
    double *points = !patch->tensor && cn_spend(ctx, 50.0 * n * (double)count)
                         ? cn_alloc(ctx, count, 4 * sizeof *points)
                         : NULL;
    for (size_t i = 0; points && i < count; i++)
        raise_point(patch, (int)i / (n + 1), (int)i % (n + 1), points + 3 * i,
                    points + 3 * count + i);
    *tensor = points ? (cn_patch){true, {n, n}, count, points, points + 3 * count} : *patch;
    return cn_state(ctx);
}
