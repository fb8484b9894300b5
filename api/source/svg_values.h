/* SVG's lengths, lists of numbers, transforms and viewports. */
#pragma once

#include "conica/affine.h"
#include "slice.h"

/* What relative lengths are measured against, in user units. */
typedef struct {
    double dpi, font_size;
    double viewport[2];
} svg_scale;

typedef enum {
    ALONG_X,
    ALONG_Y,
    ALONG_DIAGONAL
} svg_axis;

/* NaN if the text is no length. */
double svg_length(slice text, const svg_scale *scale, svg_axis axis);

/* Takes a number, and the spaces and the comma before it. */
bool svg_take_number(slice *text, double *number);

/* False, and no change to `map`, if the text is no list of transforms. */
bool svg_transform(slice text, const svg_scale *scale, cn_affine *map);

/* The point that a "transform-origin" names. */
cn_vec svg_origin(slice text, const svg_scale *scale);

/* Whether the text is a box, as x, y, width and height, with an area. */
bool svg_view_box(slice text, double box[4]);

/* Fits the box into a viewport of this size at the origin, as "preserveAspectRatio" says. */
cn_affine svg_fit_box(const double box[4], slice aspect, const double size[2]);

static inline cn_affine svg_shift(double x, double y) {
    return cn_affine_scaling(cn_vec3(1, 1, 1), cn_vec2(x, y));
}
