#include "flatten/pieces.h"

#include "base/lanes.h"

#include "flatten/stand_in.h"

#define STAND_IN_SHARE 2e-3 /* of the limit: it costs 0.2% more chords */
#define NEAR_END 0.03       /* an inflection this near to an end is left there */
#define WIDEST 0.25         /* the squared sine of a quarter of the widest chord's angle, 120° */
#define FLATTEST                                                                               \
    1e-3            /* of a circular arc, in radians: a flatter one loses digits to its centre \
                     */
#define ROUND 2e-12 /* a conic that is a circle to this share is one */
#define HALVINGS 3

/* Padé's, within 4e-8 of itself up to 30°, and far cheaper than the library's. */
static double arctangent(double x) {
    double s = x * x;
    return x * (15015 + s * (19250 + s * (5943 + s * 256))) /
           (15015 + s * (24255 + s * (11025 + s * 1225)));
}

static inline cn_flat_piece *add_piece(cn_flat_pieces *list, cn_xy start, cn_xy end, cn_xy leg) {
    if (list->count + 1 >= list->room &&
        !CN_GROW(list->ctx, list->items, list->count + 1, list->room))
        return NULL;
    cn_flat_piece *p = &list->items[list->count++];
    p->kind = CN_FLAT_LINE;
    p->chord = xy_sub(end, start);
    p->end = end;
    p->square = xy_dot(p->chord, p->chord);
    double turn = xy_cross(leg, p->chord);
    p->side = (turn > 0) - (turn < 0);
    p->chords = 0;
    return p;
}

/* `bulge` is the tangent of a quarter of its sweep. */
static void make_circle(cn_flat_pieces *list, cn_flat_piece *p, cn_xy leg, double bulge,
                        double limit) {
    cn_flat_circle *c = &p->circle;
    double scale = (1 + bulge * bulge) / (4 * bulge);
    p->kind = CN_FLAT_CIRCLE;
    c->ahead = xy_times(scale, p->chord);
    c->center = xy_along(xy_along(p->end, -0.5, p->chord), p->side * (scale - bulge / 2),
                         xy_left(p->chord));
    c->legs[0] = leg;
    c->legs[1] = xy_sub(p->chord, leg);
    c->radius = scale * sqrt(p->square);
    c->angle = arctangent(bulge);
    /* The squared sine of a quarter of a chord's angle, and the series of that sine over the angle.
     */
    double square = limit / (2 * c->radius);
    list->coarse |= square > WIDEST;
    square = cn_min(square, WIDEST);
    p->chords =
        c->angle *
        (1 -
         square * (1.0 / 6 + square * (17.0 / 360 + square * (367.0 / 15120 + square * 0.0187)))) /
        sqrt(square);
}

/* In standard form, with the middle weight w. */
static bool add_conic(cn_flat_pieces *list, const cn_xy at[3], double w, double limit) {
    cn_xy leg = xy_sub(at[1], at[0]);
    cn_flat_piece *p = add_piece(list, at[0], at[2], leg);
    if (!p)
        return false;
    double ahead = xy_dot(leg, p->chord), turn = fabs(xy_cross(leg, p->chord));
    if (fabs(2 * ahead - p->square) + fabs(4 * w * w * xy_dot(leg, leg) - p->square) <
            ROUND * p->square &&
        turn > FLATTEST * ahead) {
        make_circle(list, p, leg, turn * w / (ahead * (1 + w)), limit);
        return true;
    }
    cn_xy first = xy_times(2 * w, leg), second = xy_sub(p->chord, first);
    double rise = 2 * (w - 1);
    p->kind = CN_FLAT_CURVE;
    p->other.curve = (cn_plane_piece){
        .point = {at[0], xy_along(first, rise, at[0]), xy_along(second, -rise, at[0])},
        .heading = {first, xy_times(2, second), xy_times(rise, p->chord)},
        .weight = {1, rise, -rise}};
    p->other.segment = NULL;
    list->circular = false;
    return ahead >= 0 && ahead <= p->square && p->square > 0;
}

static bool add_convex_cubic(cn_flat_pieces *list, const cn_stand_in *stand_in) {
    const cn_xy *at = stand_in->points;
    cn_xy a = xy_sub(at[1], at[0]), b = xy_sub(at[2], at[1]), c = xy_sub(at[3], at[2]);
    cn_flat_piece *p = add_piece(list, at[0], at[3], xy_sub(a, c));
    if (!p)
        return false;
    cn_xy bend = xy_sub(b, a), twist = xy_sub(xy_sub(c, b), bend);
    p->other.curve =
        (cn_plane_piece){.point = {at[0], xy_times(3, a), xy_times(3, bend), twist},
                         .heading = {xy_times(3, a), xy_times(6, bend), xy_times(3, twist)},
                         .weight = {1}};
    p->kind = CN_FLAT_CURVE;
    p->other.segment = stand_in->segment;
    p->other.range[0] = stand_in->range[0];
    p->other.range[1] = stand_in->range[1];
    list->circular = false;
    return true;
}

static void cut_cubic(const cn_stand_in *cubic, double t, cn_stand_in parts[2]) {
    const cn_xy *at = cubic->points;
    cn_xy p = xy_lerp(at[0], at[1], t), q = xy_lerp(at[1], at[2], t), r = xy_lerp(at[2], at[3], t),
          u = xy_lerp(p, q, t), v = xy_lerp(q, r, t), cut = xy_lerp(u, v, t);
    double there = cubic->range[0] + t * (cubic->range[1] - cubic->range[0]);
    parts[0] = (cn_stand_in){cubic->segment, {cubic->range[0], there}, {at[0], p, u, cut}, 0};
    parts[1] = (cn_stand_in){cubic->segment, {there, cubic->range[1]}, {cut, v, r, at[3]}, 0};
}

