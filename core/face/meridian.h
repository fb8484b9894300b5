/* A face as its meridian, a curve of the plane (r, h), and the angles that it turns through. */
#pragma once

#include "base/numeric.h"
#include "conica/face.h"

typedef struct {
    cn_axial surface;
    cn_curve meridian;           /* rising; a line, or conics */
    double start_deg, sweep_deg; /* the sweep is positive */
    bool caps;
} cn_turned;

/* Fails as cn_axial_face does. */
cn_status cn_turned_of(cn_context *ctx, const cn_axial *surface, cn_band band, cn_turned *turned);

static inline bool cn_is_whole_turn(const cn_turned *t) {
    return t->sweep_deg == 360;
}

/* The cosine and sine at a share of the sweep, exact at right angles. */
cn_vec cn_turned_phase(const cn_turned *t, double step, double steps);

/* For a point of the meridian's plane. */
cn_vec cn_turned_point(const cn_turned *t, const double *place, cn_vec phase);

/* Of the meridian, away from the axis. It has no set length, and is 0 at an apex. */
static inline cn_vec cn_meridian_normal(const cn_axial *surface, const double *place) {
    return cn_vec2(place[0], -surface->terms[1] / 2 - surface->terms[2] * place[1]);
}
