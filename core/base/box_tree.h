/* An index of rectangles, packed once in the order of a space-filling curve. For geometry of more
 * dimensions it holds the first two, and so finds too much, never too little. */
#pragma once

#include "base/numeric.h"

typedef struct {
    double min[2], max[2];
} cn_rect;

enum {
    CN_TREE_LEVELS = 32
};

typedef struct {
    cn_context *ctx;
    size_t count;
    size_t *items; /* the caller's index of each leaf */
    int height;
    cn_rect *levels[CN_TREE_LEVELS]; /* from the leaves up */
} cn_box_tree;

static inline cn_rect cn_rect_of(cn_box box) {
    return (cn_rect){{box.min.x[0], box.min.x[1]}, {box.max.x[0], box.max.x[1]}};
}

static inline cn_rect cn_rect_at(const double *point) {
    return (cn_rect){{point[0], point[1]}, {point[0], point[1]}};
}

static inline cn_rect cn_rect_union(cn_rect a, cn_rect b) {
    return (cn_rect){{cn_min(a.min[0], b.min[0]), cn_min(a.min[1], b.min[1])},
                     {cn_max(a.max[0], b.max[0]), cn_max(a.max[1], b.max[1])}};
}

static inline cn_rect cn_rect_grown(cn_rect r, double margin) {
    return (cn_rect){{r.min[0] - margin, r.min[1] - margin},
                     {r.max[0] + margin, r.max[1] + margin}};
}

/* No search of a finite reach finds it. */
static inline cn_rect cn_rect_empty(void) {
    return (cn_rect){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
}

/* It is empty after a failure. */
cn_box_tree cn_box_tree_of(cn_context *ctx, const cn_rect *rects, size_t count);

/* Changes a leaf's rectangle. The leaves keep their order. */
void cn_box_tree_set(cn_box_tree *tree, size_t leaf, cn_rect rect);

/* Finds the rectangles within `reach` of one. The reach may be lowered on the way. */
typedef struct {
    const cn_box_tree *tree;
    cn_rect around;
    double reach;
    size_t leaf; /* the next to look at */
} cn_box_search;

/* False when there are no more, or the job's work has run out. */
bool cn_box_search_next(cn_box_search *search, size_t *item);

/* An item that is likely to be among the nearest. The tree must not be empty. */
size_t cn_box_tree_near(const cn_box_tree *tree, const double *point);
