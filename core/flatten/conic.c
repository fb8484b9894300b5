/* The fewest chords on a conic, and equal steps along it. */
#include "conic/differences.h"
#include "curve/chord.h"
#include "flatten/plane_arc.h"

#define UNDERESTIMATE 0.9 /* so that no arc within the limit on points is refused */

/* An ellipse thinner than this is a needle: its tips are corners to the eye, and are kept. */
#define NEEDLE 3e-4

enum {
    FEW_POINTS = 24
};

static cn_plane_arc lay_flat(cn_context *ctx, const cn_conic_arc *arc) {
    cn_vec along = cn_unit(arc->u);
    cn_plane_arc flat = {.ctx = ctx, .sign = cn_conic_sign(arc)};
    flat.arc =
        (cn_conic_arc){.conic = {.kind = arc->conic.kind, .dim = 2},
                       .u = cn_vec2(cn_norm(arc->u), 0),
                       .v = cn_vec2(cn_dot(arc->v, along), cn_norm(cn_reject(arc->v, along))),
                       .from = arc->from,
                       .to = arc->to};
    flat.area = flat.arc.u.x[0] * flat.arc.v.x[1];
    cn_box box = cn_conic_box(&flat.arc);
    flat.size = cn_box_reach(box) + cn_box_size(box);
    flat.noise = 2 * cn_box_noise(box);
    return flat;
}

static double measure_on_segments(const cn_plane_arc *flat, double from, double to) {
    cn_conic_arc part = flat->arc;
    part.from = from;
    part.to = to;
    cn_vec a = cn_conic_point(&part, from), b = cn_conic_point(&part, to), p[3];
    cn_chord chord = cn_chord_between(flat->ctx, (double[]){a.x[0], a.x[1], 1},
                                      (double[]){b.x[0], b.x[1], 1}, 2, flat->noise);
    int count = cn_conic_segment_count(flat->sign, from, to);
    for (int i = 0; i < count; i++) {
        double w = cn_conic_segment(&part, i, count, p);
        double c[] = {p[0].x[0], p[0].x[1], 1, w * p[1].x[0], w * p[1].x[1], w,
                      p[2].x[0], p[2].x[1], 1};
        cn_chord_measure(&chord, (cn_poly){2, 3, c});
    }
    return chord.bound;
}

static double chord_error(const void *subject, double from, double to) {
    const cn_plane_arc *flat = subject;
    double sag = cn_sag(flat, cn_phase_at(flat->sign, (from + to) / 2),
                        cn_phase_at(flat->sign, (to - from) / 2));
    return sag >= 0 ? sag : measure_on_segments(flat, from, to);
}

/* The vertices inside the arc, rising. */
static int vertices_of(const cn_plane_arc *flat, double vertices[3]) {
    double t = cn_conic_vertex(&flat->arc), margin = CN_TIE * (flat->arc.to - flat->arc.from);
    int count = 0;
    if (flat->sign > 0)
        t += CN_PI * ceil((flat->arc.from - t) / CN_PI);
    for (int i = 0; i < (flat->sign > 0 ? 3 : 1); i++)
        if (t + i * CN_PI > flat->arc.from + margin && t + i * CN_PI < flat->arc.to - margin)
            vertices[count++] = t + i * CN_PI;
    return count;
}

/* How many equal steps hold the limit where the speed is no lower than `speed`. */
static double steps_needed(const cn_plane_arc *flat, double range, double speed, double limit) {
    return range / (2 * cn_phase_reaching(flat->sign, limit * speed / flat->area));
}

/* Somewhat fewer chords than the arc will take. */
static double estimate(const cn_plane_arc *flat, double limit) {
    enum {
        SAMPLES = 16
    };
    double step = (flat->arc.to - flat->arc.from) / SAMPLES, count = 0;
    for (int i = 0; i < SAMPLES; i++) {
        double t = flat->arc.from + i * step;
        count += steps_needed(flat, step, cn_max(cn_speed_at(flat, t), cn_speed_at(flat, t + step)),
                              limit);
    }
    return UNDERESTIMATE * count;
}

/* The vertices of `count` equal steps. */
static void add_steps(cn_trace *trace, const cn_conic_stretch *stretch, double count,
                      double error) {
    const cn_conic_arc *arc = &stretch->arc;
    double *points = cn_trace_extend(trace, count), step = (arc->to - arc->from) / count;
    if (!points)
        return;
    size_t inner = (size_t)count - 1;
    cn_conic_steps(arc, arc->from + step, step, inner, points);
    cn_store(points + inner * (size_t)trace->line.dim, trace->line.dim, stretch->end);
    trace->line.max_error = cn_max(trace->line.max_error, error + stretch->misfit);
}

/* A few points are worked out one by one, which makes those on the axes exact. */
static void trace_circle(cn_trace *trace, const cn_conic_stretch *stretch, bool fast) {
    const cn_conic_arc *arc = &stretch->arc;
    double range = arc->to - arc->from, radius = arc->conic.a,
           limit = trace->limit - stretch->misfit;
    double count = cn_max(trace->least, ceil(range / (2 * cn_phase_reaching(1, limit / radius))));
    double error = cn_min(radius * cn_phase_at(1, range / count / 2).c, limit);
    if (fast && count > FEW_POINTS) {
        add_steps(trace, stretch, count, error);
    } else if (cn_points_fit(trace->ctx, count, cn_at("tolerance"))) {
        for (size_t i = 1; i < (size_t)count; i++)
            cn_trace_add(trace, cn_conic_point(arc, arc->from + range * (double)i / count), 0);
        cn_trace_add(trace, stretch->end, error + stretch->misfit);
    }
}

