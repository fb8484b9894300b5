/* The three ways to ask for patches: one triangle, many, or a whole closed surface. */
#include <stdlib.h>

#include "quadric/patchwork.h"

static bool start(cn_context *ctx, const cn_quadric *quadric, const char *name, size_t vertex_count,
                  const cn_vec *vertices, size_t count, cn_patchwork *patchwork) {
    *patchwork = (cn_patchwork){
        .site = {ctx, quadric, 0, CN_NOWHERE}, .vertex_count = vertex_count, .count = count};
    if (quadric->dim != 3)
        cn_fail(ctx, CN_INVALID_VALUE, cn_at("surface"), "Patches need a surface in 3 dimensions.");
    if (!cn_check_points(ctx, name, vertices, vertex_count) ||
        !cn_claim_control_points(ctx, 15 * count))
        return false;
    patchwork->vertices = cn_grow(ctx, NULL, &patchwork->vertex_room, vertex_count, sizeof(cn_vec));
    patchwork->pieces = cn_grow(ctx, NULL, &patchwork->room, count, sizeof *patchwork->pieces);
    patchwork->site.size = cn_box_size(cn_box_of(vertices, vertex_count));
    for (size_t i = 0; i < vertex_count && !cn_failed(ctx); i++) {
        patchwork->vertices[i] = vertices[i];
        cn_quadric_snap(ctx, quadric, &patchwork->vertices[i], patchwork->site.size,
                        cn_item(name, i));
    }
    return !cn_failed(ctx);
}

static cn_patchwork_piece new_piece(size_t source, const size_t corners[3]) {
    return (cn_patchwork_piece){.corners = {corners[0], corners[1], corners[2]},
                                .twins = {CN_NO_INDEX, CN_NO_INDEX, CN_NO_INDEX},
                                .source = source};
}

static bool snap_extra(const cn_patchwork *patchwork, cn_vec *point, cn_place place) {
    if (!cn_in_range(*point))
        cn_fail(patchwork->site.ctx, CN_INVALID_VALUE, place, "This point is beyond %g.",
                CN_MAX_COORDINATE);
    return !cn_failed(patchwork->site.ctx) &&
           cn_quadric_snap(
               patchwork->site.ctx, patchwork->site.quadric, point,
               cn_max(patchwork->site.size, cn_distance(*point, patchwork->vertices[0])), place);
}

static void make_side(const cn_patchwork *patchwork, const cn_triangle *triangle, size_t i,
                      cn_edge *edge) {
    cn_vec from = patchwork->vertices[i], to = patchwork->vertices[(i + 1) % 3];
    cn_side side = triangle->sides ? triangle->sides[i] : (cn_side){NULL, NULL};
    cn_edge_site site = patchwork->site;
    site.place = cn_item("edges", i);
    if (side.curve) {
        cn_edge_along(site, from, to, side.curve, edge);
    } else if (side.through) {
        cn_vec through = *side.through;
        if (snap_extra(patchwork, &through, site.place))
            cn_edge_by_point(site, from, to, (cn_homogeneous){through, 1}, true, edge);
    } else if (patchwork->projected && cn_distance(from, to) > CN_TIE * site.size) {
        site.place = cn_at("projection_center");
        cn_edge_by_point(site, from, to, *patchwork->center, false, edge);
        if (cn_state(site.ctx) == CN_NO_SOLUTION && patchwork->center->weight == 0)
            cn_restate(
                site.ctx, CN_NO_SOLUTION, site.place,
                "The plane through two corners along this direction cuts the surface in no arc "
                "that joins them, as along a cylinder's axis. Use a centre on the surface, or "
                "none.");
    } else {
        site.place = cn_item("corners", i < 2 ? i + 1 : 2);
        cn_edge_normal(site, from, to, edge);
    }
}

static bool place_center(const cn_patchwork *patchwork, cn_homogeneous *center) {
    cn_place place = cn_at("projection_center");
    bool finite = center->weight != 0;
    *center = (cn_homogeneous){finite ? cn_scale(1 / center->weight, center->scaled)
                                      : cn_safe_unit(center->scaled),
                               finite};
    return finite ? snap_extra(patchwork, &center->scaled, place)
                  : cn_check_asymptote(patchwork->site.ctx, patchwork->site.quadric, center->scaled,
                                       place);
}

static cn_status patch_on(cn_context *ctx, const cn_quadric *quadric, const cn_triangle *triangle,
                          cn_homogeneous *center, cn_surface *surface) {
    cn_patchwork patchwork;
    if (!start(ctx, quadric, "corners", 3, triangle->corners, 1, &patchwork))
        return cn_state(ctx);
    if (center && place_center(&patchwork, center))
        patchwork.center = center;
    patchwork.projected = patchwork.center && !triangle->sides;
    patchwork.site.place = cn_at(triangle->sides ? "edges" : "corners");
    patchwork.pieces[0] = new_piece(0, (size_t[]){0, 1, 2});
    for (size_t i = 0; i < 3 && !cn_failed(ctx); i++)
        make_side(&patchwork, triangle, i, &patchwork.pieces[0].edges[i]);
    return cn_patchwork_fill(&patchwork) == CN_OK ? cn_patchwork_surface(&patchwork, surface)
                                                  : cn_state(ctx);
}

