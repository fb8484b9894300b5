/* The syntax of a STEP file (ISO 10303-21), and the product structure round its geometry (AP214).
 */
#pragma once

#include "write/formats.h"

typedef struct {
    text *out;
    size_t last; /* the number of the last entity */
} step_file;

/* Writes the header, the units and the product. */
step_file step_open(const result *r, text *out, double reach);

/* Names the entities from `first` to the last as the product's shape, in a representation of that
 * type, and ends the file. */
void step_close(step_file *f, const char *representation, size_t first);

/* Starts an entity, and returns its number. The pattern is as for step_put. */
size_t step_begin(step_file *f, const char *pattern, ...);

/* Writes a pattern, in which # stands for a reference (a size_t), % for a real (a double), and @
 * for an integer (an int). A semicolon ends the line too. */
void step_put(step_file *f, const char *pattern, ...);

/* In brackets: the references to `count` entities in a row, to those listed, or that many reals. */
void step_put_references(step_file *f, size_t first, size_t count);
void step_put_list(step_file *f, const size_t *entities, size_t count);
void step_put_reals(step_file *f, const double *numbers, size_t count);

/* Writes `count` points in space as entities in a row, and returns the first. */
size_t step_points(step_file *f, const double *points, size_t count);
