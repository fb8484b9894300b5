/* The commonest stretch of all, pieces of one circle, whose even chords need no measuring. */
#pragma once

#include "flatten/pieces.h"
#include "flatten/trace.h"

/* Adds all vertices but the last, and gives their error. Returns false, and adds none, for any
 * other stretch, and for one of many chords. */
bool cn_trace_one_circle(cn_trace *trace, const cn_flat_pieces *pieces, double limit,
                         double *error);
