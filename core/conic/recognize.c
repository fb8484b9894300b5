/* Finding the conic that Bézier segments lie on: one segment proposes it, and each of the others
 * must be what that conic does next. */
#include "conic/conic.h"

#define AGREEMENT 1e-8

/* A quadratic segment with end weights 1, in a form that a middle point at infinity has too. */
typedef struct {
    cn_vec start, end;
    cn_vec lead; /* weight · (middle point − start) */
    double weight;
    double deviation; /* from the segment that it was read off, whose degree may be higher */
} quadratic;

/* Undoes any raising of the degree. */
static bool read_quadratic(const cn_segment *segment, quadratic *q) {
    int n = segment->degree, dim = segment->dim;
    if (n < 2)
        return false;
    double room[CN_POLY_ROOM], middle[CN_MAX_DIM + 1] = {0}, lightest = INFINITY, misfit = 0;
    *q = (quadratic){.start = cn_segment_point(segment, 0), .end = cn_segment_point(segment, n)};
    cn_poly p = cn_poly_lift(segment, q->start, room);
    cn_poly_standardize(p);
    const double *first = cn_poly_at(p, 0), *last = cn_poly_at(p, n);
    for (int k = 0; k <= dim; k++)
        middle[k] =
            n == 2 ? cn_poly_at(p, 1)[k] : first[k] + n * (cn_poly_at(p, 1)[k] - first[k]) / 2;
    double size = n > 2 ? cn_box_size(cn_segment_box(segment)) : 0;
    for (int i = 0; i <= n && n > 2; i++) {
        double sum = 0, j = n - i;
        for (int k = 0; k <= dim; k++) {
            double raised = j * (j - 1) * first[k] + 2 * i * j * middle[k] + i * (i - 1) * last[k];
            sum += fabs(raised / (n * (n - 1)) - cn_poly_at(p, i)[k]) * (k == dim ? size : 1);
        }
        misfit = cn_max(misfit, sum);
        lightest = cn_min(lightest, cn_poly_weight(p, i));
    }
    q->lead = cn_load(middle, dim);
    q->weight = middle[dim];
    q->deviation = misfit / lightest;
    return q->weight > -1 && q->weight < CN_MAX_COORDINATE &&
           q->deviation <= AGREEMENT * size + n * cn_box_noise(cn_box_at(q->start));
}

static quadratic reversed(quadratic q) {
    return (quadratic){q.end, q.start, cn_add_scaled(q.lead, q.weight, cn_sub(q.start, q.end)),
                       q.weight, q.deviation};
}

/* The segment as an arc about its shoulder. False if it is straight. */
static bool propose(quadratic q, int dim, double noise, cn_conic_arc *arc) {
    cn_vec half = cn_scale(0.5, cn_sub(q.end, q.start));
    cn_vec rise = cn_add_scaled(q.lead, -q.weight, half);
    double w = q.weight, width = cn_norm(half), height = cn_norm(rise);
    if (width <= noise || cn_norm(cn_reject(rise, cn_unit(half))) <= noise * fabs(w))
        return false;

    /* On a flat circle the weight has few digits to tell the radius by, so the polygon tells it. */
    double sine = height / width, doubt = AGREEMENT * cn_min(sine, 1) + 2 * noise / width, h = 1;
    cn_conic_kind kind = w < 1 ? CN_ELLIPSE : CN_HYPERBOLA;
    if (fabs(w - 1) <= 4 * DBL_EPSILON) {
        kind = CN_PARABOLA;
    } else if (w < 1 && fabs(cn_dot(rise, half)) <= doubt * width * width &&
               fabs(hypot(sine, w) - 1) <= doubt * sine + 2 * DBL_EPSILON) {
        kind = CN_CIRCLE;
        h = atan2(sine, w);
        rise = cn_reject(rise, cn_unit(half));
    } else {
        h = w < 1 ? acos(w) : acosh(w);
    }
    *arc = (cn_conic_arc){.conic = {.kind = kind, .dim = dim}, .from = -h, .to = -h};
    cn_phase at = cn_phase_at(cn_conic_sign(arc), h);
    cn_vec sag = cn_scale(1 / (1 + at.slope), rise);
    arc->origin = cn_add(q.start, cn_add(half, sag));
    arc->u = cn_scale(1 / at.s, half);
    arc->v = cn_scale(-1 / at.c, sag);
    return true;
}

