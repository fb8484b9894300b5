/* Polynomials in Bernstein form. With a weight as their last component they are rational Bézier
 * curves in homogeneous coordinates, and need no arithmetic of their own. */
#pragma once

#include "conica/curve.h"

/* Doubles enough for any homogeneous segment. */
enum {
    CN_POLY_ROOM = (CN_MAX_DEGREE + 1) * (CN_MAX_DIM + 1)
};

/* The most sign changes that the derivative of a rational function can have. */
enum {
    CN_MAX_TURNS = 2 * CN_MAX_DEGREE - 2
};

/* A view of degree + 1 coefficients, each of `width` numbers. */
typedef struct {
    int degree, width;
    double *c;
} cn_poly;

static inline double *cn_poly_at(cn_poly p, int index) {
    return p.c + (size_t)index * (size_t)p.width;
}

static inline double cn_poly_weight(cn_poly p, int index) {
    return cn_poly_at(p, index)[p.width - 1];
}

static inline int cn_poly_length(cn_poly p) {
    return (p.degree + 1) * p.width;
}

/* The work of one pass of de Casteljau's algorithm, for cn_spend. */
static inline double cn_poly_cost(cn_poly p) {
    return 20 + 0.25 * p.degree * cn_poly_length(p);
}

/* The segment in homogeneous form, measured from `origin`, with its largest weight 1. */
cn_poly cn_poly_lift(const cn_segment *segment, cn_vec origin, double *room);

/* The control point that a homogeneous coefficient stands for. */
cn_vec cn_poly_control_point(cn_poly p, int index);

cn_poly cn_poly_copy(cn_poly p, double *room);

/* Cuts p down to the part over [from, to], in place. */
void cn_poly_clip(cn_poly p, double from, double to);

/* Leaves the part after t in p, and returns the part before it. */
cn_poly cn_poly_split(cn_poly p, double t, double *room);

/* Writes the `width` components of the value at t. */
void cn_poly_value(cn_poly p, double t, double *value);

/* The point of a homogeneous curve at t. */
cn_vec cn_poly_point(cn_poly p, double t);

/* Reparameterises a homogeneous curve, in place, so that its positive end weights become 1.
 * Returns the ratio r by which the new t stands for the old r·t / (1 − t + r·t). */
double cn_poly_standardize(cn_poly p);

/* The parameters in (0, 1), rising, where one coordinate of a homogeneous curve turns back. */
int cn_poly_turns(cn_poly p, int coordinate, double turns[CN_MAX_TURNS]);
