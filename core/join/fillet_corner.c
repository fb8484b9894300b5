/* A circle that rolls along one side, away from the corner, cuts the other side until it is the
 * fillet. So the search has one unknown, and a bracket; it needs no first guess, even at a cusp. */
#include "join/fillet_corner.h"

#include "biarc/arc.h"
#include "curve/nearest.h"
#include "join/bridge.h"

#define SPIRAL_SHARE 0.3 /* of the turn, for each of the two */
#define RUN_IN 0.3       /* of a G1 fillet's chord: how much more of each side a bridge takes */
#define OUTREACH 8       /* a wide fillet turns by at most so many times its corner */
#define TANGENT 1e-8     /* radians */

enum {
    MOST_STEPS = 100
};

/* The curve at a parameter, as it arrives there or as it leaves. */
static cn_contact contact_at(const cn_corner *c, double t, bool arriving) {
    double index = arriving ? ceil(t) - 1 : floor(t);
    c->ctx->work += 400;
    return cn_contact_at(cn_segment_round(c->curve, index), t - index);
}

/* The same to first order, on the side before the corner or after it. */
static cn_element element_at(const cn_corner *c, double t, int side) {
    double index = side == 0 ? cn_min(floor(t), c->at - 1) : cn_max(ceil(t) - 1, c->at),
           room[CN_POLY_ROOM];
    const cn_segment *s = cn_segment_round(c->curve, index);
    cn_vec origin = cn_segment_point(s, 0), velocity;
    cn_vec offset = cn_poly_motion(cn_poly_lift(s, origin, room), t - index, &velocity);
    c->ctx->work += 100;
    if (t == floor(t))
        velocity = cn_scale(t == index ? 1 : -1,
                            cn_segment_leg(s, t > index, 4 * cn_box_noise(cn_box_at(origin))));
    return (cn_element){cn_add(origin, offset), cn_unit(velocity)};
}

/* On one side, from the corner until that has left the disc for good. */
static cn_foot nearest_on_side(const cn_corner *c, int side, double end, cn_vec center,
                               double radius) {
    cn_foot best = {c->at, INFINITY};
    double way = side == 0 ? -1 : 1,
           reach =
               radius + cn_distance(center, cn_segment_point(cn_segment_round(c->curve, c->at), 0));
    for (double from = c->at; way * (end - from) > 0 && !cn_failed(c->ctx);) {
        double index = from - (side == 0), to = way * (end - from) < 1 ? end : from + way;
        const cn_segment *s = cn_segment_round(c->curve, index);
        if (cn_distance(cn_segment_point(s, side == 0 ? s->degree : 0), center) > reach)
            break;
        cn_foot foot = cn_nearest_on(c->ctx, s, cn_min(from, to) - index, cn_max(from, to) - index,
                                     center, best.distance);
        best = foot.distance < best.distance ? (cn_foot){index + foot.t, foot.distance} : best;
        from = to;
    }
    return best;
}

typedef struct {
    cn_element touch; /* on the first side */
    cn_vec center;
    cn_foot foot; /* on the second */
} circle;

/* `radius` is negative for a right turn. */
static circle roll_to(const cn_corner *c, double t, double radius) {
    circle r = {.touch = element_at(c, t, 0)};
    r.center = cn_add_scaled(r.touch.point, radius, cn_left(r.touch.tangent));
    r.foot = nearest_on_side(c, 1, c->sides[1], r.center, fabs(radius));
    return r;
}

/* Whether it touches the second side, and cuts neither. */
static bool is_fillet(const cn_corner *c, const circle *r, double radius, double noise) {
    cn_element end = element_at(c, r->foot.t, 1);
    cn_vec other = cn_add_scaled(end.point, radius, cn_left(end.tangent));
    double slack = TANGENT * fabs(radius) + 4 * noise;
    return r->foot.t > c->at && cn_distance(other, r->center) <= slack &&
           cn_distance(end.point, r->touch.point) > noise / TANGENT;
}

