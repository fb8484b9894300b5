/* Closing a small gap by moving a segment's ends. */
#pragma once

#include "curve/curve.h"

static inline bool cn_is_elliptic(const cn_segment *s) {
    return s->degree == 2 && s->weights[1] * s->weights[1] < s->weights[0] * s->weights[2];
}

/* A point under the least turn, with a scaling, that takes one chord to another. */
cn_vec cn_follow_chord(const cn_vec from[2], const cn_vec to[2], cn_vec point);

/* Changes the segment's unpacked points. An arc stays an arc, and a spline keeps its directions. */
void cn_move_ends(cn_vec *points, const cn_segment *s, const cn_vec to[2]);