/* Lengthens the arc over a segment that starts on its end (way 1) or on its start (way −1), unless
 * the two are more than `slack` apart. */
static bool extend(cn_conic_arc *arc, quadratic q, double way, double slack) {
    int sign = cn_conic_sign(arc);
    double *t = way > 0 ? &arc->to : &arc->from;
    cn_vec velocity = cn_scale(way, cn_conic_velocity(arc, cn_phase_at(sign, *t)));
    double s = cn_dot(q.lead, velocity) / cn_dot(velocity, velocity);
    double h = sign > 0 ? atan2(s, q.weight) : sign < 0 ? asinh(s) : s;
    if (!(h > 0 && h < CN_MAX_COORDINATE) ||
        (sign > 0 && arc->to - arc->from + 2 * h > 2 * CN_PI + 1e-6))
        return false;
    cn_phase half = cn_phase_at(sign, h);
    double heavy = cn_max(1, q.weight),
           reach = cn_distance(q.start, q.end) + cn_norm(q.lead) / heavy;
    double apart =
        q.deviation +
        cn_max(cn_distance(cn_conic_point(arc, *t), q.start),
               cn_distance(cn_conic_point(arc, *t + 2 * way * h), q.end)) +
        (cn_distance(cn_scale(half.s, velocity), q.lead) + fabs(half.slope - q.weight) * reach) /
            (q.weight < 0 ? 1 + q.weight : heavy);
    if (!(apart <= slack))
        return false;
    *t += 2 * way * h;
    arc->deviation = cn_max(arc->deviation, apart);
    return true;
}

/* Grows an arc both ways from segment `seed`. Returns how many segments it covers. */
static size_t grow(const cn_curve *curve, size_t seed, cn_conic_arc *arc) {
    quadratic q;
    if (!read_quadratic(&curve->segments[seed], &q))
        return 0;
    cn_box box = cn_segment_box(&curve->segments[seed]);
    double noise = cn_box_noise(box) / 4, slack = AGREEMENT * cn_box_size(box) + 64 * noise;
    if (!propose(q, curve->dim, noise, arc))
        return 0;
    size_t after = seed, before = seed;
    while (after < curve->count && read_quadratic(&curve->segments[after], &q) &&
           extend(arc, q, 1, slack))
        after++;
    while (after > seed && before > 0 && read_quadratic(&curve->segments[before - 1], &q) &&
           extend(arc, reversed(q), -1, slack))
        before--;
    arc->deviation += curve->deviation;
    cn_conic_find_frame(arc);
    return after - before;
}

size_t cn_conic_prefix(const cn_curve *curve, cn_conic_arc *arc) {
    return grow(curve, 0, arc);
}

bool cn_conic_recognize(const cn_curve *curve, cn_conic_arc *arc) {
    cn_vec direction, start = cn_curve_start(curve);
    if (curve->source) {
        *arc = *curve->source;
        return true;
    }
    if (cn_curve_is_straight(curve, &direction)) {
        *arc = (cn_conic_arc){
            .conic = {.kind = CN_LINE, .dim = curve->dim, .center = start, .x_axis = direction},
            .origin = start,
            .u = direction,
            .to = cn_dot(cn_sub(cn_curve_end(curve), start), direction),
            .deviation = curve->deviation};
        return true;
    }
    size_t largest = 0;
    double largest_size = 0;
    for (size_t i = 0; i < curve->count; i++) {
        if (curve->segments[i].degree < 2)
            return false;
        double size = cn_box_size(cn_segment_box(&curve->segments[i]));
        if (size > largest_size * (1 + AGREEMENT)) {
            largest = i;
            largest_size = size;
        }
    }
    return grow(curve, largest, arc) == curve->count;
}