cn_status cn_quadric_patch(cn_context *ctx, const cn_quadric *quadric, const cn_triangle *triangle,
                           cn_surface *surface) {
    if (triangle->projection_center)
        return cn_quadric_patch_from(ctx, quadric, triangle,
                                     (cn_homogeneous){*triangle->projection_center, 1}, surface);
    return patch_on(ctx, quadric, triangle, NULL, surface);
}

cn_status cn_quadric_patch_from(cn_context *ctx, const cn_quadric *quadric,
                                const cn_triangle *triangle, cn_homogeneous center,
                                cn_surface *surface) {
    return patch_on(ctx, quadric, triangle, &center, surface);
}

typedef struct {
    size_t low, high, side;
} side_key;

static int by_corners(const void *left, const void *right) {
    const side_key *a = left, *b = right;
    size_t x = a->low != b->low ? a->low : a->high != b->high ? a->high : a->side;
    size_t y = a->low != b->low ? b->low : a->high != b->high ? b->high : b->side;
    return (x > y) - (x < y);
}

/* Makes each edge once, for both triangles that have it. */
static void sew(cn_patchwork *patchwork) {
    cn_context *ctx = patchwork->site.ctx;
    size_t count = 3 * patchwork->count;
    side_key *keys = cn_alloc(ctx, count, sizeof *keys);
    if (!keys)
        return;
    for (size_t i = 0; i < count; i++) {
        size_t a = patchwork->pieces[i / 3].corners[i % 3],
               b = patchwork->pieces[i / 3].corners[(i + 1) % 3];
        keys[i] = (side_key){a < b ? a : b, a < b ? b : a, i};
    }
    qsort(keys, count, sizeof *keys, by_corners);
    for (size_t i = 0; i < count && !cn_failed(ctx); i++) {
        size_t side = keys[i].side, twin = i > 0 ? keys[i - 1].side : 0;
        cn_patchwork_piece *piece = &patchwork->pieces[side / 3],
                           *other = &patchwork->pieces[twin / 3];
        cn_edge_site site = patchwork->site;
        site.place.index = side / 3;
        if (i == 0 || keys[i - 1].low != keys[i].low || keys[i - 1].high != keys[i].high) {
            cn_edge_normal(site, patchwork->vertices[piece->corners[side % 3]],
                           patchwork->vertices[piece->corners[(side + 1) % 3]],
                           &piece->edges[side % 3]);
        } else if (other->twins[twin % 3] != CN_NO_INDEX) {
            cn_fail(ctx, CN_INVALID_VALUE, site.place,
                    "This is the third triangle on the edge from vertex %zu to %zu, which has "
                    "room for two. Remove one.",
                    keys[i].low, keys[i].high);
        } else {
            piece->twins[side % 3] = twin;
            other->twins[twin % 3] = side;
            piece->edges[side % 3] = piece->corners[side % 3] == other->corners[twin % 3]
                                         ? other->edges[twin % 3]
                                         : cn_edge_reversed(ctx, &other->edges[twin % 3]);
        }
    }
}

cn_status cn_quadric_patchwork(cn_context *ctx, const cn_quadric *quadric, size_t vertex_count,
                               const cn_vec *vertices, size_t triangle_count,
                               const size_t *triangles, cn_surface *surface) {
    if (vertex_count < 3 || triangle_count == 0)
        return cn_fail(ctx, CN_INVALID_VALUE, cn_at(vertex_count < 3 ? "vertices" : "triangles"),
                       "A patchwork needs 3 vertices and 1 triangle, or more.");
    for (size_t i = 0; i < 3 * triangle_count; i++)
        if (triangles[i] >= vertex_count)
            return cn_fail(ctx, CN_INVALID_VALUE, cn_item("triangles", i / 3),
                           "There is no vertex %zu. Indices run from 0 to %zu.", triangles[i],
                           vertex_count - 1);
    cn_patchwork patchwork;
    if (!start(ctx, quadric, "vertices", vertex_count, vertices, triangle_count, &patchwork))
        return cn_state(ctx);
    patchwork.site.place = cn_item("triangles", 0);
    for (size_t i = 0; i < triangle_count; i++)
        patchwork.pieces[i] = new_piece(i, triangles + 3 * i);
    sew(&patchwork);
    return cn_patchwork_fill(&patchwork) == CN_OK ? cn_patchwork_surface(&patchwork, surface)
                                                  : cn_state(ctx);
}

cn_status cn_quadric_whole(cn_context *ctx, const cn_quadric *quadric, cn_surface *surface) {
    static const size_t octants[] = {0, 1, 2, 1, 3, 2, 3, 4, 2, 4, 0, 2,
                                     1, 0, 5, 3, 1, 5, 4, 3, 5, 0, 4, 5};
    if (!quadric->is_closed)
        return cn_fail(
            ctx, CN_INVALID_VALUE, cn_at("surface"),
            "Only a sphere or an ellipsoid can be taken whole. For a part of this "
            "surface, give \"heights\", \"corners\", or \"vertices\" and \"triangles\".");
    cn_vec poles[6];
    for (int i = 0; i < 6; i++)
        poles[i] = cn_add_scaled(
            quadric->center, (i < 3 ? 1 : -1) * sqrt(-quadric->level / quadric->scales.x[i % 3]),
            quadric->axes[i % 3]);
    return cn_quadric_patchwork(ctx, quadric, 6, poles, 8, octants, surface);
}
