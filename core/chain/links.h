/* Which pieces are kept, and which of their ends meet. End 2i is piece i's start, and 2i + 1 its
 * end. */
#pragma once

#include "conica/chain.h"
#include "curve/nearest.h"

typedef struct {
    cn_context *ctx;
    const cn_pieces *pieces;
    double gap;
    double *sizes; /* of the pieces' boxes */
    bool *dropped;
    size_t *partners; /* for each end: the one that it meets, or CN_NO_INDEX */
} cn_links;

static inline cn_vec cn_end_point(const cn_links *l, size_t end) {
    return (end % 2 ? cn_curve_end : cn_curve_start)(&l->pieces->items[end / 2]);
}

static inline const cn_segment *cn_end_segment(const cn_links *l, size_t end) {
    const cn_curve *piece = &l->pieces->items[end / 2];
    return &piece->segments[end % 2 ? piece->count - 1 : 0];
}

static inline bool cn_same_group(const cn_links *l, size_t a, size_t b) {
    return !l->pieces->groups || l->pieces->groups[a] == l->pieces->groups[b];
}

void cn_drop_duplicates(const cn_links *l);
void cn_link_ends(const cn_links *l);

/* Lists the ends that are left. */
void cn_find_open_ends(const cn_links *l, cn_chains *chains);
