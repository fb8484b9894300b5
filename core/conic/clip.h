/* Whole lines and conics, cut down to a box in the plane. */
#pragma once

#include "conic/conic.h"

/* A box cuts a conic into no more pieces than this. */
enum {
    CN_MOST_PIECES = 8
};

/* Each appends the pieces inside the box to `curves`, which has room for CN_MOST_PIECES. */
void cn_clip_line(cn_context *ctx, cn_vec point, cn_vec direction, cn_box box, cn_curves *curves);

/* `branch` has its origin at a vertex; its range is ignored. */
void cn_clip_conic(cn_context *ctx, cn_conic_arc branch, cn_box box, cn_curves *curves);
