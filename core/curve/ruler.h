/* Arc length along a path, both ways. The path is cut into stretches that are nearly straight, and
 * short enough for one quadrature. */
#pragma once

#include "curve/path.h"

typedef struct {
    size_t piece;
    double from, to;       /* within the piece */
    double before, length; /* along the path */
    cn_vec ends[2];        /* from the path's origin */
} cn_stretch;

typedef struct {
    const cn_path *path;
    size_t count, room;
    cn_stretch *items;
    double length;
} cn_ruler;

cn_status cn_ruler_of(const cn_path *path, cn_ruler *ruler);

/* These look from `*stretch` on, and leave it where they found their answer. */
double cn_ruler_distance(const cn_ruler *ruler, double s, size_t *stretch);
double cn_ruler_parameter(const cn_ruler *ruler, double distance, size_t *stretch);

/* The first parameter from `after` on at which the path passes within `slack` of a point, which is
 * measured from its origin; or NaN. */
double cn_ruler_locate(const cn_ruler *ruler, cn_vec point, double slack, double after,
                       size_t *stretch);

/* The unit tangent with which the path leaves a parameter, or reaches it. */
cn_vec cn_path_heading(const cn_path *path, double s, bool arriving);

/* Over a range of a homogeneous curve, by one rule of Gauss and Legendre: its length, or the area
 * that it sweeps about the origin. */
double cn_poly_quadrature(cn_poly poly, double from, double to, bool area);
