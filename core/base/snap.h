/* Mending typed points, and naming points in messages. */
#pragma once

#include "base/numeric.h"

/* Moves a point to `target` if it is within `allowed`, and warns unless it was there but for
 * rounding, against `size`. Returns false, and leaves it, if it is far. `where` ends "moved …". */
bool cn_snap_within(cn_context *ctx, cn_vec *point, cn_vec target, double size, double allowed,
                    cn_place place, const char *where);

/* The same, for a point that was typed. */
static inline bool cn_snap(cn_context *ctx, cn_vec *point, cn_vec target, double size,
                           cn_place place, const char *where) {
    return cn_snap_within(ctx, point, target, size, CN_TYPING_SLACK * size, place, where);
}

/* A point in words, for a message. */
typedef struct {
    char text[CN_MAX_DIM * 16 + 4];
} cn_label;

cn_label cn_label_of(cn_vec point, int dim);
