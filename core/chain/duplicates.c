/* A piece lies on another if points all along it do. The others that pass its middle are the only
 * ones to try. */
#include "chain/links.h"

/* Of a piece's size: were it allowed the whole gap, a short piece would lie on its neighbours. */
#define MOST_SLACK 0.05

typedef struct {
    const cn_links *links;
    cn_box_tree tree;
    struct owned {
        size_t piece;
        const cn_segment *segment;
    } * segments;
} segment_index;

/* Moves on to the next segment that passes the point, of a piece that is kept and is not `own`. */
static const struct owned *next_near(const segment_index *x, cn_box_search *search, cn_vec point,
                                     size_t own, size_t only) {
    const cn_links *l = x->links;
    for (size_t i; cn_box_search_next(search, &i);) {
        const struct owned *o = &x->segments[i];
        if (o->piece != own && (only == CN_NO_INDEX || o->piece == only) && !l->dropped[o->piece] &&
            cn_same_group(l, own, o->piece) &&
            cn_nearest_on(l->ctx, o->segment, 0, 1, point, 2 * search->reach).distance <=
                search->reach)
            return o;
    }
    return NULL;
}

static bool lies_on(const segment_index *x, size_t piece, size_t other, double slack) {
    const cn_curve *curve = &x->links->pieces->items[piece];
    for (const cn_segment *s = curve->segments; s < curve->segments + curve->count; s++)
        for (int i = 0, steps = 4 * s->degree + 2; i <= steps; i++) {
            cn_vec point = cn_segment_at(s, (double)i / steps);
            if (!next_near(x, &(cn_box_search){&x->tree, cn_rect_at(point.x), slack, 0}, point,
                           piece, other))
                return false;
        }
    return true;
}

static bool is_duplicate(const segment_index *x, size_t piece) {
    const cn_links *l = x->links;
    const cn_curve *curve = &l->pieces->items[piece];
    /* Off the very middle, where drawings like to cross. */
    cn_vec point = cn_segment_at(&curve->segments[curve->count / 2], 0.45);
    double slack = cn_min(l->gap, MOST_SLACK * l->sizes[piece]);
    cn_box_search search = {&x->tree, cn_rect_at(point.x), slack, 0};
    for (const struct owned *o; (o = next_near(x, &search, point, piece, CN_NO_INDEX));)
        if (lies_on(x, piece, o->piece, slack))
            return true;
    return false;
}

void cn_drop_duplicates(const cn_links *l) {
    size_t count = 0;
    for (size_t i = 0; i < l->pieces->count; i++)
        count += l->pieces->items[i].count;
    segment_index x = {l, .segments = cn_alloc(l->ctx, count, sizeof *x.segments)};
    cn_rect *rects = cn_alloc(l->ctx, count, sizeof *rects);
    if (!x.segments || !rects)
        return;
    for (size_t i = 0, at = 0; i < l->pieces->count; i++)
        for (size_t k = 0; k < l->pieces->items[i].count; k++, at++) {
            x.segments[at] = (struct owned){i, &l->pieces->items[i].segments[k]};
            rects[at] = cn_segment_rect(x.segments[at].segment);
        }
    x.tree = cn_box_tree_of(l->ctx, rects, count);
    /* From the last, so that of two equal pieces the earlier stays. */
    for (size_t i = l->pieces->count; i > 0 && !cn_failed(l->ctx); i--)
        l->dropped[i - 1] = is_duplicate(&x, i - 1);
}
