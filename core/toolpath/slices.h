/* Parallels, cut at all their crossings and joined again by them.
 *
 * To the left of a parallel the drawing is too near. So at each crossing one of the two dives under
 * the other, which surfaces there, and the true offset changes from the first to the second. Slices
 * that are linked so into a ring bound one face, which is free or not as a whole. */
#pragma once

#include "toolpath/parallel.h"

typedef enum {
    CN_AT_JOINT, /* the end of a parallel */
    CN_DIVING,
    CN_SURFACING,
} cn_slice_end;

typedef struct {
    size_t parallel;
    double from, to;
    size_t next; /* or CN_NO_INDEX; no two have the same */
    cn_slice_end start, end;
    bool follows; /* it is the next of another */
    bool seen;    /* for the caller */
} cn_slice;

typedef struct {
    size_t count;
    cn_slice *items; /* in the order of the parallels */
} cn_slices;

/* There are none after a failure. */
cn_slices cn_slices_of(cn_context *ctx, const cn_parallels *parallels, double noise);
