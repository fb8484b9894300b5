/* The sheet's tiles already know their corners and their neighbours. */
#include "conica/brep.h"

#include "base/numeric.h"
#include "base/union_find.h"
#include "mesh/sheet.h"

typedef struct {
    cn_context *ctx;
    const cn_sheet *sheet;
    size_t *vertex_leaders, *face_leaders; /* of the sets that are one */
    cn_brep_side *sides; /* 4 for each tile; the edge is CN_NO_INDEX for a point */
    cn_brep_edge *edges;
    cn_brep_face *faces;
    size_t edge_count, face_count;
} builder;

static bool is_a_point(const cn_sheet *sheet, cn_poly rim) {
    bool all = true;
    for (int i = 1; i <= rim.degree; i++)
        all &= cn_distance(cn_poly_control_point(rim, i), cn_poly_control_point(rim, 0)) <=
               sheet->noise;
    return all;
}

static cn_brep_edge edge_of(const builder *b, const cn_tile *tile, int side) {
    cn_poly rim = tile->rims[side];
    size_t count = (size_t)rim.degree + 1;
    double *numbers = cn_alloc(b->ctx, count, 4 * sizeof *numbers);
    cn_brep_edge edge = {{cn_leader_of(b->vertex_leaders, tile->corners[side]),
                          cn_leader_of(b->vertex_leaders, tile->corners[(side + 1) % tile->sides])},
                         {3, rim.degree, numbers, numbers ? numbers + 3 * count : NULL}};
    for (int i = 0; numbers && i <= rim.degree; i++) {
        cn_vec offset = i == rim.degree
                            ? cn_zero()
                            : cn_sub(cn_poly_control_point(rim, i), cn_poly_control_point(rim, 0));
        cn_store(numbers + (size_t)3 * (size_t)i, 3,
                 cn_add(b->sheet->vertices[edge.vertices[i == rim.degree]], offset));
        numbers[3 * count + (size_t)i] = cn_poly_weight(rim, i) / cn_poly_weight(rim, 0);
    }
    return edge;
}

static void find_edges(builder *b) {
    const cn_sheet *sheet = b->sheet;
    for (size_t at = 0; at < 4 * sheet->tile_count; at++) {
        const cn_tile *tile = &sheet->tiles[at / 4];
        int side = (int)(at % 4);
        bool point = side < tile->sides && is_a_point(sheet, tile->rims[side]);
        b->sides[at].edge = point || side >= tile->sides ? CN_NO_INDEX : 0;
        if (point)
            cn_unite(b->vertex_leaders, tile->corners[side],
                     tile->corners[(side + 1) % tile->sides]);
    }
    for (size_t at = 0; at < 4 * sheet->tile_count; at++) {
        size_t twin = sheet->tiles[at / 4].twins[at % 4];
        if (b->sides[at].edge == CN_NO_INDEX)
            continue;
        if (twin < at && b->sides[twin].edge != CN_NO_INDEX) {
            b->sides[at] = (cn_brep_side){b->sides[twin].edge, true};
            cn_unite(b->face_leaders, at / 4, twin / 4);
        } else {
            b->sides[at] = (cn_brep_side){b->edge_count, false};
            b->edges[b->edge_count++] = edge_of(b, &sheet->tiles[at / 4], (int)(at % 4));
        }
    }
}

/* A tile that runs the other way than its patch has another second corner. */
static void add_patch(builder *b, const cn_patch *patch, size_t index) {
    cn_brep_face *face = &b->faces[b->face_count++];
    cn_brep_side *sides = cn_alloc(b->ctx, 4, sizeof *sides);
    if (cn_patch_to_tensor(b->ctx, patch, &face->patch) != CN_OK)
        return;
    const double *corner =
        face->patch.points + (size_t)3 * (face->patch.count - (size_t)face->patch.degree[1] - 1);
    face->reversed =
        !patch->tensor &&
        !cn_equal(cn_load(corner, 3), b->sheet->vertices[b->sheet->tiles[index].corners[1]]);
    face->shell = cn_leader_of(b->face_leaders, index);
    face->sides = sides;
    for (size_t at = 4 * index; at < 4 * index + 4; at++)
        if (b->sides[at].edge != CN_NO_INDEX)
            sides[face->side_count++] = b->sides[at];
}

/* It runs against the open edges, from one on. `ends_at` has for each vertex the open edge that
 * ends there, from 1; it clears those that it takes. */
static void add_cap(builder *b, size_t *ends_at, size_t vertex, cn_brep_side *sides) {
    cn_brep_face *face = &b->faces[b->face_count++];
    const cn_vec *vertices = b->sheet->vertices, first = vertices[vertex];
    face->sides = sides;
    while (ends_at[vertex] > 0) {
        size_t edge = ends_at[vertex] - 1, next = b->edges[edge].vertices[0];
        sides[face->side_count++] = (cn_brep_side){edge, true};
        face->normal = cn_add(
            face->normal, cn_cross(cn_sub(vertices[vertex], first), cn_sub(vertices[next], first)));
        ends_at[vertex] = 0;
        vertex = next;
    }
    face->normal = cn_safe_unit(face->normal);
}

/* Returns whether no edge is left open. */
static bool close_rims(builder *b) {
    const cn_sheet *sheet = b->sheet;
    size_t *ends_at = cn_alloc_zeroed(b->ctx, sheet->vertex_count, sizeof *ends_at), open = 0;
    for (size_t at = 0; ends_at && at < 4 * sheet->tile_count; at++)
        if (b->sides[at].edge != CN_NO_INDEX && sheet->tiles[at / 4].twins[at % 4] == CN_NO_INDEX) {
            ends_at[b->edges[b->sides[at].edge].vertices[1]] = b->sides[at].edge + 1;
            open++;
        }
    for (size_t vertex = 0; sheet->capped && ends_at && vertex < sheet->vertex_count; vertex++) {
        cn_brep_side *sides = ends_at[vertex] > 0 ? cn_alloc(b->ctx, open, sizeof *sides) : NULL;
        if (sides)
            add_cap(b, ends_at, vertex, sides);
    }
    return open == 0 || sheet->capped;
}

cn_status cn_surface_brep(cn_context *ctx, const cn_surface *surface, cn_brep *brep) {
    enum {
        MOST_CAPS = 2
    };
    const cn_sheet *sheet = surface->sheet;
    size_t count = sheet->tile_count;
    builder b = {ctx,
                 sheet,
                 cn_sets_of(ctx, sheet->vertex_count),
                 cn_sets_of(ctx, count),
                 cn_alloc(ctx, 4 * count, sizeof *b.sides),
                 cn_alloc(ctx, 4 * count, sizeof *b.edges),
                 cn_alloc_zeroed(ctx, count + MOST_CAPS, sizeof *b.faces),
                 0,
                 0};
    if (!b.vertex_leaders || !b.face_leaders || cn_failed(ctx))
        return cn_state(ctx);
    find_edges(&b);
    for (size_t i = 0; i < count && !cn_failed(ctx); i++)
        add_patch(&b, &surface->patches[i], i);
    bool closed = close_rims(&b);
    *brep = (cn_brep){
        sheet->vertex_count, b.edge_count, b.face_count, sheet->vertices, b.edges, b.faces, closed};
    return cn_state(ctx);
}
