/* An order of contours, with the points at which the tool enters and leaves each. */
#pragma once

#include "toolpath/contour.h"

typedef struct {
    size_t path;
    cn_xy in, out;
} cn_visit;

typedef struct {
    cn_context *ctx;
    const cn_contour *contours;
    size_t count;
    cn_visit *visits; /* at the places 1 to `count`; place 0 is the tool's start. Leg i leads from
                         place i to the next. */
    /* The paths that must come after path i are outers[firsts[i]] and on, up to those of path i
     * + 1. */
    size_t *firsts, *outers;
} cn_tour;

/* From a point to the visit at a place. After the last, the tool stays where it is. */
static inline double cn_way_to(const cn_tour *t, cn_xy from, size_t place) {
    return place > t->count ? 0 : xy_distance(from, t->visits[place].in);
}

static inline double cn_leg_length(const cn_tour *t, size_t leg) {
    return cn_way_to(t, t->visits[leg].out, leg + 1);
}
