/* Arcs of a quadric's plane sections.
 *
 * Measure vectors by the quadric's matrix, as aᵀMb, and its sections behave as circles do: the
 * formulas for arcs and biarcs carry over. But a square may now be negative, or zero. */
#pragma once

#include "conica/biarc.h"
#include "quadric/quadric.h"

/* A conic arc in standard form, or a line. */
typedef struct {
    cn_vec start, end;
    cn_homogeneous middle; /* measured from the start; zero for a line */
} cn_section_arc;

/* Whether the sections are circles or lines: on a sphere, and on a plane. */
bool cn_is_round(const cn_quadric *surface);

/* aᵀMb; on a plane, a·b. */
double cn_metric(const cn_quadric *surface, cn_vec a, cn_vec b);

/* Whether the vector, known to within `noise`, has the square zero, as a ruling does. */
bool cn_is_null(const cn_quadric *surface, cn_vec v, double noise);

/* The mirror image in the plane conjugate to a chord that is not null. */
cn_vec cn_mirrored_across(const cn_quadric *surface, cn_vec v, cn_vec chord);

/* The part of a vector that is tangent at the point. */
cn_vec cn_tangential(const cn_quadric *surface, cn_vec point, cn_vec v);

/* The tangent at `to` of the section that leaves `from` along v. It is linear in v. */
cn_vec cn_handed_on(const cn_quadric *surface, cn_vec v, cn_vec from, cn_vec to);

/* The rounding in the chord between two points. */
static inline double cn_chord_noise(cn_vec from, cn_vec to) {
    return 4 * DBL_EPSILON * (cn_norm(from) + cn_norm(to));
}

/* Whether the tangent points at `to`, but for rounding. The chord then lies on the surface. */
bool cn_heads_for(cn_element from, cn_vec to);

/* The arc that leaves `from` along its tangent and ends at `to`. Returns NULL, or else the reason
 * that there is none, as a clause for a message. */
const char *cn_section_to(const cn_quadric *surface, cn_element from, cn_vec to,
                          cn_section_arc *arc);

cn_section_arc cn_section_reversed(const cn_section_arc *arc);
cn_vec cn_section_end_tangent(const cn_section_arc *arc);

/* A little under the true length: good for comparing. */
double cn_section_length(const cn_section_arc *arc);

/* Never under the true length, and within a few hundredths of it. */
double cn_section_length_bound(const cn_section_arc *arc);

void cn_curve_add_section(cn_context *ctx, cn_curve *curve, const cn_section_arc *arc);
