/* Where a tour enters its closed contours. */
#pragma once

#include "toolpath/tour.h"

enum {
    CN_MOST_ENTRIES = 16
};

/* Some points all round a closed contour, for a search to choose from. An open one has none. */
typedef struct {
    size_t count;
    cn_xy points[CN_MOST_ENTRIES];
} cn_entries;

/* One list for each path, or NULL. */
const cn_entries *cn_spread_entries(const cn_tour *t);

/* For the tour's order, takes the best of those entries and the present ones, all together. */
void cn_choose_entries(cn_tour *t, const cn_entries *entries);

/* Slides each entry along its contour, to where its two legs are shortest. */
void cn_slide_entries(cn_tour *t);
