/* From a surface to a mesh: sizes the job, has it refined, and writes it out. */
#include "mesh/metric.h"

#define LEAST_EXCESS 1.15 /* a mesh has at least this times the estimate, and at most twice */
#define USUAL_EXCESS 1.3  /* what most have */
#define ROOM 1.45         /* to start with, so that the arrays seldom move */
#define TRIAL_DOUBT 0.97  /* a fine mesh wastes a little less than a coarse one */

/* The area of an equilateral triangle of circumradius 1. */
#define BEST_AREA 1.299

static bool in_domain(const cn_tile *tile, int i, int j, int steps) {
    return tile->sides == 4 || i + j <= steps;
}

/* Fewer samples a patch are enough where there are many. */
static int survey_steps(const cn_sheet *sheet) {
    return sheet->tile_count <= 64 ? 12 : sheet->tile_count <= 1024 ? 4 : 2;
}

/* The box of samples on a grid: a little inside the surface's own. */
static cn_box survey_box(cn_context *ctx, const cn_sheet *sheet) {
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

/* Whether the vertices will be within the limit. Where the estimate leaves a large mesh in
 * doubt, a much coarser one shows which factor this surface has. */
static bool will_fit(const cn_triangulation *t, double expected, cn_index *numbers) {
    cn_context *ctx = t->ctx;
    size_t claimed = ctx->points;
    if (!cn_points_fit(ctx, ceil(LEAST_EXCESS * expected), cn_at("tolerance")))
        return false;
    if (expected < 1e5 || 2 * expected < (double)(ctx->limits.points - claimed) ||
        1e4 * (double)t->sheet->tile_count > expected)
        return true;
    cn_triangulation trial = *t;
    trial.limit *= 32;
    double few = estimate(&trial);
    cn_triangulation_start(&trial, (size_t)(ROOM * few) + 64, numbers);
    cn_refine(&trial, USUAL_EXCESS * few);
    ctx->points = claimed;
    return cn_points_fit(ctx, ceil(TRIAL_DOUBT * (double)trial.vertex_count * expected / few),
                         cn_at("tolerance"));
}

static void write_out(const cn_triangulation *t, const cn_index *numbers, cn_mesh *mesh) {
    *mesh = (cn_mesh){t->vertex_count,
                      t->face_count,
                      cn_alloc(t->ctx, t->vertex_count, 3 * sizeof(double)),
                      cn_alloc(t->ctx, t->vertex_count, 3 * sizeof(double)),
                      cn_alloc(t->ctx, t->face_count, 3 * sizeof(unsigned)),
                      0};
    if (cn_failed(t->ctx))
        return;
    for (size_t i = 0; i < t->vertex_count; i++) {
        cn_store(mesh->vertices + 3 * i, 3,
                 cn_add(t->sheet->origin, cn_vec_of(t->vertices[i].point)));
        cn_store(mesh->normals + 3 * i, 3, cn_vec_of(t->vertices[i].normal));
    }
    for (size_t i = 0; i < t->sheet->vertex_count; i++)
        if (numbers[i] != CN_OPEN)
            cn_store(mesh->vertices + 3 * (size_t)numbers[i], 3, t->sheet->vertices[i]);
    for (size_t f = 0; f < t->face_count; f++) {
        for (size_t i = 0; i < 3; i++)
            mesh->triangles[3 * f + i] = t->nodes[t->faces[f].nodes[i]].vertex;
        mesh->max_error = cn_max(mesh->max_error, t->faces[f].error);
    }
}

cn_status cn_surface_mesh(cn_context *ctx, const cn_surface *surface, cn_mesh_options options,
                          cn_mesh *mesh) {
    const cn_sheet *sheet = surface->sheet;
    if (sheet->mesh)
        return sheet->mesh(ctx, sheet, options, mesh);
    cn_box local = survey_box(ctx, sheet);
    cn_vec margin = cn_scale(0.05, cn_sub(local.max, local.min));
    cn_box box = {cn_add(sheet->origin, cn_sub(local.min, margin)),
                  cn_add(sheet->origin, cn_add(local.max, margin))};
    double tolerance = options.tolerance != 0 ? options.tolerance : cn_default_tolerance(local),
           reserved = 0;
    cn_triangulation t = {.ctx = ctx, .sheet = sheet, .size = cn_box_size(local)};
    t.limit = cn_error_budget(ctx, tolerance, options.rounding, 3, box,
                              sheet->noise + cn_box_noise(box), &reserved);
    t.limit = cn_min(t.limit, t.size);
    double expected = cn_failed(ctx) ? 0 : estimate(&t);
    cn_index *numbers = cn_alloc(ctx, sheet->vertex_count, sizeof *numbers);
    if (!will_fit(&t, expected, numbers))
        return cn_state(ctx);

    cn_triangulation_start(&t, (size_t)(ROOM * expected) + 64, numbers);
    cn_refine(&t, USUAL_EXCESS * expected);
    if (!cn_failed(ctx))
        write_out(&t, numbers, mesh);
    if (!cn_failed(ctx) && sheet->may_fold)
        cn_weld_points(&t, mesh);
    if (!cn_failed(ctx) && mesh->triangle_count == 0)
        cn_fail(ctx, CN_DEGENERATE, CN_NOWHERE,
                "The surface is so thin for its length that doubles see a line. Make it wider.");
    if (cn_failed(ctx))
        return cn_state(ctx);
    cn_round(options.rounding, mesh->vertices, 3 * mesh->vertex_count);
    mesh->max_error = cn_min(mesh->max_error + reserved, tolerance);
    return CN_OK;
}
