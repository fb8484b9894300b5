/* Divides a curve into lines, circular arcs, and smooth stretches that need fitting. */
#include "conica/fit.h"

#include "conica/affine.h"
#include "curve/chord.h"
#include "curve/forecast.h"
#include "fit/circle.h"
#include "fit/tangents.h"

cn_fit_options cn_default_fit_options(void) {
    return (cn_fit_options){.corner_deg = 30};
}

/* A straight stretch may double back: its cusps are its turning points. */
static void add_lines(cn_fitting *fitting, const cn_curve *stretch) {
    cn_path path = {.count = 0};
    cn_stops turns = {0};
    if (stretch->segments->degree > 1 && cn_path_of(fitting->ctx, stretch, &path) == CN_OK)
        cn_path_find_cusps(&path, &turns);
    cn_vec from = cn_curve_start(stretch);
    for (size_t i = 0; i <= turns.count && !cn_failed(fitting->ctx); i++) {
        cn_arc line = cn_arc_line(from, i < turns.count ? cn_path_point(&path, turns.items[i])
                                                        : cn_curve_end(stretch));
        double error =
            stretch->segments->degree == 1
                ? 0
                : cn_path_chord_error(&path, i > 0 ? turns.items[i - 1] : 0,
                                      i < turns.count ? turns.items[i] : (double)path.count);
        if (error > fitting->limit)
            cn_fail(
                fitting->ctx, CN_TOLERANCE_TOO_SMALL, cn_at("tolerance"),
                "The shape doubles back by less than doubles can follow. Use a tolerance of %.2g.",
                2 * error);
        cn_fitting_add(fitting, &line, error);
        from = line.end;
    }
}

static void add_circle(cn_fitting *fitting, const cn_conic_arc *circle, const cn_curve *stretch) {
    int parts = circle->to - circle->from > CN_WIDEST_ARC ? 2 : 1;
    double sweep = (circle->to - circle->from) / parts;
    for (int i = 0; i < parts; i++) {
        double t = circle->from + i * sweep;
        cn_phase at = cn_phase_at(1, t);
        cn_arc arc = {i == 0 ? cn_curve_start(stretch) : cn_conic_point(circle, t),
                      i + 1 == parts ? cn_curve_end(stretch) : cn_conic_point(circle, t + sweep),
                      cn_unit(cn_conic_velocity(circle, at)),
                      cn_unit(cn_conic_acceleration(circle, at)),
                      circle->conic.a,
                      sweep};
        cn_fitting_add(fitting, &arc, 2 * cn_max(0, circle->deviation - stretch->deviation));
    }
}

/* How many of the first segments are one line or one circular arc. */
static size_t exact_prefix(const cn_fitting *fitting, const cn_curve *rest, cn_conic_arc *arc) {
    cn_curve first = cn_curve_slice(rest, 0, 1);
    if (!cn_conic_recognize(rest->source ? rest : &first, arc) ||
        (arc->conic.kind != CN_LINE && arc->conic.kind != CN_CIRCLE))
        return 0;
    size_t count = rest->source                 ? rest->count
                   : arc->conic.kind == CN_LINE ? 1
                                                : cn_conic_prefix(rest, arc);
    return arc->deviation - rest->deviation < fitting->limit / 4 ? count : 0;
}

static void fit_exact_curve(cn_fitting *fitting, const cn_curve *curve) {
    for (size_t done = 0, at = 0; done < curve->count && cn_spend(fitting->ctx, 500);) {
        cn_conic_arc arc;
        cn_curve rest = cn_curve_slice(curve, at, curve->count - at);
        size_t exact = at < curve->count ? exact_prefix(fitting, &rest, &arc) : 0;
        if (at > done && (exact > 0 || at == curve->count ||
                          cn_is_corner(&curve->segments[at - 1], &curve->segments[at]))) {
            cn_curve smooth = cn_curve_slice(curve, done, at - done);
            cn_fit_biarcs(fitting, &smooth, NULL);
            done = at;
        }
        if (exact == 0) {
            at++;
            continue;
        }
        cn_curve part = cn_curve_slice(curve, at, exact);
        if (arc.conic.kind == CN_LINE)
            add_lines(fitting, &part);
        else
            add_circle(fitting, &arc, &part);
        cn_forecast_advance(fitting->ctx, cn_forecast_effort(fitting->ctx, &part), 0, 0);
        done = at += exact;
    }
}

/* A turn that is gone when seen from a few tolerances away is noise in the samples. */
static bool is_sampled_corner(const cn_samples *samples, const cn_curve *curve, size_t vertex,
                              double sharp) {
    double reach = cn_min(4 * samples->tolerance, samples->path->size / 100);
    const cn_segment *before = &curve->segments[(vertex + curve->count - 1) % curve->count];
    double turn = cn_kink(before, &curve->segments[vertex]);
    return turn > cn_min(sharp, 0.999 * CN_PI) &&
           cn_samples_turn(samples, vertex, reach) > sharp / 2;
}

