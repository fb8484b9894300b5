/* Closed contours that meet themselves. */
#pragma once

#include "toolpath/contour.h"

typedef enum {
    CN_SIMPLE,
    CN_TOUCHING, /* or it crosses itself by no more than about the slack */
    CN_CROSSING,
} cn_simplicity;

/* Sets `place` unless the contour is simple. */
cn_simplicity cn_contour_simplicity(const cn_contour *c, double slack, cn_xy *place);
