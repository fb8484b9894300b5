/* The shape of a curve at the end of a segment, to third order.
 *
 * With x along the tangent, the curve there is point + x·tangent + x²·bend/2 + x³·twist/6. Two
 * curves have G2 contact if they agree up to `bend`, and G3 if they agree in `twist` too. */
#pragma once

#include "base/snap.h"
#include "conica/join.h"
#include "curve/curve.h"

typedef struct {
    cn_vec point, tangent;
    cn_vec bend;  /* the curvature vector */
    cn_vec twist; /* its derivative by arc length, less the part along the tangent */
    /* What rounding of the control points may have done to each. */
    double tangent_noise, bend_noise, twist_noise;
    /* The highest order that is finite: 3, unless control points repeat. */
    int order;
} cn_contact;

/* The tangent points the way that the segment runs, at either end. */
cn_contact cn_contact_of(const cn_segment *segment, bool at_end);

cn_contact cn_contact_at(const cn_segment *segment, double t);

/* At an end of a finished curve that is to be continued. A curvature that is zero but for rounding
 * is made zero. Fails with CN_NO_SOLUTION, and blames `name`, if `order` is not finite there. */
cn_status cn_curve_contact(cn_context *ctx, const cn_curve *curve, bool at_end, int order,
                           const char *name, cn_contact *contact);

/* Signed in the plane; elsewhere a magnitude. */
double cn_contact_curvature(const cn_contact *contact, int dim);

/* Finishes a curve whose segments from `first` on are new, `count` of them. It warns, at `place`,
 * if a joint beside one is less smooth than promised, as rounding can make it, or if one has a
 * cusp. */
cn_status cn_finish_smooth(cn_context *ctx, cn_curve *curve, size_t first, size_t count,
                           cn_continuity promised, cn_place place);

/* Whether a segment stops and turns back between its ends. */
bool cn_has_cusp(cn_context *ctx, const cn_curve *curve, size_t index);
