/* Points, extremes and Bézier segments of a conic arc (Wang, on conics in parametric form). */
#include "conic/conic.h"

#define QUARTER_TURN (CN_PI / 2)

/* Keeps the middle weight of a hyperbola's segment below 4. */
#define LONGEST_HYPERBOLIC_SEGMENT 4

static cn_phase circular_phase(double t) {
    double quarters = rint(t / QUARTER_TURN), rest = t - quarters * QUARTER_TURN;
    if (fabs(rest) <= DBL_EPSILON * fabs(t))
        rest = 0;
    double s = sin(rest), c = cos(rest);
    /* Any greater count is a multiple of 4, or not a number. */
    switch (fabs(quarters) < 0x1p62 ? (long)quarters & 3 : 0) {
    case 0:
        return (cn_phase){s, s * s / (1 + c), c};
    case 1:
        return (cn_phase){c, 1 + s, -s};
    case 2:
        return (cn_phase){-s, 1 + c, -c};
    default:
        return (cn_phase){-c, 1 - s, s};
    }
}

cn_phase cn_phase_at(int sign, double t) {
    if (sign > 0)
        return circular_phase(t);
    if (sign == 0)
        return (cn_phase){t, t * t / 2, 1};
    double s = sinh(t), c = sqrt(1 + s * s);
    return (cn_phase){s, s * s / (1 + c), c};
}

double cn_phase_reaching(int sign, double c) {
    double half = sqrt(c / 2);
    return 2 * (sign > 0 ? asin(cn_min(half, 1)) : sign < 0 ? asinh(half) : half);
}

cn_vec cn_direction(double degrees) {
    cn_phase at = circular_phase(cn_radians(fmod(degrees, 360)));
    return cn_vec2(at.slope, at.s);
}

cn_vec cn_conic_point(const cn_conic_arc *arc, double t) {
    return cn_add(arc->origin, cn_conic_offset(arc, cn_phase_at(cn_conic_sign(arc), t)));
}

double cn_conic_vertex(const cn_conic_arc *arc) {
    double uu = cn_dot(arc->u, arc->u), uv = cn_dot(arc->u, arc->v), vv = cn_dot(arc->v, arc->v);
    int sign = cn_conic_sign(arc);
    if (sign > 0)
        return atan2(-2 * uv, vv - uu) / 2;
    if (sign == 0)
        return vv > 0 ? -uv / vv : 0;
    double least = DBL_EPSILON * sqrt(uu + vv);
    return log(cn_max(cn_distance(arc->u, arc->v), least) /
               cn_max(cn_norm(cn_add(arc->u, arc->v)), least)) /
           2;
}

int cn_conic_turns(const cn_conic_arc *arc, int coordinate, double turns[3]) {
    double u = arc->u.x[coordinate], v = arc->v.x[coordinate];
    int sign = cn_conic_sign(arc), count = 0;
    if (sign <= 0) {
        if (sign == 0 ? v == 0 : fabs(u) >= fabs(v))
            return 0;
        turns[0] = sign == 0 ? -u / v : atanh(-u / v);
        return turns[0] > arc->from && turns[0] < arc->to;
    }
    double first = atan2(-u, v);
    first += CN_PI * ceil((arc->from - first) / CN_PI);
    for (int i = 0; i < 3 && first + i * CN_PI < arc->to; i++)
        if (first + i * CN_PI > arc->from)
            turns[count++] = first + i * CN_PI;
    return count;
}

cn_box cn_conic_box(const cn_conic_arc *arc) {
    cn_box box = cn_box_at(cn_conic_point(arc, arc->from));
    cn_box_include(&box, cn_conic_point(arc, arc->to));
    for (int k = 0; k < arc->conic.dim; k++) {
        double turns[3];
        for (int i = cn_conic_turns(arc, k, turns) - 1; i >= 0; i--)
            cn_box_include(&box, cn_conic_point(arc, turns[i]));
    }
    return box;
}

int cn_conic_segment_count(int sign, double from, double to) {
    double longest = sign > 0 ? QUARTER_TURN : LONGEST_HYPERBOLIC_SEGMENT;
    return sign == 0 ? 1 : (int)cn_max(1, ceil((to - from) / longest - CN_TIE));
}

double cn_conic_segment(const cn_conic_arc *arc, int index, int count, cn_vec points[3]) {
    int sign = cn_conic_sign(arc);
    double step = (arc->to - arc->from) / count;
    double end = index + 1 == count ? arc->to : arc->from + (index + 1) * step;
    cn_phase start = cn_phase_at(sign, arc->from + index * step), whole = cn_phase_at(sign, step);
    points[0] = cn_conic_offset(arc, start);
    points[1] =
        cn_add_scaled(points[0], whole.s / (1 + whole.slope), cn_conic_velocity(arc, start));
    points[2] = cn_conic_offset(arc, cn_phase_at(sign, end));
    return sqrt((1 + whole.slope) / 2);
}

cn_status cn_curve_add_conic_between(cn_context *ctx, cn_curve *curve, const cn_conic_arc *arc,
                                     cn_vec start, cn_vec end) {
    bool alone = curve->count == 0;
    int count = cn_conic_segment_count(cn_conic_sign(arc), arc->from, arc->to);
    double moved = 0;
    for (int i = 0; i < count; i++) {
        cn_vec points[3];
        double weights[3] = {1, cn_conic_segment(arc, i, count, points), 1};
        for (int j = 0; j < 3; j++)
            points[j] = cn_add(arc->origin, points[j]);
        if (i == 0) {
            moved = cn_distance(points[0], start);
            points[0] = start;
        }
        if (i + 1 == count) {
            moved = cn_max(moved, cn_distance(points[2], end));
            points[2] = end;
        }
        double rounding = cn_box_noise(cn_box_of(points, 3)) / 8;
        curve->deviation = cn_max(curve->deviation, arc->deviation + moved + rounding);
        cn_curve_add_segment(ctx, curve, 2, points, weights);
    }
    cn_conic_arc *source = alone && !cn_failed(ctx) ? cn_alloc(ctx, 1, sizeof *source) : NULL;
    if (source) {
        *source = *arc;
        curve->source = source;
    }
    return cn_state(ctx);
}

cn_status cn_curve_add_conic(cn_context *ctx, cn_curve *curve, const cn_conic_arc *arc) {
    if (cn_failed(ctx))
        return cn_state(ctx);
    cn_vec start = cn_conic_point(arc, arc->from), end = cn_conic_point(arc, arc->to);
    if (arc->conic.kind == CN_LINE)
        return cn_curve_add_line(ctx, curve, start, end);
    return cn_curve_add_conic_between(ctx, curve, arc, start, end);
}
