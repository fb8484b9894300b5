/* A strict reader of G-code, which judges the printed text alone. */
#pragma once

#include "support/dense_curve.h"

/* It lives as long as an answer. */
typedef struct {
    bool inches;
    double feed;
    size_t count; /* of paths: one for each G0 */
    dense_curve *paths;
    size_t lines, arcs; /* G1 moves, and G2 or G3 moves */
} toolpaths;

/* Follows the moves, arcs by chords within `fineness`. Fails the test unless the program has its
 * preamble and end; lines are under 80 bytes; numbers have all their decimals, no exponent and no
 * −0; no cut ends where it starts; and each arc has I and J, turns at most 180°, and has radii
 * from 0.00127 mm to 10 m that agree within 0.001 mm. */
toolpaths read_gcode(const char *text, double fineness);

/* The Conica-Max-Error of an export, which must be a 200. */
double max_error_of(api_response response);
