/* What stands round the path data of an SVG export: the page, the layers and the labels. */
#pragma once

#include "name_index.h"
#include "write/formats.h"

typedef struct {
    result *result;
    text *out;
    double size;             /* of the geometry */
    bool y_up;               /* so that each y is negated */
    const char *layer;       /* whose group is open */
    const curve_label *open; /* of the path that is open */
    name_index ids;
} svg_page;

/* A drawing keeps its own page, unless `own_box` is set; all else gets one round the box. */
svg_page svg_open_page(result *r, text *out, cn_box box, bool own_box);

/* Leaves a path's data open. The subpaths of one element stay one path. */
void svg_open_path(svg_page *p, const curve_label *label);

void svg_close_page(svg_page *p);
