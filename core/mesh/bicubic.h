/* What the mesher asks of one rational bicubic patch. s runs from row to row, and t along a row. */
#pragma once

#include "mesh/sheet.h"

/* Homogeneous control points, row by row: x, y and z times the weight, and the positive weight. */
typedef struct {
    double c[4][4][4];
} cn_bicubic;

/* Where the patch has no normal, it takes one from nearby, and failing that any. Derivatives
 * within `noise` are none. */
cn_sample cn_bicubic_sample(const cn_bicubic *patch, cn_uv uv, double noise);

bool cn_bicubic_has_area(const cn_bicubic *patch, double noise);

/* Whether the normal turns over between neighbours on a grid. A small fold may be missed. */
bool cn_bicubic_folds(const cn_bicubic *patch, double noise);

/* Bounds the distance between a flat triangle and the patch over it, both ways. */
double cn_bicubic_error(const cn_bicubic *patch, const cn_site corners[3]);

/* A tile's side as a homogeneous curve, in `room`. */
cn_poly cn_bicubic_rim(const cn_bicubic *patch, int side, double room[16]);
