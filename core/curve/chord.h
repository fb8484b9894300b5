/* How far a curve strays from a chord.
 *
 * The distance is to the chord as a segment, not to its line. It also bounds the distance back: a
 * curve that joins the chord's ends passes square above each point of it. */
#pragma once

#include "curve/path.h"

typedef struct {
    cn_context *ctx;
    int dim;
    double start[CN_MAX_DIM], direction[CN_MAX_DIM], length;
    double noise; /* distances below this need not be told apart */
    double found; /* some point of the curve is this far away */
    double bound; /* no point seen so far is farther: the result */
} cn_chord;

/* The chord between two homogeneous points, with nothing measured against it yet. */
cn_chord cn_chord_between(cn_context *ctx, const double *from, const double *to, int dim,
                          double noise);

/* Raises the bound to cover a homogeneous curve with positive weights. It stays within a
 * thousandth of the true distance. */
void cn_chord_measure(cn_chord *chord, cn_poly piece);

/* The bound for the part of a path between two parameters. */
double cn_path_chord_error(const cn_path *path, double from, double to);
