/* Points, shapes and surfaces. */
#pragma once

#include "conica/conica.h"
#include "read/field.h"

/* Settles the dimension of the request's points, or checks this field against it. */
void expect_dimension(field f, int dim);

/* The request's dimension, which becomes `fallback` if no point has settled it. */
int dimension_or(job *j, int fallback);

cn_vec read_point(field f);
cn_vec read_point_or(field f, cn_vec fallback);

/* A list of `least` points or more. */
cn_vec *read_points(field f, size_t least, size_t *count);

/* A list of exactly `count`. */
void read_points_into(field f, size_t count, cn_vec *points);

/* One for each of `count` points; NULL if the field is absent. */
double *read_weights(field f, size_t count);

/* The members "points", "tangents" and "closed". */
cn_waypoints read_waypoints(field request);

/* One shape, or a list of them, as finished curves. */
cn_curves read_shape(field f);

/* A shape that must give exactly one curve. */
cn_curve read_one_curve(field f);

/* Read the request's points first: they give a sphere its dimension. */
cn_quadric read_surface(field f);

/* A list that grows. */
typedef struct {
    cn_curves curves;
    size_t room;
} curve_list;

/* Finishes a curve and adds it. Problems and warnings are put down to `shape`. */
void curve_list_add(curve_list *list, field shape, cn_curve curve);

/* Adds a curve for each subpath of SVG path data that draws something. */
void read_path_data(field d, curve_list *list);
