/* The fillet of one corner.
 *
 * Segment i of the curve covers the parameters i to i + 1, and on a closed curve they run on round
 * and round. */
#pragma once

#include "join/contact.h"

typedef struct {
    cn_context *ctx;
    const cn_curve *curve;
    bool g2;
    double at;       /* a whole number */
    double sides[2]; /* where the smooth stretches before and after it end */
} cn_corner;

typedef struct {
    double radius;  /* 0 if it does not fit */
    double cuts[2]; /* where it leaves the curve, and comes back */
    bool spirals;
} cn_fillet;

cn_fillet cn_fillet_of(const cn_corner *corner, double radius);

/* Adds it from the end of `out`, which is on its first cut. */
void cn_add_fillet(const cn_corner *corner, const cn_fillet *fillet, cn_curve *out);

static inline const cn_segment *cn_segment_round(const cn_curve *curve, double index) {
    return &curve->segments[(size_t)index % curve->count];
}
