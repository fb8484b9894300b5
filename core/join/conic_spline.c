/* A G2 spline of conics (Geise and Jüttler).
 *
 * Let a span have the chord d, which its end tangents meet at the angles α and β, and the middle
 * weight m·sin(α + β). Its curvature is sin α / (2d·m² sin²β) at the start, and the same with α and
 * β exchanged at the end. So each m follows from the last, even for a span of half a turn or more.
 *
 * But each error in a tangent would then multiply all later weights. So the tangents that are not
 * given are solved for first, until the curve is G2 with the weights that circular arcs would have.
 */
#include <string.h>

#include "base/tridiagonal.h"
#include "biarc/nodes.h"
#include "join/contact.h"

/* In radians: a tangent nearer to its chord leaves the curvature to rounding. */
#define LEAST_ANGLE 1e-9

/* Of the logarithm of m: beyond it a span is a polygon or a chord, to doubles. */
#define WILDEST 25

typedef struct {
    double chord, alpha, beta;
    double level; /* log m */
} span;

typedef struct {
    cn_context *ctx;
    cn_nodes nodes;
    cn_vec x_axis, y_axis; /* of the plane, such that the curve turns left */
    size_t count;
    span *spans;
} spline;

static cn_vec chord_of(const spline *s, size_t i) {
    return cn_sub(cn_node_at(&s->nodes, i + 1)->element.point, s->nodes.items[i].element.point);
}

static cn_vec in_plane(const spline *s, cn_vec v) {
    return cn_vec2(cn_dot(v, s->x_axis), cn_dot(v, s->y_axis));
}

static double turn_between(const spline *s, cn_vec a, cn_vec b) {
    return atan2(cn_cross2(in_plane(s, a), in_plane(s, b)), cn_dot(a, b));
}

/* Leaves the y axis zero if all is in one line. */
static void find_plane(spline *s) {
    cn_vec origin = s->nodes.items[0].element.point, widest = cn_zero();
    double size = cn_box_size(s->nodes.box);
    for (size_t i = 0; i < s->nodes.count; i++) {
        cn_vec offset = cn_sub(s->nodes.items[i].element.point, origin);
        s->x_axis = cn_norm(offset) > cn_norm(s->x_axis) ? offset : s->x_axis;
    }
    s->x_axis = cn_unit(s->x_axis);
    for (size_t i = 0; i < 2 * s->nodes.count; i++) {
        const cn_element *e = &s->nodes.items[i / 2].element;
        cn_vec aside =
            cn_reject(i % 2 ? cn_scale(size / 4, e->tangent) : cn_sub(e->point, origin), s->x_axis);
        widest = cn_norm(aside) > cn_norm(widest) ? aside : widest;
    }
    if (cn_norm(widest) > 4 * cn_box_noise(s->nodes.box))
        s->y_axis = cn_unit(cn_reject(widest, s->x_axis));
}

static cn_vec flattened(const spline *s, cn_vec v) {
    return cn_combine(cn_dot(v, s->x_axis), s->x_axis, cn_dot(v, s->y_axis), s->y_axis);
}

static void snap_into_plane(spline *s) {
    cn_vec origin = s->nodes.items[0].element.point;
    for (cn_node *node = s->nodes.items; node < s->nodes.items + s->nodes.count && s->nodes.dim > 2;
         node++) {
        cn_element *e = &node->element;
        bool near =
            cn_snap(s->ctx, &e->point, cn_add(origin, flattened(s, cn_sub(e->point, origin))),
                    cn_box_size(s->nodes.box), cn_item("points", node->index),
                    "into the plane of the others");
        if (!near || !cn_snap(s->ctx, &e->tangent, cn_unit(flattened(s, e->tangent)), 1,
                              cn_item("tangents", node->index), "into the plane of the points"))
            cn_fail(s->ctx, CN_NO_SOLUTION, cn_item(near ? "tangents" : "points", node->index),
                    "Conics with G2 joints all lie in one plane, and this leaves it. For a curve "
                    "in space use the method \"spline\".");
    }
}

