/* Curves to polylines, within a guaranteed distance. */
#ifndef CONICA_FLATTEN_H
#define CONICA_FLATTEN_H

#include "conica/curve.h"
#include "conica/rounding.h"

CN_BEGIN_API

typedef enum {
    CN_SPACING_FEWEST,  /* as few vertices as hold the tolerance */
    CN_SPACING_UNIFORM, /* equal parameter steps on each conic: the polygon of largest area */
} cn_spacing;

typedef struct {
    double tolerance; /* 0 for the default; ignored with `steps` */
    cn_spacing spacing;
    size_t steps; /* for uniform spacing: the chords on each conic, or 0 to follow the tolerance */
    cn_rounding rounding;
} cn_flatten_options;

typedef struct {
    int dim;
    size_t count;
    double *points;   /* count points of dim coordinates */
    double max_error; /* bounds the distance from curve to polyline and back, rounding included */
} cn_polyline;

cn_flatten_options cn_default_flatten_options(void);

/* Gives a polyline with its vertices on the curve. It has the curve's ends, corners and cusps, and
 * no vertex twice in a row. A closed curve that is not a line keeps three vertices or more.
 * Fails with CN_TOLERANCE_TOO_SMALL, and with CN_INVALID_VALUE if the spacing is uniform and a
 * segment is neither a conic nor straight. */
cn_status cn_flatten(cn_context *ctx, const cn_curve *curve, cn_flatten_options options,
                     cn_polyline *polyline);

CN_END_API

#endif
