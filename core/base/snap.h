/* Mending typed points, and naming points in messages. */
#pragma once

#include "base/numeric.h"

/* Moves a point to `target` if it is near, against `size`, and warns unless it was there but for
 * rounding. Returns false, and leaves it, if it is far. `where` ends "moved …". */
bool cn_snap(cn_context *ctx, cn_vec *point, cn_vec target, double size, cn_place place,
             const char *where);

/* A point in words, for a message. */
typedef struct {
    char text[CN_MAX_DIM * 16 + 4];
} cn_label;

cn_label cn_label_of(cn_vec point, int dim);
