/* A face's patches: each segment of the meridian, times each circular arc of the turn. Control
 * points and weights multiply. */
#include "face/rings.h"
#include "mesh/sheet.h"

#define WIDEST_ARC 120 /* degrees */

typedef struct {
    const cn_turned *turned;
    size_t arcs, levels; /* patches round the axis, and along it */
} grid;

static cn_patch patch_at(cn_context *ctx, const grid *g, size_t arc, size_t level) {
    const cn_segment *s = &g->turned->meridian.segments[level];
    size_t columns = (size_t)s->degree + 1;
    double *points = cn_alloc(ctx, 3 * columns, 4 * sizeof *points),
           weight = cos(cn_radians(g->turned->sweep_deg / (double)g->arcs / 2));
    if (!points)
        return (cn_patch){.count = 0};
    double *weights = points + 9 * columns;
    for (size_t i = 0; i < 3; i++) {
        cn_vec phase =
            cn_scale(i == 1 ? 1 / weight : 1,
                     cn_turned_phase(g->turned, (double)(2 * arc + i), 2 * (double)g->arcs));
        for (size_t k = 0; k < columns; k++) {
            cn_store(points + 3 * (i * columns + k), 3,
                     cn_turned_point(g->turned, s->points + 2 * k, phase));
            weights[i * columns + k] = (i == 1 ? weight : 1) * s->weights[k];
        }
    }
    return (cn_patch){true, {2, s->degree}, 3 * columns, points, weights};
}

static size_t vertex_at(const grid *g, size_t arc, size_t level) {
    return level * (g->arcs + 1) + (cn_is_whole_turn(g->turned) ? arc % g->arcs : arc);
}

static size_t twin_at(const grid *g, size_t arc, size_t level, size_t side) {
    arc = cn_is_whole_turn(g->turned) ? (arc == (size_t)-1 ? g->arcs - 1 : arc % g->arcs) : arc;
    return arc < g->arcs && level < g->levels ? 4 * (level * g->arcs + arc) + side : CN_NO_INDEX;
}

static cn_tile tile_at(cn_context *ctx, const grid *g, size_t arc, size_t level,
                       const cn_patch *patch, cn_vec *vertices) {
    cn_tile tile = {.sides = 4,
                    .corners = {vertex_at(g, arc, level), vertex_at(g, arc + 1, level),
                                vertex_at(g, arc + 1, level + 1), vertex_at(g, arc, level + 1)},
                    .twins = {twin_at(g, arc, level - 1, 2), twin_at(g, arc + 1, level, 3),
                              twin_at(g, arc, level + 1, 0), twin_at(g, arc - 1, level, 1)}};
    const int columns = patch->degree[1] + 1,
              starts[] = {0, 2 * columns, 3 * columns - 1, columns - 1},
              strides[] = {columns, 1, -columns, -1};
    for (int side = 0; side < 4; side++) {
        int degree = patch->degree[side % 2];
        cn_poly rim = tile.rims[side] =
            (cn_poly){degree, 4, cn_alloc(ctx, (size_t)degree + 1, 4 * sizeof(double))};
        cn_vec corner = vertices[tile.corners[side]] =
            cn_load(patch->points + (size_t)3 * (size_t)starts[side], 3);
        for (int i = 0; i <= degree && rim.c; i++) {
            int index = starts[side] + i * strides[side];
            cn_store(
                cn_poly_at(rim, i), 3,
                cn_scale(patch->weights[index],
                         cn_sub(cn_load(patch->points + (size_t)3 * (size_t)index, 3), corner)));
            cn_poly_at(rim, i)[3] = patch->weights[index];
        }
    }
    return tile;
}

static cn_status mesh_of(cn_context *ctx, const cn_sheet *sheet, cn_mesh_options options,
                         cn_mesh *mesh) {
    return cn_turned_mesh(ctx, sheet->subject, options, mesh);
}

cn_status cn_axial_face(cn_context *ctx, const cn_axial *surface, cn_band band, cn_surface *face) {
    cn_turned *turned = cn_alloc_zeroed(ctx, 1, sizeof *turned);
    if (!turned || cn_turned_of(ctx, surface, band, turned) != CN_OK)
        return cn_state(ctx);
    const grid g = {turned, (size_t)ceil(turned->sweep_deg / WIDEST_ARC), turned->meridian.count};
    size_t count = g.arcs * g.levels, vertex_count = (g.arcs + 1) * (g.levels + 1);
    cn_patch *patches = cn_alloc(ctx, count, sizeof *patches);
    cn_tile *tiles = cn_alloc(ctx, count, sizeof *tiles);
    cn_vec *vertices = cn_alloc_zeroed(ctx, vertex_count, sizeof *vertices);
    cn_sheet *sheet = cn_alloc_zeroed(ctx, 1, sizeof *sheet);
    if (!sheet)
        return cn_state(ctx);
    for (size_t i = 0; i < count && !cn_failed(ctx); i++) {
        patches[i] = patch_at(ctx, &g, i % g.arcs, i / g.arcs);
        if (patches[i].count > 0)
            tiles[i] = tile_at(ctx, &g, i % g.arcs, i / g.arcs, &patches[i], vertices);
    }
    *sheet = (cn_sheet){.vertex_count = vertex_count,
                        .tile_count = count,
                        .vertices = vertices,
                        .tiles = tiles,
                        .capped = band.caps,
                        .subject = turned,
                        .mesh = mesh_of};
    *face = (cn_surface){count, patches, sheet};
    return cn_state(ctx);
}
