/* Euler angles. They are read straight from the quaternion (Bernardes and Viollet, 2022). */
#include "conica/pose.h"
#include "rotation/quat.h"

/* In radians. Nearer than this to gimbal lock, rounding decides how the outer angles share. */
#define LOCKED 1e-7

cn_quat cn_quat_from_euler(cn_euler_sequence sequence, const double degrees[3]) {
    cn_quat whole = {0, 0, 0, 1}, turn;
    for (int i = 0; i < 3; i++) {
        cn_vec axis = cn_zero();
        axis.x[sequence.axes[i]] = 1;
        cn_quat_from_axis(axis, degrees[i], &turn);
        whole = sequence.world ? cn_quat_product(turn, whole) : cn_quat_product(whole, turn);
    }
    return whole;
}

/* Turns about the body's axes are those about the world's in the reverse order. */
void cn_quat_to_euler(cn_euler_sequence sequence, cn_quat rotation, double degrees[3]) {
    int first = sequence.world ? 0 : 2, last = 2 - first;
    int i = sequence.axes[first], j = sequence.axes[1];
    bool proper = i == sequence.axes[last];
    const double q[] = {rotation.x, rotation.y, rotation.z};
    double sign = (i + 1) % 3 == j ? 1 : -1, w = rotation.w, third = sign * q[3 - i - j];
    /* A quarter turn about the middle axis brings three different axes to two. */
    double a = proper ? w : w - q[j], b = proper ? q[i] : q[i] + third;
    double c = proper ? q[j] : q[j] + w, d = proper ? third : third - q[i];
    double tilt = 2 * atan2(hypot(c, d), hypot(a, b)), sum = atan2(b, a), difference = atan2(d, c);
    if (tilt <= LOCKED)
        difference = sequence.world ? -sum : sum;
    else if (tilt >= CN_PI - LOCKED)
        sum = sequence.world ? -difference : difference;
    degrees[first] = remainder(cn_degrees(sum - difference), 360);
    degrees[1] = cn_degrees(tilt) - (proper ? 0 : 90);
    degrees[last] = remainder(cn_degrees(sum + difference) * (proper ? 1 : sign), 360);
}
