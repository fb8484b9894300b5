/* An integral of the curvature estimates a mesh within a factor of two, or worse on a spike. That
 * does for a small one. A large one is judged by trials: real meshes that are much coarser, or of a
 * few patches only. */
#include "mesh/size.h"

#include "curve/forecast.h"
#include "mesh/metric.h"

#define LEAST_EXCESS 1.15 /* a mesh has at least this times the estimate */
#define USUAL_EXCESS 1.3  /* what most have */

/* Of a mesh's estimate times a sample's cost: with less, even a refusal as too thin comes soon. */
#define WORTH_A_TRIAL 7e6
#define LONG_TRIAL 2.5e8 /* of work: the next would take four times that, which is too long */

/* The rows of a front grow ragged as they go, so vertices outgrow the estimate by this power of it.
 * It is the sphere's. */
#define RAGGEDNESS 0.015

enum {
    TRIAL_SHARE = 32,  /* the mesh is this many times its last trial */
    LEAST_SAMPLE = 16, /* of patches, in a trial that leaves some out */
};

/* The area of an equilateral triangle of circumradius 1. */
#define BEST_AREA 1.299

static bool in_domain(const cn_tile *tile, int i, int j, int steps) {
    return tile->sides == 4 || i + j <= steps;
}

/* Fewer samples a patch are enough where there are many. */
static int survey_steps(const cn_sheet *sheet) {
    return sheet->tile_count <= 64 ? 12 : sheet->tile_count <= 1024 ? 4 : 2;
}

cn_box cn_survey_box(cn_context *ctx, const cn_sheet *sheet) {
    cn_box box = cn_box_at(cn_vec_of(sheet->sample(sheet, 0, (cn_uv){0, 0}).point));
    int steps = survey_steps(sheet);
    for (size_t p = 0; p < sheet->tile_count && cn_spend(ctx, steps * steps * sheet->cost); p++)
        for (int i = 0; i <= steps; i++)
            for (int j = 0; j <= steps && in_domain(&sheet->tiles[p], i, j, steps); j++) {
                cn_uv uv = {(double)i / steps, (double)j / steps};
                cn_box_include(&box, cn_vec_of(sheet->sample(sheet, p, uv).point));
            }
    return box;
}

/* About the vertices of the best mesh: by area in the metric or, on a ruled patch, by width. */
static double estimate(const cn_triangulation *t) {
    const cn_sheet *sheet = t->sheet;
    int steps = (survey_steps(sheet) + 1) / 2;
    double count = 0;
    for (size_t p = 0; p < sheet->tile_count && cn_spend(t->ctx, steps * steps * sheet->cost);
         p++) {
        double area = 0, width = 0, samples = 0;
        for (int i = 0; i < steps; i++)
            for (int j = 0; j < steps && in_domain(&sheet->tiles[p], i, j, steps - 1); j++) {
                cn_sample sample =
                    sheet->sample(sheet, p, (cn_uv){(i + 1.0 / 3) / steps, (j + 1.0 / 3) / steps});
                bool ruled;
                cn_metric m = cn_metric_at(&sample, t->limit, t->size, &ruled);
                double square = m.ss * m.tt - m.st * m.st;
                area += ruled || !(square > 0) ? 0 : sqrt(square);
                width += sqrt(fabs(m.ss + m.tt));
                samples++;
            }
        count += cn_max(area * (sheet->tiles[p].sides - 2) / 4 / BEST_AREA, width / 4) / samples;
    }
    return count;
}

/* Every stride-th patch of a sheet, each by itself. */
typedef struct {
    cn_sheet sheet;
    const cn_sheet *whole;
    size_t stride;
} excerpt;

static cn_sample excerpt_sample(const cn_sheet *sheet, size_t patch, cn_uv uv) {
    const excerpt *e = (const excerpt *)sheet;
    return e->whole->sample(e->whole, patch * e->stride, uv);
}

static double excerpt_error(const cn_sheet *sheet, size_t patch, const cn_site corners[3]) {
    const excerpt *e = (const excerpt *)sheet;
    return e->whole->error(e->whole, patch * e->stride, corners);
}

static excerpt excerpt_of(cn_context *ctx, const cn_sheet *whole, size_t stride) {
    excerpt e = {*whole, whole, stride};
    cn_tile *tiles = cn_alloc(ctx, whole->tile_count / stride, sizeof *tiles);
    e.sheet.tiles = tiles;
    e.sheet.tile_count = tiles ? whole->tile_count / stride : 0;
    e.sheet.sample = excerpt_sample;
    e.sheet.error = excerpt_error;
    for (size_t i = 0; i < e.sheet.tile_count; i++) {
        tiles[i] = whole->tiles[i * stride];
        for (int side = 0; side < 4 && stride > 1; side++)
            tiles[i].twins[side] = CN_NO_INDEX;
    }
    return e;
}

typedef struct {
    double estimate, vertices, work;
} trial;

/* Half the faces stand for the vertices, so that those on a rim count half for each patch. */
static trial try_mesh(cn_triangulation t, double coarsening, cn_index *numbers) {
    size_t claimed = t.ctx->points;
    t.limit = cn_min(coarsening * t.limit, t.size);
    double few = estimate(&t), work = t.ctx->work;
    cn_triangulation_start(&t, USUAL_EXCESS * few, numbers);
    cn_refine(&t, 0); /* with the least allowance of work */
    t.ctx->points = claimed;
    return (trial){few, (double)t.face_count / 2, t.ctx->work - work};
}

/* Extrapolates along a line through two trials, as a spike takes about the same in all of them. */
static trial foresee(const cn_triangulation *t, double whole, cn_index *numbers) {
    size_t stride = t->sheet->tile_count / LEAST_SAMPLE;
    stride = stride < 1 ? 1 : stride > TRIAL_SHARE ? TRIAL_SHARE : stride;
    excerpt e = excerpt_of(t->ctx, t->sheet, stride);
    cn_triangulation part = *t;
    part.sheet = &e.sheet;
    double coarsening = (double)TRIAL_SHARE / (double)stride, own = estimate(&part);
    trial before = {0, 0, 0}, last = try_mesh(part, 4 * coarsening, numbers);
    if (last.work < LONG_TRIAL) {
        before = last;
        last = try_mesh(part, coarsening, numbers);
    }
    if (!(last.estimate > before.estimate))
        return (trial){whole, USUAL_EXCESS * whole, 0};
    double beyond = (own - last.estimate) / (last.estimate - before.estimate);
    double times = whole / own * pow(own / last.estimate, RAGGEDNESS);
    return (trial){whole,
                   times * (last.vertices + beyond * cn_max(last.vertices - before.vertices, 0)),
                   times * (last.work + beyond * cn_max(last.work - before.work, 0))};
}

double cn_expected_vertices(const cn_triangulation *t, cn_index *numbers) {
    double count = estimate(t);
    if (!cn_points_fit(t->ctx, ceil(LEAST_EXCESS * count), cn_at("tolerance")) ||
        t->sheet->spiked || count * (100 + t->sheet->cost) < WORTH_A_TRIAL)
        return USUAL_EXCESS * count;
    trial mesh = foresee(t, count, numbers);
    cn_forecast_judge(t->ctx, mesh.vertices, mesh.work);
    return cn_max(mesh.vertices, USUAL_EXCESS * count);
}
