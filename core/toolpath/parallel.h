/* The raw offset: each arc moved to its right, and an arc round each corner where they part. */
#pragma once

#include "toolpath/contour.h"

typedef struct {
    cn_arc2 arc;
    size_t loop;    /* as the caller numbers its contours */
    size_t element; /* 2i for the contour's arc i, and 2i + 1 for the corner after it */
    size_t next;    /* the one that goes on smoothly from its end, or CN_NO_INDEX */
} cn_parallel;

typedef struct {
    size_t count, room;
    cn_parallel *items;
} cn_parallels;

/* Adds those of a closed contour. Where neighbours cross they are left loose, and an arc whose
 * radius falls to zero is left out. `noise` is the rounding error of a point. If the contour's
 * other side is offset too, only one of the two goes round a cusp. */
void cn_add_parallels(const cn_contour *c, size_t loop, double distance, double noise,
                      bool both_sides, cn_parallels *list);
