/* A curve prepared for searching along it.
 *
 * It is homogeneous and measured from the curve's start, and cut into pieces whose weights are
 * close enough for the parameter to move at a sane speed. Piece i covers the parameters i to i+1.
 */
#pragma once

#include "curve/curve.h"
#include "curve/plane_piece.h"

typedef struct {
    cn_poly poly;
    const double *start;         /* its exact first point, where it begins a segment; else NULL */
    const cn_plane_piece *plane; /* the same piece, or NULL */
} cn_piece;

typedef struct {
    cn_context *ctx;
    int dim;
    cn_vec origin;
    size_t count, capacity;
    cn_piece *pieces;
    double size;  /* of the control points' box */
    double noise; /* bounds the rounding error of a point measured from the origin */
} cn_path;

/* A list of parameters, rising. */
typedef struct {
    size_t count, capacity;
    double *items;
} cn_stops;

cn_status cn_path_of(cn_context *ctx, const cn_curve *curve, cn_path *path);

/* The `noise` that the curve's path will have. */
double cn_path_noise(const cn_curve *curve, double size);

/* The piece that a parameter falls in. The path's end falls in the last. */
static inline size_t cn_path_index(const cn_path *path, double s) {
    return s < (double)path->count ? (size_t)s : path->count - 1;
}

/* The point at s, measured from the origin. */
cn_vec cn_path_offset(const cn_path *path, double s);

/* The point at s. At a joint of segments it is their control point, exactly. */
cn_vec cn_path_point(const cn_path *path, double s);

/* Adds the parameters at which the path stops and turns back. */
void cn_path_find_cusps(const cn_path *path, cn_stops *cusps);

/* How often the control polygon changes the side that it turns to, or doubles back. A plane path
 * has no more inflections than this. */
size_t cn_path_count_inflections(const cn_path *path);

/* Whether the path is seen to change the side that it turns to, or to double back, between two
 * parameters. */
bool cn_path_inflects(const cn_path *path, double from, double to);

/* Puts a parameter in its place in the list. */
void cn_stops_add(cn_context *ctx, cn_stops *stops, double s);
