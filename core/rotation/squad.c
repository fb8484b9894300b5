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

/* The slerp between two moving poses, at a share that changes at `pace`. */
static cn_pose slerp(cn_pose from, cn_pose to, double share, double pace) {
    cn_quat whole = cn_quat_between(from.rotation, to.rotation);
    cn_v3 turn = cn_quat_log(whole), part = cn_v3_scale(share, turn);
    cn_v3 relative =
        cn_v3_add(to.velocity, -1, cn_quat_rotate(cn_quat_inverse(whole), from.velocity));
    cn_v3 rate = cn_v3_combine(pace, turn, share, cn_rate_of_turn(turn, relative));
    cn_quat step = cn_quat_exp(part);
    return (cn_pose){cn_quat_product(from.rotation, step),
                     cn_v3_add(cn_velocity_of_turn(part, rate), 1,
                               cn_quat_rotate(cn_quat_inverse(step), from.velocity))};
}

static cn_pose steady(cn_quat from, cn_v3 turn, double share) {
    return (cn_pose){cn_quat_product(from, cn_quat_exp(cn_v3_scale(share, turn))), turn};
}

cn_pose cn_squad_pose(const cn_motion *motion, size_t span, double share) {
    const cn_key *key = &motion->keys[span];
    double length = cn_span_time(motion, span);
    cn_quat a =
        steady(key->rotation, cn_v3_combine(length, key->velocity, -1, key->step), 0.5).rotation;
    cn_quat b =
        steady(key[1].rotation, cn_v3_add(key->step, -length, key[1].velocity), 0.5).rotation;
    return slerp(steady(key->rotation, key->step, share),
                 steady(a, cn_quat_log(cn_quat_between(a, b)), share), 2 * share * (1 - share),
                 2 - 4 * share);
}