/* Between corners no tangent is bound, so one line will do if it holds. */
static bool fit_one_line(cn_fitting *fitting, const cn_curve *stretch) {
    cn_path path;
    if (stretch->closed || cn_path_of(fitting->ctx, stretch, &path) != CN_OK)
        return false;
    double error = stretch->count == 1 ? 0 : cn_path_chord_error(&path, 0, (double)path.count);
    cn_arc line = cn_arc_line(cn_curve_start(stretch), cn_curve_end(stretch));
    if (error <= fitting->limit)
        cn_fitting_add(fitting, &line, error);
    return error <= fitting->limit;
}

static void fit_between_corners(cn_fitting *fitting, const cn_curve *stretch,
                                const cn_vec ends[2]) {
    bool bound = cn_norm(ends[0]) + cn_norm(ends[1]) > 0;
    /* One circle suits a loop that is smooth all round, and one arc an open stretch with free ends.
     */
    bool done = (!bound && fit_one_line(fitting, stretch)) ||
                (bound == stretch->closed && cn_fit_one_circle(fitting, stretch));
    if (!done)
        cn_fit_biarcs(fitting, stretch, ends);
}

static void fit_samples(cn_fitting *fitting, const cn_curve *curve, double sharp) {
    cn_path path;
    cn_samples samples;
    if (cn_path_of(fitting->ctx, curve, &path) != CN_OK ||
        cn_samples_of(&path, curve->closed, fitting->limit, &samples) != CN_OK)
        return;
    bool smooth_seam = curve->closed && !is_sampled_corner(&samples, curve, 0, sharp);
    cn_vec seam = smooth_seam ? cn_samples_tangent(&samples, 0) : cn_zero();
    for (size_t first = 0, i = 1; i <= curve->count && !cn_failed(fitting->ctx); i++)
        if (i == curve->count || is_sampled_corner(&samples, curve, i, sharp)) {
            cn_curve stretch = cn_curve_slice(curve, first, i - first);
            fit_between_corners(
                fitting, &stretch,
                (cn_vec[]){first == 0 ? seam : cn_zero(), i == curve->count ? seam : cn_zero()});
            first = i;
        }
}

/* In the plane, so that the arcs are those of the same curve without its z, and stay level. */
static cn_status fit_level_curve(cn_context *ctx, const cn_curve *curve, cn_fit_options options,
                                 cn_arcs *arcs, double *max_error) {
    const cn_affine same = cn_affine_scaling(cn_vec3(1, 1, 1), cn_zero());
    cn_curve flat;
    if (cn_curve_copy(ctx, curve, &flat) != CN_OK || cn_curve_map(ctx, &flat, &same, 2) != CN_OK)
        return cn_state(ctx);
    flat.deviation = curve->deviation;
    if (cn_fit_arcs(ctx, &flat, options, arcs, max_error) != CN_OK)
        return cn_state(ctx);
    arcs->dim = 3;
    for (size_t i = 0; i < arcs->count; i++)
        arcs->items[i].start.x[2] = arcs->items[i].end.x[2] = curve->segments->points[2];
    return CN_OK;
}

cn_status cn_fit_arcs(cn_context *ctx, const cn_curve *curve, cn_fit_options options, cn_arcs *arcs,
                      double *max_error) {
    if (!(options.corner_deg >= 0 && options.corner_deg <= 180))
        return cn_fail(ctx, CN_INVALID_VALUE, cn_at("corner_deg"),
                       "The angle must be from 0 to 180 degrees.");
    cn_box hull = cn_curve_hull_box(curve), box = hull;
    if (curve->dim == 3 && hull.min.x[2] == hull.max.x[2])
        return fit_level_curve(ctx, curve, options, arcs, max_error);
    if (options.tolerance == 0 && cn_curve_box(ctx, curve, &box) == CN_OK)
        options.tolerance = cn_default_tolerance(box);
    double size = cn_box_size(hull), reserved = 0;
    cn_fitting fitting = {.ctx = ctx,
                          .arcs = {.dim = curve->dim},
                          .noise = cn_box_noise(hull) + 16 * cn_path_noise(curve, size)};
    fitting.limit = cn_error_budget(ctx, options.tolerance, cn_no_rounding(), curve->dim, hull,
                                    curve->deviation + 4 * fitting.noise, &reserved);
    /* A looser fit would no longer look like the shape. */
    fitting.limit = cn_min(fitting.limit, size / 8);
    if (cn_failed(ctx))
        return cn_state(ctx);
    if (curve->sampled)
        fit_samples(&fitting, curve, cn_radians(options.corner_deg));
    else
        fit_exact_curve(&fitting, curve);
    *arcs = fitting.arcs;
    *max_error = cn_min(fitting.error + reserved, options.tolerance);
    return cn_state(ctx);
}
