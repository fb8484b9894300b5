/* Each span is a Hermite curve T in space that touches the surface at both ends, to the order of
 * the spline. Projected from a point C of the surface, it becomes ⟨T,T⟩C − 2⟨C,T⟩T, which lies on
 * it and keeps that contact (Wang). */
#include "biarc/surface_nodes.h"
#include "curve/curve.h"
#include "curve/nearest.h"
#include "join/cubic.h"
#include "quadric/quadric.h"

/* Of a chord's speed: a velocity that is nearly normal to the surface gives no direction. */
#define SLOWEST 0.3
#define WILDEST 10 /* the ratio of two weights: beyond it the centre is too near the span */
#define SPAN_WORK 5000

enum {
    MOST_HALVINGS = 10,
    HIGHEST = 5,
    CUSP_STEPS = 64
};

typedef struct {
    cn_vec point, velocity, acceleration;
} state;

typedef struct {
    cn_context *ctx;
    const cn_quadric *surface;
    int degree; /* of T */
    cn_curve *curve;
} spline;

/* Makes the acceleration that of a curve on the surface. */
static void bend_onto(const cn_quadric *surface, state *s) {
    cn_vec slope = cn_view_from(surface, s->point).slope, normal = cn_safe_unit(slope);
    double wanted =
        -cn_dot(s->velocity, cn_quadric_times(surface, s->velocity)) / cn_dot(slope, normal);
    s->acceleration = cn_add_scaled(cn_reject(s->acceleration, normal), wanted, normal);
}

/* Its control points, from its start. */
static void hermite(const state ends[2], double step, int degree, cn_vec *t) {
    for (int end = 0; end < 2; end++) {
        int way = end ? -1 : 1;
        cn_vec *at = t + (size_t)end * (size_t)degree;
        at[0] = cn_sub(ends[end].point, ends[0].point);
        at[way] = cn_add_scaled(at[0], way * step / degree, ends[end].velocity);
        if (degree == HIGHEST)
            at[way + way] = cn_add_scaled(cn_combine(2, at[way], -1, at[0]), step * step / 20,
                                          ends[end].acceleration);
    }
}

/* De Casteljau's last three points give the derivatives too. */
static state middle_of(const cn_vec *t, int degree, double step) {
    cn_vec p[HIGHEST + 1] = {{{0}}};
    for (int i = 0; i <= degree; i++)
        p[i] = t[i];
    for (int n = degree; n > 2; n--)
        for (int i = 0; i < n; i++)
            p[i] = cn_lerp(p[i], p[i + 1], 0.5);
    cn_vec outer = cn_add(p[0], p[2]);
    return (state){cn_combine(0.25, outer, 0.5, p[1]),
                   cn_scale(degree / (2 * step), cn_sub(p[2], p[0])),
                   cn_scale(degree * (degree - 1) / (step * step), cn_add_scaled(outer, -2, p[1]))};
}

/* Where the normal line at the span's middle meets the surface again. It is NaN if there is none.
 */
static cn_homogeneous center_of(const cn_view *view, cn_vec middle) {
    cn_homogeneous m = {middle, 1},
                   n = {cn_safe_unit(cn_add(view->slope, cn_quadric_times(view->quadric, middle))),
                        0};
    double across = cn_form(view, n, n), b = cn_form(view, m, n);
    return cn_mix(across, m, -b - sqrt(b * b - cn_form(view, m, m) * across), n);
}

