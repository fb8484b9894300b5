/* A patch may end in a tip: a side that is one point. In the parameter plane that side has length,
 * so the mesher puts vertices along it, which all land on the tip. */
#include <string.h>

#include "mesh/triangulation.h"

static unsigned root_of(unsigned *parents, unsigned vertex) {
    while (parents[vertex] != vertex)
        vertex = parents[vertex] = parents[parents[vertex]];
    return vertex;
}

/* Each vertex ends up under one that comes no later. */
static void gather(const cn_triangulation *t, unsigned *parents) {
    for (unsigned i = 0; i < t->vertex_count; i++)
        parents[i] = i;
    for (cn_index edge = 0; edge < 3 * t->face_count; edge++) {
        unsigned a = t->nodes[cn_edge_node(t, edge, 0)].vertex,
                 b = t->nodes[cn_edge_node(t, edge, 1)].vertex;
        if (!(cn_twin(t, edge) & CN_RIM) ||
            cn_v3_norm(cn_v3_sub(t->vertices[a].point, t->vertices[b].point)) > t->sheet->noise)
            continue;
        a = root_of(parents, a);
        b = root_of(parents, b);
        parents[a > b ? a : b] = a > b ? b : a;
    }
}

void cn_weld_points(const cn_triangulation *t, cn_mesh *mesh) {
    unsigned *numbers = cn_alloc(t->ctx, mesh->vertex_count, sizeof *numbers), kept = 0;
    if (!numbers)
        return;
    gather(t, numbers);
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        bool own = numbers[i] == i;
        numbers[i] = own ? kept++ : numbers[numbers[i]];
        double *normal = mesh->normals + 3 * (size_t)numbers[i];
        cn_store(normal, 3,
                 cn_add_scaled(cn_load(mesh->normals + 3 * i, 3), !own, cn_load(normal, 3)));
        if (own)
            memmove(mesh->vertices + 3 * (size_t)numbers[i], mesh->vertices + 3 * i,
                    3 * sizeof(double));
    }
    for (size_t i = 0; i < kept && kept < mesh->vertex_count; i++) {
        cn_vec normal = cn_unit(cn_load(mesh->normals + 3 * i, 3));
        cn_store(mesh->normals + 3 * i, 3, cn_norm(normal) > 0 ? normal : cn_vec3(0, 0, 1));
    }
    size_t faces = 0;
    for (const unsigned *old = mesh->triangles; old < mesh->triangles + 3 * mesh->triangle_count;
         old += 3) {
        unsigned corners[3] = {numbers[old[0]], numbers[old[1]], numbers[old[2]]};
        if (corners[0] != corners[1] && corners[1] != corners[2] && corners[2] != corners[0])
            memcpy(mesh->triangles + 3 * faces++, corners, sizeof corners);
    }
    mesh->vertex_count = kept;
    mesh->triangle_count = faces;
}
