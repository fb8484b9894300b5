/* The paths that are near each path of a tour, by the points at which they are entered and left. */
#pragma once

#include "toolpath/tour.h"

enum {
    CN_NEIGHBOURS = 10
};

/* The nearest first. Where there are too few, it ends with the path itself. */
typedef struct {
    size_t paths[CN_NEIGHBOURS];
} cn_neighbours;

/* One list for each path, or NULL. */
const cn_neighbours *cn_find_neighbours(const cn_tour *t);