/* False if a weight is not positive, or they differ too much. */
static bool add_projected(const spline *s, const state ends[2], const cn_vec *t, cn_vec middle) {
    cn_view view = cn_view_from(s->surface, ends[0].point);
    cn_homogeneous center = center_of(&view, middle), sums[2 * HIGHEST + 1] = {0};
    int n = s->degree;
    for (int i = 0; i <= n; i++) {
        cn_homogeneous a = {t[i], 1};
        double polar = cn_form(&view, center, a);
        for (int k = 0; k <= n; k++) {
            cn_homogeneous b = {t[k], 1};
            sums[i + k] = cn_mix(1, sums[i + k],
                                 cn_binomial(n, i) * cn_binomial(n, k) / cn_binomial(2 * n, i + k),
                                 cn_mix(cn_form(&view, a, b), center, -2 * polar, b));
        }
    }
    cn_vec points[2 * HIGHEST + 1];
    double weights[2 * HIGHEST + 1];
    for (int k = 0; k <= 2 * n; k++) {
        weights[k] = sums[k].weight / sums[0].weight;
        points[k] = k == 2 * n ? ends[1].point
                               : cn_add_scaled(ends[0].point, 1 / sums[k].weight, sums[k].scaled);
        if (!(weights[k] > 1.0 / WILDEST && weights[k] < WILDEST))
            return false;
    }
    cn_curve_add_segment(s->ctx, s->curve, 2 * n, points, weights);
    return true;
}

static bool add_span(const spline *s, const state ends[2], double step, int halvings) {
    cn_vec t[HIGHEST + 1] = {{{0}}};
    hermite(ends, step, s->degree, t);
    state middle = middle_of(t, s->degree, step);
    if (!cn_spend(s->ctx, SPAN_WORK) || add_projected(s, ends, t, middle.point))
        return true;
    if (halvings == 0 ||
        !cn_quadric_project(s->surface, cn_add(ends[0].point, middle.point), &middle.point))
        return false;
    middle.velocity = cn_tangential(s->surface, middle.point, middle.velocity);
    bend_onto(s->surface, &middle);
    return add_span(s, (state[]){ends[0], middle}, step / 2, halvings - 1) &&
           add_span(s, (state[]){middle, ends[1]}, step / 2, halvings - 1);
}

static double step_after(const cn_nodes *nodes, size_t index) {
    return cn_distance(cn_node_at(nodes, index)->element.point,
                       cn_node_at(nodes, index + 1)->element.point);
}

/* The chord-length cubic spline over some spans, which has the given tangents at its ends. A node
 * between two runs gets half of each one's acceleration. */
static void follow_run(cn_context *ctx, const cn_nodes *nodes, size_t first, size_t spans,
                       state *states) {
    size_t dim = (size_t)nodes->dim;
    double *points = cn_alloc(ctx, spans + 1, (2 * dim + 1) * sizeof *points);
    if (!points)
        return;
    double *velocities = points + (spans + 1) * dim, *steps = velocities + (spans + 1) * dim;
    for (size_t i = 0; i <= spans; i++) {
        cn_store(points + i * dim, nodes->dim, cn_node_at(nodes, first + i)->element.point);
        steps[i] = step_after(nodes, first + i);
    }
    const cn_node *a = cn_node_at(nodes, first), *b = cn_node_at(nodes, first + spans);
    cn_cubic_run run = {
        nodes->dim,
        spans,
        points,
        steps,
        nodes->closed && !a->given,
        {a->given ? a->element.tangent.x : NULL, b->given ? b->element.tangent.x : NULL}};
    cn_cubic_velocities(ctx, &run, velocities);
    for (size_t i = 0; i < 2 * spans && !cn_failed(ctx); i++) {
        size_t span = i / 2, own = span + i % 2, index = (first + own) % nodes->count;
        cn_vec velocity = cn_load(velocities + own * dim, nodes->dim),
               other = cn_load(velocities + (span + 1 - i % 2) * dim, nodes->dim);
        cn_vec chord = cn_sub(cn_load(points + (span + 1) * dim, nodes->dim),
                              cn_load(points + span * dim, nodes->dim));
        double share = (!nodes->closed && (index == 0 || index + 1 == nodes->count) ? 1 : 0.5) *
                       (i % 2 ? -1 : 1) / steps[span];
        states[index].velocity = velocity;
        states[index].acceleration = cn_add_scaled(
            states[index].acceleration, share,
            cn_add_scaled(cn_combine(-4, velocity, -2, other), 6 / steps[span], chord));
    }
}

