#include "join/bridge.h"

#define SLOWEST 0.03 /* gaps */
#define FASTEST 2.2

/* Tips the balance towards a tension of 1 where the bridge is straight at any. */
#define INDIFFERENCE 1e-9

enum {
    CHORDS = 48,
    GRID = 7,     /* steps of tension each way, */
    HALVINGS = 6, /* and of that step afterwards */
};

/* The first control points at an end, from its forward differences. At the far end, the speed is
 * negative. */
static void lead_off(const cn_contact *c, int order, double speed, cn_vec points[4]) {
    double n = 2 * order + 1, first = speed / n, second = first * speed / (n - 1),
           third = second * speed / (n - 2);
    cn_vec jerk = cn_add_scaled(c->twist, -cn_dot(c->bend, c->bend), c->tangent);
    for (int i = 0; i <= order; i++) {
        cn_vec offset = cn_combine(i * first, c->tangent, i * (i - 1) * second / 2, c->bend);
        points[i] = cn_add(c->point, i == 3 ? cn_add_scaled(offset, third, jerk) : offset);
    }
}

void cn_bridge_points(const cn_bridge *bridge, const double tension[2], cn_vec points[8]) {
    double gap = cn_distance(bridge->ends[0].point, bridge->ends[1].point);
    cn_vec far[4];
    lead_off(&bridge->ends[0], bridge->order, tension[0] * gap, points);
    lead_off(&bridge->ends[1], bridge->order, -tension[1] * gap, far);
    for (int i = 0; i <= bridge->order; i++)
        points[2 * bridge->order + 1 - i] = far[i];
}

/* From the turns between chords, which see a cusp that samples of the curvature would miss. They
 * crowd at the ends, where a slow bridge bends. */
double cn_bridge_bending(const cn_bridge *bridge, const double tension[2]) {
    cn_vec points[8], last = cn_zero(), way = bridge->ends[0].tangent;
    int degree = 2 * bridge->order + 1;
    double length = 0, energy = 0, before = 0;
    cn_bridge_points(bridge, tension, points);
    for (int k = degree; k >= 0; k--)
        points[k] = cn_scale(cn_binomial(degree, k), cn_sub(points[k], points[0]));
    for (int i = 1; i <= CHORDS + 1; i++) {
        double s = cn_min((double)i / CHORDS, 1), t = s * s * (3 - 2 * s), power = 1;
        cn_vec point = cn_zero();
        for (int k = 1; k <= degree; k++)
            point = cn_combine(1 - t, point, power *= t, points[k]);
        double chord = cn_distance(point, last);
        cn_vec next = i > CHORDS || chord == 0 ? bridge->ends[1].tangent
                                               : cn_scale(1 / chord, cn_sub(point, last));
        double square = cn_square(cn_distance(next, way)); /* the turn's, but for this series */
        energy += square * (1 + square / 12 + square * square / 14) /
                  cn_max((before + chord) / 2, DBL_MIN);
        length += before = chord;
        last = point;
        way = next;
    }
    return length * energy;
}

/* `place` has the logarithms of the tensions. */
static bool try_tension(const cn_bridge *bridge, double x, double y, double place[2],
                        double *least) {
    x = cn_clamp(x, log(SLOWEST), log(FASTEST));
    y = cn_clamp(y, log(SLOWEST), log(FASTEST));
    double bending =
        cn_bridge_bending(bridge, (double[]){exp(x), exp(y)}) + INDIFFERENCE * (x * x + y * y);
    if (!(bending < *least))
        return false;
    *least = bending;
    place[0] = x;
    place[1] = y;
    return true;
}

double cn_bridge_fairest(cn_context *ctx, const cn_bridge *bridge, double tension[2]) {
    double place[2] = {0, 0}, least = INFINITY, step = log(FASTEST / SLOWEST) / GRID;
    try_tension(bridge, 0, 0, place, &least);
    for (int i = 0; i <= GRID; i++)
        for (int k = 0; k <= GRID; k++)
            try_tension(bridge, log(SLOWEST) + i * step, log(SLOWEST) + k * step, place, &least);
    for (int halvings = 1; halvings <= HALVINGS && cn_spend(ctx, 500 * CHORDS);) {
        const double x = place[0], y = place[1], reach = ldexp(step, -halvings);
        bool moved = false;
        for (int dx = -1; dx <= 1; dx++)
            for (int dy = -1; dy <= 1; dy++)
                moved |= (dx || dy) &&
                         try_tension(bridge, x + dx * reach, y + dy * reach, place, &least);
        halvings += !moved;
    }
    tension[0] = exp(place[0]);
    tension[1] = exp(place[1]);
    return least;
}
