/* The point of a segment that is nearest to another point. */
#pragma once

#include "base/box_tree.h"
#include "curve/curve.h"

typedef struct {
    double t, distance;
} cn_foot;

/* Looks between two parameters, and gives a distance of `beyond` or more if none is nearer. */
cn_foot cn_nearest_on(cn_context *ctx, const cn_segment *segment, double from, double to,
                      cn_vec point, double beyond);

/* The point at t. Gives its derivative too, which is zero where control points repeat. */
cn_vec cn_poly_motion(cn_poly p, double t, cn_vec *velocity);

cn_vec cn_segment_at(const cn_segment *segment, double t);

cn_rect cn_segment_rect(const cn_segment *segment);
