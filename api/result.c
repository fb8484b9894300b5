#include "result.h"

#include "read/field.h"

void result_set_curves(result *r, const cn_curve *curves, size_t count) {
    r->kind = RESULT_CURVES;
    r->dim = r->job->dim > 0 ? r->job->dim : 2;
    r->curves = job_alloc(r->job, count, sizeof *r->curves);
    r->curve_count = r->curves ? count : 0;
    for (size_t i = 0; i < r->curve_count; i++)
        r->curves[i].curve = curves[i];
}

cn_box result_box(const result *r) {
    cn_box whole = cn_box_at(cn_curve_start(&r->curves[0].curve)), box;
    for (size_t i = 0;
         i < r->curve_count && cn_curve_box(r->job->ctx, &r->curves[i].curve, &box) == CN_OK; i++) {
        cn_box_include(&whole, box.min);
        cn_box_include(&whole, box.max);
    }
    return whole;
}

void result_plan(const result *r, int degree) {
    cn_plan_start(r->job->ctx, r->tolerance);
    for (const result_curve *c = r->curves; c < r->curves + r->curve_count; c++)
        for (size_t i = 0; i < c->curve.count; i++) {
            cn_curve piece = cn_curve_slice(&c->curve, i, 1);
            if (piece.segments->degree > degree)
                cn_plan_add(r->job->ctx, &piece);
        }
}

/* Where the arcs are to be flattened in turn, they leave a third of the tolerance for that. */
static void fit_curves(result *r) {
    cn_context *ctx = r->job->ctx;
    double tolerance = (r->tolerance - r->reserve) * (r->parts & PART_SAMPLED ? 2.0 / 3 : 1), error;
    if (!(tolerance > 0))
        field_fail(member(field_root(r->job), "tolerance"), "tolerance_too_small",
                   "This format's own rounding takes %.2g. Use a larger tolerance.", r->reserve);
    result_plan(r, 1);
    for (result_curve *c = r->curves; c < r->curves + r->curve_count && job_ok(r->job); c++)
        if (cn_fit_arcs(ctx, &c->curve, (cn_fit_options){tolerance, r->corner_deg}, &c->arcs,
                        &error) == CN_OK &&
            cn_arcs_curve(ctx, &c->arcs, &c->curve) == CN_OK)
            r->max_error = fmax(r->max_error, error);
}

static void flatten_curves(result *r) {
    double before = r->max_error;
    cn_flatten_options options = {r->tolerance - before, r->spacing, r->steps, r->rounding};
    result_plan(r, 1);
    for (result_curve *c = r->curves; c < r->curves + r->curve_count && job_ok(r->job); c++)
        if (cn_flatten(r->job->ctx, &c->curve, options, &c->polyline) == CN_OK)
            r->max_error = fmax(r->max_error, before + c->polyline.max_error);
    if (r->fit)
        r->max_error = fmin(r->max_error, r->tolerance);
}

static void sample_curves(result *r) {
    if (r->curve_count == 0 || !(r->fit || r->parts & PART_SAMPLED))
        return;
    if (r->tolerance == 0 && r->steps == 0)
        r->tolerance = cn_default_tolerance(result_box(r));
    if (r->fit)
        fit_curves(r);
    if (r->parts & PART_SAMPLED)
        flatten_curves(r);
}

static void sample_surface(result *r) {
    if (r->parts & PART_SAMPLED &&
        cn_surface_mesh(r->job->ctx, &r->surface, (cn_mesh_options){r->tolerance, r->rounding},
                        &r->mesh) == CN_OK)
        r->max_error = r->mesh.max_error;
}

static void sample_track(result *r) {
    if (r->parts & PART_EXACT)
        cn_motion_path(r->job->ctx, r->motion, &r->path);
    cn_track_options options = {r->schedule, r->parts & PART_VELOCITIES, r->rounding};
    cn_motion_sample(r->job->ctx, r->motion, options, &r->track);
}

void result_sample(result *r) {
    if (r->kind == RESULT_CURVES)
        sample_curves(r);
    else if (r->kind == RESULT_SURFACE)
        sample_surface(r);
    else if (r->kind == RESULT_TRACK)
        sample_track(r);
    settle(field_root(r->job));
}
