/* A path with an index of its arcs, and what can be asked of it. */
#pragma once

#include "conica/toolpath.h"
#include "toolpath/arc2.h"

typedef struct {
    size_t count;
    cn_arc2 *arcs;
    bool closed;
    double length, area; /* the area is positive counter-clockwise */
    cn_rect box;
    cn_box_tree tree;
} cn_contour;

/* It keeps the array, which has one arc or more. It has no arcs after a failure. */
cn_contour cn_contour_of(cn_context *ctx, cn_arc2 *arcs, size_t count);

/* One for each path, once they are checked; or NULL. */
cn_contour *cn_contours_of(cn_context *ctx, const cn_paths *paths);

cn_contour cn_contour_reversed(cn_context *ctx, const cn_contour *c);
cn_arcs cn_contour_path(cn_context *ctx, const cn_contour *c);

/* The angle from the end of an arc to the start of the next, positive to the left. */
double cn_contour_turn(const cn_contour *c, size_t arc);

/* How often a closed contour goes counter-clockwise round a point that is not on it. */
int cn_contour_winding(const cn_contour *c, cn_xy point);

bool cn_contour_is_near(const cn_contour *c, cn_xy point, double distance);

typedef struct {
    size_t arc;
    double position;
    cn_xy point;
} cn_spot;

cn_spot cn_contour_nearest(const cn_contour *c, cn_xy point);

/* The first position beyond `after` at which an arc crosses the contour, or else its end. */
double cn_contour_next_crossing(const cn_contour *c, const cn_arc2 *arc, double after);
