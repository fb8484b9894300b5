/* A smooth stretch in the plane as conics and cubics, with the chords that each is predicted to
 * take: a length ds of curvature κ takes √(κ/8ε) ds. */
#pragma once

#include "base/numeric.h"
#include "curve/plane_piece.h"

enum {
    CN_DENSITIES = 8
}; /* at even steps of a piece's parameter, with both ends */

/* Padé's quotient for the tangent of an angle, given its square too: within 1e-9 up to 30°.
 * Whatever its error, it makes a point that is on the circle. */
#define CN_TANGENT_ABOVE(angle, square) ((angle) * (945 + (square) * ((square)-105)))
#define CN_TANGENT_BELOW(square) (945 + (square) * (15 * (square)-420))

typedef struct {
    cn_xy center, ahead;  /* `ahead` is the tangent at the middle, as long as the radius */
    cn_xy legs[2];        /* along the tangents at the ends */
    double radius, angle; /* a quarter of its sweep */
} cn_flat_circle;

typedef struct {
    cn_plane_piece curve;
    double densities[CN_DENSITIES], sums[CN_DENSITIES]; /* chords a step, and up to each */
    const cn_segment *segment; /* that it stands in for, between two parameters; or NULL */
    double range[2];
} cn_flat_curve;

/* Its points are measured from the stretch's start. */
typedef struct {
    enum {
        CN_FLAT_LINE,
        CN_FLAT_CIRCLE,
        CN_FLAT_CURVE
    } kind;
    cn_xy chord, end;
    double side;   /* that it turns to: 1, −1, or 0 if it is straight */
    double square; /* of its chord */
    double chords; /* predicted; they need not be whole */
    double before; /* those of the pieces before it */
    size_t first;  /* of the vertices that lie on it or beyond */
    union {
        cn_flat_circle circle;
        cn_flat_curve other;
    };
} cn_flat_piece;

typedef struct {
    cn_context *ctx;
    size_t count, room;
    cn_flat_piece *items; /* one more stands for the end, with `before` and `first` alone */
    cn_xy origin;
    double misfit; /* no stand-in is farther from its segment */
    bool circular; /* all are lines and circular arcs */
    bool coarse;   /* the limit is near some radius, and the prediction far too high */
} cn_flat_pieces;

/* Fills the list, whose room is used again. False if the stretch may have a cusp, or after a
 * failure. */
bool cn_flat_pieces_of(const cn_segment *segments, size_t count, double limit,
                       cn_flat_pieces *pieces);
