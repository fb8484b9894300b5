/* The curves of SVG's seven shapes. */
#pragma once

#include "source/drawing.h"
#include "source/svg_tree.h"
#include "source/svg_values.h"

/* Where the text is empty, or with a warning where it is no length, `fallback`. */
double svg_read_length(job *j, slice text, svg_axis axis, const svg_scale *scale, double fallback);

/* The same for an attribute. */
double svg_length_of(job *j, const svg_element *e, svg_key key, const svg_scale *scale,
                     double fallback);

/* Adds the images of its curves to the drawing. */
void svg_draw_shape(drawing *d, const svg_element *e, const svg_scale *scale, const cn_affine *map);
