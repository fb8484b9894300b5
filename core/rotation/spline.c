/* A cubic in the rotation vector on each span, with continuous angular acceleration.
 *
 * Equal accelerations on both sides of a key tie its velocity to its neighbours'. That system is
 * tridiagonal, but for one quadratic term, and its diagonal dominates. So sweeps of Gauss–Seidel
 * solve it, term and all, in linear time, and a loop is no special case. */
#include "rotation/motion.h"

enum {
    MOST_SWEEPS = 400,
    WIDE_SWING_DEG = 20,
    TRAVEL_STEPS = 64
};

/* The velocity at a key that balances the accelerations, the others being as they are. */
static cn_v3 balance(const cn_motion *motion, size_t key) {
    size_t before, after;
    cn_spans_beside(motion, key, &before, &after);
    const cn_key *left = &motion->keys[before], *right = &motion->keys[after];
    double a = 1 / cn_span_time(motion, before), b = 1 / cn_span_time(motion, after);
    cn_v3 sum = cn_v3_combine(6 * a * a, left->step, 6 * b * b, right->step);
    sum = cn_v3_add(sum, -2 * a, cn_velocity_of_turn(left->step, left->velocity));
    sum = cn_v3_add(sum, -2 * b, cn_rate_of_turn(right->step, right[1].velocity));
    cn_v3 arrival = cn_rate_of_turn(left->step, motion->keys[key].velocity);
    sum = cn_v3_add(sum, -1, cn_drift_of_turn(left->step, arrival));
    return cn_v3_scale(0.25 / (a + b), sum);
}

/* Returns the largest change, as a share of the velocities about it, and the key that had it. */
static double sweep(cn_motion *motion, double damping, size_t *worst) {
    double largest = 0, usual = 0;
    for (size_t i = 0; i < motion->spans; i++)
        usual += cn_v3_norm(motion->keys[i].step);
    for (size_t i = motion->options.closed ? 0 : 1; i < motion->spans; i++) {
        cn_key *key = &motion->keys[i];
        cn_v3 change = cn_v3_add(balance(motion, i), -1, key->velocity);
        double scale = cn_v3_norm(key->velocity) + cn_v3_norm(key[1].velocity) +
                       cn_v3_norm(key->step) / cn_span_time(motion, i) + usual + DBL_MIN;
        if (!(cn_v3_norm(change) / scale <= largest)) {
            largest = isfinite(scale) ? cn_min(cn_v3_norm(change) / scale, 1) : 1;
            *worst = i;
        }
        key->velocity = cn_v3_add(key->velocity, damping, change);
        if (i == 0)
            motion->keys[motion->spans].velocity = key->velocity;
    }
    return largest;
}

/* The control points of the rate of the span's rotation vector, which is a quadratic. */
static void rates_of(const cn_motion *motion, size_t span, cn_v3 rates[3]) {
    const cn_key *key = &motion->keys[span];
    double length = cn_span_time(motion, span);
    rates[0] = cn_v3_scale(length, key->velocity);
    rates[2] = cn_v3_scale(length, cn_rate_of_turn(key->step, key[1].velocity));
    rates[1] = cn_v3_sub(cn_v3_combine(3, key->step, -1, rates[0]), rates[2]);
}

static void warn_of_swing(cn_context *ctx, const cn_motion *motion, size_t span) {
    cn_v3 rates[3];
    rates_of(motion, span, rates);
    double direct = cn_v3_norm(motion->keys[span].step), travel = 0,
           wide = cn_max(2 * direct, direct + cn_radians(WIDE_SWING_DEG));
    if (cn_v3_norm(rates[0]) + cn_v3_norm(rates[1]) + cn_v3_norm(rates[2]) <= 3 * wide)
        return;
    for (int i = 0; i < TRAVEL_STEPS; i++)
        travel += cn_v3_norm(cn_spline_attitude(motion, span, (i + 0.5) / TRAVEL_STEPS).velocity) /
                  TRAVEL_STEPS;
    size_t number = motion->keys[span].number;
    if (travel > wide)
        cn_warn(ctx, "wide_swing", cn_item("keys", number),
                "From key %zu to key %zu the spline turns through %.0f degrees, where the short "
                "way is %.0f. Use the method \"biarc\", or add keys there.",
                number, number + 1, cn_degrees(travel), cn_degrees(direct));
}

void cn_prepare_spline(cn_context *ctx, cn_motion *motion) {
    double change = INFINITY, damping = 1;
    size_t worst = 0;
    for (int i = 0; i < MOST_SWEEPS && change > 1e-13; i++) {
        if (!cn_spend(ctx, 150 * (double)motion->spans))
            return;
        double before = change;
        change = sweep(motion, damping, &worst);
        damping = change > 0.9 * before ? 0.5 : damping;
    }
    for (size_t i = 0; i < motion->spans && change <= CN_TIE; i++)
        warn_of_swing(ctx, motion, i);
    if (change > CN_TIE)
        cn_fail(ctx, CN_NO_SOLUTION, cn_item("keys", motion->keys[worst].number),
                "About this key the turns are too large, and their times too uneven, for a spline. "
                "Add keys, or use the method \"biarc\".");
}

cn_attitude cn_spline_attitude(const cn_motion *motion, size_t span, double share) {
    const cn_key *key = &motion->keys[span];
    double length = cn_span_time(motion, span), rest = 1 - share;
    cn_v3 lead = cn_v3_combine(length, key->velocity, -1, key->step);
    cn_v3 lag = cn_v3_combine(length, cn_rate_of_turn(key->step, key[1].velocity), -1, key->step);
    cn_v3 turn = cn_v3_add(cn_v3_combine(share * rest * rest, lead, -share * share * rest, lag),
                           share, key->step);
    cn_v3 rate = cn_v3_add(
        cn_v3_combine(rest * (1 - 3 * share), lead, -share * (2 - 3 * share), lag), 1, key->step);
    return (cn_attitude){cn_quat_product(key->rotation, cn_quat_exp(turn)),
                         cn_velocity_of_turn(turn, rate)};
}

/* With θ the rotation vector, the acceleration is at most |θ″| + |θ′|·min(|θ′|, |θ × θ′|)/2, and
 * each of those is largest at control points. */
double cn_spline_acceleration(const cn_motion *motion, size_t span) {
    cn_v3 rates[3], turn = {0, 0, 0};
    double rate = 0, across = 0;
    rates_of(motion, span, rates);
    for (int i = 0; i < 3; i++) {
        turn = cn_v3_add(turn, 1.0 / 3, rates[i]);
        rate = cn_max(rate, cn_v3_norm(rates[i]));
        for (int k = 0; k < 3; k++)
            across = cn_max(across, cn_v3_norm(cn_v3_cross(turn, rates[k])));
    }
    return 2 * cn_max(cn_v3_norm(cn_v3_sub(rates[1], rates[0])),
                      cn_v3_norm(cn_v3_sub(rates[2], rates[1]))) +
           rate * cn_min(rate, across) / 2;
}
