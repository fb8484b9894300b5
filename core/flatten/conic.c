/* Chords of a conic. The one from t − h to t + h is parallel to the tangent at t, and lies exactly
 * C(h)·|u × v| / |P′(t)| from the curve there (Wang). */
#include "conic/differences.h"
#include "curve/chord.h"
#include "flatten/trace.h"

/* An ellipse thinner than this is a needle: its tips are corners to the eye, and are kept. */
#define NEEDLE 3e-4

/* The arc in a plane frame of its own: u lies along the x axis. */
typedef struct {
    cn_context *ctx;
    cn_conic_arc arc;
    int sign;
    double area; /* |u × v| */
    double noise;
} plane_arc;

static plane_arc lay_flat(cn_context *ctx, const cn_conic_arc *arc) {
    cn_vec along = cn_unit(arc->u);
    plane_arc flat = {.ctx = ctx, .sign = cn_conic_sign(arc)};
    flat.arc =
        (cn_conic_arc){.conic = {.kind = arc->conic.kind, .dim = 2},
                       .u = cn_vec2(cn_norm(arc->u), 0),
                       .v = cn_vec2(cn_dot(arc->v, along), cn_norm(cn_reject(arc->v, along))),
                       .from = arc->from,
                       .to = arc->to};
    flat.area = flat.arc.u.x[0] * flat.arc.v.x[1];
    flat.noise = 2 * cn_box_noise(cn_conic_box(&flat.arc));
    return flat;
}

static double speed_at(const plane_arc *flat, double t) {
    return cn_norm(cn_conic_velocity(&flat->arc, cn_phase_at(flat->sign, t)));
}

static double measure_on_segments(const plane_arc *flat, double from, double to) {
    cn_conic_arc part = flat->arc;
    part.from = from;
    part.to = to;
    cn_vec a = cn_conic_point(&part, from), b = cn_conic_point(&part, to), p[3];
    cn_chord chord = cn_chord_between((double[]){a.x[0], a.x[1], 1}, (double[]){b.x[0], b.x[1], 1},
                                      2, flat->noise);
    int count = cn_conic_segment_count(flat->sign, from, to);
    for (int i = 0; i < count; i++) {
        double w = cn_conic_segment(&part, i, count, p);
        double c[] = {p[0].x[0], p[0].x[1], 1, w * p[1].x[0], w * p[1].x[1], w,
                      p[2].x[0], p[2].x[1], 1};
        cn_chord_measure(&chord, (cn_poly){2, 3, c});
    }
    flat->ctx->work += chord.work;
    return chord.bound;
}

static double chord_error(const void *subject, double from, double to) {
    const plane_arc *flat = subject;
    cn_phase at = cn_phase_at(flat->sign, (from + to) / 2),
             half = cn_phase_at(flat->sign, (to - from) / 2);
    double u = flat->arc.u.x[0], vx = flat->arc.v.x[0], vy = flat->arc.v.x[1];
    double dx = at.slope * u + at.s * vx, dy = at.s * vy, square = dx * dx + dy * dy;
    double gain = dx * (at.slope * vx - flat->sign * at.s * u) + dy * at.slope * vy; /* P′·P″ */
    /* Where an end's tangent points away from the other end, the curve overshoots the chord. */
    if (flat->arc.conic.kind != CN_CIRCLE && !(half.slope * square > fabs(half.s * gain)))
        return measure_on_segments(flat, from, to);
    return half.c * flat->area / sqrt(square);
}

/* The vertices inside the arc, rising. */
static int vertices_of(const plane_arc *flat, double vertices[3]) {
    double t = cn_conic_vertex(&flat->arc), margin = 1e-9 * (flat->arc.to - flat->arc.from);
    int count = 0;
    if (flat->sign > 0)
        t += CN_PI * ceil((flat->arc.from - t) / CN_PI);
    for (int i = 0; i < (flat->sign > 0 ? 3 : 1); i++)
        if (t + i * CN_PI > flat->arc.from + margin && t + i * CN_PI < flat->arc.to - margin)
            vertices[count++] = t + i * CN_PI;
    return count;
}

