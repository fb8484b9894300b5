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
    cn_visit
        *visits; /* the first is the tool's start, and no path; so there is one more than `count` */
    /* The paths that must come after path i are outers[firsts[i]] and on, up to those of path i
     * + 1. */
    size_t *firsts, *outers;
} cn_tour;

/* Shortens it by 2-opt and Or-opt moves, and by entering the closed contours elsewhere. */
void cn_improve_tour(cn_tour *tour);
