/* Long arrays of numbers, lifted out of JSON text before the parser sees it: its tree takes far
 * more time and memory. */
#pragma once

#include "source/attachment.h"

typedef struct {
    size_t ordinal; /* of its opening bracket, among those that are left in the text */
    packed_numbers packed;
} lifted_array;

typedef struct {
    slice rest; /* the text, with [] in the place of each */
    size_t count, room;
    lifted_array *items;
} lifted_arrays;

/* Lifts the lists of `least` numbers or more, and the lists of rows that are equally long. It takes
 * only what is plainly valid, so the rest is valid exactly if the text is. */
lifted_arrays lift_arrays(job *j, slice text, size_t least);
