#include "base/numeric.h"

cn_box cn_box_of(const cn_vec *points, size_t count) {
    cn_box box = cn_box_at(points[0]);
    for (size_t i = 1; i < count; i++)
        cn_box_include(&box, points[i]);
    return box;
}

cn_vec cn_safe_unit(cn_vec a) {
    double largest = 0;
    for (int i = 0; i < CN_MAX_DIM; i++)
        largest = cn_max(largest, fabs(a.x[i]));
    for (int i = 0; i < CN_MAX_DIM && largest > 0; i++)
        a.x[i] /= largest;
    return cn_unit(a);
}

cn_vec cn_any_normal(cn_vec unit, int dim) {
    if (dim == 2)
        return cn_left(unit);
    int least = 0;
    for (int i = 1; i < dim; i++)
        if (fabs(unit.x[i]) < fabs(unit.x[least]))
            least = i;
    cn_vec axis = cn_zero();
    axis.x[least] = 1;
    return cn_unit(cn_reject(axis, unit));
}

bool cn_check_points(cn_context *ctx, const char *name, const cn_vec *points, size_t count) {
    for (size_t i = 0; i < count && !cn_failed(ctx); i++)
        if (!cn_in_range(points[i]))
            cn_fail(ctx, CN_INVALID_VALUE, cn_item(name, i),
                    "The geometry reaches beyond %g. Scale it down.", CN_MAX_COORDINATE);
    return !cn_failed(ctx);
}

bool cn_check_size(cn_context *ctx, cn_place place, double size) {
    if (!(size >= CN_MIN_SIZE && size <= CN_MAX_COORDINATE))
        cn_fail(ctx, CN_INVALID_VALUE, place, "A size must be from %g to %g, and this is %g.",
                CN_MIN_SIZE, CN_MAX_COORDINATE, size);
    return !cn_failed(ctx);
}

double cn_binomial(int n, int k) {
    double value = 1;
    for (int i = 1; i <= k && i <= n - k; i++)
        value = value * (n + 1 - i) / i;
    return value;
}