static void mirror_open_ends(spline *s) {
    span *last = &s->spans[s->count - 1];
    if (!s->nodes.closed && !s->nodes.items[0].given)
        s->spans[0].alpha = s->spans[0].beta;
    if (!s->nodes.closed && !s->nodes.items[s->count].given)
        last->beta = last->alpha;
}

/* Measures each span, mirroring the plane if most of them turn right. */
static void measure_spans(spline *s) {
    double sum = 0;
    for (size_t i = 0; i < s->count; i++) {
        cn_vec chord = chord_of(s, i);
        s->spans[i] =
            (span){cn_norm(chord), turn_between(s, s->nodes.items[i].element.tangent, chord),
                   turn_between(s, chord, cn_node_at(&s->nodes, i + 1)->element.tangent), 0};
    }
    mirror_open_ends(s);
    for (size_t i = 0; i < s->count; i++)
        sum += copysign(1, s->spans[i].alpha) + copysign(1, s->spans[i].beta);
    double side = sum != 0 ? copysign(1, sum) : copysign(1, s->spans[0].alpha);
    s->y_axis = cn_scale(side, s->y_axis);
    for (size_t i = 0; i < s->count && !cn_failed(s->ctx); i++) {
        span *p = &s->spans[i];
        p->alpha *= side;
        p->beta *= side;
        if (!(cn_min(sin(p->alpha), sin(p->beta)) > LEAST_ANGLE))
            cn_fail(s->ctx, CN_NO_SOLUTION, cn_item("points", s->nodes.items[i].index),
                    "Span %zu, from this point to the next, is straight or turns against the "
                    "others. That needs an inflection, "
                    "which no conic has. Use the method \"spline\".",
                    s->nodes.items[i].index);
    }
}

/* The logarithm of the curvature at the end where the angle is a, with the weight cos((a + b) / 2).
 * Gives its derivatives by a and by b. */
static double log_curvature(double chord, double a, double b, double slopes[2]) {
    slopes[0] = 1 / tan((a + b) / 2) + 1 / tan(a);
    slopes[1] = 1 / tan((a + b) / 2) - 2 / tan(b);
    return log(cn_square(sin((a + b) / 2) / sin(b)) * sin(a) / chord);
}

static bool is_open_end(const spline *s, size_t node) {
    return !s->nodes.closed && (node == 0 || node == s->count);
}

static bool is_unknown(const spline *s, size_t node) {
    return !is_open_end(s, node) && !cn_node_at(&s->nodes, node)->given;
}

/* The unknown at a node is the logarithm of the angle before its tangent over the one after. This
 * is how fast the former grows with it. */
static double pace_at(const spline *s, size_t node) {
    double before = s->spans[(node + s->count - 1) % s->count].beta,
           after = s->spans[node % s->count].alpha;
    return is_unknown(s, node) ? before * after / (before + after) : 0;
}

/* Newton's rows for the jumps in the logarithm of the curvature. Returns their sum of squares. */
static double linearize(const spline *s, cn_band_row *rows, double *jumps) {
    double sum = 0, left[2], right[2];
    for (size_t i = 0; i < s->count; i++) {
        size_t previous = (i + s->count - 1) % s->count;
        const span *p = &s->spans[previous], *q = &s->spans[i];
        rows[i] = (cn_band_row){0, 1, 0};
        jumps[i] = 0;
        if (!is_unknown(s, i))
            continue;
        jumps[i] = log_curvature(q->chord, q->alpha, q->beta, right) -
                   log_curvature(p->chord, p->beta, p->alpha, left);
        /* An estimated end mirrors the tangent beside it. */
        left[0] += is_open_end(s, previous) && !s->nodes.items[previous].given ? left[1] : 0;
        right[0] += is_open_end(s, i + 1) && !s->nodes.items[i + 1].given ? right[1] : 0;
        rows[i] =
            (cn_band_row){-left[1] * pace_at(s, previous), (left[0] + right[0]) * pace_at(s, i),
                          -right[1] * pace_at(s, i + 1)};
        sum += cn_square(jumps[i]);
    }
    return sum;
}

