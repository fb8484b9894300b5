/* Squad: a slerp between the keys' slerp and that of two inner points. Each span has inner points
 * of its own, scaled to its length in time, so that uneven times keep the velocity continuous. */
#include "rotation/motion.h"

/* Beside a long gap, a key's velocity would wind the inner points round the sphere. Even times
 * never ask for more than half a turn a span, so that is the limit for uneven ones too. */
void cn_prepare_squad(cn_context *ctx, cn_motion *motion) {
    cn_spend(ctx, 20 * (double)motion->spans);
    for (size_t i = 0; i <= motion->spans; i++) {
        size_t before, after;
        cn_spans_beside(motion, i, &before, &after);
        cn_v3 *velocity = &motion->keys[i].velocity;
        double turn = cn_v3_norm(*velocity) *
                      cn_max(cn_span_time(motion, before), cn_span_time(motion, after));
        if (turn > CN_PI)
            *velocity = cn_v3_scale(CN_PI / turn, *velocity);
    }
}

/* The slerp between two moving attitudes, at a share that changes at `pace`. */
static cn_attitude slerp(cn_attitude from, cn_attitude to, double share, double pace) {
    cn_quat whole = cn_quat_between(from.rotation, to.rotation);
    cn_v3 turn = cn_quat_log(whole), part = cn_v3_scale(share, turn);
    cn_v3 relative =
        cn_v3_add(to.velocity, -1, cn_quat_rotate(cn_quat_inverse(whole), from.velocity));
    cn_v3 rate = cn_v3_combine(pace, turn, share, cn_rate_of_turn(turn, relative));
    cn_quat step = cn_quat_exp(part);
    return (cn_attitude){cn_quat_product(from.rotation, step),
                         cn_v3_add(cn_velocity_of_turn(part, rate), 1,
                                   cn_quat_rotate(cn_quat_inverse(step), from.velocity))};
}

static cn_attitude steady(cn_quat from, cn_v3 turn, double share) {
    return (cn_attitude){cn_quat_product(from, cn_quat_exp(cn_v3_scale(share, turn))), turn};
}

/* The start of the inner points' slerp, with its steady velocity. */
static cn_attitude inner_slerp(const cn_motion *motion, size_t span) {
    const cn_key *key = &motion->keys[span];
    double length = cn_span_time(motion, span);
    cn_quat a =
        steady(key->rotation, cn_v3_combine(length, key->velocity, -1, key->step), 0.5).rotation;
    cn_quat b =
        steady(key[1].rotation, cn_v3_add(key->step, -length, key[1].velocity), 0.5).rotation;
    return (cn_attitude){a, cn_quat_log(cn_quat_between(a, b))};
}

cn_attitude cn_squad_attitude(const cn_motion *motion, size_t span, double share) {
    const cn_key *key = &motion->keys[span];
    cn_attitude inner = inner_slerp(motion, span);
    return slerp(steady(key->rotation, key->step, share),
                 steady(inner.rotation, inner.velocity, share), 2 * share * (1 - share),
                 2 - 4 * share);
}

/* A bound on the angle between the two slerps, which changes no faster than `speed`. */
static double widest_gap(const cn_key *key, cn_attitude inner, double speed, int steps) {
    double widest = 0;
    for (int i = 0; i <= steps; i++) {
        double share = (double)i / steps;
        cn_quat gap = cn_quat_between(steady(key->rotation, key->step, share).rotation,
                                      steady(inner.rotation, inner.velocity, share).rotation);
        widest = cn_max(widest, cn_v3_norm(cn_quat_log(gap)));
    }
    return widest + speed / (2 * steps);
}

/* Squad is the keys' slerp times exp ψ, where ψ = 2s(1 − s)·φ and φ is the turn from that slerp to
 * the inner one. Their relative velocity only circles the inner one's axis, so its size is fixed,
 * and so is that of its change. Bounds on φ′, φ″, ψ′ and ψ″ follow in turn. */
double cn_squad_acceleration(const cn_motion *motion, size_t span) {
    const cn_key *key = &motion->keys[span];
    cn_attitude inner = inner_slerp(motion, span);
    cn_v3 relative = cn_v3_sub(
        inner.velocity, cn_quat_rotate(cn_quat_between(inner.rotation, key->rotation), key->step));
    double speed = cn_v3_norm(relative), gap = widest_gap(key, inner, speed, 1);
    gap = gap < CN_PI ? gap : widest_gap(key, inner, speed, 256);
    if (gap >= 2 * CN_PI)
        return CN_MAX_COORDINATE;
    double stretch = gap > 0 ? gap / 2 / sin(gap / 2) : 1, rate = stretch * speed;
    double change = stretch * (cn_v3_norm(cn_v3_cross(relative, inner.velocity)) + rate * rate / 2);
    double part_rate = 2 * gap + rate / 2, part_change = 4 * gap + 4 * rate + change / 2;
    return part_change + part_rate * (part_rate / 2 + cn_v3_norm(key->step));
}
