#include "quadric/quilt.h"

/* Outlines that need more halving than this cross themselves. */
enum {
    DEEPEST_HALVING = 9
};

static cn_outline outline_of(const cn_quilt *quilt, const cn_quilt_piece *piece) {
    cn_outline outline = {quilt->site,
                          {piece->edges[0], piece->edges[1], piece->edges[2]},
                          piece->depth == 0 ? quilt->center : NULL,
                          quilt->count == 1};
    if (outline.site.place.index != CN_NO_INDEX)
        outline.site.place.index = piece->source;
    return outline;
}

static double length_of(const cn_edge *edge) {
    cn_vec middle = cn_poly_point(edge->poly, 0.5);
    return cn_norm(middle) + cn_distance(middle, cn_sub(edge->to, edge->from));
}

/* The side across from a corner of over 180° or from a cone's apex; else the longest. */
static int side_to_halve(const cn_outline *outline, int sense) {
    int longest = 0;
    for (int i = 0; i < 3; i++) {
        if (sense * cn_outline_turn(outline, (i + 2) % 3) < -1e-9 ||
            cn_is_apex(outline->site.quadric, outline->edges[(i + 2) % 3].from, outline->site.size))
            return i;
        if (length_of(&outline->edges[i]) > (1 + 1e-9) * length_of(&outline->edges[longest]))
            longest = i;
    }
    return longest;
}

static void link(cn_quilt *quilt, size_t side, size_t twin) {
    quilt->pieces[side / 3].twins[side % 3] = twin;
    if (twin != CN_NO_INDEX)
        quilt->pieces[twin / 3].twins[twin % 3] = side;
}

/* The edge across a piece, from a new vertex on one side to the far corner. It passes through the
 * middle of the other two sides' middles, brought onto the surface, if it can. */
static cn_edge crossing(const cn_outline *outline, int side, cn_vec vertex, bool plain) {
    cn_edge_site site = outline->site;
    const cn_edge *next = &outline->edges[(side + 1) % 3], *last = &outline->edges[(side + 2) % 3];
    cn_vec a = cn_add(next->from, cn_poly_point(next->poly, 0.5));
    cn_vec b = cn_add(last->from, cn_poly_point(last->poly, 0.5)), through;
    cn_edge edge = {.straight = false};
    if (!plain && !cn_is_apex(site.quadric, last->from, site.size) &&
        cn_quadric_project(site.quadric, cn_lerp(a, b, 0.5), &through) &&
        cn_edge_by_point(site, vertex, last->from, through, true, &edge) &&
        cn_poly_weight(edge.poly, 1) > 0)
        return edge;
    if (cn_state(site.ctx) != CN_OUT_OF_MEMORY)
        cn_context_recover(site.ctx);
    cn_edge_normal(site, vertex, last->from, &edge);
    return edge;
}

/* Cuts a piece in two at a new vertex on one side. Returns the new piece, which has the second half
 * of that side under the same number. */
static size_t cut(cn_quilt *quilt, size_t index, int side, const cn_edge halves[2]) {
    cn_quilt_piece *first = &quilt->pieces[index], *second = &quilt->pieces[quilt->count];
    cn_outline outline = outline_of(quilt, first);
    size_t added = quilt->count++, next = (size_t)(side + 1) % 3, last = (size_t)(side + 2) % 3;
    bool reflex = first->sense * cn_outline_turn(&outline, (int)last) < -1e-9;
    cn_edge across = crossing(&outline, side, halves[0].to, reflex);
    if (cn_failed(quilt->site.ctx))
        return added;
    first->filled = false;
    first->depth++;
    *second = *first;
    first->corners[next] = second->corners[side] = quilt->vertex_count - 1;
    first->edges[side] = halves[0];
    first->edges[next] = across;
    second->edges[side] = halves[1];
    second->edges[last] = cn_edge_reversed(quilt->site.ctx, &across);
    link(quilt, 3 * added + next, second->twins[next]);
    link(quilt, 3 * added + last, 3 * index + next);
    return added;
}

