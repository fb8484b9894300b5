/* Polylines whose vertices are chosen, or found, as parameters of the curve's path. */
#include "conica/spacing.h"

#include "curve/chord.h"
#include "curve/forecast.h"
#include "curve/ruler.h"
#include "curve/span_search.h"

/* With no chord over a third of a turn, a closed curve keeps three vertices. */
#define WIDEST_DEG 120
#define NARROWEST_DEG 1e-3

/* A division's work is judged by one of so many of its chords. */
#define SAMPLED_EVERY 256

static void set_marks(const cn_ruler *ruler, const double *parameters, size_t count,
                      cn_marks *marks) {
    const cn_path *path = ruler->path;
    marks->distances = cn_alloc(path->ctx, count, sizeof(double));
    marks->tangents = cn_alloc(path->ctx, count, (size_t)path->dim * sizeof(double));
    for (size_t i = 0, stretch = 0; i < count && !cn_failed(path->ctx); i++) {
        double s = parameters[i];
        marks->distances[i] = cn_ruler_distance(ruler, s, &stretch);
        cn_store(marks->tangents + i * (size_t)path->dim, path->dim,
                 cn_path_heading(path, s, s >= (double)path->count));
    }
}

/* It adds the chords' own error to the polyline's. */
static void set_vertices(const cn_path *path, const cn_curve *curve, const double *parameters,
                         cn_rounding rounding, cn_polyline *line) {
    double worst = 0;
    line->points = cn_alloc(path->ctx, line->count, (size_t)line->dim * sizeof(double));
    for (size_t i = 0; i < line->count && cn_spend(path->ctx, 0); i++) {
        cn_store(line->points + i * (size_t)line->dim, line->dim,
                 i + 1 < line->count ? cn_path_point(path, parameters[i]) : cn_curve_end(curve));
        if (i > 0 && parameters[i] > parameters[i - 1])
            worst = cn_max(worst, cn_path_chord_error(path, parameters[i - 1], parameters[i]));
    }
    line->max_error += worst;
    if (!cn_failed(path->ctx))
        cn_round(rounding, line->points, line->count * (size_t)line->dim);
}

static double noise_of(const cn_path *path, cn_box box) {
    return path->noise + cn_box_noise(box);
}

/* A step that fits but for rounding leaves no stub. */
static double steps_in(cn_division division, double length) {
    return division.steps > 0 ? (double)division.steps
                              : cn_max(ceil(length / division.step * (1 - 1e-11)), 1);
}

static cn_place place_of(cn_division division) {
    return cn_at(division.steps > 0 ? "steps" : "step");
}

static bool measure(cn_context *ctx, const cn_curve *curve, cn_division division, cn_path *path,
                    cn_ruler *ruler) {
    if ((division.steps > 0) == (division.step > 0))
        cn_fail(ctx, CN_INVALID_VALUE, cn_at("steps"), "Give either \"steps\" or \"step\".");
    return !cn_failed(ctx) && cn_path_of(ctx, curve, path) == CN_OK &&
           cn_ruler_of(path, ruler) == CN_OK;
}

cn_status cn_plan_division(cn_context *ctx, const cn_curve *curve, cn_division division) {
    cn_path path;
    cn_ruler ruler;
    if (!measure(ctx, curve, division, &path, &ruler))
        return cn_state(ctx);
    double steps = steps_in(division, ruler.length), step = ruler.length / steps, work = ctx->work;
    ctx->grace = 0; /* this count is exact */
    if (!cn_points_fit(ctx, ctx->forecast.points += steps + 1, place_of(division)))
        return cn_state(ctx);
    for (size_t i = SAMPLED_EVERY / 2, stretch = 0; i < (size_t)steps && !cn_failed(ctx);
         i += SAMPLED_EVERY) {
        /* Each chord shares its start with the one before, so that is not counted. */
        double before = ctx->work,
               from = cn_ruler_parameter(&ruler, (double)(i - 1) * step, &stretch);
        work += ctx->work - before;
        cn_path_chord_error(&path, from, cn_ruler_parameter(&ruler, (double)i * step, &stretch));
    }
    ctx->forecast.work += SAMPLED_EVERY * (ctx->work - work);
    if (!cn_failed(ctx))
        cn_forecast_judge(ctx, 0, ctx->forecast.work);
    if (cn_state(ctx) != CN_TOO_MANY_POINTS)
        return cn_state(ctx);
    return cn_restate(
        ctx, CN_TOO_MANY_POINTS, place_of(division),
        "So many steps are more work than one job may take. Use fewer, or a lower degree.");
}

