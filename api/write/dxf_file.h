/* What stands round the geometry of a DXF export: its tables, and each entity's layer, colour and
 * id.
 *
 * A file is a list of groups: a code on one line, and its value on the next. Code 5 is an object's
 * handle, 330 its owner's, and 100 opens the part that belongs to one of its classes. */
#pragma once

#include "name_index.h"
#include "write/formats.h"

enum {
    MODEL_SPACE = 0x17 /* the handle of its record */
};

typedef struct {
    result *result;
    text *out;
    size_t next_handle;
    name_index layers;        /* from a label's name to the one in the file */
    const curve_label *label; /* of the entities that follow */
    int color, color_index;   /* the last that was looked up */
} dxf_writer;

dxf_writer dxf_begin_file(result *r, text *out);
void dxf_end_file(const dxf_writer *d);

/* Returns its handle. */
size_t begin_entity(dxf_writer *d, const char *type, size_t owner);

/* Adds the id, as extended data. */
void end_entity(const dxf_writer *d);

/* Each space in `groups` ends a line. */
void put_groups(const dxf_writer *d, const char *groups);

void put_group(const dxf_writer *d, int code, double value);

/* As the groups 10, 20 and 30. */
void put_coordinates(const dxf_writer *d, cn_vec point, int dim);