static cn_fillet round_fillet(const cn_corner *c, double radius, double turn) {
    const cn_fillet none = {0};
    double size = fabs(radius),
           noise = cn_box_noise(cn_box_at(element_at(c, c->at, 1).point)) + 4 * DBL_EPSILON * size;
    double length = cn_box_size(cn_segment_box(cn_segment_round(c->curve, c->at - 1)));
    double step = cn_clamp(size * tan(turn / 2) / length / 4, 1e-9, 0.125), t = c->at;
    circle r = roll_to(c, t, radius);
    cn_bracket b = {{t, t}, {cn_min(r.foot.distance - size, -noise), -1}, -1};
    while (b.value[1] < 0) {
        if (t <= c->sides[0] || cn_failed(c->ctx))
            return none;
        r = roll_to(c, t = cn_max(t - step, c->sides[0]), radius);
        double value = r.foot.distance - size + (t == c->sides[0] ? 4 * noise : 0);
        b.at[value >= 0] = t;
        b.value[value >= 0] = value;
        step = cn_min(2 * step, 0.125 + (c->at - t) / 8);
    }
    for (int i = 0; i < MOST_STEPS && fabs(r.foot.distance - size) > noise / 4; i++) {
        r = roll_to(c, t = cn_clamp(cn_bracket_guess(&b), c->sides[0], c->at), radius);
        if (!cn_bracket_narrow(&b, t, r.foot.distance - size))
            break;
    }
    if (t == c->at || !is_fillet(c, &r, radius, noise) ||
        nearest_on_side(c, 0, t, r.center, size).distance < size * (1 - TANGENT) - 4 * noise)
        return none;
    /* A slight kink beside a tight bend is no reason to cut that bend off. */
    double span = cn_angle(r.touch.tangent, element_at(c, r.foot.t, 1).tangent);
    if (span > cn_max(CN_PI / 2, OUTREACH * turn))
        return none;
    return (cn_fillet){size, {t, r.foot.t}, false};
}

/* The parameter on a side that is `distance` beyond a cut; NaN if the side ends before. */
static double run_in(const cn_corner *c, int side, double cut, double distance) {
    cn_vec from = element_at(c, cut, side).point;
    cn_bracket b = {{cut, cut}, {-distance, -1}, -1};
    double t = cut, value = -distance;
    while (b.value[1] < 0) {
        if (t == c->sides[side] || cn_failed(c->ctx))
            return NAN;
        t = side == 0 ? cn_max(t - 0.25, c->sides[0]) : cn_min(t + 0.25, c->sides[1]);
        value = cn_distance(element_at(c, t, side).point, from) - distance;
        b.at[value >= 0] = t;
        b.value[value >= 0] = value;
    }
    for (int i = 0; i < MOST_STEPS && fabs(value) > CN_ROUNDOFF * distance; i++) {
        t = cn_clamp(cn_bracket_guess(&b), c->sides[0], c->sides[1]);
        if (!cn_bracket_narrow(&b, t,
                               value = cn_distance(element_at(c, t, side).point, from) - distance))
            break;
    }
    return t;
}

/* A cubic whose curvature rises steadily from 0 to 1, along the x axis and to its left. Returns how
 * far before the corner it starts. */
static double unit_spiral(double turn, cn_vec points[4]) {
    double angle = SPIRAL_SHARE * turn, h = 5 * tan(angle) / 9, g = 5 * h / (6 * cos(angle));
    for (int i = 0; i < 3; i++)
        points[i] = cn_vec2(i * g, 0);
    points[3] = cn_vec2(2 * g + h * cos(angle), h * sin(angle));
    return points[3].x[0] - sin(angle) + (points[3].x[1] + cos(angle)) * tan(turn / 2);
}

/* The length of a segment that is a line at an even pace, or else 0. */
static double line_length(const cn_segment *s) {
    return s->degree == 1 && s->weights[0] == s->weights[1]
               ? cn_distance(cn_segment_point(s, 0), cn_segment_point(s, 1))
               : 0;
}