static void halve(cn_quilt *quilt, size_t index, int side) {
    cn_context *ctx = quilt->site.ctx;
    quilt->pieces =
        cn_grow(ctx, quilt->pieces, &quilt->room, quilt->count + 2, sizeof *quilt->pieces);
    quilt->vertices =
        cn_grow(ctx, quilt->vertices, &quilt->vertex_room, quilt->vertex_count + 1, sizeof(cn_vec));
    cn_edge halves[2];
    if (!cn_failed(ctx))
        cn_edge_halve(quilt->site, &quilt->pieces[index].edges[side], halves);
    if (cn_failed(ctx))
        return;
    quilt->vertices[quilt->vertex_count++] = halves[0].to;
    size_t twin = quilt->pieces[index].twins[side], start = quilt->pieces[index].corners[side];
    size_t mine[2] = {index, cut(quilt, index, side, halves)};
    if (twin == CN_NO_INDEX || cn_failed(ctx))
        return;
    bool along = quilt->pieces[twin / 3].corners[twin % 3] == start;
    cn_edge back[2] = {cn_edge_reversed(ctx, &halves[1]), cn_edge_reversed(ctx, &halves[0])};
    if (cn_failed(ctx))
        return;
    size_t theirs[2] = {twin / 3, cut(quilt, twin / 3, (int)(twin % 3), along ? halves : back)};
    for (int i = 0; i < 2 && !cn_failed(ctx); i++)
        link(quilt, 3 * mine[i] + (size_t)side, 3 * theirs[along ? i : 1 - i] + twin % 3);
}

static void fill_piece(cn_quilt *quilt, size_t index) {
    cn_context *ctx = quilt->site.ctx;
    while (!cn_failed(ctx) && !quilt->pieces[index].filled) {
        cn_quilt_piece *piece = &quilt->pieces[index];
        cn_outline outline = outline_of(quilt, piece);
        piece->filled = cn_fill(&outline, piece->sense, &piece->net);
        if (piece->filled || cn_failed(ctx))
            return;
        bool hopeless = piece->depth >= DEEPEST_HALVING;
        if (!hopeless)
            halve(quilt, index, side_to_halve(&outline, piece->sense));
        if (hopeless || cn_state(ctx) == CN_NO_SOLUTION || cn_state(ctx) == CN_DEGENERATE) {
            cn_context_recover(ctx);
            cn_fail(ctx, CN_NO_SOLUTION, outline.site.place,
                    "The three edges cross one another, or wind round the surface, so they bound "
                    "no triangle. Choose corners that are less in line, or other edges.");
        }
    }
}

static void find_senses(cn_quilt *quilt) {
    for (size_t i = 0; i < quilt->count && !cn_failed(quilt->site.ctx); i++) {
        cn_quilt_piece *piece = &quilt->pieces[i];
        cn_outline outline = outline_of(quilt, piece);
        piece->sense = cn_outline_sense(&outline);
        if (piece->sense == 0)
            cn_fail(quilt->site.ctx, CN_DEGENERATE, outline.site.place,
                    "The corners lie along one section, so the triangle has no inside. Move one "
                    "of them off it.");
        for (int side = 0; side < 3; side++) {
            size_t twin = piece->twins[side];
            if (twin >= 3 * i)
                continue;
            const cn_quilt_piece *other = &quilt->pieces[twin / 3];
            if ((other->corners[twin % 3] == piece->corners[side]) ==
                (other->sense == piece->sense))
                cn_fail(quilt->site.ctx, CN_INVALID_VALUE, outline.site.place,
                        "This triangle overlaps triangle %zu: both lie on one side of the edge "
                        "that they share. Remove one, or move their corners.",
                        twin / 3);
        }
    }
}

cn_status cn_quilt_fill(cn_quilt *quilt) {
    find_senses(quilt);
    /* Halving a neighbour may undo a piece that was filled. */
    for (size_t before = 0; before < quilt->count && !cn_failed(quilt->site.ctx);) {
        before = quilt->count;
        for (size_t i = 0; i < quilt->count && !cn_failed(quilt->site.ctx); i++)
            fill_piece(quilt, i);
    }
    return cn_state(quilt->site.ctx);
}
