/* A patch may end in a tip: a side that is one point. In the parameter plane that side has length,
 * so the mesher puts vertices along it, which all land on the tip. */
#include <string.h>

#include "base/union_find.h"
#include "mesh/triangulation.h"

/* Each vertex ends up under one that comes no later. */
static void gather(const cn_triangulation *t, size_t *leaders) {
    for (cn_index edge = 0; edge < 3 * t->face_count; edge++) {
        unsigned a = t->nodes[cn_edge_node(t, edge, 0)].vertex,
                 b = t->nodes[cn_edge_node(t, edge, 1)].vertex;
        if (cn_twin(t, edge) & CN_RIM &&
            cn_v3_norm(cn_v3_sub(t->vertices[a].point, t->vertices[b].point)) <= t->sheet->noise)
            cn_unite(leaders, a, b);
    }
}

void cn_weld_points(const cn_triangulation *t, cn_mesh *mesh) {
    size_t *numbers = cn_sets_of(t->ctx, mesh->vertex_count), kept = 0;
    if (!numbers)
        return;
    gather(t, numbers);
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        bool own = numbers[i] == i;
        numbers[i] = own ? kept++ : numbers[numbers[i]];
        double *normal = mesh->normals + 3 * numbers[i];
        cn_store(normal, 3,
                 cn_add_scaled(cn_load(mesh->normals + 3 * i, 3), !own, cn_load(normal, 3)));
        if (own)
            memmove(mesh->vertices + 3 * numbers[i], mesh->vertices + 3 * i, 3 * sizeof(double));
    }
    for (size_t i = 0; i < kept && kept < mesh->vertex_count; i++) {
        cn_vec normal = cn_unit(cn_load(mesh->normals + 3 * i, 3));
        cn_store(mesh->normals + 3 * i, 3, cn_norm(normal) > 0 ? normal : cn_vec3(0, 0, 1));
    }
    size_t faces = 0;
    for (const unsigned *old = mesh->triangles; old < mesh->triangles + 3 * mesh->triangle_count;
         old += 3) {
        unsigned corners[3] = {(unsigned)numbers[old[0]], (unsigned)numbers[old[1]],
                               (unsigned)numbers[old[2]]};
        if (corners[0] != corners[1] && corners[1] != corners[2] && corners[2] != corners[0])
            memcpy(mesh->triangles + 3 * faces++, corners, sizeof corners);
    }
    mesh->vertex_count = kept;
    mesh->triangle_count = faces;
}
