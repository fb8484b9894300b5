/* Where a coordinate of a rational Bézier curve turns back: the sign changes of its derivative. */
#include "base/numeric.h"
#include "curve/bernstein.h"

/* A turn this far off in its parameter is off in position by the square of it: by rounding. */
#define PARAMETER_PRECISION 0x1p-32

/* A polynomial with the sign of the coordinate's derivative: x′w − xw′, or x′ if w is constant. */
static cn_poly slope_of(cn_poly p, int coordinate, double *room) {
    int n = p.degree;
    bool rational = false;
    for (int i = 0; i < n; i++) {
        rational |= cn_poly_weight(p, i + 1) != cn_poly_weight(p, 0);
        room[i] = cn_poly_at(p, i + 1)[coordinate] - cn_poly_at(p, i)[coordinate];
    }
    if (!rational)
        return (cn_poly){n - 1, 1, room};

    double x[CN_MAX_DEGREE + 1], w[CN_MAX_DEGREE + 1];
    for (int i = 0; i <= n; i++) {
        double binomial = cn_binomial(n, i);
        x[i] = binomial * cn_poly_at(p, i)[coordinate];
        w[i] = binomial * cn_poly_weight(p, i);
    }
    for (int k = 0; k <= 2 * n - 2; k++) {
        double sum = 0;
        for (int j = k < n ? k + 1 : n, i = k + 1 - j; i < j; i++, j--)
            sum += (j - i) * (x[j] * w[i] - x[i] * w[j]);
        room[k] = sum / cn_binomial(2 * n - 2, k);
    }
    return (cn_poly){2 * n - 2, 1, room};
}

static int quadratic_roots(cn_poly p, double *roots) {
    double a = p.degree == 2 ? p.c[0] - 2 * p.c[1] + p.c[2] : 0;
    double half_b = (p.c[1] - p.c[0]) * (p.degree == 2 ? 1 : 0.5), c = p.c[0];
    double discriminant = half_b * half_b - a * c;
    if (!(discriminant > 0))
        return 0;
    double q = -(half_b + copysign(sqrt(discriminant), half_b));
    double near = c / q, far = a != 0 ? q / a : -1;
    double sorted[2] = {cn_min(near, far), cn_max(near, far)};
    int count = 0;
    for (int i = 0; i < 2; i++)
        if (sorted[i] > 0 && sorted[i] < 1)
            roots[count++] = sorted[i];
    return count;
}

static bool changes_sign(cn_poly p) {
    for (int i = 1; i <= p.degree; i++)
        if ((p.c[i] < 0) != (p.c[0] < 0))
            return true;
    return false;
}

/* Halving never adds sign changes to the coefficients, so at most `degree` branches stay alive. */
static int isolate_roots(cn_poly p, double from, double to, double *roots, int count) {
    double middle = (from + to) / 2, room[CN_MAX_TURNS + 1];
    if (count == CN_MAX_TURNS || !changes_sign(p))
        return count;
    if (to - from <= PARAMETER_PRECISION) {
        double first = p.c[0], last = p.c[p.degree];
        double root = from + (to - from) * (first != last ? first / (first - last) : -1);
        if ((first < 0) != (last < 0) && root > 0 && root < 1)
            roots[count++] = root;
        return count;
    }
    count = isolate_roots(cn_poly_split(p, 0.5, room), from, middle, roots, count);
    return isolate_roots(p, middle, to, roots, count);
}

int cn_poly_turns(cn_poly p, int coordinate, double turns[CN_MAX_TURNS]) {
    double room[CN_MAX_TURNS + 1] = {0};
    if (p.degree < 2)
        return 0;
    cn_poly slope = slope_of(p, coordinate, room);
    return slope.degree <= 2 ? quadratic_roots(slope, turns) : isolate_roots(slope, 0, 1, turns, 0);
}
