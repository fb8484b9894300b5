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

static void write_nurbs(text *t, const result *r) {
    js_open(t, "nurbs", "[");
    cn_patch p;
    for (size_t i = 0; i < r->surface.exact.count &&
                       cn_patch_to_tensor(r->job->ctx, &r->surface.exact.patches[i], &p) == CN_OK;
         i++) {
        js_open(t, NULL, "{");
        js_numbers(t, "degree", (double[]){p.degree[0], p.degree[1]}, 2);
        js_numbers(t, "counts", (double[]){p.degree[0] + 1, p.degree[1] + 1}, 2);
        js_rows(t, "points", p.points, p.count, 3, CN_ALL_DECIMALS);
        js_numbers(t, "weights", p.weights, p.count);
        js_open(t, "knots", "[");
        for (int k = 0; k < 2; k++) {
            js_open(t, NULL, "[");
            for (int knot = 0; knot < 2 * p.degree[k] + 2; knot++)
                js_number(t, NULL, knot > p.degree[k]);
            put(t, "]");
        }
        put(t, "]}");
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
    for (size_t i = 0; i < r->surface.location_count; i++)
        js_numbers(t, NULL, r->surface.locations[i].parameters, 3);
    put(t, "]");
    if (r->surface.exact.count == 1)
        return;
    js_open(t, "parameter_patches", "[");
    for (size_t i = 0; i < r->surface.location_count; i++)
        js_number(t, NULL, (double)r->surface.locations[i].patch);
    put(t, "]");
}

void json_surface(text *t, const result *r) {
    if (r->parts & PART_EXACT)
        write_patches(t, &r->surface.exact);
    if (r->parts & PART_TENSORS)
        write_nurbs(t, r);
    if (r->parts & PART_SAMPLED)
        write_mesh(t, &r->surface.mesh, r->rounding.decimals);
    if (r->surface.locations)
        write_locations(t, r);
    js_number(t, "max_error", r->max_error);
}
