/* One patch between three edges. */
#pragma once

#include "mesh/ternary.h"
#include "quadric/edge.h"

/* Three edges, each from one corner to the next. */
typedef struct {
    cn_edge_site site;
    cn_edge edges[3];
    const cn_homogeneous *center; /* the projection centre to try first, or NULL */
    bool alone;                   /* no neighbour depends on the parameter of a straight edge */
} cn_outline;

/* The sine of the outline's inner angle at a corner, as seen from outside the surface if the
 * outline runs counter-clockwise. It is 0 at a cone's apex. */
double cn_outline_turn(const cn_outline *outline, int corner);

/* 1 if the outline runs counter-clockwise seen from outside, −1 if clockwise, 0 if it has no
 * inside. */
int cn_outline_sense(const cn_outline *outline);

/* The patch, measured from corner 0, that has the edges with their parameters. False if it would
 * fold, run against `sense`, or need a weight that is not positive. */
bool cn_fill(const cn_outline *outline, int sense, cn_net *patch);
