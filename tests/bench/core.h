/* The rows of the core's table, and what they share. */
#pragma once

#include "bench/harness.h"
#include "conica/conica.h"

typedef struct {
    double nanoseconds;
    size_t size;  /* vertices or triangles; 0 if both sides make as many */
    double error; /* measured here, not claimed; given with `size` */
} score;

typedef struct {
    const char *name, *unit, *peer;
    double target; /* for the ratio of speeds; 0 for none */
    score ours, theirs;
} comparison;

void print_comparison(comparison row);

/* Each checks, times and prints those of its rows that are wanted. */
void compare_conics(void);
void compare_uniform(void);
void compare_rotations(void);
void compare_icons(void);
void compare_meshes(void);

/* A table of its own. */
void print_vertex_times(void);

double distance_to_edge(cn_vec point, cn_vec from, cn_vec to);
