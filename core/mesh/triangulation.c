#include "mesh/metric.h"

#define ROOM 1.12 /* times the vertices expected, so that the arrays seldom move */

void cn_indices_add(cn_context *ctx, cn_indices *list, size_t index) {
    cn_index *items = list->count < list->capacity ? list->items
                                                   : cn_grow(ctx, list->items, &list->capacity,
                                                             list->count + 64, sizeof *items);
    if (items) {
        list->items = items;
        items[list->count++] = (cn_index)index;
    }
}

/* Makes room for that many more vertices, with their nodes and faces. */
static bool reserve(cn_triangulation *t, size_t vertices, size_t nodes, size_t faces) {
    cn_context *ctx = t->ctx;
    if (t->face_count + faces > CN_RIM / 4)
        cn_fail(ctx, CN_TOO_MANY_POINTS, cn_at("tolerance"), "The mesh is too large to index.");
    if (cn_failed(ctx))
        return false;
    t->vertices =
        cn_grow(ctx, t->vertices, &t->vertex_room, t->vertex_count + vertices, sizeof *t->vertices);
    t->nodes = cn_grow(ctx, t->nodes, &t->node_room, t->node_count + nodes, sizeof *t->nodes);
    t->faces = cn_grow(ctx, t->faces, &t->face_room, t->face_count + faces, sizeof *t->faces);
    return !cn_failed(ctx);
}

/* A node for `vertex`, or for a new one if that is CN_OPEN. */
static cn_index add_node(cn_triangulation *t, size_t patch, cn_uv uv, cn_index vertex) {
    cn_sample sample = t->sheet->sample(t->sheet, patch, uv);
    bool ruled;
    cn_spend(t->ctx, 100 + t->sheet->cost);
    if (vertex == CN_OPEN) {
        cn_claim_points(t->ctx, 1, cn_at("tolerance"));
        vertex = (cn_index)t->vertex_count++;
        t->vertices[vertex] = (cn_vertex){sample.point, sample.normal};
    }
    t->nodes[t->node_count] =
        (cn_mesh_node){.uv = uv,
                       .metric = cn_metric_at(&sample, t->limit, t->size, &ruled),
                       .vertex = vertex,
                       .patch = (cn_index)patch,
                       .rim_error = -1};
    return (cn_index)t->node_count++;
}

static cn_index add_face(cn_triangulation *t) {
    t->faces[t->face_count].waiting = false;
    return (cn_index)t->face_count++;
}

/* Writes a face, and points its twins back at it. */
static void set_face(cn_triangulation *t, cn_index f, const cn_index nodes[3],
                     const cn_index twins[3]) {
    cn_face *face = &t->faces[f];
    for (cn_index i = 0; i < 3; i++) {
        cn_index rim = twins[i] & CN_RIM, twin = twins[i] & ~CN_RIM;
        face->nodes[i] = nodes[i];
        face->twins[i] = twins[i];
        if (twins[i] != CN_OPEN)
            t->faces[twin / 3].twins[twin % 3] = (3 * f + i) | rim;
        if (rim)
            t->nodes[nodes[i]].rim_edge = 3 * f + i;
    }
    face->error = -1;
    cn_indices_add(t->ctx, &t->changed, f);
}

#define THREE(a, b, c) ((const cn_index[]){a, b, c})

/* The first edge on a tile's side, before any is split. All tiles have as many sides. */
static cn_index first_edge(const cn_sheet *sheet, size_t side) {
    static const cn_index of_square[] = {0, 1, 4, 5};
    if (side == CN_NO_INDEX)
        return CN_OPEN;
    return CN_RIM | (cn_index)(sheet->tiles[0].sides == 3 ? side / 4 * 3 + side % 4
                                                          : side / 4 * 6 + of_square[side % 4]);
}