static void trace_by_search(cn_trace *trace, const cn_conic_stretch *stretch,
                            const cn_plane_arc *flat, double from, cn_stops *stops) {
    const cn_conic_arc *arc = &stretch->arc;
    cn_error_gauge gauge = {.subject = flat, .error = chord_error, .order = 2};
    cn_spans spans =
        cn_trace_spans(trace, &gauge, from, arc->to, stops, trace->limit - stretch->misfit);
    for (size_t i = 0; i < spans.count && !cn_failed(trace->ctx); i++)
        cn_trace_add(trace,
                     i + 1 < spans.count ? cn_conic_point(arc, spans.items[i].end) : stretch->end,
                     spans.items[i].error + stretch->misfit);
}

void cn_trace_conic(cn_trace *trace, const cn_conic_stretch *given) {
    cn_conic_stretch stretch = *given;
    const cn_conic_arc *arc = &stretch.arc;
    bool circle = arc->conic.kind == CN_CIRCLE;
    cn_plane_arc flat = {.size = 2 * arc->conic.a * cn_min(2, arc->to - arc->from)};
    if (!circle)
        flat = lay_flat(trace->ctx, arc);
    /* The fast ways round more, so they need a tolerance that can spare that. */
    bool fast = trace->limit > 1e3 * CN_STEPPING_NOISE * flat.size;
    stretch.misfit += fast ? CN_STEPPING_NOISE * flat.size : 0;
    if (circle) {
        trace_circle(trace, &stretch, fast);
        return;
    }
    if (trace->limit < 1e6 * flat.noise &&
        !cn_points_fit(trace->ctx, estimate(&flat, trace->limit), cn_at("tolerance")))
        return;
    cn_stops stops = {0};
    double tips[3];
    if (flat.sign > 0 && arc->conic.b < NEEDLE * arc->conic.a &&
        trace->limit < cn_box_size(cn_conic_box(arc)))
        for (int i = vertices_of(&flat, tips) - 1; i >= 0; i--)
            cn_stops_add(trace->ctx, &stops, tips[i]);
    double reached = fast && stops.count == 0 && trace->least == 1
                         ? cn_predict_chords(trace, &stretch, &flat)
                         : arc->from;
    if (reached < arc->to)
        trace_by_search(trace, &stretch, &flat, reached, &stops);
}

/* The worst of `count` equal chords is at an end of the arc, or at a vertex of the conic. */
static double worst_step(const cn_plane_arc *flat, double count) {
    double places[5] = {flat->arc.from, flat->arc.to}, worst = 0;
    double step = (flat->arc.to - flat->arc.from) / count;
    for (int i = 1 + vertices_of(flat, places + 2); i >= 0; i--) {
        double index = cn_min(floor((places[i] - flat->arc.from) / step), count - 1);
        for (int near = -1; near <= 1; near++) {
            double from = flat->arc.from + cn_clamp(index + near, 0, count - 1) * step;
            worst = cn_max(worst, chord_error(flat, from, from + step));
        }
    }
    return worst;
}

static double slowest_speed(const cn_plane_arc *flat) {
    double places[5] = {flat->arc.from, flat->arc.to}, slowest = INFINITY;
    for (int i = 1 + vertices_of(flat, places + 2); i >= 0; i--)
        slowest = cn_min(slowest, cn_speed_at(flat, places[i]));
    return slowest;
}

static double even_count(const cn_plane_arc *flat, double slowest, double limit, double least) {
    /* No chord is farther from the curve than C(h)·|P″|, which matters where the speed vanishes. */
    double range = flat->arc.to - flat->arc.from;
    if (flat->sign > 0)
        slowest = cn_max(slowest, flat->area / hypot(cn_norm(flat->arc.u), cn_norm(flat->arc.v)));
    double count = cn_max(least, ceil(steps_needed(flat, range, slowest, limit)));
    while (cn_points_fit(flat->ctx, count, cn_at("tolerance")) && worst_step(flat, count) > limit)
        count = ceil(count * 1.01);
    return count;
}

void cn_trace_conic_evenly(cn_trace *trace, const cn_conic_stretch *stretch, size_t steps) {
    cn_plane_arc flat = lay_flat(trace->ctx, &stretch->arc);
    double slowest = slowest_speed(&flat), shortest = trace->shortest;
    double count = steps > 0
                       ? (double)steps
                       : even_count(&flat, slowest, trace->limit - stretch->misfit, trace->least);
    if (!cn_points_fit(trace->ctx, count, cn_at(steps > 0 ? "steps" : "tolerance")))
        return;
    add_steps(trace, stretch, count, worst_step(&flat, count));
    /* A chord is 2·S(h) times as long as the speed at its middle. */
    double chord =
        2 * slowest * cn_phase_at(flat.sign, (flat.arc.to - flat.arc.from) / count / 2).s;
    trace->shortest = cn_min(shortest, chord - 2 * stretch->misfit);
}
