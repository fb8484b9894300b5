#include "read/field.h"
#include "result/result.h"

result_curve *next_curve(result *r, result_curve *c) {
    if (!settle(field_root(r->job)))
        return NULL;
    size_t index = c ? (size_t)(c - r->curves.items) + 1 : 0;
    c = index < r->curves.count ? &r->curves.items[index] : NULL;
    r->job->origin = c ? c->label : (curve_label){0};
    return c;
}

void forecast_work(const result *r, int degree) {
    cn_plan_start(r->job->ctx, r->tolerance);
    for (const result_curve *c = r->curves.items; c < r->curves.items + r->curves.count; c++)
        for (size_t i = 0; i < c->curve.count; i++) {
            cn_curve piece = cn_curve_slice(&c->curve, i, 1);
            if (piece.segments->degree > degree)
                cn_plan_add(r->job->ctx, &piece);
        }
}

/* A drawing does not say whether its straight pieces stand for a smooth curve. They are taken to,
 * where that gives fewer arcs. */
static cn_status fit_curve(cn_context *ctx, result_curve *c, cn_fit_options options,
                           double *error) {
    cn_curve smooth = c->curve;
    smooth.sampled = c->label.line > 0 && smooth.count > 2;
    for (size_t i = 0; i < smooth.count && smooth.sampled; i++)
        smooth.sampled = smooth.segments[i].degree == 1;
    if (smooth.sampled && (cn_fit_arcs(ctx, &smooth, options, &c->arcs, error) != CN_OK ||
                           c->arcs.count < smooth.count))
        return cn_context_error(ctx)->status;
    return cn_fit_arcs(ctx, &c->curve, options, &c->arcs, error);
}

static double fit(result *r, double tolerance) {
    cn_context *ctx = r->job->ctx;
    cn_fit_options options = {tolerance, r->curves.approximation.fitting.corner_deg};
    double worst = 0, error;
    for (result_curve *c = NULL; (c = next_curve(r, c));)
        if (fit_curve(ctx, c, options, &error) == CN_OK &&
            cn_arcs_curve(ctx, &c->arcs, &c->curve) == CN_OK)
            worst = fmax(worst, error);
    return worst;
}

static cn_division division_of(const result *r) {
    const approximation *a = &r->curves.approximation;
    return (cn_division){a->flattening.steps, a->step, r->rounding};
}

static cn_status flatten_curve(const result *r, result_curve *c, cn_flatten_options options) {
    const approximation *a = &r->curves.approximation;
    cn_context *ctx = r->job->ctx;
    cn_marks *marks = r->parts & (PART_DISTANCES | PART_TANGENTS) ? &c->marks : NULL;
    if (a->by_length)
        return cn_divide(ctx, &c->curve, division_of(r), &c->polyline, marks);
    if (a->angle_deg > 0)
        return cn_flatten_within_angle(ctx, &c->curve, options, a->angle_deg, &c->polyline, marks);
    cn_status status = cn_flatten(ctx, &c->curve, options, &c->polyline);
    return marks && status == CN_OK
               ? cn_mark_polyline(ctx, &c->curve, &c->polyline, options.rounding, marks)
               : status;
}

static double flatten(result *r, double tolerance) {
    cn_flatten_options options = r->curves.approximation.flattening;
    options.tolerance = tolerance;
    options.rounding = r->rounding;
    for (result_curve *c = NULL; r->curves.approximation.by_length && (c = next_curve(r, c));)
        cn_plan_division(r->job->ctx, &c->curve, division_of(r));
    double worst = 0;
    for (result_curve *c = NULL; (c = next_curve(r, c));)
        if (flatten_curve(r, c, options) == CN_OK)
            worst = fmax(worst, c->polyline.max_error);
    return worst;
}

/* The arcs are what a fit was asked for, and a polyline only their picture: they get the more. */
const step step_fit = {fit, 2}, step_flatten = {flatten, 1};

bool gives_arcs(const approximation *a) {
    return a->count > 0 && a->steps[0].run == fit;
}

void add_error(result *r, double error) {
    /* The sum of two shares of the tolerance may round to just above it. */
    r->max_error = fmin(r->max_error + error, r->tolerance > 0 ? r->tolerance : INFINITY);
}

void approximate(result *r, double tolerance, double reserve) {
    const approximation *a = &r->curves.approximation;
    if (reserve > 0 && tolerance <= reserve)
        field_fail(member(field_root(r->job), "tolerance"), "tolerance_too_small",
                   "This format's own rounding takes %.2g. Use a larger tolerance.", reserve);
    for (size_t i = 0; i < a->count && job_ok(r->job); i++) {
        double weights = 0;
        for (size_t k = i; k < a->count; k++)
            weights += a->steps[k].weight;
        double share = weights > 0 ? a->steps[i].weight / weights : 0;
        forecast_work(r, 1);
        add_error(r, a->steps[i].run(r, (tolerance - reserve - r->max_error) * share));
    }
}