cn_status cn_divide(cn_context *ctx, const cn_curve *curve, cn_division division,
                    cn_polyline *polyline, cn_marks *marks) {
    cn_path path;
    cn_ruler ruler;
    if (!measure(ctx, curve, division, &path, &ruler))
        return cn_state(ctx);
    double steps = steps_in(division, ruler.length);
    double step = division.steps > 0 ? ruler.length / steps : division.step;
    cn_box box = cn_curve_hull_box(curve);
    double reserved = cn_rounding_error(division.rounding, curve->dim, box) + noise_of(&path, box);
    if (!isfinite(reserved))
        cn_fail(ctx, CN_TOLERANCE_TOO_SMALL, CN_NOWHERE,
                "A 32-bit float cannot hold these coordinates. Scale them down.");
    double *parameters = cn_claim_points(ctx, steps + 1, place_of(division))
                             ? cn_alloc(ctx, (size_t)steps + 1, sizeof *parameters)
                             : NULL;
    if (!parameters)
        return cn_state(ctx);
    *polyline = (cn_polyline){curve->dim, (size_t)steps + 1, NULL, reserved};
    for (size_t i = 0, stretch = 0; i < polyline->count; i++)
        parameters[i] = i + 1 < polyline->count && !cn_failed(ctx)
                            ? cn_ruler_parameter(&ruler, (double)i * step, &stretch)
                            : (double)path.count;
    set_vertices(&path, curve, parameters, division.rounding, polyline);
    if (marks)
        set_marks(&ruler, parameters, polyline->count, marks);
    return cn_state(ctx);
}

typedef struct {
    const cn_path *path;
    double limit, angle;
} bounds;

/* Two chords turn by no more than their angles with the tangent between them. The share of the
 * angle is squared, to grow as the distance does. */
static double share_of_bounds(const void *subject, double from, double to) {
    const bounds *b = subject;
    cn_vec chord = cn_sub(cn_path_offset(b->path, to), cn_path_offset(b->path, from));
    double error = cn_path_chord_error(b->path, from, to), length = cn_norm(chord);
    if (length + error <= 4 * b->path->noise)
        return 0;
    double angle = length > 4 * b->path->noise
                       ? cn_max(cn_angle(cn_unit(chord), cn_path_heading(b->path, from, false)),
                                cn_angle(cn_unit(chord), cn_path_heading(b->path, to, true)))
                       : CN_PI;
    return cn_max(error / b->limit, cn_square(2 * angle / b->angle));
}

static double kink_at(const cn_path *path, size_t joint) {
    return cn_angle(cn_path_heading(path, (double)joint, true),
                    cn_path_heading(path, (double)joint, false));
}

/* Its cusps and corners, the kinks that the angle cannot spare, and its end. */
static cn_stops find_stops(const cn_path *path, const cn_curve *curve, double angle) {
    cn_stops stops = {0};
    cn_path_find_cusps(path, &stops);
    for (size_t i = 1, segment = 0; i < path->count && !cn_failed(path->ctx); i++)
        if (path->pieces[i].start && ++segment < curve->count &&
            (cn_is_corner(&curve->segments[segment - 1], &curve->segments[segment]) ||
             kink_at(path, i) > angle / 4))
            cn_stops_add(path->ctx, &stops, (double)i);
    cn_stops_add(path->ctx, &stops, (double)path->count);
    return stops;
}

/* The search blames the tolerance for too many points. A chord tells if it was the angle. */
static cn_status blame_the_tighter(const bounds *b, double from, double to) {
    cn_context_recover(b->path->ctx);
    bool by_angle = cn_path_chord_error(b->path, from, to) < b->limit / 2;
    return cn_restate(
        b->path->ctx, CN_TOO_MANY_POINTS, cn_at(by_angle ? "angle_deg" : "tolerance"),
        "This takes more points, or more work, than one answer may. Use a larger %s, or "
        "less geometry at a time.",
        by_angle ? "angle" : "tolerance");
}

