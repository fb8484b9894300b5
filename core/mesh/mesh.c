/* From a surface to a mesh: sizes the job, has it refined, and writes it out. */
#include "mesh/size.h"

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
    cn_box local = cn_survey_box(ctx, sheet);
    cn_vec margin = cn_scale(0.05, cn_sub(local.max, local.min));
    cn_box box = {cn_add(sheet->origin, cn_sub(local.min, margin)),
                  cn_add(sheet->origin, cn_add(local.max, margin))};
    double tolerance = options.tolerance != 0 ? options.tolerance : cn_default_tolerance(local),
           reserved = 0;
    cn_triangulation t = {.ctx = ctx, .sheet = sheet, .size = cn_box_size(local)};
    t.limit = cn_error_budget(ctx, tolerance, options.rounding, 3, box,
                              sheet->noise + cn_box_noise(box), &reserved);
    t.limit = cn_min(t.limit, t.size);
    cn_index *numbers = cn_alloc(ctx, sheet->vertex_count, sizeof *numbers);
    double expected = cn_failed(ctx) ? 0 : cn_expected_vertices(&t, numbers);
    if (cn_failed(ctx))
        return cn_state(ctx);

    cn_triangulation_start(&t, expected, numbers);
    cn_refine(&t, expected);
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