static void turn_tangents(spline *s, const span *from, const double *steps, double share) {
    for (size_t i = 0; i < s->count; i++) {
        size_t previous = (i + s->count - 1) % s->count;
        double before = from[previous].beta * exp(share * cn_clamp(steps[i], -2, 2)),
               after = from[i].alpha;
        double scale = (from[previous].beta + after) / (before + after);
        s->spans[previous].beta = before * scale;
        s->spans[i].alpha = after * scale;
    }
    mirror_open_ends(s);
}

/* Where it stops short, the weights make up the rest. */
static void solve_tangents(spline *s) {
    enum {
        ROUNDS = 60,
        HALVINGS = 12
    };
    cn_band_row *rows = cn_alloc(s->ctx, s->count, sizeof *rows);
    double *jumps = cn_alloc(s->ctx, s->count, sizeof *jumps),
           *steps = cn_alloc(s->ctx, s->count, sizeof *steps);
    span *from = cn_alloc(s->ctx, s->count, sizeof *from);
    double misfit = cn_failed(s->ctx) ? 0 : linearize(s, rows, jumps);
    for (int round = 0; round < ROUNDS && misfit > 1e-28 * (double)s->count; round++) {
        double before = misfit;
        memcpy(from, s->spans, s->count * sizeof *from);
        memcpy(steps, jumps, s->count * sizeof *steps);
        cn_solve_tridiagonal(rows, s->count, steps, 1);
        misfit = INFINITY;
        for (int i = 0;
             i < HALVINGS && !(misfit < before) && cn_spend(s->ctx, 300 * (double)s->count); i++) {
            turn_tangents(s, from, steps, ldexp(1, -i));
            misfit = linearize(s, rows, jumps);
        }
        if (!(misfit < before)) {
            memcpy(s->spans, from, s->count * sizeof *from);
            return;
        }
    }
}

/* The angle by which a share, from −1 to 1, turns an estimated tangent towards one of its chords.
 */
static double shift_at(const spline *s, size_t node, double share) {
    const span *before = &s->spans[(node + s->count - 1) % s->count],
               *after = &s->spans[node % s->count];
    double room = share > 0 ? cn_min(before->beta, CN_PI - after->alpha)
                            : cn_min(after->alpha, CN_PI - before->beta);
    return cn_node_at(&s->nodes, node)->given ? 0 : share * room;
}

/* The logarithm of the first legs' product over the second legs'. A G2 loop needs 0. */
static double imbalance(const spline *s, double share) {
    double sum = 0;
    for (size_t i = 0; i < s->count; i++)
        sum += log(sin(s->spans[i].beta - shift_at(s, i + 1, share)) /
                   sin(s->spans[i].alpha + shift_at(s, i, share)));
    return sum;
}

static void close_seam(spline *s) {
    double low = 0, at_rest = imbalance(s, 0), high = copysign(1 - 1e-6, at_rest);
    if (fabs(at_rest) <= CN_ROUNDOFF)
        return;
    if (!(imbalance(s, high) * at_rest < 0)) {
        if (fabs(at_rest) > 1e-8)
            cn_warn(s->ctx, "less_smooth", cn_at("tangents"),
                    "With these tangents the seam is only G1: the curvature jumps by a factor of "
                    "%.6g. Set some to null to have them adjusted.",
                    exp(3 * cn_min(fabs(at_rest), 200)));
        return;
    }
    for (int i = 0; i < 56 && cn_spend(s->ctx, 100 * (double)s->count); i++)
        *(imbalance(s, (low + high) / 2) * at_rest > 0 ? &low : &high) = (low + high) / 2;
    for (size_t i = 0; i < s->count; i++) {
        double shift = shift_at(s, i, low);
        s->spans[i].alpha += shift;
        s->spans[(i + s->count - 1) % s->count].beta -= shift;
    }
}

