#include "write/json.h"

static void write_patches(text *t, const cn_surface *surface) {
    js_open(t, "patches", "[");
    for (const cn_patch *patch = surface->patches; patch < surface->patches + surface->count;
         patch++) {
        js_open(t, NULL, "{");
        js_string(t, "type", patch->tensor ? "tensor" : "triangle");
        if (patch->tensor)
            js_numbers(t, "degree", (double[]){patch->degree[0], patch->degree[1]}, 2);
        else
            js_number(t, "degree", patch->degree[0]);
        js_rows(t, "points", patch->points, patch->count, 3, CN_ALL_DECIMALS);
        js_numbers(t, "weights", patch->weights, patch->count);
        put(t, "}");
    }
    put(t, "]");
}

static void write_mesh(text *t, const cn_mesh *mesh, int decimals) {
    js_open(t, "mesh", "{");
    js_rows(t, "vertices", mesh->vertices, mesh->vertex_count, 3, decimals);
    js_rows(t, "normals", mesh->normals, mesh->vertex_count, 3, CN_ALL_DECIMALS);
    js_open(t, "triangles", "[");
    for (size_t i = 0; i < 3 * mesh->triangle_count; i++) {
        put(t, i == 0 ? "[" : i % 3 == 0 ? "],[" : ",");
        put_integer(t, mesh->triangles[i]);
    }
    put(t, "]]}");
}

static void write_locations(text *t, const result *r) {
    js_open(t, "parameters", "[");
    for (size_t i = 0; i < r->location_count; i++)
        js_numbers(t, NULL, r->locations[i].parameters, 3);
    put(t, "]");
    if (r->surface.count == 1)
        return;
    js_open(t, "parameter_patches", "[");
    for (size_t i = 0; i < r->location_count; i++)
        js_number(t, NULL, (double)r->locations[i].patch);
    put(t, "]");
}

/* Rows that have `room` for numbers, and hold `width` of them. */
static void write_table(text *t, const char *key, const double *rows, size_t count, size_t room,
                        size_t width) {
    js_open(t, key, "[");
    for (size_t i = 0; i < count; i++)
        js_numbers(t, NULL, rows + i * room, width);
    put(t, "]");
}

static void write_chart(text *t, const result *r) {
    const cn_chart *chart = r->charts;
    write_table(t, "forward", (const double *)chart->forward, 4, 6, 6);
    write_table(t, "inverse", (const double *)chart->inverse, 3, 4, 4);
    if (r->chart_count < 2)
        return;
    double rows[3][6];
    int degree = cn_chart_transition(chart, chart + 1, rows);
    js_open(t, "transition", "{");
    js_number(t, "degree", degree);
    write_table(t, "rows", (const double *)rows, 3, 6, 3 * (size_t)degree);
    put(t, "}");
}

void json_surface_parts(text *t, const result *r) {
    if (r->kind == RESULT_SURFACE && r->parts & PART_EXACT)
        write_patches(t, &r->surface);
    if (r->kind == RESULT_SURFACE && r->parts & PART_SAMPLED)
        write_mesh(t, &r->mesh, r->rounding.decimals);
    if (r->locations)
        write_locations(t, r);
    if (r->charts)
        write_chart(t, r);
}
