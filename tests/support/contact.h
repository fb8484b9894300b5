/* Continuity, measured from control points by the quotient rule in long doubles. */
#pragma once

#include "support/dense_curve.h"

/* A point, and its first three derivatives by the parameter and by arc length. */
typedef struct {
    point by_parameter[4], by_length[4];
} jet;

jet jet_at_end(bezier b, bool at_end);

/* The highest order, up to 3, at which two segments meet to 1e-7 of their own figures; −1 if apart.
 */
int order_of_contact(bezier before, bezier after);

/* Signed, in the plane, from three points close together. */
double curvature_at(bezier b, double t);

/* The least and the greatest size of that, along the answer's first curve. */
void curvature_range(const json_t *answer, double range[2]);

/* Segment `index` of the answer's first curve, counting on past the last to the first. */
bezier segment_of(const json_t *answer, size_t index);

/* Checks that the joint after segment `index` has this order or more, and that `joints` says so. */
void expect_contact(const json_t *answer, size_t index, int order);