static state *find_states(cn_context *ctx, cn_nodes *nodes) {
    state *states = cn_alloc_zeroed(ctx, nodes->count, sizeof *states);
    size_t spans = cn_span_count(nodes), first = 0;
    while (nodes->closed && first < spans && !nodes->items[first].given)
        first++;
    for (size_t from = first, i = first + 1; i <= first + spans && !cn_failed(ctx); i++)
        if (i == first + spans || cn_node_at(nodes, i)->given) {
            follow_run(ctx, nodes, from, i - from, states);
            from = i;
        }
    for (size_t i = 0; i < nodes->count && !cn_failed(ctx); i++) {
        cn_element *at = &nodes->items[i].element;
        if (cn_is_apex(nodes->surface, at->point, cn_box_size(nodes->box)) ||
            !(cn_norm(cn_quadric_normal(nodes->surface, at->point)) > 0))
            cn_fail(ctx, CN_DEGENERATE, cn_item("points", nodes->items[i].index),
                    "The surface has no tangent plane here, so no smooth curve on it passes. Move "
                    "this point.");
        cn_vec velocity = cn_tangential(nodes->surface, at->point, states[i].velocity);
        at->tangent = cn_norm(velocity) > SLOWEST / 10 ? cn_unit(velocity)
                                                       : cn_estimate_surface_tangent(nodes, i);
        states[i].point = at->point;
        states[i].velocity =
            cn_norm(velocity) > SLOWEST ? velocity : cn_scale(SLOWEST, at->tangent);
        bend_onto(nodes->surface, &states[i]);
    }
    return cn_failed(ctx) ? NULL : states;
}

/* Whether it turns by over a right angle in a small share of its parameter. It cannot if each leg
 * of its polygon runs along its chord. */
static bool doubles_back(const cn_segment *segment) {
    int n = segment->degree;
    cn_vec legs[2 * HIGHEST] = {{{0}}}, at = cn_segment_point(segment, 0);
    cn_vec chord = cn_sub(cn_segment_point(segment, n), at);
    bool onward = true;
    for (int i = 0; i < n; i++) {
        legs[i] = cn_sub(cn_segment_point(segment, i + 1), cn_segment_point(segment, i));
        onward &= cn_dot(chord, legs[i]) > 0;
    }
    cn_vec before = legs[0];
    for (int i = 1; i <= CUSP_STEPS && !onward; i++) {
        cn_vec next = cn_segment_at(segment, (double)i / CUSP_STEPS), step = cn_sub(next, at);
        if (cn_dot(before, step) < 0)
            return true;
        before = step;
        at = next;
    }
    return !onward && cn_dot(before, legs[n - 1]) < 0;
}

static void add_spline_span(const spline *s, const cn_nodes *nodes, const state *states, size_t i) {
    size_t first = s->curve->count, from = nodes->items[i].index,
           to = cn_node_at(nodes, i + 1)->index;
    if (!add_span(s, (state[]){states[i], states[(i + 1) % nodes->count]}, step_after(nodes, i),
                  MOST_HALVINGS))
        cn_fail(s->ctx, CN_NO_SOLUTION, cn_item("points", from),
                "No way was found on the surface from point %zu to point %zu. If they are on "
                "one sheet of it, add a point between them.",
                from, to);
    bool cusp = false;
    for (size_t k = first; k < s->curve->count && !cn_failed(s->ctx); k++)
        cusp |= doubles_back(&s->curve->segments[k]);
    if (cusp)
        cn_warn(s->ctx, "less_smooth", cn_item("points", from),
                "Between points %zu and %zu the curve doubles back, in a cusp or nearly so. Add a "
                "point to one side, or give a tangent across the way.",
                from, to);
}

cn_status cn_quadric_spline(cn_context *ctx, const cn_quadric *surface,
                            const cn_waypoints *waypoints, bool g2, cn_curve *curve) {
    cn_nodes nodes;
    const state *states = cn_surface_nodes_of(ctx, surface, waypoints, NULL, &nodes) == CN_OK
                              ? find_states(ctx, &nodes)
                              : NULL;
    const spline s = {ctx, surface, g2 ? HIGHEST : 3, curve};
    *curve = cn_curve_new(waypoints->dim);
    for (size_t i = 0; states && i < cn_span_count(&nodes) && !cn_failed(ctx); i++)
        add_spline_span(&s, &nodes, states, i);
    return cn_curve_finish(ctx, curve);
}
