/* One entity of a DXF file: its properties, and its curve or the block that it inserts. */
#pragma once

#include "source/drawing.h"
#include "source/dxf_groups.h"

enum {
    BY_BLOCK = 0, /* colour indices */
    BY_LAYER = 256,
};

typedef struct {
    slice block;
    cn_affine placement; /* of the array's first copy, unscaled */
    cn_vec scale;
    int counts[2]; /* of columns and rows */
    double spacing[2];
} dxf_insert;

typedef struct {
    slice layer, handle; /* or, in an export of this service, the id that it kept */
    long line;
    int color_index, true_color; /* the latter is NO_COLOR if it has none */
    bool hidden;                 /* invisible, or in paper space */
    /* It is at most one of these. */
    cn_curve curve; /* in space, in its block's coordinates */
    const dxf_insert *insert;
    const skipped_kind *skipped;
} dxf_entity;

typedef struct {
    size_t count, room;
    double *numbers;
} number_list;

/* Room for an entity's lists, which the next one uses again. All zeros is a new one. */
typedef struct {
    number_list points, fit_points, knots, weights; /* a point is x, y, z and a bulge */
    size_t vector_room;
    cn_vec *vectors;
} dxf_scratch;

/* Reads the entity that the reader stands on, with its vertices, up to the next one. */
dxf_entity dxf_read_entity(dxf_reader *r, dxf_scratch *scratch);
