/* What the readers of SVG and DXF share: the options, the choice of layers and colours, and the
 * count of what has no curve. A reader keeps the job's `origin` at the element that it is on. */
#pragma once

#include "curve_list.h"
#include "name_index.h"

#define DRAWING_OPTIONS "file_units dpi frame layers colors flat"

enum {
    DEEPEST_REFERENCE = 64, /* of `use` or INSERT */
    MOST_SKIPPED_KINDS = 16,
};

/* A choice among the names that a file has. */
typedef struct {
    size_t count; /* 0 keeps all */
    const char **wanted;
    name_index kept, seen;
} name_filter;

typedef struct {
    const char *what; /* as "texts" */
    const char *cure;
} skipped_kind;

typedef struct {
    job *job;
    double file_unit; /* in millimetres; 0 for the file's own */
    double dpi;
    bool file_frame, flat;
    name_filter layers, colors;
    curve_list curves; /* not yet finished */
    drawing_frame frame;
    long hidden; /* elements or entities that are not shown */
    size_t skipped_count;
    struct {
        const skipped_kind *kind;
        long count;
        curve_label first;
    } skipped[MOST_SKIPPED_KINDS];
} drawing;

extern const skipped_kind skipped_text, skipped_image;

void svg_read(drawing *d, slice text);
void dxf_read(drawing *d, slice text);

/* Whether the layer and the colour of the job's `origin` are among those asked for. */
bool drawing_wants(drawing *d);

/* Adds the image of a curve, unless nothing is left of it. */
void drawing_add(drawing *d, cn_curve *curve, const cn_affine *map, int dim);

void drawing_skip(drawing *d, const skipped_kind *kind);

/* Refuses a drawing whose references would make more than the limit. */
bool drawing_fits(drawing *d, double control_points);

/* Finishes the curves, and warns of what was skipped. */
void drawing_finish(drawing *d);
