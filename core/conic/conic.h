/* The arithmetic of a conic arc, written once for all three kinds. */
#pragma once

#include "conica/conic.h"
#include "curve/curve.h"

/* S(t) and C(t) of cn_conic_arc, and S′(t) = 1 − k·C(t): the cosine, 1, or the hyperbolic cosine.
 */
typedef struct {
    double s, c, slope;
} cn_phase;

/* k: 1 for an ellipse, 0 for a parabola or a line, −1 for a hyperbola. */
static inline int cn_conic_sign(const cn_conic_arc *arc) {
    cn_conic_kind kind = arc->conic.kind;
    return kind == CN_CIRCLE || kind == CN_ELLIPSE ? 1 : kind == CN_HYPERBOLA ? -1 : 0;
}

/* Exact at the multiples of CN_PI / 2. */
cn_phase cn_phase_at(int sign, double t);

/* The t ≥ 0 at which C(t) = c. On an ellipse it is at most π. */
double cn_phase_reaching(int sign, double c);

/* P(t) − origin */
static inline cn_vec cn_conic_offset(const cn_conic_arc *arc, cn_phase at) {
    return cn_combine(at.s, arc->u, at.c, arc->v);
}

/* P′(t) */
static inline cn_vec cn_conic_velocity(const cn_conic_arc *arc, cn_phase at) {
    return cn_combine(at.slope, arc->u, at.s, arc->v);
}

/* P″(t) */
static inline cn_vec cn_conic_acceleration(const cn_conic_arc *arc, cn_phase at) {
    return cn_combine(-cn_conic_sign(arc) * at.s, arc->u, at.slope, arc->v);
}

/* A parameter at which the conic is slowest and bends most. An ellipse has one every π. */
double cn_conic_vertex(const cn_conic_arc *arc);

/* Works out `arc->conic` from its kind and dimension, and from the origin, u and v. */
void cn_conic_find_frame(cn_conic_arc *arc);

/* The parameters inside the arc, rising, at which one coordinate turns back. */
int cn_conic_turns(const cn_conic_arc *arc, int coordinate, double turns[3]);

/* The smallest box that holds the arc. */
cn_box cn_conic_box(const cn_conic_arc *arc);

/* How many quadratic segments the parameters from `from` to `to` take. */
int cn_conic_segment_count(int sign, double from, double to);

/* Segment `index` of `count` equal ones, measured from the origin. Returns its middle weight. */
double cn_conic_segment(const cn_conic_arc *arc, int index, int count, cn_vec points[3]);

/* cn_curve_add_conic, for an arc whose ends are known more exactly than it can compute them. */
cn_status cn_curve_add_conic_between(cn_context *ctx, cn_curve *curve, const cn_conic_arc *arc,
                                     cn_vec start, cn_vec end);

/* How many of the curve's first segments are one arc of one conic that is not a line. */
size_t cn_conic_prefix(const cn_curve *curve, cn_conic_arc *arc);
