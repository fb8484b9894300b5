#include "quadric/patchwork.h"

/* Outlines that need more halving than this cross themselves. */
enum {
    DEEPEST_HALVING = 9,
    CROSSINGS_TRIED = 24
};

/* A cut that leaves this share of the angles at its ends on either side needs no improving. */
#define CLEAR_ENOUGH 0.2

static cn_outline outline_of(const cn_patchwork *patchwork, const cn_patchwork_piece *piece) {
    cn_outline outline = {patchwork->site,
                          {piece->edges[0], piece->edges[1], piece->edges[2]},
                          piece->depth == 0 || patchwork->projected ? patchwork->center : NULL,
                          patchwork->count == 1};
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
        if (sense * cn_outline_turn(outline, (i + 2) % 3) < -CN_TIE ||
            cn_is_apex(outline->site.quadric, outline->edges[(i + 2) % 3].from, outline->site.size))
            return i;
        if (length_of(&outline->edges[i]) > (1 + CN_TIE) * length_of(&outline->edges[longest]))
            longest = i;
    }
    return longest;
}

static void link(cn_patchwork *patchwork, size_t side, size_t twin) {
    patchwork->pieces[side / 3].twins[side % 3] = twin;
    if (twin != CN_NO_INDEX)
        patchwork->pieces[twin / 3].twins[twin % 3] = side;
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
        cn_edge_by_point(site, vertex, last->from, (cn_homogeneous){through, 1}, true, &edge) &&
        cn_poly_weight(edge.poly, 1) > 0)
        return edge;
    cn_retry(site.ctx);
    cn_edge_normal(site, vertex, last->from, &edge);
    return edge;
}

/* Counter-clockwise about `normal`, from 0 to 2π. */
static double angle_about(cn_vec normal, cn_vec from, cn_vec to) {
    double angle = atan2(cn_dot(cn_cross(from, to), normal), cn_dot(from, to));
    return angle < -CN_TIE ? angle + 2 * CN_PI : angle;
}

/* Where a cut starts or ends: the way that the outline goes on, and its inner angle. */
typedef struct {
    cn_vec normal, onward;
    double angle;
} wedge;

static wedge wedge_between(const cn_quadric *quadric, int sense, const cn_edge *in,
                           const cn_edge *out) {
    wedge w = {cn_scale(sense, cn_quadric_normal(quadric, out->from)), cn_edge_leaving(out, false),
               0};
    w.angle = angle_about(w.normal, w.onward, cn_edge_leaving(in, true));
    return w;
}

/* The least share of a wedge that a cut leaves on one side: negative if it runs outside. */
static double clearance(const wedge ends[2], const cn_edge *edge) {
    double least = 1;
    for (int i = 0; i < 2; i++) {
        double angle = angle_about(ends[i].normal, ends[i].onward, cn_edge_leaving(edge, i == 1));
        least = cn_min(least, cn_min(angle, ends[i].angle - angle) / cn_max(ends[i].angle, CN_TIE));
    }
    return least;
}

/* A cut that hugs a side, or strays over it, leaves a piece that no halving can fill. Then the
 * sections between its ends are searched for the one that keeps clearest. */
static void steer(cn_edge_site site, const wedge ends[2], cn_edge *edge) {
    double best = clearance(ends, edge);
    if (best >= CLEAR_ENOUGH)
        return;
    best = cn_max(best, 0);
    cn_vec aside = cn_cross(ends[1].normal, ends[1].onward);
    for (int i = 1; i < CROSSINGS_TRIED; i++) {
        double angle = ends[1].angle * i / CROSSINGS_TRIED;
        cn_edge back;
        if (!cn_edge_by_direction(site, edge->to, edge->from,
                                  cn_combine(cos(angle), ends[1].onward, sin(angle), aside), &back))
            continue;
        cn_edge other = cn_edge_reversed(site.ctx, &back);
        if (!cn_failed(site.ctx) && clearance(ends, &other) > best) {
            best = clearance(ends, &other);
            *edge = other;
        }
    }
}

static cn_edge edge_across(const cn_patchwork *patchwork, const cn_patchwork_piece *piece, int side,
                           const cn_edge halves[2]) {
    cn_outline outline = outline_of(patchwork, piece);
    cn_edge_site site = outline.site;
    const cn_edge *next = &piece->edges[(side + 1) % 3], *last = &piece->edges[(side + 2) % 3];
    cn_edge edge = {.straight = false};
    /* Seen from the centre the piece is a flat triangle, and so are its halves: of degree 2. */
    if (patchwork->projected) {
        cn_edge_by_point(site, halves[0].to, last->from, *patchwork->center, false, &edge);
        return edge;
    }
    bool reflex = piece->sense * cn_outline_turn(&outline, (side + 2) % 3) < -CN_TIE;
    edge = crossing(&outline, side, halves[0].to, reflex);
    bool opposite = cn_state(site.ctx) == CN_DEGENERATE;
    if ((cn_failed(site.ctx) && !opposite) || cn_is_apex(site.quadric, last->from, site.size))
        return edge;
    const wedge ends[2] = {wedge_between(site.quadric, piece->sense, &halves[0], &halves[1]),
                           wedge_between(site.quadric, piece->sense, next, last)};
    /* Between opposite points every section is as good: take the one square to the side. */
    if (opposite) {
        cn_retry(site.ctx);
        if (!cn_edge_by_direction(site, halves[0].to, last->from,
                                  cn_cross(ends[0].normal, ends[0].onward), &edge))
            cn_fail(site.ctx, CN_DEGENERATE, site.place, "The triangle cannot be cut in two.");
    }
    if (!cn_failed(site.ctx))
        steer(site, ends, &edge);
    return edge;
}

