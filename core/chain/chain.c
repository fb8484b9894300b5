/* Follows the links from piece to piece, and closes each gap. */
#include "chain/links.h"
#include "conica/conic.h"
#include "curve/move_ends.h"

#define USUAL_GAP 1e-5 /* of the box's diagonal */

/* What gives way at a gap, most readily first. */
typedef enum {
    LINE,
    SPLINE,
    ARC
} stiffness;

static stiffness stiffness_of(const cn_segment *s) {
    return s->degree == 1 ? LINE : cn_is_elliptic(s) ? ARC : SPLINE;
}

/* Two lines keep their directions, if they cross within the gap of both ends. */
static cn_vec corner_of(const cn_links *l, size_t a, size_t b) {
    cn_vec p = cn_end_point(l, a), q = cn_end_point(l, b);
    cn_vec u = cn_segment_leg(cn_end_segment(l, a), a % 2, 0),
           v = cn_segment_leg(cn_end_segment(l, b), b % 2, 0);
    double along = cn_cross2(cn_sub(q, p), v) / cn_cross2(u, v);
    cn_vec corner = cn_add_scaled(p, along, u);
    bool near = cn_distance(corner, p) <= cn_min(l->gap, cn_norm(u) / 2) &&
                cn_distance(corner, q) <= cn_min(l->gap, cn_norm(v) / 2);
    return near ? corner : cn_lerp(p, q, 0.5);
}

/* Where an end comes to lie. Both ends of a joint get the same bits. */
static cn_vec meeting_point(const cn_links *l, size_t end) {
    size_t other = l->partners[end];
    if (other == CN_NO_INDEX || cn_equal(cn_end_point(l, end), cn_end_point(l, other)))
        return cn_end_point(l, end);
    size_t a = end < other ? end : other, b = end + other - a;
    stiffness first = stiffness_of(cn_end_segment(l, a)),
              second = stiffness_of(cn_end_segment(l, b));
    if (first != second)
        return cn_end_point(l, first > second ? a : b);
    return first == LINE ? corner_of(l, a, b)
                         : cn_lerp(cn_end_point(l, a), cn_end_point(l, b), 0.5);
}

/* Adds the piece that `entry` is an end of, from there. One arc of up to half a turn moves as a
 * whole, and so stays one. */
static void add_piece(const cn_links *l, size_t entry, cn_curve *curve) {
    const cn_curve *piece = &l->pieces->items[entry / 2];
    const cn_vec from[2] = {cn_end_point(l, entry), cn_end_point(l, entry ^ 1)},
                 to[2] = {meeting_point(l, entry), meeting_point(l, entry ^ 1)};
    bool whole = piece->source && piece->source->conic.kind == CN_CIRCLE && piece->count == 2 &&
                 !(cn_equal(from[0], to[0]) && cn_equal(from[1], to[1]));
    cn_vec points[CN_MAX_DEGREE + 1];
    double weights[CN_MAX_DEGREE + 1];
    for (size_t i = 0; i < piece->count && !cn_failed(l->ctx); i++) {
        const cn_segment *s = &piece->segments[entry % 2 ? piece->count - 1 - i : i];
        cn_segment_unpack(s, entry % 2, points, weights);
        cn_vec ends[2] = {points[0], points[s->degree]};
        for (size_t k = 0; k < 2; k++)
            ends[k] = i == k * (piece->count - 1) ? to[k]
                      : whole                     ? cn_follow_chord(from, to, ends[k])
                                                  : ends[k];
        cn_move_ends(points, s, ends);
        cn_curve_add_segment(l->ctx, curve, s->degree, points, weights);
    }
    curve->deviation = cn_max(curve->deviation, piece->deviation);
}

/* The chain that runs forwards through a piece. */
static cn_curve follow(const cn_links *l, size_t piece, bool *taken) {
    size_t first = 2 * piece;
    while (l->partners[first] != CN_NO_INDEX && (first = l->partners[first] ^ 1) != 2 * piece)
        continue;
    if (l->partners[2 * piece] == CN_NO_INDEX && l->partners[2 * piece + 1] == CN_NO_INDEX)
        return l->pieces->items[piece];
    cn_curve curve = cn_curve_new(l->pieces->items->dim);
    for (size_t entry = first; entry != CN_NO_INDEX && !taken[entry / 2];
         entry = l->partners[entry ^ 1]) {
        taken[entry / 2] = true;
        add_piece(l, entry, &curve);
    }
    if (curve.count > 0)
        cn_curve_finish(l->ctx, &curve);
    return curve;
}

static void measure_pieces(cn_links *l) {
    cn_box all = cn_box_at(cn_curve_start(l->pieces->items)), box;
    for (size_t i = 0;
         i < l->pieces->count && cn_curve_box(l->ctx, &l->pieces->items[i], &box) == CN_OK; i++) {
        l->sizes[i] = cn_box_size(box);
        l->partners[2 * i] = l->partners[2 * i + 1] = CN_NO_INDEX;
        cn_box_include(&all, box.min);
        cn_box_include(&all, box.max);
    }
    l->gap = l->pieces->gap > 0 ? l->pieces->gap : USUAL_GAP * cn_box_size(all);
}

cn_status cn_chain(cn_context *ctx, const cn_pieces *pieces, cn_chains *chains) {
    size_t count = pieces->count, *firsts = cn_alloc(ctx, count, sizeof *firsts);
    cn_links l = {ctx,
                  pieces,
                  0,
                  cn_alloc(ctx, count, sizeof *l.sizes),
                  cn_alloc_zeroed(ctx, count, sizeof *l.dropped),
                  cn_alloc(ctx, count, 2 * sizeof *l.partners)};
    bool *taken = cn_alloc_zeroed(ctx, count, sizeof *taken);
    *chains = (cn_chains){.firsts = firsts, .dropped = l.dropped};
    if (!(pieces->gap >= 0 && pieces->gap <= CN_MAX_COORDINATE))
        cn_fail(ctx, CN_INVALID_VALUE, cn_at("gap"), "The gap must be above 0, and at most %g.",
                CN_MAX_COORDINATE);
    if (count == 0 || cn_failed(ctx))
        return cn_state(ctx);
    measure_pieces(&l);
    if (!cn_failed(ctx))
        cn_drop_duplicates(&l);
    cn_link_ends(&l);
    for (size_t i = 0, room = 0; i < count && !cn_failed(ctx); i++) {
        cn_curve curve = taken[i] || l.dropped[i] ? cn_curve_new(2) : follow(&l, i, taken);
        if (curve.count > 0 && CN_GROW(ctx, chains->curves.items, chains->curves.count, room)) {
            firsts[chains->curves.count] = i;
            chains->curves.items[chains->curves.count++] = curve;
        }
    }
    if (!cn_failed(ctx))
        cn_find_open_ends(&l, chains);
    return cn_state(ctx);
}
