/* Homogeneous polynomials in u, v, w, by their plain coefficients: a Bézier triangle's, each times
 * its multinomial. In that basis a product is a convolution, and the signs are the same. */
#pragma once

#include "base/vector3.h"
#include "conica/curve.h"

typedef struct {
    int degree;
    double *c; /* NULL once memory has run out; every function here passes that on */
} cn_ternary;

static inline int cn_ternary_length(int degree) {
    return (degree + 1) * (degree + 2) / 2;
}

/* The place of uⁱvʲwᵏ, which is the same for every i. */
static inline int cn_ternary_index(int j, int k) {
    return (j + k) * (j + k + 1) / 2 + k;
}

/* The place of the point that is `step` of n along the side from corner `side` to the next. */
static inline int cn_rim_index(int n, int side, int step) {
    return cn_ternary_index(side == 0   ? step
                            : side == 1 ? n - step
                                        : 0,
                            side == 0   ? 0
                            : side == 1 ? step
                                        : n - step);
}

static inline double cn_multinomial(int degree, int j, int k) {
    return cn_binomial(degree, j + k) * cn_binomial(j + k, k);
}

/* Zero. */
cn_ternary cn_ternary_new(cn_context *ctx, int degree);

/* sum += factor·a·b */
void cn_ternary_add_product(cn_context *ctx, cn_ternary sum, double factor, cn_ternary a,
                            cn_ternary b);

/* By u, v or w: variable 0, 1 or 2. */
cn_ternary cn_ternary_derivative(cn_context *ctx, cn_ternary p, int variable);

/* 1 or −1 if p is proven to have that sign over the triangle, apart from touching zero at its
 * corners if `may_touch`; else 0. */
int cn_ternary_sign(cn_context *ctx, cn_ternary p, bool may_touch);

/* A rational triangle in space: its x, y and z times the weight, and the weight. */
typedef struct {
    cn_ternary part[4];
} cn_net;

cn_net cn_net_new(cn_context *ctx, int degree);

static inline cn_homogeneous cn_net_get(const cn_net *net, int index) {
    return (cn_homogeneous){
        cn_vec3(net->part[0].c[index], net->part[1].c[index], net->part[2].c[index]),
        net->part[3].c[index]};
}

static inline void cn_net_set(cn_net *net, int index, cn_homogeneous point) {
    for (int c = 0; c < 4; c++)
        net->part[c].c[index] = c < 3 ? point.scaled.x[c] : point.weight;
}

/* The point at (1 − s − t, s, t), and its derivatives by s and t. */
void cn_net_evaluate(const cn_net *net, double s, double t, cn_v3 *point, cn_v3 *ds, cn_v3 *dt);
