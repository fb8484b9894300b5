/* Small numerical tools that every subject uses. */
#pragma once

#include <float.h>
#include <stddef.h>

#include "base/context.h"
#include "conica/rounding.h"
#include "conica/vector.h"

/* Typed figures are taken to be right to this share of the data's size. */
#define CN_TYPING_SLACK 1e-3
#define CN_TIE 1e-9       /* two results that agree to this share are taken as equal */
#define CN_ROUNDOFF 1e-12 /* what a long computation, of some thousand roundings, may lose */

/* Unlike fmin and fmax, these are single instructions. They do not treat NaN specially. */
static inline double cn_min(double a, double b) {
    return a < b ? a : b;
}

static inline double cn_max(double a, double b) {
    return a > b ? a : b;
}

static inline double cn_clamp(double x, double low, double high) {
    return cn_min(cn_max(x, low), high);
}

static inline double cn_square(double x) {
    return x * x;
}

/* False for NaN too. */
static inline bool cn_in_range(cn_vec point) {
    for (int i = 0; i < CN_MAX_DIM; i++)
        if (!(fabs(point.x[i]) <= CN_MAX_COORDINATE))
            return false;
    return true;
}

/* The distance from the origin to the box's farthest corner. */
static inline double cn_box_reach(cn_box box) {
    double sum = 0;
    for (int i = 0; i < CN_MAX_DIM; i++)
        sum += cn_square(cn_max(-box.min.x[i], box.max.x[i]));
    return sqrt(sum);
}

/* Points of the box that are closer than this may differ by a few roundings alone. */
static inline double cn_box_noise(cn_box box) {
    return 4 * DBL_EPSILON * cn_box_reach(box);
}

/* The box of one point or more. */
cn_box cn_box_of(const cn_vec *points, size_t count);

/* The unit vector along `a`, however long or short that is. Zero stays zero. */
cn_vec cn_safe_unit(cn_vec a);

/* Some unit vector of `dim` dimensions that is square to a unit vector. */
cn_vec cn_any_normal(cn_vec unit, int dim);

/* Whether all points are in range. If not, it fails and blames the item of `name`. */
bool cn_check_points(cn_context *ctx, const char *name, const cn_vec *points, size_t count);

/* The same, for a radius or other length, which must be positive. */
bool cn_check_size(cn_context *ctx, cn_place place, double size);

/* What is left of `tolerance` for the geometry in `box`, once the rounding of the output and the
 * `noise` of the arithmetic are taken off. Fails if nothing is. Adds both to `*reserved`. */
double cn_error_budget(cn_context *ctx, double tolerance, cn_rounding rounding, int dim, cn_box box,
                       double noise, double *reserved);

/* n choose k, to rounding. */
double cn_binomial(int n, int k);

/* A root between two places: the first where the function is negative, the second where it is not.
 * Start with `last` −1. It closes in by the Illinois rule. */
typedef struct {
    double at[2], value[2];
    int last;
} cn_bracket;

static inline double cn_bracket_guess(const cn_bracket *b) {
    return b->at[0] + (b->at[1] - b->at[0]) * b->value[0] / (b->value[0] - b->value[1]);
}

/* Takes in the value at a guess. False if the guess was no new place. */
static inline bool cn_bracket_narrow(cn_bracket *b, double at, double value) {
    int side = value > 0;
    bool moved = at != b->at[0] && at != b->at[1];
    b->at[side] = at;
    b->value[side] = value;
    b->value[!side] /= side == b->last ? 2 : 1;
    b->last = side;
    return moved;
}
