/* Affine maps of the plane and of space, and curves under them. */
#ifndef CONICA_AFFINE_H
#define CONICA_AFFINE_H

#include "conica/curve.h"

CN_BEGIN_API

/* Coordinate k of a point's image is rows[k] · (x, y, z, 1). */
typedef struct {
    double rows[3][4];
} cn_affine;

/* Scales along the axes, and then shifts. */
cn_affine cn_affine_scaling(cn_vec factors, cn_vec shift);

/* Turns about the z axis: exactly, at multiples of 90°. */
cn_affine cn_affine_rotation(double degrees);

/* The map that applies `inner`, and then `outer`. */
cn_affine cn_affine_product(cn_affine outer, cn_affine inner);

/* Maps a curve of 2 or 3 dimensions in place, so copies and slices of it are no longer valid, and
 * keeps the first `dim` coordinates, which are no more than it has. Arcs stay exact. Segments that
 * the map collapses are dropped, so none may be left. Finish it afterwards.
 * Fails with CN_INVALID_VALUE if the image reaches beyond CN_MAX_COORDINATE. */
cn_status cn_curve_map(cn_context *ctx, cn_curve *curve, const cn_affine *map, int dim);

CN_END_API

#endif
