/* Quaternion arithmetic. A rotation vector is its axis times its angle in radians. */
#pragma once

#include "base/vector3.h"
#include "conica/rotation.h"

static inline cn_v3 cn_quat_imaginary(cn_quat q) {
    return (cn_v3){q.x, q.y, q.z};
}

static inline cn_quat cn_quat_of(cn_v3 imaginary, double real) {
    return (cn_quat){imaginary.x, imaginary.y, imaginary.z, real};
}

static inline cn_vec cn_quat_vec(cn_quat q) {
    return (cn_vec){{q.x, q.y, q.z, q.w}};
}

static inline cn_quat cn_vec_quat(cn_vec v) {
    return (cn_quat){v.x[0], v.x[1], v.x[2], v.x[3]};
}

static inline cn_quat cn_quat_combine(double s, cn_quat a, double t, cn_quat b) {
    return (cn_quat){s * a.x + t * b.x, s * a.y + t * b.y, s * a.z + t * b.z, s * a.w + t * b.w};
}

static inline cn_quat cn_quat_negated(cn_quat q) {
    return (cn_quat){-q.x, -q.y, -q.z, -q.w};
}

static inline cn_quat cn_quat_inverse(cn_quat unit) {
    return (cn_quat){-unit.x, -unit.y, -unit.z, unit.w};
}

static inline double cn_quat_dot(cn_quat a, cn_quat b) {
    return a.x * b.x + a.y * b.y + a.z * b.z + a.w * b.w;
}

static inline cn_quat cn_quat_product(cn_quat a, cn_quat b) {
    cn_v3 u = cn_quat_imaginary(a), v = cn_quat_imaginary(b);
    return cn_quat_of(cn_v3_add(cn_v3_combine(a.w, v, b.w, u), 1, cn_v3_cross(u, v)),
                      a.w * b.w - cn_v3_dot(u, v));
}

/* The rotation that takes `from` to `to`, in the frame of either. */
static inline cn_quat cn_quat_between(cn_quat from, cn_quat to) {
    return cn_quat_product(cn_quat_inverse(from), to);
}

cn_v3 cn_quat_rotate(cn_quat q, cn_v3 v);

cn_quat cn_quat_exp(cn_v3 turn);

/* The rotation vector. It passes 180° if w is negative. */
cn_v3 cn_quat_log(cn_quat q);

/* The angular velocity of exp(turn), in its own frame, while `turn` changes at `rate`. */
cn_v3 cn_velocity_of_turn(cn_v3 turn, cn_v3 rate);

/* The reverse: the rate that gives this velocity. */
cn_v3 cn_rate_of_turn(cn_v3 turn, cn_v3 velocity);

/* The angular acceleration of exp(turn) while `turn` changes at a steady rate. */
cn_v3 cn_drift_of_turn(cn_v3 turn, cn_v3 rate);
