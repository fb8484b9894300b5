/* The difference D between motion and slerp, as 4-vectors, is measured at nodes that include the
 * keys. Between two nodes it is within h²/8·|D″| of their line, and with σ the slerp's speed,
 * |D″| ≤ |α|/2 + ||q′|² − σ²| + σ²|D|. Nodes are added until that term is small. */
#include "rotation/slerp_error.h"

#define TIGHTNESS 0.02   /* a bound this near to a distance found is good enough */
#define DEEPEST_SPLIT 24 /* by then the gap has shrunk below rounding */

typedef struct {
    const cn_slerp_gauge *whole;
    cn_quat start;
    cn_v3 velocity;
    double from, speed;
    double found, bound;
} chord;

typedef struct {
    double time, distance, speed;
} node;

static node visit(chord *c, size_t span, double time) {
    cn_attitude attitude = cn_attitude_in(c->whole->motion, span, time);
    cn_quat slerp =
        cn_quat_product(c->start, cn_quat_exp(cn_v3_scale(time - c->from, c->velocity)));
    cn_quat d = cn_quat_combine(1, attitude.rotation, -1, slerp);
    node n = {time, sqrt(cn_quat_dot(d, d)), cn_v3_norm(attitude.velocity) / 2};
    c->found = cn_max(c->found, n.distance);
    c->whole->ctx->work += c->whole->motion->options.method == CN_MOTION_SQUAD ? 500 : 180;
    return n;
}

static bool is_hopeless(const chord *c) {
    return cn_max(c->found, c->bound) > 16 * c->whole->limit;
}

static void tighten_bound(chord *c, size_t span, node a, node b, int depth) {
    double h = b.time - a.time, alpha = c->whole->acceleration[span];
    double off = cn_max(fabs(a.speed - c->speed), fabs(b.speed - c->speed)) + alpha * h / 2;
    double slack = h * h / 8 * (alpha + off * (2 * c->speed + off));
    double bound = (cn_max(a.distance, b.distance) + slack) / (1 - cn_square(h * c->speed) / 8);
    if (bound <= (1 + TIGHTNESS) * cn_max(c->found, c->whole->limit / 4) || is_hopeless(c) ||
        depth == DEEPEST_SPLIT || !cn_spend(c->whole->ctx, 0)) {
        c->bound = cn_max(c->bound, bound);
        return;
    }
    node middle = visit(c, span, a.time + h / 2);
    tighten_bound(c, span, a, middle, depth + 1);
    tighten_bound(c, span, middle, b, depth + 1);
}

double cn_slerp_error(const cn_slerp_gauge *t, double from, double to, double delay) {
    const cn_motion *motion = t->motion;
    size_t first = cn_span_at(motion, from, 0), last = cn_span_at(motion, to, first);
    chord c = {.whole = t, .start = cn_attitude_in(motion, first, from).rotation, .from = from};
    cn_quat turn = cn_quat_between(c.start, cn_attitude_in(motion, last, to).rotation);
    /* Near half a turn, a player's slerp might go the other way round. */
    if (turn.w < 1e-3)
        return 4 * t->limit + 2;
    c.velocity = cn_v3_scale(1 / (to - from), cn_quat_log(turn));
    c.speed = cn_v3_norm(c.velocity) / 2;
    double middle = (from + to) / 2;
    visit(&c, cn_span_at(motion, middle, first), middle);
    for (size_t i = first; i <= last && !is_hopeless(&c); i++) {
        double a = cn_max(from, motion->keys[i].time), b = cn_min(to, motion->keys[i + 1].time);
        if (b > a)
            tighten_bound(&c, i, visit(&c, i, a), visit(&c, i, b), 0);
    }
    return c.found > 16 * t->limit ? c.found : c.bound + c.speed * delay;
}