/* It is cut at its inflection, and halved until its legs advance along its chord: then it has no
 * cusp. */
static bool add_cubic(cn_flat_pieces *list, const cn_stand_in *cubic, int halvings) {
    const cn_xy *at = cubic->points;
    cn_xy chord = xy_sub(at[3], at[0]), a = xy_sub(at[1], at[0]), b = xy_sub(at[2], at[1]),
          c = xy_sub(at[3], at[2]);
    cn_stand_in parts[2];
    if (!(cn_min(xy_dot(a, chord), cn_min(xy_dot(b, chord), xy_dot(c, chord))) >
          -CN_TIE * xy_dot(chord, chord))) {
        cut_cubic(cubic, 0.5, parts);
        return halvings > 0 && cn_keeps_its_pace(parts) &&
               add_cubic(list, &parts[0], halvings - 1) && add_cubic(list, &parts[1], halvings - 1);
    }
    double first = xy_cross(a, b), last = xy_cross(b, c), middle = xy_cross(a, c) / 2, t = 0;
    if (first * last < 0)
        t = first / (first - middle + copysign(sqrt(middle * middle - first * last), first));
    if (!(t > NEAR_END && t < 1 - NEAR_END))
        return add_convex_cubic(list, cubic);
    cut_cubic(cubic, t, parts);
    return add_convex_cubic(list, &parts[0]) && add_convex_cubic(list, &parts[1]);
}

static bool add_stand_ins(cn_flat_pieces *list, const cn_segment *segment, double limit) {
    cn_stand_in cubics[CN_MOST_STAND_INS];
    int count = cn_find_stand_ins(list->ctx, segment, list->origin, STAND_IN_SHARE * limit, cubics);
    for (int i = 0; i < count; i++) {
        list->misfit = cn_max(list->misfit, cubics[i].error);
        if (!add_cubic(list, &cubics[i], HALVINGS))
            return false;
    }
    return count > 0;
}

static bool add_segment(cn_flat_pieces *list, const cn_segment *s, double limit) {
    const double *w = s->weights;
    cn_stand_in cubic;
    cubic.segment = NULL;
    cubic.range[0] = cubic.range[1] = 0;
    cn_xy *at = cubic.points;
    for (size_t i = 0; i < 4; i++) {
        const double *point = s->points + 2 * (i < (size_t)s->degree ? i : (size_t)s->degree);
        at[i] = (cn_xy){point[0] - list->origin.x, point[1] - list->origin.y};
    }
    if (s->degree == 1)
        return add_piece(list, at[0], at[1], (cn_xy){0, 0});
    if (s->degree == 3 && w[1] == w[0] && w[2] == w[0] && w[3] == w[0])
        return add_cubic(list, &cubic, HALVINGS);
    double middle = s->degree > 2            ? 0
                    : w[0] == 1 && w[2] == 1 ? w[1]
                                             : w[1] / sqrt(w[0]) / sqrt(w[2]);
    return middle >= 0.499 && middle <= 2 ? add_conic(list, at, middle, limit)
                                          : add_stand_ins(list, s, limit);
}

CN_INLINE void tabulate(cn_flat_piece *p, double limit) {
    const cn_xy *h = p->other.curve.heading;
    const double *w = p->other.curve.weight, step = 1.0 / (CN_DENSITIES - 1);
    double c0 = xy_cross(h[0], h[1]), c1 = 2 * xy_cross(h[0], h[2]), c2 = xy_cross(h[1], h[2]),
           *d = p->other.densities;
    for (int i = 0; i < CN_DENSITIES; i += CN_LANES) {
        cn_lanes t = ((cn_lanes){0, 1, 2, 3} + (double)i) * step,
                 weight = w[0] + t * (w[1] + t * w[2]);
        cn_lanes x = h[0].x + t * (h[1].x + t * h[2].x), y = h[0].y + t * (h[1].y + t * h[2].y);
        cn_lanes speed = lanes_sqrt(x * x + y * y + CN_ROUNDOFF * p->square);
        CN_LANES_AT(d + i) = lanes_sqrt(lanes_abs(c0 + t * (c1 + t * c2)) *
                                        (step * step / 8 / limit) / (speed * weight * weight));
    }
    /* From an inflection or a stop, the density rises as a root. This gives the trapezoid its area.
     */
    d[0] = cn_max(d[0], d[1] / 3);
    d[CN_DENSITIES - 1] = cn_max(d[CN_DENSITIES - 1], d[CN_DENSITIES - 2] / 3);
    double sum = p->other.sums[0] = 0;
#pragma GCC unroll 8
    for (int i = 1; i < CN_DENSITIES; i++)
        p->other.sums[i] = sum += (d[i - 1] + d[i]) / 2;
    p->chords = sum;
}

CN_INLINE void add_up(cn_flat_pieces *list, double limit) {
    double sum = 0;
    cn_flat_piece *p = list->items;
    for (; p < list->items + list->count; sum += p++->chords) {
        if (p->kind == CN_FLAT_CURVE && p->side != 0)
            tabulate(p, limit);
        p->before = sum;
    }
    p->before = sum;
}

CN_WITH_LANES(predict, add_up, (cn_flat_pieces * list, double limit), (list, limit))

bool cn_flat_pieces_of(const cn_segment *segments, size_t count, double limit,
                       cn_flat_pieces *pieces) {
    pieces->count = 0;
    pieces->origin = (cn_xy){segments->points[0], segments->points[1]};
    pieces->misfit = 0;
    pieces->circular = true;
    pieces->coarse = false;
    for (size_t i = 0; i < count; i++)
        if (!add_segment(pieces, &segments[i], limit))
            return false;
    predict(pieces, limit - 2 * pieces->misfit);
    return true;
}
