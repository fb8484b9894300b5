/* Chords of a conic. The one from t − h to t + h is parallel to the tangent at t, and lies exactly
 * C(h)·|u × v| / |P′(t)| from the curve there (Wang). */
#pragma once

#include "flatten/trace.h"

/* The arc in a plane frame of its own: u lies along the x axis. */
typedef struct {
    cn_context *ctx;
    cn_conic_arc arc;
    int sign;
    double area; /* |u × v| */
    double size, noise;
} cn_plane_arc;

static inline double cn_speed_at(const cn_plane_arc *flat, double t) {
    return cn_norm(cn_conic_velocity(&flat->arc, cn_phase_at(flat->sign, t)));
}

/* That distance; or −1 if an end's tangent points away from the other end, so that the curve
 * overshoots the chord. */
static inline double cn_sag(const cn_plane_arc *flat, cn_phase at, cn_phase half) {
    double u = flat->arc.u.x[0], vx = flat->arc.v.x[0], vy = flat->arc.v.x[1];
    double dx = at.slope * u + at.s * vx, dy = at.s * vy, square = dx * dx + dy * dy;
    double gain = dx * (at.slope * vx - flat->sign * at.s * u) + dy * at.slope * vy; /* P′·P″ */
    return flat->arc.conic.kind == CN_CIRCLE || half.slope * square > fabs(half.s * gain)
               ? half.c * flat->area / sqrt(square)
               : -1;
}

/* Adds chords from the arc's start for as long as it is gentle. Returns the parameter reached. Its
 * points are off by up to CN_STEPPING_NOISE, which the stretch's misfit must cover. */
double cn_predict_chords(cn_trace *trace, const cn_conic_stretch *stretch,
                         const cn_plane_arc *flat);
