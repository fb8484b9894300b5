#include "base/box_tree.h"

#include "base/sort.h"

enum {
    FAN_BITS = 2,
    FAN = 1 << FAN_BITS
};

/* Puts a zero bit between each two. */
static uint64_t spread_bits(uint64_t x) {
    x = (x | x << 16) & 0x0000FFFF0000FFFF;
    x = (x | x << 8) & 0x00FF00FF00FF00FF;
    x = (x | x << 4) & 0x0F0F0F0F0F0F0F0F;
    x = (x | x << 2) & 0x3333333333333333;
    return (x | x << 1) & 0x5555555555555555;
}

/* Morton's order of the centres. */
static uint64_t key_of(cn_rect r, cn_rect all) {
    double side = cn_max(cn_max(all.max[0] - all.min[0], all.max[1] - all.min[1]), DBL_MIN);
    uint64_t key = 0;
    for (int k = 0; k < 2; k++)
        key |=
            spread_bits((uint64_t)(cn_clamp(((r.min[k] + r.max[k]) / 2 - all.min[k]) / side, 0, 1) *
                                   UINT32_MAX))
            << k;
    return key;
}

static size_t nodes_on(const cn_box_tree *tree, int level) {
    return ((tree->count - 1) >> FAN_BITS * level) + 1;
}

cn_box_tree cn_box_tree_of(cn_context *ctx, const cn_rect *rects, size_t count) {
    cn_box_tree tree = {ctx, count, cn_alloc(ctx, count, sizeof *tree.items), 0, {NULL}};
    cn_keyed *order = cn_alloc(ctx, count, sizeof *order);
    cn_rect *nodes = cn_alloc(ctx, count + count / (FAN - 1) + CN_TREE_LEVELS, sizeof *nodes);
    if (count == 0 || !tree.items || !order || !nodes || cn_failed(ctx))
        return (cn_box_tree){.ctx = ctx};
    cn_rect all = rects[0];
    for (size_t i = 1; i < count; i++)
        all = cn_rect_union(all, rects[i]);
    for (size_t i = 0; i < count; i++)
        order[i] = (cn_keyed){key_of(rects[i], all), i};
    cn_sort(ctx, order, count);
    for (size_t i = 0; i < count; i++)
        nodes[i] = rects[tree.items[i] = order[i].item];
    tree.levels[0] = nodes;
    for (size_t below = count; below > 1; below = nodes_on(&tree, tree.height)) {
        cn_rect *above = nodes + below;
        for (size_t i = 0; i < below; i++)
            above[i / FAN] = i % FAN ? cn_rect_union(above[i / FAN], nodes[i]) : nodes[i];
        tree.levels[++tree.height] = nodes = above;
    }
    return tree;
}

void cn_box_tree_set(cn_box_tree *tree, size_t leaf, cn_rect rect) {
    tree->levels[0][leaf] = rect;
    for (int level = 0; level < tree->height; level++) {
        size_t node = leaf >> FAN_BITS * (level + 1);
        cn_rect all = cn_rect_empty();
        for (size_t i = FAN * node; i < FAN * (node + 1) && i < nodes_on(tree, level); i++)
            all = cn_rect_union(all, tree->levels[level][i]);
        tree->levels[level + 1][node] = all;
    }
}

static inline double squared_gap(const cn_rect *a, const cn_rect *b) {
    double x = cn_max(cn_max(a->min[0] - b->max[0], b->min[0] - a->max[0]), 0);
    double y = cn_max(cn_max(a->min[1] - b->max[1], b->min[1] - a->max[1]), 0);
    return x * x + y * y;
}

/* It needs no stack: a leaf's number tells the highest node that starts with it. */
bool cn_box_search_next(cn_box_search *search, size_t *item) {
    const cn_box_tree *tree = search->tree;
    double square = search->reach * search->reach, visits = 1;
    bool found = false;
    while (search->leaf < tree->count && !found) {
        size_t leaf = search->leaf;
        int level = leaf == 0 ? tree->height : __builtin_ctzl(leaf) / FAN_BITS;
        for (; level >= 0 && squared_gap(&tree->levels[level][leaf >> FAN_BITS * level],
                                         &search->around) <= square;
             level--)
            visits++;
        found = level < 0;
        *item = tree->items[leaf];
        search->leaf += found ? 1 : (size_t)1 << FAN_BITS * level;
        visits++;
    }
    return cn_spend(tree->ctx, 4 * visits) && found;
}

size_t cn_box_tree_near(const cn_box_tree *tree, const double *point) {
    cn_rect at = cn_rect_at(point);
    size_t node = 0;
    for (int level = tree->height - 1; level >= 0; level--) {
        size_t first = node = FAN * node;
        for (size_t i = first + 1; i < first + FAN && i < nodes_on(tree, level); i++)
            node = squared_gap(&tree->levels[level][i], &at) <
                           squared_gap(&tree->levels[level][node], &at)
                       ? i
                       : node;
    }
    return tree->items[node];
}
