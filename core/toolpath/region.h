/* The offset of one region that the tool may move in: the boundary of all its points that are far
 * enough from the loops round it. */
#pragma once

#include "toolpath/contour.h"

/* A closed contour, with the material on its left. */
typedef struct {
    cn_contour contour;
    double distance;
    size_t source;
    bool touches_itself;
} cn_loop;

typedef struct {
    size_t count, room;
    cn_loop *items;
} cn_loops;

/* What all the regions of a drawing share. */
typedef struct {
    cn_context *ctx;
    double tolerance, slack;
    size_t narrow_count, narrow_room;
    cn_narrow *narrows;
} cn_offsetting;

static inline void cn_loops_add(cn_context *ctx, cn_loops *loops, cn_loop loop) {
    if (CN_GROW(ctx, loops->items, loops->count, loops->room))
        loops->items[loops->count++] = loop;
}

/* The region is where the loops' windings add up to `winding`. Adds its boundary to `out`, with the
 * material on the left, and returns the error. */
double cn_offset_region(cn_offsetting *o, const cn_loops *loops, int winding, cn_loops *out);
