/* The sections of a DXF file: its units, its layers, its blocks, and where its entities are. */
#pragma once

#include "name_index.h"
#include "source/dxf_entity.h"

typedef struct {
    const char *name;
    int color; /* NO_COLOR if the file has no record of the layer */
    bool off, frozen;
} dxf_layer;

/* An entity that is ready to be drawn. */
typedef struct {
    dxf_entity entity;
    const dxf_layer *layer;
    const char *id;          /* or NULL */
    struct dxf_block *block; /* that it inserts; NULL if that is missing, or leads back to it */
} dxf_part;

typedef struct dxf_block {
    dxf_reader start; /* at its first entity */
    cn_vec base;
    bool external;
    /* These are filled in when it is first inserted. */
    bool opened, closed;
    size_t count, room;
    dxf_part *parts;
    double cost; /* in control points, with its own inserts expanded */
    int height;  /* of those */
} dxf_block;

typedef struct {
    dxf_reader reader;
    double unit; /* in millimetres, or 0 */
    bool has_entities;
    name_index layers, blocks;
    dxf_scratch scratch;
} dxf_file;

/* Reads on to the first entity of the next ENTITIES section. False at the end of the file. */
bool dxf_find_entities(dxf_file *f);

/* Whether the reader stands on an entity, and not at the end of its block or section. */
bool dxf_at_entity(dxf_reader *r);

/* It makes one up if the file has no record of it. NULL after a problem. */
dxf_layer *dxf_layer_named(dxf_file *f, slice name);