void cn_triangulation_start(cn_triangulation *t, double expected, cn_index *numbers) {
    static const cn_uv corners[2][4] = {{{0, 0}, {1, 0}, {0, 1}}, {{0, 0}, {1, 0}, {1, 1}, {0, 1}}};
    const cn_sheet *sheet = t->sheet;
    size_t room = (size_t)(ROOM * expected) + 64, spare = 4 * sheet->tile_count + 4;
    if (!reserve(t, room + sheet->vertex_count, room + spare, 2 * room + spare))
        return;
    for (size_t i = 0; i < sheet->vertex_count; i++)
        numbers[i] = CN_OPEN;
    for (size_t i = 0; i < sheet->tile_count; i++) {
        const cn_tile *tile = &sheet->tiles[i];
        cn_index n[4] = {0}, twins[4] = {0}, f = add_face(t);
        for (int j = 0; j < tile->sides; j++) {
            n[j] = add_node(t, i, corners[tile->sides == 4][j], numbers[tile->corners[j]]);
            numbers[tile->corners[j]] = t->nodes[n[j]].vertex;
            t->nodes[n[j]].side = j;
            twins[j] = first_edge(sheet, tile->twins[j]);
        }
        set_face(t, f, n, THREE(twins[0], twins[1], tile->sides == 3 ? twins[2] : 3 * f + 3));
        if (tile->sides == 4)
            set_face(t, add_face(t), THREE(n[0], n[2], n[3]), THREE(3 * f + 2, twins[2], twins[3]));
    }
}

static bool turns_left(cn_uv a, cn_uv b, cn_uv c) {
    return cn_uv_area(a, b, c) >
           1e-14 * (fabs(b.s - c.s) + fabs(b.t - c.t) + fabs(a.s - b.s) + fabs(a.t - b.t));
}

bool cn_can_flip(const cn_triangulation *t, cn_index edge) {
    cn_index twin = cn_twin(t, edge);
    if (twin & CN_RIM)
        return false;
    cn_uv c = t->nodes[cn_edge_node(t, edge, 2)].uv, d = t->nodes[cn_edge_node(t, twin, 2)].uv;
    return turns_left(c, t->nodes[cn_edge_node(t, edge, 0)].uv, d) &&
           turns_left(c, d, t->nodes[cn_edge_node(t, edge, 1)].uv);
}

/* The nodes of an edge's face, and the twins of its edges, starting with that edge. */
static cn_face face_from(const cn_triangulation *t, cn_index edge) {
    cn_face turned = {.error = 0};
    for (cn_index i = 0; i < 3; i++) {
        turned.nodes[i] = cn_edge_node(t, edge, i);
        turned.twins[i] = t->faces[edge / 3].twins[(edge + i) % 3];
    }
    return turned;
}

/* Both faces then start on the node that faced the edge. */
void cn_flip(cn_triangulation *t, cn_index edge) {
    cn_index twin = cn_twin(t, edge), f = edge / 3, g = twin / 3;
    cn_face a = face_from(t, edge), b = face_from(t, twin);
    set_face(t, f, THREE(a.nodes[2], a.nodes[0], b.nodes[2]), THREE(a.twins[2], b.twins[1], 3 * g));
    set_face(t, g, THREE(a.nodes[2], b.nodes[2], a.nodes[1]),
             THREE(3 * f + 2, b.twins[2], a.twins[1]));
}

static bool is_delaunay(const cn_triangulation *t, cn_index edge) {
    cn_index n[4] = {cn_edge_node(t, cn_twin(t, edge), 2), cn_edge_node(t, edge, 0),
                     cn_edge_node(t, edge, 1), cn_edge_node(t, edge, 2)};
    cn_frame frame = cn_mean_frame(t, n, 4);
    cn_uv p[3], origin = {0, 0};
    double inside = 0;
    for (int i = 0; i < 3; i++)
        p[i] = cn_into_frame(&frame, t->nodes[n[i + 1]].uv);
    for (int i = 0; i < 3; i++)
        inside += cn_uv_square(p[i], origin) * cn_uv_area(origin, p[(i + 1) % 3], p[(i + 2) % 3]);
    return inside <= 0;
}

/* Whether a flip would join two sides of a sharp brim, which the metric at its ends cannot see. */
static bool would_straddle(const cn_triangulation *t, cn_index edge) {
    const cn_mesh_node *a = &t->nodes[cn_edge_node(t, edge, 2)],
                       *b = &t->nodes[cn_edge_node(t, cn_twin(t, edge), 2)];
    return cn_v3_dot(t->vertices[a->vertex].normal, t->vertices[b->vertex].normal) <
           CN_FACING_APART;
}