/* How many equal steps hold the limit where the speed is no lower than `speed`. */
static double steps_needed(const plane_arc *flat, double range, double speed, double limit) {
    return range / (2 * cn_phase_reaching(flat->sign, limit * speed / flat->area));
}

/* Somewhat fewer chords than the arc will take. */
static double estimate(const plane_arc *flat, double limit) {
    enum {
        SAMPLES = 16
    };
    double step = (flat->arc.to - flat->arc.from) / SAMPLES, count = 0;
    for (int i = 0; i < SAMPLES; i++) {
        double t = flat->arc.from + i * step;
        count +=
            steps_needed(flat, step, cn_max(speed_at(flat, t), speed_at(flat, t + step)), limit);
    }
    return 0.9 * count;
}

static void trace_circle(cn_trace *trace, const cn_conic_stretch *stretch, double limit) {
    const cn_conic_arc *arc = &stretch->arc;
    double range = arc->to - arc->from, radius = arc->conic.a;
    double count = cn_max(trace->least, ceil(range / (2 * cn_phase_reaching(1, limit / radius))));
    double error = radius * cn_phase_at(1, range / count / 2).c;
    if (!cn_points_fit(trace->ctx, count, cn_at("tolerance")))
        return;
    for (size_t i = 1; i < (size_t)count; i++)
        cn_trace_add(trace, cn_conic_point(arc, arc->from + range * (double)i / count), 0);
    cn_trace_add(trace, stretch->end, cn_min(error, limit) + stretch->misfit);
}

void cn_trace_conic(cn_trace *trace, const cn_conic_stretch *stretch) {
    const cn_conic_arc *arc = &stretch->arc;
    double limit = trace->limit - stretch->misfit, tips[3];
    if (arc->conic.kind == CN_CIRCLE) {
        trace_circle(trace, stretch, limit);
        return;
    }
    plane_arc flat = lay_flat(trace->ctx, arc);
    if (limit < 1e6 * flat.noise &&
        !cn_points_fit(trace->ctx, estimate(&flat, limit), cn_at("tolerance")))
        return;
    cn_stops stops = {0};
    if (flat.sign > 0 && arc->conic.b < NEEDLE * arc->conic.a &&
        limit < cn_box_size(cn_conic_box(arc)))
        for (int i = vertices_of(&flat, tips) - 1; i >= 0; i--)
            cn_stops_add(trace->ctx, &stops, tips[i]);

    cn_gauge gauge = {.subject = &flat, .error = chord_error, .order = 2};
    cn_spans spans = cn_trace_spans(trace, &gauge, arc->from, arc->to, &stops, limit);
    for (size_t i = 0; i < spans.count && !cn_failed(trace->ctx); i++)
        cn_trace_add(trace,
                     i + 1 < spans.count ? cn_conic_point(arc, spans.items[i].end) : stretch->end,
                     spans.items[i].error + stretch->misfit);
}

/* The worst of `count` equal chords is at an end of the arc, or at a vertex of the conic. */
static double worst_step(const plane_arc *flat, double count) {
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

static double even_count(const plane_arc *flat, double limit, double least) {
    double places[5] = {flat->arc.from, flat->arc.to}, slowest = INFINITY;
    for (int i = 1 + vertices_of(flat, places + 2); i >= 0; i--)
        slowest = cn_min(slowest, speed_at(flat, places[i]));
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
    const cn_conic_arc *arc = &stretch->arc;
    plane_arc flat = lay_flat(trace->ctx, arc);
    double count =
        steps > 0 ? (double)steps : even_count(&flat, trace->limit - stretch->misfit, trace->least);
    double step = (arc->to - arc->from) / count;
    if (!cn_points_fit(trace->ctx, count, cn_at(steps > 0 ? "steps" : "tolerance")))
        return;
    double *points = cn_trace_extend(trace, count);
    if (!points)
        return;
    size_t inner = (size_t)count - 1;
    cn_conic_steps(arc, arc->from + step, step, inner, points);
    cn_store(points + inner * (size_t)trace->line.dim, trace->line.dim, stretch->end);
    trace->line.max_error =
        cn_max(trace->line.max_error, worst_step(&flat, count) + stretch->misfit);
}
