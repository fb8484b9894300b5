/* The usual piece, a plane conic or polynomial cubic, in a form that makes its chords cheap. The
 * velocity of each is a quadratic times something positive, so its farthest point from a line has a
 * closed form. */
#pragma once

#include "base/xy.h"
#include "curve/bernstein.h"

/* Coefficients of 1, t, t² and t³. */
typedef struct {
    cn_xy point[4], heading[3];
    double weight[3];
} cn_plane_piece;

/* False if the homogeneous curve is of no such kind. */
bool cn_plane_piece_of(cn_poly p, cn_plane_piece *piece);

static inline cn_xy cn_plane_point(const cn_plane_piece *p, double t) {
    double scale = 1 / (p->weight[0] + t * (p->weight[1] + t * p->weight[2]));
    return (cn_xy){
        scale * (p->point[0].x + t * (p->point[1].x + t * (p->point[2].x + t * p->point[3].x))),
        scale * (p->point[0].y + t * (p->point[1].y + t * (p->point[2].y + t * p->point[3].y)))};
}

/* The largest |chord × (point − start)| where the piece runs parallel to the chord, between two
 * parameters; or −1 unless it is sure to advance along the chord all the way. */
double cn_plane_height(const cn_plane_piece *p, double from, double to, cn_xy start, cn_xy chord);
