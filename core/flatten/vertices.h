/* Vertices on the pieces of a stretch, and the exact error of the chords between them, four at a
 * time. */
#pragma once

#include "flatten/pieces.h"

/* A chord may run back by this share of its length, as it can by rounding where the curve stops. */
#define CN_BACKLASH 1e-12

/* Each list has room for a lane's worth more, and one. */
typedef struct {
    size_t count;
    double *places;     /* rising, in predicted chords from the start */
    double *parameters; /* a piece's index, and the parameter on it */
    double *x, *y;
    double *errors; /* squared, of the chord to the next; infinite if the curve does not advance
                       along it */
    double worst;
} cn_vertices;

/* Works out all else from the places. The first vertex is the stretch's start, and the last its
 * end. */
void cn_measure_vertices(cn_flat_pieces *pieces, cn_vertices *vertices);