cn_fillet cn_fillet_of(const cn_corner *c, double radius) {
    cn_vec in = element_at(c, c->at, 0).tangent, out = element_at(c, c->at, 1).tangent, spiral[4];
    double turn = cn_angle(in, out),
           setback = radius * (c->g2 ? unit_spiral(turn, spiral) : tan(turn / 2));
    double shares[2] = {setback / line_length(cn_segment_round(c->curve, c->at - 1)),
                        setback / line_length(cn_segment_round(c->curve, c->at))};
    if (cn_max(shares[0], shares[1]) <= 1 + CN_ROUNDOFF)
        return (cn_fillet){
            radius, {c->at - cn_min(shares[0], 1), c->at + cn_min(shares[1], 1)}, c->g2};
    if (isfinite(shares[0] + shares[1]) && c->sides[1] - c->sides[0] == 2)
        return (cn_fillet){0};
    /* At a cusp the tangents do not tell the inside, and soon after one the sides may cross. */
    double side = cn_cross2(in, out) < 0 ? -1 : 1;
    cn_fillet f = round_fillet(c, side * radius, turn);
    if (f.radius == 0 && turn > 0.9 * CN_PI)
        f = round_fillet(c, -side * radius, turn);
    if (f.radius == 0 || !c->g2)
        return f;
    double chord =
        cn_distance(element_at(c, f.cuts[0], 0).point, element_at(c, f.cuts[1], 1).point);
    for (int k = 0; k < 2; k++)
        f.cuts[k] = run_in(c, k, f.cuts[k], RUN_IN * chord);
    if (isnan(f.cuts[0] + f.cuts[1]))
        return (cn_fillet){0};
    return f;
}

static void add_spirals(const cn_corner *c, cn_element from, cn_element to, double radius,
                        cn_curve *out) {
    cn_vec unit[4], first[4], second[4];
    double turn = cn_angle(from.tangent, to.tangent),
           side = cn_cross2(from.tangent, to.tangent) < 0 ? -radius : radius;
    unit_spiral(turn, unit);
    for (int i = 0; i < 4; i++) {
        first[i] = cn_add(from.point, cn_combine(radius * unit[i].x[0], from.tangent,
                                                 side * unit[i].x[1], cn_left(from.tangent)));
        second[3 - i] = cn_add(to.point, cn_combine(-radius * unit[i].x[0], to.tangent,
                                                    side * unit[i].x[1], cn_left(to.tangent)));
    }
    cn_curve_add_segment(c->ctx, out, 3, first, NULL);
    cn_curve_add_bulge(c->ctx, out, first[3], second[0],
                       copysign(tan((1 - 2 * SPIRAL_SHARE) * turn / 4), side));
    cn_curve_add_segment(c->ctx, out, 3, second, NULL);
}

void cn_add_fillet(const cn_corner *c, const cn_fillet *f, cn_curve *out) {
    cn_element from = element_at(c, f->cuts[0], 0), to = element_at(c, f->cuts[1], 1);
    from.point = out->count > 0 ? cn_curve_end(out) : from.point;
    if (f->spirals) {
        add_spirals(c, from, to, f->radius, out);
    } else if (c->g2) {
        cn_bridge bridge = {{contact_at(c, f->cuts[0], f->cuts[0] > c->sides[0]),
                             contact_at(c, f->cuts[1], f->cuts[1] == c->sides[1])},
                            2};
        double tension[2];
        cn_vec points[8];
        bridge.ends[0].point = from.point;
        cn_bridge_fairest(c->ctx, &bridge, tension);
        cn_bridge_points(&bridge, tension, points);
        cn_curve_add_segment(c->ctx, out, 5, points, NULL);
    } else {
        cn_arc arc = cn_arc_to(from, to.point, 0);
        if (isfinite(arc.radius))
            cn_curve_add_arc(c->ctx, out, &arc);
    }
}
