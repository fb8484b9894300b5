#include "rotation/quat.h"

#include "conica/conic.h"

/* Below this angle, the coefficients that cancel are taken from their series. */
#define SMALL_ANGLE 0.02

cn_v3 cn_quat_rotate(cn_quat q, cn_v3 v) {
    cn_v3 axis = cn_quat_imaginary(q), twice = cn_v3_scale(2, cn_v3_cross(axis, v));
    return cn_v3_add(cn_v3_add(v, q.w, twice), 1, cn_v3_cross(axis, twice));
}

cn_quat cn_quat_exp(cn_v3 turn) {
    double angle = cn_v3_norm(turn);
    return cn_quat_of(cn_v3_scale(angle > 0 ? sin(angle / 2) / angle : 0.5, turn), cos(angle / 2));
}

cn_v3 cn_quat_log(cn_quat q) {
    double sine = cn_v3_norm(cn_quat_imaginary(q));
    return cn_v3_scale(sine > 0 ? 2 * atan2(sine, q.w) / sine : 0, cn_quat_imaginary(q));
}

/* (1 − cos a) / a² and (a − sin a) / a³ */
static void jacobian_terms(double a, double *first, double *second) {
    double s = a * a;
    bool small = a < SMALL_ANGLE;
    *first = small ? 0.5 - s / 24 + s * s / 720 : 2 * cn_square(sin(a / 2)) / s;
    *second = small ? 1.0 / 6 - s / 120 + s * s / 5040 : (a - sin(a)) / (s * a);
}

cn_v3 cn_velocity_of_turn(cn_v3 turn, cn_v3 rate) {
    double first, second;
    jacobian_terms(cn_v3_norm(turn), &first, &second);
    cn_v3 across = cn_v3_cross(turn, rate);
    return cn_v3_add(cn_v3_add(rate, -first, across), second, cn_v3_cross(turn, across));
}

cn_v3 cn_rate_of_turn(cn_v3 turn, cn_v3 velocity) {
    double a = cn_v3_norm(turn), s = a * a;
    double second =
        a < SMALL_ANGLE ? 1.0 / 12 + s / 720 + s * s / 30240 : (1 - a / 2 / tan(a / 2)) / s;
    cn_v3 across = cn_v3_cross(turn, velocity);
    return cn_v3_add(cn_v3_add(velocity, 0.5, across), second, cn_v3_cross(turn, across));
}

cn_v3 cn_drift_of_turn(cn_v3 turn, cn_v3 rate) {
    double a = cn_v3_norm(turn), s = a * a, first, second, growth = cn_v3_dot(turn, rate);
    jacobian_terms(a, &first, &second);
    /* The derivatives of those two terms by the angle, over the angle. */
    double d_first = a < SMALL_ANGLE ? -1.0 / 12 + s / 180 : (1 - s * second - 2 * first) / s;
    double d_second = a < SMALL_ANGLE ? -1.0 / 60 + s / 1260 : (first - 3 * second) / s;
    cn_v3 across = cn_v3_cross(turn, rate);
    return cn_v3_add(
        cn_v3_combine(-d_first * growth, across, d_second * growth, cn_v3_cross(turn, across)),
        second, cn_v3_cross(rate, across));
}

bool cn_quat_from_axis(cn_vec axis, double degrees, cn_quat *rotation) {
    cn_vec unit = cn_safe_unit(axis), half = cn_direction(degrees / 2);
    *rotation = cn_vec_quat(cn_scale(half.x[1], unit));
    rotation->w = half.x[0];
    return cn_norm(unit) > 0;
}

void cn_quat_to_matrix(cn_quat q, double matrix[9]) {
    double xx = q.x * q.x, yy = q.y * q.y, zz = q.z * q.z, ww = q.w * q.w;
    double entries[9] = {
        ww + xx - yy - zz,           2 * (q.x * q.y - q.z * q.w), 2 * (q.x * q.z + q.y * q.w),
        2 * (q.x * q.y + q.z * q.w), ww - xx + yy - zz,           2 * (q.y * q.z - q.x * q.w),
        2 * (q.x * q.z - q.y * q.w), 2 * (q.y * q.z + q.x * q.w), ww - xx - yy + zz};
    for (int i = 0; i < 9; i++)
        matrix[i] = entries[i] / (xx + yy + zz + ww);
}

/* For a rotation, the table below is 4·qqᵀ. For a matrix near one, its leading eigenvector is the
 * nearest rotation, and a few multiplications find it. */
double cn_quat_from_matrix(const double m[9], cn_quat *rotation) {
    const cn_vec table[4] = {{{1 + m[0] - m[4] - m[8], m[1] + m[3], m[2] + m[6], m[7] - m[5]}},
                             {{m[1] + m[3], 1 - m[0] + m[4] - m[8], m[5] + m[7], m[2] - m[6]}},
                             {{m[2] + m[6], m[5] + m[7], 1 - m[0] - m[4] + m[8], m[3] - m[1]}},
                             {{m[7] - m[5], m[2] - m[6], m[3] - m[1], 1 + m[0] + m[4] + m[8]}}};
    int best = 3;
    for (int i = 0; i < 3; i++)
        best = table[i].x[i] > table[best].x[best] ? i : best;
    cn_vec q = cn_safe_unit(table[best]);
    for (int round = 0; round < 6; round++)
        q = cn_safe_unit((cn_vec){
            {cn_dot(table[0], q), cn_dot(table[1], q), cn_dot(table[2], q), cn_dot(table[3], q)}});
    *rotation = cn_vec_quat(cn_scale(q.x[3] < 0 ? -1 : 1, q));
    double nearest[9], off = 0;
    cn_quat_to_matrix(*rotation, nearest);
    for (int i = 0; i < 9; i++)
        off = isfinite(nearest[i]) ? cn_max(off, fabs(nearest[i] - m[i])) : INFINITY;
    return off;
}
