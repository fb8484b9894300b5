/* Which paths lie in which. */
#include "base/sort.h"
#include "toolpath/contour.h"

#define NOTCH 0.1 /* of the area */

typedef struct {
    cn_context *ctx;
    double slack;
    const cn_contour *contours;
    cn_keyed *by_size;    /* the largest first, and the open ones last */
    cn_box_tree tree;     /* of the closed ones, by their rank in that */
    cn_keyed *candidates; /* room for them all */
    size_t *depths, *parents;
    size_t *known; /* for each path: the last one, from 1, that it is known to hold */
    cn_holding *holdings;
    size_t holding_count, holding_room;
} nester;

static bool comes_near(const cn_contour *c, const cn_arc2 *arc, double distance) {
    cn_box_search near = {&c->tree, cn_arc2_box(arc), distance, 0};
    size_t found;
    return cn_box_search_next(&near, &found);
}

enum {
    INSIDE = 1,
    OUTSIDE = 2
};

/* The sides of the outer path that the inner has points on. It stops once it has found all of
 * `enough`. Between two crossings one point tells the side, and far from the outer path the side
 * stays. */
static int sides_of(const cn_contour *outer, const cn_contour *inner, double slack, int enough) {
    int sides = 0;
    bool settled = false;
    for (const cn_arc2 *a = inner->arcs;
         a < inner->arcs + inner->count && (sides & enough) != enough; a++) {
        bool near = comes_near(outer, a, slack);
        for (double from = -a->half; from < a->half && (near || !settled);) {
            double to = cn_contour_next_crossing(outer, a, from);
            cn_xy probe = cn_arc2_point(a, (from + to) / 2);
            if (!cn_contour_is_near(outer, probe, slack))
                sides |= cn_contour_winding(outer, probe) != 0 ? INSIDE : OUTSIDE;
            from = to;
        }
        settled = !near;
    }
    return sides;
}

/* It is a notch in the other, if it crosses that. */
static bool is_much_smaller(const cn_contour *inner, const cn_contour *outer) {
    return fabs(inner->area) < NOTCH * fabs(outer->area);
}

static bool covers(cn_rect outer, cn_rect inner) {
    return outer.min[0] <= inner.min[0] && outer.min[1] <= inner.min[1] &&
           outer.max[0] >= inner.max[0] && outer.max[1] >= inner.max[1];
}

static void try_holder(nester *n, size_t inner, size_t outer) {
    const cn_contour *in = &n->contours[inner], *out = &n->contours[outer];
    bool notch = is_much_smaller(in, out);
    int sides = sides_of(out, in, n->slack,
                         !in->closed ? INSIDE
                         : notch     ? INSIDE | OUTSIDE
                                     : OUTSIDE);
    bool crosses = in->closed && sides & OUTSIDE;
    if (!(sides & INSIDE) || (crosses && !notch))
        return;
    if (CN_GROW(n->ctx, n->holdings, n->holding_count, n->holding_room))
        n->holdings[n->holding_count++] = (cn_holding){inner, outer};
    if (crosses)
        return;
    if (n->depths[outer] >= n->depths[inner]) {
        n->depths[inner] = n->depths[outer] + 1;
        n->parents[inner] = outer;
    }
    for (size_t i = outer; i != CN_NO_INDEX && n->known[i] != inner + 1; i = n->parents[i])
        n->known[i] = inner + 1;
}

/* The smallest candidate is tried first: what holds that need not be tried at all. */
static void find_holders(nester *n, size_t rank) {
    size_t index = n->by_size[rank].item, count = 0;
    const cn_contour *inner = &n->contours[index];
    cn_box_search near = {&n->tree, inner->box, n->slack, 0};
    for (size_t other; cn_box_search_next(&near, &other);) {
        size_t outer = n->by_size[other].item;
        if (other < rank && (!inner->closed || is_much_smaller(inner, &n->contours[outer]) ||
                             covers(cn_rect_grown(n->contours[outer].box, n->slack), inner->box)))
            n->candidates[count++] = (cn_keyed){rank - other, outer};
    }
    while (count > 0 && cn_spend(n->ctx, 4 * (double)count)) {
        size_t smallest = 0;
        for (size_t i = 1; i < count; i++)
            smallest = n->candidates[i].key < n->candidates[smallest].key ? i : smallest;
        try_holder(n, index, n->candidates[smallest].item);
        size_t left = 0;
        for (size_t i = 0; i < count; i++)
            if (i != smallest && n->known[n->candidates[i].item] != index + 1)
                n->candidates[left++] = n->candidates[i];
        count = left;
    }
}

cn_status cn_nest(cn_context *ctx, const cn_paths *paths, double slack, cn_nesting *nesting) {
    if (!(slack >= 0 && slack <= CN_MAX_COORDINATE))
        return cn_fail(ctx, CN_INVALID_VALUE, cn_at("slack"), "The slack must be a length, or 0.");
    size_t count = paths->count, closed = 0;
    nester n = {.ctx = ctx,
                .slack = slack,
                .contours = cn_contours_of(ctx, paths),
                .by_size = cn_alloc(ctx, count, sizeof *n.by_size),
                .candidates = cn_alloc(ctx, count, sizeof *n.candidates),
                .depths = cn_alloc_zeroed(ctx, count, sizeof *n.depths),
                .parents = cn_alloc(ctx, count, sizeof *n.parents),
                .known = cn_alloc_zeroed(ctx, count, sizeof *n.known)};
    cn_rect *boxes = cn_alloc(ctx, count, sizeof *boxes);
    if (cn_failed(ctx))
        return cn_state(ctx);
    for (size_t i = 0; i < count; i++) {
        n.by_size[i] =
            (cn_keyed){cn_key_of(n.contours[i].closed ? -fabs(n.contours[i].area) : 1), i};
        n.parents[i] = CN_NO_INDEX;
        closed += n.contours[i].closed;
    }
    cn_sort(ctx, n.by_size, count);
    for (size_t rank = 0; rank < closed; rank++)
        boxes[rank] = n.contours[n.by_size[rank].item].box;
    n.tree = cn_box_tree_of(ctx, boxes, closed);
    for (size_t rank = 0; rank < count && !cn_failed(ctx); rank++)
        find_holders(&n, rank);
    *nesting = (cn_nesting){n.depths, n.parents, n.holding_count, n.holdings};
    return cn_state(ctx);
}
