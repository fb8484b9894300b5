#include "toolpath/arc2.h"

cn_arc2 cn_arc2_between(cn_xy start, cn_xy end, double sweep) {
    double chord = xy_distance(start, end);
    cn_arc2 a = {start, end, xy_lerp(start, end, 0.5), {1, 0}, 0, chord / 2};
    if (chord == 0)
        return a;
    a.tangent = (cn_xy){(end.x - start.x) / chord, (end.y - start.y) / chord};
    if (fabs(sweep) > DBL_EPSILON) {
        a.curvature = sin(sweep / 2) / a.half;
        a.middle = xy_along(a.middle, -a.half * tan(sweep / 4), xy_left(a.tangent));
        a.half = sweep / 2 / a.curvature;
    }
    return a;
}

cn_arc cn_arc2_arc(const cn_arc2 *a) {
    cn_vec tangent = xy_vec(cn_arc2_tangent(a, -a->half));
    cn_arc arc = {.start = xy_vec(a->start), .end = xy_vec(a->end), .tangent = tangent};
    if (a->curvature != 0) {
        arc.normal = cn_scale(copysign(1, a->curvature), cn_left(tangent));
        arc.radius = 1 / fabs(a->curvature);
        arc.sweep = fabs(cn_arc2_sweep(a));
    }
    return arc;
}

cn_arc2 cn_arc2_reversed(const cn_arc2 *a) {
    return (cn_arc2){a->end,        a->start, a->middle, {-a->tangent.x, -a->tangent.y},
                     -a->curvature, a->half};
}

cn_rect cn_arc2_box(const cn_arc2 *a) {
    cn_rect box = cn_rect_union(xy_rect(a->start), xy_rect(a->end));
    double k = a->curvature, widest_sine = fabs(k) * xy_distance(a->start, a->end) / 2;
    const double middle[] = {a->middle.x, a->middle.y}, sines[] = {a->tangent.x, a->tangent.y},
                 cosines[] = {a->tangent.y, -a->tangent.x};
    for (int i = 0; i < 2; i++)
        if (fabs(sines[i]) < widest_sine) { /* it turns back along this axis */
            double extreme =
                middle[i] + cn_square(sines[i]) / (k * (cosines[i] + copysign(1, cosines[i])));
            box.min[i] = cn_min(box.min[i], extreme);
            box.max[i] = cn_max(box.max[i], extreme);
        }
    return box;
}

cn_xy cn_arc2_point(const cn_arc2 *a, double position) {
    if (fabs(position) == a->half)
        return position < 0 ? a->start : a->end;
    if (a->curvature == 0)
        return xy_along(a->middle, position, a->tangent);
    double angle = a->curvature * position / 2, chord = 2 * sin(angle) / a->curvature;
    return xy_along(xy_along(a->middle, chord * cos(angle), a->tangent), chord * sin(angle),
                    xy_left(a->tangent));
}

cn_xy cn_arc2_tangent(const cn_arc2 *a, double position) {
    double angle = a->curvature * position;
    if (angle == 0)
        return a->tangent;
    return xy_along(xy_times(cos(angle), a->tangent), sin(angle), xy_left(a->tangent));
}

cn_arc2 cn_arc2_part(const cn_arc2 *a, double from, double to) {
    double middle = (from + to) / 2;
    return (cn_arc2){cn_arc2_point(a, from),     cn_arc2_point(a, to), cn_arc2_point(a, middle),
                     cn_arc2_tangent(a, middle), a->curvature,         (to - from) / 2};
}

double cn_arc2_position(const cn_arc2 *a, cn_xy point) {
    cn_xy q = xy_sub(point, a->middle);
    double k = a->curvature, ahead = xy_dot(a->tangent, q);
    return k == 0 ? ahead : atan2(k * ahead, 1 - k * xy_cross(a->tangent, q)) / k;
}

/* The circle's equation: zero on it, and near it the distance to its left. */
static double power(const cn_arc2 *a, cn_xy point) {
    cn_xy q = xy_sub(point, a->middle);
    return xy_cross(a->tangent, q) - a->curvature / 2 * xy_dot(q, q);
}

double cn_arc2_side(const cn_arc2 *a, cn_xy point) {
    cn_xy q = xy_sub(point, a->middle);
    double k = a->curvature;
    double radii =
        sqrt(cn_square(k * xy_dot(a->tangent, q)) + cn_square(1 - k * xy_cross(a->tangent, q)));
    return 2 * power(a, point) / (1 + radii);
}

double cn_arc2_distance(const cn_arc2 *a, cn_xy point, double *position) {
    *position = cn_clamp(cn_arc2_position(a, point), -a->half, a->half);
    return fabs(*position) < a->half ? fabs(cn_arc2_side(a, point))
                                     : xy_distance(point, cn_arc2_point(a, *position));
}

bool cn_arc2_shift(cn_arc2 *a, double distance) {
    double stretch = 1 + distance * a->curvature;
    if (stretch <= 0)
        return false;
    a->start = xy_along(a->start, -distance, xy_left(cn_arc2_tangent(a, -a->half)));
    a->end = xy_along(a->end, -distance, xy_left(cn_arc2_tangent(a, a->half)));
    a->middle = xy_along(a->middle, -distance, xy_left(a->tangent));
    a->curvature /= stretch;
    a->half *= stretch;
    return true;
}

/* With u = (2/k)·tan(k·position/2), the points of the rounder arc are rational, and the other's
 * equation along it is a quadratic. The order of its roots tells which way each crosses, so the two
 * never agree, however nearly the arcs touch. */
int cn_arc2_crossings(const cn_arc2 *a, const cn_arc2 *b, double overrun, cn_crossing found[2]) {
    bool swapped = fabs(a->curvature) < fabs(b->curvature);
    const cn_arc2 *round = swapped ? b : a, *flat = swapped ? a : b;
    cn_xy gradient =
        xy_along(xy_left(flat->tangent), -flat->curvature, xy_sub(round->middle, flat->middle));
    double k = round->curvature, c0 = power(flat, round->middle),
           c1 = xy_dot(gradient, round->tangent),
           c2 = (k * (c0 * k / 2 + xy_cross(round->tangent, gradient)) - flat->curvature) / 2;
    double discriminant = c1 * c1 - 4 * c2 * c0;
    if (!(discriminant > 0))
        return 0;
    double q = -(c1 + copysign(sqrt(discriminant), c1)) / 2;
    int count = 0;
    for (int root = 0; root < (c2 == 0 ? 1 : 2); root++) {
        double u = root == 0 ? c0 / q : q / c2, on_round = k == 0 ? u : 2 * atan(k * u / 2) / k;
        if (!(fabs(on_round) <= round->half + overrun))
            continue;
        double on_flat = cn_arc2_position(flat, cn_arc2_point(round, on_round));
        bool falling = (q > 0) == (root == 0);
        if (fabs(on_flat) <= flat->half + overrun)
            found[count++] = (cn_crossing){
                {swapped ? on_flat : on_round, swapped ? on_round : on_flat}, falling != swapped};
    }
    return count;
}
