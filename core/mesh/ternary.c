#include "mesh/ternary.h"

#include <string.h>

/* Each raising of the degree draws the coefficients nearer to the values. */
enum {
    MOST_RAISINGS = 3,
    RAISING = 8
};

cn_ternary cn_ternary_new(cn_context *ctx, int degree) {
    size_t length = (size_t)cn_ternary_length(degree);
    cn_ternary p = {degree, cn_failed(ctx) ? NULL : cn_alloc(ctx, length, sizeof(double))};
    if (p.c)
        memset(p.c, 0, length * sizeof *p.c);
    return p;
}

void cn_ternary_add_product(cn_context *ctx, cn_ternary sum, double factor, cn_ternary a,
                            cn_ternary b) {
    if (!sum.c || !a.c || !b.c || factor == 0 ||
        !cn_spend(ctx, cn_ternary_length(a.degree) * (double)cn_ternary_length(b.degree)))
        return;
    for (int row = 0, i = 0; row <= a.degree; row++)
        for (int k = 0; k <= row; k++, i++)
            for (int other = 0, j = 0; other <= b.degree; other++)
                for (int l = 0; l <= other; l++, j++)
                    sum.c[cn_ternary_index(row + other - k - l, k + l)] += factor * a.c[i] * b.c[j];
}

cn_ternary cn_ternary_derivative(cn_context *ctx, cn_ternary p, int variable) {
    cn_ternary slope = cn_ternary_new(ctx, p.degree - 1);
    for (int j = 0; j < p.degree && p.c && slope.c; j++)
        for (int k = 0; j + k < p.degree; k++) {
            int powers[3] = {p.degree - 1 - j - k, j, k};
            powers[variable]++;
            slope.c[cn_ternary_index(j, k)] =
                powers[variable] * p.c[cn_ternary_index(powers[1], powers[2])];
        }
    return slope;
}

static int sign_of_coefficients(cn_ternary p, bool may_touch) {
    double low = INFINITY, high = -INFINITY;
    for (int j = 0; j <= p.degree; j++)
        for (int k = 0; j + k <= p.degree; k++) {
            double value = p.c[cn_ternary_index(j, k)] / cn_multinomial(p.degree, j, k);
            low = cn_min(low, value);
            high = cn_max(high, value);
        }
    double share = may_touch ? -CN_TIE : 1e-6;
    return high > 0 && low > share * high ? 1 : low < 0 && high < share * low ? -1 : 0;
}

int cn_ternary_sign(cn_context *ctx, cn_ternary p, bool may_touch) {
    for (int round = 0; p.c && !cn_failed(ctx); round++) {
        int sign = sign_of_coefficients(p, may_touch);
        double u = p.c[0], v = p.c[cn_ternary_index(p.degree, 0)],
               w = p.c[cn_ternary_index(0, p.degree)];
        if (sign != 0 || round == MOST_RAISINGS ||
            cn_min(u * v, cn_min(v * w, w * u)) < -CN_TIE * (u * u + v * v + w * w))
            return sign;
        cn_ternary one = cn_ternary_new(ctx, RAISING),
                   raised = cn_ternary_new(ctx, p.degree + RAISING);
        for (int j = 0; j <= RAISING && one.c; j++)
            for (int k = 0; j + k <= RAISING; k++)
                one.c[cn_ternary_index(j, k)] = cn_multinomial(RAISING, j, k);
        cn_ternary_add_product(ctx, raised, 1, p, one);
        p = raised;
    }
    return 0;
}

cn_net cn_net_new(cn_context *ctx, int degree) {
    cn_net net;
    for (int i = 0; i < 4; i++)
        net.part[i] = cn_ternary_new(ctx, degree);
    return net;
}

void cn_net_evaluate(const cn_net *net, double s, double t, cn_v3 *point, cn_v3 *ds, cn_v3 *dt) {
    int n = net->part[0].degree;
    /* Powers, from the one of −1, which only ever meets a factor of 0. */
    double u[CN_MAX_DEGREE + 2], v[CN_MAX_DEGREE + 2], w[CN_MAX_DEGREE + 2];
    double value[4] = {0}, by_s[4] = {0}, by_t[4] = {0};
    u[0] = v[0] = w[0] = 0;
    u[1] = v[1] = w[1] = 1;
    for (int i = 1; i <= n; i++) {
        u[i + 1] = u[i] * (1 - s - t);
        v[i + 1] = v[i] * s;
        w[i + 1] = w[i] * t;
    }
    for (int i = n, index = 0; i >= 0; i--)
        for (int j = n - i, k = 0; j >= 0; j--, k++, index++) {
            double vw = v[j + 1] * w[k + 1], term = u[i + 1] * vw, by_u = i * u[i] * vw;
            double term_s = j * u[i + 1] * v[j] * w[k + 1] - by_u,
                   term_t = k * u[i + 1] * v[j + 1] * w[k] - by_u;
            for (int c = 0; c < 4; c++) {
                value[c] += term * net->part[c].c[index];
                by_s[c] += term_s * net->part[c].c[index];
                by_t[c] += term_t * net->part[c].c[index];
            }
        }
    double scale = 1 / value[3];
    *point = cn_v3_scale(scale, (cn_v3){value[0], value[1], value[2]});
    *ds = cn_v3_combine(scale, (cn_v3){by_s[0], by_s[1], by_s[2]}, -scale * by_s[3], *point);
    *dt = cn_v3_combine(scale, (cn_v3){by_t[0], by_t[1], by_t[2]}, -scale * by_t[3], *point);
}
