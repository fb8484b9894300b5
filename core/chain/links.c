/* Lists the pairs of ends within the gap, and takes the best first. */
#include "chain/links.h"

#include "base/sort.h"

#define NEAR_MISS 100 /* gaps */

enum {
    MOST_RIVALS = 32 /* that one end is paired with at a time, so that a star costs no n² */
};

typedef struct {
    cn_box_tree tree;
    size_t *ends; /* that the tree's items stand for */
} loose_ends;

typedef struct {
    size_t count, room, order_room;
    size_t (*ends)[2];
    cn_keyed *order;
} pair_list;

static bool is_loose(const cn_links *l, size_t end) {
    return !l->dropped[end / 2] && !l->pieces->items[end / 2].closed &&
           l->partners[end] == CN_NO_INDEX;
}

static loose_ends index_loose_ends(const cn_links *l) {
    size_t count = 0;
    for (size_t end = 0; end < 2 * l->pieces->count; end++)
        count += is_loose(l, end);
    size_t *ends = cn_alloc(l->ctx, count, sizeof *ends);
    cn_rect *rects = cn_alloc(l->ctx, count, sizeof *rects);
    for (size_t end = 0, at = 0; ends && rects && at < count; end++)
        if (is_loose(l, end)) {
            ends[at] = end;
            rects[at++] = cn_rect_at(cn_end_point(l, end).x);
        }
    return (loose_ends){cn_box_tree_of(l->ctx, rects, count), ends};
}

/* Infinite for ends that may not be joined. A piece that is no longer than its gap is no loop. */
static double distance_between(const cn_links *l, size_t a, size_t b) {
    double distance = cn_distance(cn_end_point(l, a), cn_end_point(l, b));
    return cn_same_group(l, a / 2, b / 2) && (a / 2 != b / 2 || distance < l->sizes[a / 2] / 2)
               ? distance
               : INFINITY;
}

/* By how sharply the way turns, from 0 to 2. Ends that are far apart for their pieces' size come
 * after all those, by their distance: that keeps a run of tiny pieces in its order. */
static double rank_of(const cn_links *l, size_t a, size_t b, double distance) {
    if (distance > cn_min(l->sizes[a / 2], l->sizes[b / 2]) / 4)
        return 3 + distance / l->gap;
    double noise = 4 * cn_box_noise(cn_box_at(cn_end_point(l, a)));
    return 1 + cn_dot(cn_unit(cn_segment_leg(cn_end_segment(l, a), a % 2, noise)),
                      cn_unit(cn_segment_leg(cn_end_segment(l, b), b % 2, noise)));
}

/* Returns whether some end had more rivals than were listed. */
static bool list_pairs(const cn_links *l, const loose_ends *loose, pair_list *pairs) {
    bool crowded = false;
    for (size_t leaf = 0; leaf < loose->tree.count && !cn_failed(l->ctx); leaf++) {
        cn_box_search search = {&loose->tree, loose->tree.levels[0][leaf], l->gap, leaf + 1};
        size_t a = loose->ends[loose->tree.items[leaf]], rivals = 0;
        for (size_t i;
             rivals < MOST_RIVALS && cn_box_search_next(&search, &i) && cn_spend(l->ctx, 100);) {
            double distance = distance_between(l, a, loose->ends[i]);
            if (distance > l->gap || !CN_GROW(l->ctx, pairs->ends, pairs->count, pairs->room) ||
                !CN_GROW(l->ctx, pairs->order, pairs->count, pairs->order_room))
                continue;
            pairs->ends[pairs->count][0] = a;
            pairs->ends[pairs->count][1] = loose->ends[i];
            pairs->order[pairs->count] =
                (cn_keyed){cn_key_of(rank_of(l, a, loose->ends[i], distance)), pairs->count};
            pairs->count++;
            rivals++;
        }
        crowded |= rivals == MOST_RIVALS;
    }
    return crowded;
}

void cn_link_ends(const cn_links *l) {
    pair_list pairs = {0};
    for (bool more = true; more && !cn_failed(l->ctx);) {
        loose_ends loose = index_loose_ends(l);
        pairs.count = 0;
        more = list_pairs(l, &loose, &pairs);
        cn_sort(l->ctx, pairs.order, pairs.count);
        for (size_t i = 0; i < pairs.count; i++) {
            const size_t *ends = pairs.ends[pairs.order[i].item];
            if (is_loose(l, ends[0]) && is_loose(l, ends[1])) {
                l->partners[ends[0]] = ends[1];
                l->partners[ends[1]] = ends[0];
            }
        }
        /* A crumb at a joint that others have taken lies on them. */
        for (size_t i = 0; i < 2 * pairs.count; i++) {
            size_t piece = pairs.ends[i / 2][i % 2] / 2;
            l->dropped[piece] |=
                l->sizes[piece] <= l->gap && is_loose(l, 2 * piece) && is_loose(l, 2 * piece + 1);
        }
    }
}

void cn_find_open_ends(const cn_links *l, cn_chains *chains) {
    loose_ends loose = index_loose_ends(l);
    cn_open_end *open = cn_alloc(l->ctx, loose.tree.count, sizeof *open);
    for (size_t leaf = 0; open && loose.ends && leaf < loose.tree.count; leaf++) {
        size_t at = loose.tree.items[leaf], end = loose.ends[at];
        cn_box_search search = {&loose.tree, loose.tree.levels[0][leaf], NEAR_MISS * l->gap,
                                leaf + 1};
        open[at] = (cn_open_end){cn_end_point(l, end), end / 2, 0};
        for (size_t i, rivals = 0; rivals < MOST_RIVALS && cn_box_search_next(&search, &i);
             rivals++) {
            double distance = distance_between(l, end, loose.ends[i]);
            if (distance <= search.reach)
                open[at].miss = search.reach = distance;
        }
    }
    chains->open_count = open ? loose.tree.count : 0;
    chains->open_ends = open;
}