/* Lawson's flips, for the suspects: faces that start on a new node. Each flip gives that node one
 * more edge, so they end even where the metric varies. */
static void settle(cn_triangulation *t) {
    while (t->suspects.count > 0 && cn_spend(t->ctx, 40)) {
        cn_index f = t->suspects.items[--t->suspects.count], edge = 3 * f + 1;
        if (!cn_can_flip(t, edge) || is_delaunay(t, edge) || would_straddle(t, edge))
            continue;
        cn_indices_add(t->ctx, &t->suspects, f);
        cn_indices_add(t->ctx, &t->suspects, cn_twin(t, edge) / 3);
        cn_flip(t, edge);
    }
}

void cn_split_face(cn_triangulation *t, cn_index face, cn_uv uv) {
    if (!reserve(t, 1, 1, 2))
        return;
    cn_face old = t->faces[face];
    cn_index node = add_node(t, t->nodes[old.nodes[0]].patch, uv, CN_OPEN), f[3] = {face};
    f[1] = add_face(t);
    f[2] = add_face(t);
    for (int i = 0; i < 3; i++) {
        set_face(t, f[i], THREE(node, old.nodes[i], old.nodes[(i + 1) % 3]),
                 THREE(3 * f[(i + 2) % 3] + 2, old.twins[i], 3 * f[(i + 1) % 3]));
        cn_indices_add(t->ctx, &t->suspects, f[i]);
    }
    settle(t);
}

double cn_rim_end(const cn_triangulation *t, cn_index node) {
    const cn_mesh_node *next = &t->nodes[cn_edge_node(t, t->nodes[node].rim_edge, 1)];
    return next->side == t->nodes[node].side ? next->along : 1;
}

static cn_index add_edge_node(cn_triangulation *t, cn_index edge, double share, cn_index vertex) {
    cn_index from = cn_edge_node(t, edge, 0);
    cn_mesh_node *a = &t->nodes[from];
    cn_uv uv = cn_uv_lerp(a->uv, t->nodes[cn_edge_node(t, edge, 1)].uv, share);
    cn_index node = add_node(t, a->patch, uv, vertex);
    if (cn_twin(t, edge) & CN_RIM) {
        t->nodes[node].side = a->side;
        t->nodes[node].along = a->along + share * (cn_rim_end(t, from) - a->along);
        a->rim_error = -1;
    }
    return node;
}

/* Cuts a face in two at `node`. The halves of its edge get the twins `before` and `after`. */
static void halve_face(cn_triangulation *t, const cn_face *old, const cn_index f[2], cn_index node,
                       cn_index before, cn_index after) {
    set_face(t, f[0], THREE(node, old->nodes[2], old->nodes[0]),
             THREE(3 * f[1] + 2, old->twins[2], before));
    set_face(t, f[1], THREE(node, old->nodes[1], old->nodes[2]),
             THREE(after, old->twins[1], 3 * f[0]));
    cn_indices_add(t->ctx, &t->suspects, f[0]);
    cn_indices_add(t->ctx, &t->suspects, f[1]);
}

cn_index cn_split_edge(cn_triangulation *t, cn_index edge, double share) {
    if (!reserve(t, 1, 2, 2))
        return 0;
    cn_index link = cn_twin(t, edge), rim = link & CN_RIM, twin = link & ~CN_RIM;
    cn_index node = add_edge_node(t, edge, share, CN_OPEN), f[2] = {edge / 3, add_face(t)};
    cn_face near = face_from(t, edge);
    if (link == CN_OPEN) {
        halve_face(t, &near, f, node, CN_OPEN, CN_OPEN);
    } else {
        cn_index other = rim ? add_edge_node(t, twin, 1 - share, t->nodes[node].vertex) : node;
        cn_index g[2] = {twin / 3, add_face(t)};
        cn_face far = face_from(t, twin);
        halve_face(t, &near, f, node, rim | (3 * g[1]), rim | (3 * g[0] + 2));
        halve_face(t, &far, g, other, rim | (3 * f[1]), rim | (3 * f[0] + 2));
    }
    settle(t);
    return node;
}
