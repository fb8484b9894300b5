/* Points, shapes and surfaces. */
#pragma once

#include "curve_list.h"
#include "read/field.h"

/* Settles the dimension of the request's points, or checks this field against it. */
void expect_dimension(field f, int dim);

/* The request's dimension, which becomes `fallback` if no point has settled it. */
int dimension_or(job *j, int fallback);

cn_vec read_point(field f);
cn_vec read_point_or(field f, cn_vec fallback);

/* A list of `least` points or more. */
cn_vec *read_points(field f, size_t least, size_t *count);

/* The same, with no copy of those that are packed. */
packed_numbers read_rows(field f, size_t least);

/* A list of exactly `count`. */
void read_points_into(field f, size_t count, cn_vec *points);

/* One for each of `count` points; NULL if the field is absent. */
double *read_weights(field f, size_t count);

/* The members "points", "tangents" and "closed". */
cn_waypoints read_waypoints(field request);

/* One shape, or a list of them, as finished curves. */
curve_list read_shape(field f);

/* The same in the plane. Curves that all lie at one z lose it. */
curve_list read_plane_shape(field f);

/* A shape that must give exactly one curve. Its label becomes the job's `origin`. */
cn_curve read_one_curve(field f);

/* Read the request's points first: they give a sphere its dimension. It reads the request's "snap"
 * too. */
cn_quadric read_surface(field f);
cn_axial read_axial_surface(field f);

/* Adds the curves of an SVG or DXF document, by the options that are members of `options`. */
void read_drawing(field shape, field options, slice document, bool dxf, curve_list *list);

/* As "#rrggbb". */
void read_color(field f, char color[8]);

/* Whether a shape, or a surface, takes this field: by its type if it names one, else by any. */
bool is_shape_member(field shape, const char *name),
    is_surface_member(field surface, const char *name);
