#include "read/field.h"
#include "result/result.h"

void curves_set_list(result *r, const curve_list *list) {
    r->dim = r->job->dim > 0 ? r->job->dim : 2;
    r->curves.items = job_alloc(r->job, list->count, sizeof *r->curves.items);
    r->curves.count = r->curves.items ? list->count : 0;
    for (size_t i = 0; i < r->curves.count; i++) {
        r->curves.items[i].curve = list->items[i];
        r->curves.items[i].label = list->labels[i];
    }
}

void curves_set(result *r, const cn_curve *curve) {
    cn_curve one = *curve;
    curves_set_list(r, &(curve_list){.count = 1, .items = &one, .labels = &r->job->origin});
}

void curves_set_joined(result *r, const cn_curve *curve) {
    if (!settle(field_root(r->job)))
        return;
    curves_set(r, curve);
    r->curves.joined = true;
}

cn_box curves_box(const result *r) {
    cn_box square = {cn_zero(), cn_vec2(1, 1)}, box;
    cn_box whole =
        r->curves.count > 0 ? cn_box_at(cn_curve_start(&r->curves.items->curve)) : square;
    for (size_t i = 0;
         i < r->curves.count && cn_curve_box(r->job->ctx, &r->curves.items[i].curve, &box) == CN_OK;
         i++) {
        cn_box_include(&whole, box.min);
        cn_box_include(&whole, box.max);
    }
    return job_ok(r->job) ? whole : square;
}

double box_reach(cn_box box) {
    double reach = 0;
    for (int k = 0; k < CN_MAX_DIM; k++)
        reach = fmax(reach, fmax(-box.min.x[k], box.max.x[k]));
    return reach;
}

double curves_tolerance(result *r) {
    if (r->tolerance == 0)
        r->tolerance = cn_default_tolerance(curves_box(r));
    return r->tolerance;
}

static bool has_only_arcs(const cn_curve *curve) {
    bool all = !curve->sampled;
    for (size_t i = 0; i < curve->count && all; i++) {
        cn_curve piece = cn_curve_slice(curve, i, 1);
        cn_conic_arc arc;
        all = piece.segments->degree == 1 ||
              (cn_conic_recognize(&piece, &arc) && arc.conic.kind == CN_CIRCLE);
    }
    return all;
}

bool curves_are_plane_arcs(result *r) {
    bool all = r->dim <= 3, fitted = gives_arcs(&r->curves.approximation);
    for (const result_curve *c = r->curves.items; all && c < r->curves.items + r->curves.count;
         c++) {
        cn_box hull = r->dim == 3 ? cn_curve_hull_box(&c->curve) : cn_box_at(cn_zero());
        all = hull.min.x[2] == hull.max.x[2] &&
              (fitted || c->arcs.count > 0 || (r->curves.keeps_arcs && has_only_arcs(&c->curve)));
    }
    if (all && r->curves.keeps_arcs)
        add_step(&r->curves.approximation, step_fit);
    return all;
}

static void sample(result *r, double reserve) {
    approximation *a = &r->curves.approximation;
    if (r->curves.toolpath)
        reserve = fmax(reserve, PROGRAM_SHARE * r->tolerance);
    if (r->parts & PART_SAMPLED)
        add_step(a, step_flatten);
    if (r->curves.count > 0 && a->count > 0)
        approximate(r, has_set_steps(a) ? 0 : curves_tolerance(r), reserve);
    a->reserve = reserve;
}

const result_kind kind_curves = {
    "tolerance include decimals",
    "segments polyline weight_points nurbs length area box distances tangents",
    {PART_EXACT, PART_SAMPLED, PART_EXACT | PART_WEIGHT_POINTS, PART_NURBS, PART_LENGTH, PART_AREA,
     PART_BOX, PART_SAMPLED | PART_DISTANCES, PART_SAMPLED | PART_TANGENTS},
    PART_EXACT | PART_SAMPLED,
    sample};