cn_status cn_flatten_within_angle(cn_context *ctx, const cn_curve *curve,
                                  cn_flatten_options options, double angle_deg,
                                  cn_polyline *polyline, cn_marks *marks) {
    cn_path path;
    cn_box box;
    if (!(angle_deg >= NARROWEST_DEG))
        return cn_fail(ctx, CN_INVALID_VALUE, cn_at("angle_deg"),
                       "The angle must be %g degrees or more.", NARROWEST_DEG);
    if (cn_path_of(ctx, curve, &path) != CN_OK || cn_curve_box(ctx, curve, &box) != CN_OK)
        return cn_state(ctx);
    double tolerance = options.tolerance != 0 ? options.tolerance : cn_default_tolerance(box),
           reserved = 0;
    bounds b = {&path,
                cn_error_budget(ctx, tolerance, options.rounding, curve->dim, box,
                                noise_of(&path, box), &reserved),
                cn_radians(cn_min(angle_deg, WIDEST_DEG)) * (1 + 1e-12)};
    cn_error_gauge gauge = {.subject = &b,
                            .error = share_of_bounds,
                            .order = 2,
                            .effort = cn_forecast_effort(ctx, curve) / (double)path.count};
    cn_stops stops = find_stops(&path, curve, b.angle);
    cn_spans spans = {0};
    for (size_t i = 0; i < stops.count && !cn_failed(ctx); i++)
        if (i == 0 || stops.items[i] > stops.items[i - 1])
            cn_find_spans(ctx, &gauge, i > 0 ? stops.items[i - 1] : 0, stops.items[i], 1, &spans);
    if (cn_state(ctx) == CN_TOO_MANY_POINTS && spans.count > 1)
        return blame_the_tighter(&b, spans.items[spans.count - 2].end,
                                 spans.items[spans.count - 1].end);
    double *parameters = cn_claim_points(ctx, (double)spans.count + 1, cn_at("angle_deg"))
                             ? cn_alloc_zeroed(ctx, spans.count + 1, sizeof *parameters)
                             : NULL;
    if (!parameters)
        return cn_state(ctx);
    for (size_t i = 0; i < spans.count; i++)
        parameters[i + 1] = spans.items[i].end;
    *polyline = (cn_polyline){curve->dim, spans.count + 1, NULL, reserved};
    set_vertices(&path, curve, parameters, options.rounding, polyline);
    polyline->max_error = cn_min(polyline->max_error, tolerance);
    cn_ruler ruler;
    if (marks && cn_ruler_of(&path, &ruler) == CN_OK)
        set_marks(&ruler, parameters, polyline->count, marks);
    return cn_state(ctx);
}

cn_status cn_mark_polyline(cn_context *ctx, const cn_curve *curve, const cn_polyline *polyline,
                           cn_rounding rounding, cn_marks *marks) {
    cn_path path;
    cn_ruler ruler;
    double *parameters = cn_alloc_zeroed(ctx, polyline->count, sizeof *parameters);
    if (!parameters || cn_path_of(ctx, curve, &path) != CN_OK ||
        cn_ruler_of(&path, &ruler) != CN_OK)
        return cn_state(ctx);
    cn_box box = cn_curve_hull_box(curve);
    double slack = cn_rounding_error(rounding, curve->dim, box) + 16 * noise_of(&path, box) +
                   1e-11 * path.size;
    for (size_t i = 1, stretch = 0; i < polyline->count; i++) {
        cn_vec vertex = cn_load(polyline->points + i * (size_t)curve->dim, curve->dim);
        parameters[i] = i + 1 < polyline->count
                            ? cn_ruler_locate(&ruler, cn_sub(vertex, path.origin), slack,
                                              parameters[i - 1], &stretch)
                            : (double)path.count;
        if (isnan(parameters[i]))
            return cn_fail(ctx, CN_INVALID_VALUE, cn_at("include"),
                           "Vertex %zu cannot be found along the curve. Keep more decimals, or ask "
                           "for no distances or tangents.",
                           i);
    }
    set_marks(&ruler, parameters, polyline->count, marks);
    return cn_state(ctx);
}
