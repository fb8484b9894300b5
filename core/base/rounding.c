/* Rounding of output, and its share of a tolerance. */
#include "base/numeric.h"

static const double powers_of_ten[CN_MAX_DECIMALS + 1] = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};

static bool has_decimals(cn_rounding rounding) {
    return rounding.decimals >= 0 && rounding.decimals <= CN_MAX_DECIMALS;
}

cn_rounding cn_no_rounding(void) {
    return (cn_rounding){.decimals = CN_ALL_DECIMALS};
}

void cn_round(cn_rounding rounding, double *numbers, size_t count) {
    if (has_decimals(rounding)) {
        /* From 2^53 on, a double has no digit at that place to lose. */
        double scale = powers_of_ten[rounding.decimals];
        for (size_t i = 0; i < count; i++)
            if (fabs(numbers[i] * scale) < 0x1p53)
                numbers[i] = rint(numbers[i] * scale) / scale;
    }
    for (size_t i = 0; rounding.single && i < count; i++)
        numbers[i] = fabs(numbers[i]) <= FLT_MAX ? (float)numbers[i] : numbers[i];
}

double cn_rounding_error(cn_rounding rounding, int dim, cn_box box) {
    double reach = has_decimals(rounding) || rounding.single ? cn_box_reach(box) : 0, error = 0;
    if (has_decimals(rounding))
        error += sqrt(dim) / 2 / powers_of_ten[rounding.decimals] + DBL_EPSILON * reach;
    if (rounding.single)
        error += reach < FLT_MAX ? FLT_EPSILON / 2 * (reach + error) + 2 * FLT_TRUE_MIN : INFINITY;
    return error;
}

double cn_default_tolerance(cn_box box) {
    return cn_box_size(box) / 1000;
}

double cn_error_budget(cn_context *ctx, double tolerance, cn_rounding rounding, int dim, cn_box box,
                       double noise, double *reserved) {
    double rounded = cn_rounding_error(rounding, dim, box), least = rounded + 2 * noise;
    const char *cause = rounding.single                ? "32-bit floats"
                        : rounded > noise && noise > 0 ? "that many decimals"
                                                       : "doubles";
    if (!(tolerance > 0))
        cn_fail(ctx, CN_INVALID_VALUE, cn_at("tolerance"), "The tolerance must be above 0.");
    else if (isinf(rounded))
        cn_fail(ctx, CN_TOLERANCE_TOO_SMALL, CN_NOWHERE,
                "The coordinates are too large for 32-bit floats. Use doubles.");
    else if (tolerance <= least)
        cn_fail(ctx, CN_TOLERANCE_TOO_SMALL, cn_at("tolerance"),
                "At these coordinates, %s cannot hold a tolerance of %g. Use a tolerance of %.2g "
                "or more, or %s.",
                cause, tolerance, 1.5 * least,
                rounding.single   ? "use doubles"
                : rounded > noise ? "keep more digits"
                                  : "move the geometry nearer to the origin");
    *reserved += rounded + noise;
    return (tolerance - rounded - noise) * (1 - 4 * DBL_EPSILON);
}
