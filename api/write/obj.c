/* Wavefront OBJ: a mesh with its normals, or an object of lines for each polyline. */
#include <stdio.h>

#include "write/formats.h"

static void put_points(text *t, const char *tag, const double *points, size_t count, int dim,
                       int decimals) {
    const char *ending = dim == 2 ? " 0\n" : "\n";
    number_layout layout = {decimals, dim, ' ', ""};
    snprintf(layout.row_end, sizeof layout.row_end, "%s%s", ending, tag);
    put(t, tag);
    put_rows(t, points, count, layout);
    put(t, ending);
}

static void put_mesh(const result *r, text *t) {
    const cn_mesh *mesh = &r->surface.mesh;
    put(t, "o surface\n");
    put_points(t, "v ", mesh->vertices, mesh->vertex_count, 3, r->rounding.decimals);
    put_points(t, "vn ", mesh->normals, mesh->vertex_count, 3, CN_ALL_DECIMALS);
    for (size_t i = 0; i < 3 * mesh->triangle_count; i++) {
        put(t, i % 3 == 0 ? "f " : " ");
        put_integer(t, (size_t)mesh->triangles[i] + 1);
        put(t, "//");
        put_integer(t, (size_t)mesh->triangles[i] + 1);
        put(t, i % 3 == 2 ? "\n" : "");
    }
}

/* One statement an edge, as some readers take no more of a longer one. */
static void put_polylines(const result *r, text *t) {
    for (size_t i = 0, first = 1; i < r->curves.count; i++) {
        const cn_polyline *line = &r->curves.items[i].polyline;
        size_t distinct = line->count - r->curves.items[i].curve.closed;
        put(t, "o curve");
        put_integer(t, i);
        put(t, "\n");
        put_points(t, "v ", line->points, distinct, r->dim, r->rounding.decimals);
        for (size_t k = 1; k < line->count; k++) {
            put(t, "l ");
            put_integer(t, first + k - 1);
            put(t, " ");
            put_integer(t, first + (k < distinct ? k : 0));
            put(t, "\n");
        }
        first += distinct;
    }
}

void write_obj(result *r, text *t) {
    put(t, "# Conica\n");
    (r->kind == &kind_surface ? put_mesh : put_polylines)(r, t);
}
