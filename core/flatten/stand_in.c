/* Hermite's cubic C differs from the segment P/W by (P − W·C)/W, which is rational again, so its
 * control points bound the error. That falls with the fourth power of the range. */
#include "flatten/stand_in.h"

#include "base/lanes.h"

#define AIM 0.85     /* of the range that would just hold */
#define SLOWEST 0.02 /* a leg shorter than this share of the chord may hide a cusp */

#define WILDEST 30 /* the ratio of two weights */

enum {
    HIGHEST_DEGREE = 16
};

typedef struct {
    int degree;
    cn_lanes c[HIGHEST_DEGREE + 1]; /* x, y and the weight */
} homogeneous;

CN_INLINE void lift(const cn_segment *s, cn_xy origin, homogeneous *p) {
    p->degree = s->degree;
    for (size_t i = 0; i <= (size_t)s->degree; i++)
        p->c[i] = s->weights[i] / s->weights[0] *
                  (cn_lanes){s->points[2 * i] - origin.x, s->points[2 * i + 1] - origin.y, 1, 0};
}

/* Gives the part before t, and that after it. */
CN_INLINE void split(const homogeneous *p, double t, homogeneous *head, homogeneous *tail) {
    int n = head->degree = tail->degree = p->degree;
    for (int i = 0; i <= n; i++)
        tail->c[i] = p->c[i];
    for (int k = 0; k <= n; k++) {
        head->c[k] = tail->c[0];
        for (int i = 0; i < n - k; i++)
            tail->c[i] += t * (tail->c[i + 1] - tail->c[i]);
    }
}

CN_INLINE double hermite_error(const homogeneous *p, cn_xy points[4]) {
    int n = p->degree;
    cn_lanes cubic[4] = {p->c[0] / p->c[0][2], {0}, {0}, p->c[n] / p->c[n][2]},
             sums[HIGHEST_DEGREE + 4];
    cubic[1] = cubic[0] + n / 3.0 / p->c[0][2] * (p->c[1] - p->c[1][2] * cubic[0]);
    cubic[2] = cubic[3] + n / 3.0 / p->c[n][2] * (p->c[n - 1] - p->c[n - 1][2] * cubic[3]);
    for (int j = 0; j < 4; j++) {
        points[j] = (cn_xy){cubic[j][0], cubic[j][1]};
        cubic[j][2] = 0; /* so that the sums get the weights */
    }
    for (int k = 0; k <= n + 3; k++)
        sums[k] = lanes_of(0);
    double binomial = 1, square = 0;
    for (int i = 0; i <= n; binomial = binomial * (n - i) / (i + 1), i++)
#pragma GCC unroll 4
        for (int j = 0; j < 4; j++)
            sums[i + j] += (j % 3 ? 3 : 1) * binomial * (p->c[i] - p->c[i][2] * cubic[j]);
    for (int k = 0; k <= n + 3; k++)
        square =
            cn_max((sums[k][0] * sums[k][0] + sums[k][1] * sums[k][1]) / (sums[k][2] * sums[k][2]),
                   square);
    return sqrt(square);
}

bool cn_keeps_its_pace(const cn_stand_in *cubic) {
    const cn_xy *points = cubic->points;
    return xy_distance(points[2], points[3]) > SLOWEST * xy_distance(points[0], points[3]);
}

typedef struct {
    const cn_segment *segment;
    cn_xy origin;
    double limit;
    cn_stand_in *cubics;
    int count, tries;
} search;

CN_INLINE void cover(search *s) {
    homogeneous rest, head, tail;
    if (s->segment->degree < 1)
        return;
    lift(s->segment, s->origin, &rest);
    double from = 0, width = 1;
    for (; from < 1 && s->count < CN_MOST_STAND_INS && s->tries < 2 * CN_MOST_STAND_INS;
         s->tries++) {
        double share = 1 / cn_max(1, ceil((1 - from) / width)),
               to = share == 1 ? 1 : from + share * (1 - from);
        cn_stand_in *c = &s->cubics[s->count];
        split(&rest, share, &head, &tail);
        c->error = hermite_error(&head, c->points);
        width = (to - from) * cn_clamp(AIM * sqrt(sqrt(s->limit / c->error)), 0.05, 2);
        if (!(c->error <= s->limit))
            continue;
        if (to < 1 && !cn_keeps_its_pace(c))
            break;
        c->segment = s->segment;
        c->range[0] = from;
        c->range[1] = from = to;
        s->count++;
        for (int i = 0; i <= rest.degree; i++)
            rest.c[i] = tail.c[i];
    }
    s->count = from == 1 ? s->count : 0;
}

CN_WITH_LANES(cover_best, cover, (search * s), (s))

int cn_find_stand_ins(cn_context *ctx, const cn_segment *segment, cn_xy origin, double limit,
                      cn_stand_in cubics[CN_MOST_STAND_INS]) {
    search s = {segment, origin, limit, cubics, 0, 0};
    bool tame = segment->degree <= HIGHEST_DEGREE;
    for (int i = 0; i <= segment->degree; i++)
        tame &= segment->weights[i] < WILDEST * segment->weights[0] &&
                segment->weights[0] < WILDEST * segment->weights[i];
    if (tame)
        cover_best(&s);
    ctx->work += s.tries * (40.0 + segment->degree * segment->degree);
    return s.count;
}

/* By the powers of t/(1 − t), from the nearer end. */
cn_xy cn_segment_xy(const cn_segment *segment, cn_xy origin, double t) {
    int n = segment->degree;
    double ratio = cn_min(t, 1 - t) / cn_max(t, 1 - t), term = 1, x = 0, y = 0, weight = 0;
    for (int k = 0; k <= n; term *= ratio * (n - k) / (k + 1), k++) {
        size_t i = (size_t)(t > 0.5 ? n - k : k);
        double share = term * segment->weights[i];
        x += share * (segment->points[2 * i] - origin.x);
        y += share * (segment->points[2 * i + 1] - origin.y);
        weight += share;
    }
    return (cn_xy){x / weight, y / weight};
}
