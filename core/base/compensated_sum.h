/* Sums of products in twice the precision, for equations that cancel far from the origin. */
#pragma once

#include "base/numeric.h"

/* The sum is high + low; `size` adds up the terms without their signs. */
typedef struct {
    double high, low, size;
} cn_sum;

/* Adds a·b·c. */
static inline void cn_sum_add(cn_sum *sum, double a, double b, double c) {
    double ab = a * b, term = ab * c, total = sum->high + term, taken = total - sum->high;
    sum->low +=
        (sum->high - (total - taken)) + (term - taken) + fma(ab, c, -term) + fma(a, b, -ab) * c;
    sum->high = total;
    sum->size += fabs(term);
}

static inline double cn_sum_value(cn_sum sum) {
    return sum.high + sum.low;
}

/* Zero, if rounding the coefficients to doubles can account for it. */
static inline double cn_sum_significant(cn_sum sum) {
    return fabs(cn_sum_value(sum)) <= DBL_EPSILON * sum.size ? 0 : cn_sum_value(sum);
}
