/* The curves of SVG's seven shapes. */
#pragma once

#include "source/drawing.h"
#include "source/svg_tree.h"
#include "source/svg_values.h"

/* An attribute as a length. Where it is absent, or with a warning where it is none, `fallback`. */
double svg_length_of(job *j, const svg_element *e, svg_key key, const svg_scale *scale,
                     double fallback);

/* Adds the images of its curves to the drawing. */
void svg_draw_shape(drawing *d, const svg_element *e, const svg_scale *scale, const cn_affine *map);