static void set_levels(spline *s, double tension) {
    double mean = 0;
    for (span *p = s->spans; p < s->spans + s->count; p++) {
        if (p > s->spans)
            p->level = p[-1].level + log(sin(p[-1].alpha) / sin(p->beta)) +
                       log(sin(p->alpha) / sin(p[-1].beta) * p[-1].chord / p->chord) / 2;
        mean += (p->level + log(2 * sin((p->alpha + p->beta) / 2))) / (double)s->count;
    }
    for (size_t i = 0; i < s->count; i++)
        s->spans[i].level += log(tension) - mean;
}

static void add_span(const spline *s, size_t i, cn_curve *curve) {
    const span *p = &s->spans[i];
    cn_vec chord = chord_of(s, i), flat = in_plane(s, chord),
           left = cn_combine(-flat.x[1], s->x_axis, flat.x[0], s->y_axis);
    double m = exp(p->level), weight = m * sin(p->alpha + p->beta);
    cn_place place = cn_item("points", s->nodes.items[i].index);
    if (!(fabs(p->level + log(sin((p->alpha + p->beta) / 2))) < WILDEST) || weight < -1 + CN_TIE)
        cn_fail(s->ctx, weight < 0 ? CN_HAS_POLE : CN_NO_SOLUTION, place,
                "G2 joints ask a weight of %.3g of the span from this point, which no finite arc "
                "has. Space the points "
                "more evenly, or bring the tension nearer to 1.",
                weight);
    else
        cn_curve_add_quadratic(
            s->ctx, curve, s->nodes.items[i].element.point,
            cn_scale(m * sin(p->beta), cn_combine(cos(p->alpha), chord, -sin(p->alpha), left)),
            cn_node_at(&s->nodes, i + 1)->element.point, weight, place);
}

/* Data that runs along one line, one way, is its own spline. */
static bool add_lines(const spline *s, cn_curve *curve) {
    for (size_t i = 0; i < s->count; i++)
        if (cn_dot(chord_of(s, i), s->x_axis) <= 0 ||
            cn_dot(s->nodes.items[i].element.tangent, s->x_axis) < 0 ||
            cn_dot(cn_node_at(&s->nodes, i + 1)->element.tangent, s->x_axis) < 0)
            return false;
    for (size_t i = 0; i < s->count; i++)
        cn_curve_add_line(s->ctx, curve, s->nodes.items[i].element.point,
                          s->nodes.items[i + 1].element.point);
    return true;
}

cn_status cn_conic_spline(cn_context *ctx, const cn_waypoints *waypoints, double tension,
                          cn_curve *curve) {
    spline s = {.ctx = ctx};
    if (!(tension >= 1e-6 && tension <= 1e6))
        return cn_fail(ctx, CN_INVALID_VALUE, cn_at("tension"),
                       "The tension must be from 1e-6 to 1e6.");
    if (cn_nodes_of(ctx, waypoints, &s.nodes) != CN_OK)
        return cn_state(ctx);
    s.count = cn_span_count(&s.nodes);
    s.spans = cn_alloc(ctx, s.count, sizeof *s.spans);
    *curve = cn_curve_new(s.nodes.dim);
    find_plane(&s);
    if (!s.spans || (cn_norm(s.y_axis) == 0 && add_lines(&s, curve)))
        return cn_curve_finish(ctx, curve);
    if (cn_norm(s.y_axis) == 0)
        s.y_axis = cn_any_normal(s.x_axis, s.nodes.dim);
    snap_into_plane(&s);
    for (size_t i = 0; i < s.nodes.count; i++)
        if (!s.nodes.items[i].given)
            s.nodes.items[i].element.tangent = cn_estimate_tangent(&s.nodes, i);
    measure_spans(&s);
    solve_tangents(&s);
    if (s.nodes.closed && !cn_failed(ctx))
        close_seam(&s);
    set_levels(&s, tension);
    for (size_t i = 0; i < s.count && !cn_failed(ctx); i++)
        add_span(&s, i, curve);
    return cn_finish_smooth(ctx, curve, 0, curve->count, CN_G2, cn_at("points"));
}