/* Cuts a piece in two at a new vertex on one side. Returns the new piece, which has the second half
 * of that side under the same number. */
static size_t cut(cn_patchwork *patchwork, size_t index, int side, const cn_edge halves[2]) {
    cn_patchwork_piece *first = &patchwork->pieces[index],
                       *second = &patchwork->pieces[patchwork->count];
    size_t added = patchwork->count++, next = (size_t)(side + 1) % 3, last = (size_t)(side + 2) % 3;
    cn_edge across = edge_across(patchwork, first, side, halves);
    if (cn_failed(patchwork->site.ctx))
        return added;
    first->filled = false;
    first->depth++;
    *second = *first;
    first->corners[next] = second->corners[side] = patchwork->vertex_count - 1;
    first->edges[side] = halves[0];
    first->edges[next] = across;
    second->edges[side] = halves[1];
    second->edges[last] = cn_edge_reversed(patchwork->site.ctx, &across);
    link(patchwork, 3 * added + next, second->twins[next]);
    link(patchwork, 3 * added + last, 3 * index + next);
    return added;
}

static void halve(cn_patchwork *patchwork, size_t index, int side) {
    cn_context *ctx = patchwork->site.ctx;
    patchwork->pieces = cn_grow(ctx, patchwork->pieces, &patchwork->room, patchwork->count + 2,
                                sizeof *patchwork->pieces);
    patchwork->vertices = cn_grow(ctx, patchwork->vertices, &patchwork->vertex_room,
                                  patchwork->vertex_count + 1, sizeof(cn_vec));
    cn_edge halves[2];
    if (!cn_failed(ctx))
        cn_edge_halve(patchwork->site, &patchwork->pieces[index].edges[side], halves);
    if (cn_failed(ctx))
        return;
    patchwork->vertices[patchwork->vertex_count++] = halves[0].to;
    size_t twin = patchwork->pieces[index].twins[side],
           start = patchwork->pieces[index].corners[side];
    size_t mine[2] = {index, cut(patchwork, index, side, halves)};
    if (twin == CN_NO_INDEX || cn_failed(ctx))
        return;
    bool along = patchwork->pieces[twin / 3].corners[twin % 3] == start;
    cn_edge back[2] = {cn_edge_reversed(ctx, &halves[1]), cn_edge_reversed(ctx, &halves[0])};
    if (cn_failed(ctx))
        return;
    size_t theirs[2] = {twin / 3, cut(patchwork, twin / 3, (int)(twin % 3), along ? halves : back)};
    for (int i = 0; i < 2 && !cn_failed(ctx); i++)
        link(patchwork, 3 * mine[i] + (size_t)side, 3 * theirs[along ? i : 1 - i] + twin % 3);
}

static void fill_piece(cn_patchwork *patchwork, size_t index) {
    cn_context *ctx = patchwork->site.ctx;
    while (!cn_failed(ctx) && !patchwork->pieces[index].filled) {
        cn_patchwork_piece *piece = &patchwork->pieces[index];
        cn_outline outline = outline_of(patchwork, piece);
        piece->filled = cn_fill(&outline, piece->sense, &piece->net);
        if (piece->filled || cn_failed(ctx))
            return;
        bool hopeless = piece->depth >= DEEPEST_HALVING;
        if (!hopeless)
            halve(patchwork, index, side_to_halve(&outline, piece->sense));
        if (hopeless || cn_state(ctx) == CN_NO_SOLUTION || cn_state(ctx) == CN_DEGENERATE) {
            cn_restate(
                ctx, CN_NO_SOLUTION, outline.site.place,
                "The three edges cross one another, or wind round the surface, so they bound "
                "no triangle. Choose corners that are less in line, or other edges.");
        }
    }
}

static void find_senses(cn_patchwork *patchwork) {
    for (size_t i = 0; i < patchwork->count && !cn_failed(patchwork->site.ctx); i++) {
        cn_patchwork_piece *piece = &patchwork->pieces[i];
        cn_outline outline = outline_of(patchwork, piece);
        piece->sense = cn_outline_sense(&outline);
        if (piece->sense == 0)
            cn_fail(patchwork->site.ctx, CN_DEGENERATE, outline.site.place,
                    "The corners lie along one section, so the triangle has no inside. Move one "
                    "of them off it.");
        for (int side = 0; side < 3; side++) {
            size_t twin = piece->twins[side];
            if (twin >= 3 * i)
                continue;
            const cn_patchwork_piece *other = &patchwork->pieces[twin / 3];
            if ((other->corners[twin % 3] == piece->corners[side]) ==
                (other->sense == piece->sense))
                cn_fail(patchwork->site.ctx, CN_INVALID_VALUE, outline.site.place,
                        "This triangle overlaps triangle %zu: both lie on one side of the edge "
                        "that they share. Remove one, or move their corners.",
                        twin / 3);
        }
    }
}

cn_status cn_patchwork_fill(cn_patchwork *patchwork) {
    find_senses(patchwork);
    /* Halving a neighbour may undo a piece that was filled. */
    for (size_t before = 0; before < patchwork->count && !cn_failed(patchwork->site.ctx);) {
        before = patchwork->count;
        for (size_t i = 0; i < patchwork->count && !cn_failed(patchwork->site.ctx); i++)
            fill_piece(patchwork, i);
    }
    return cn_state(patchwork->site.ctx);
}
