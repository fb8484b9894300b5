/* From a ring of slices, which lie a little too far out, to a clean contour. */
#pragma once

#include "toolpath/contour.h"

typedef struct {
    cn_arc2 arc;
    double excess; /* how far it lies to the right of where it belongs */
} cn_rough_arc;

/* Takes the excess off, drops runs of arcs that are no longer than `crumb`, and moves the result by
 * `origin`. The ring must be over four crumbs long. Beside the excess, a point moves by about two
 * crumbs at most, and `*moved` is raised to that. */
cn_contour cn_polish(cn_context *ctx, const cn_rough_arc *ring, size_t count, double crumb,
                     cn_xy origin, double *moved);
