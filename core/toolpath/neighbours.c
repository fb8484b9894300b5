#include "toolpath/neighbours.h"

typedef struct {
    size_t own, *paths;
    double distances[CN_NEIGHBOURS];
} shortlist;

/* Returns how near the next must be to get in. An `end` is 2i for the way into visit i + 1, and 2i
 * + 1 for the way out. */
static double offer(const cn_tour *t, shortlist *list, size_t end, cn_xy from) {
    const cn_visit *v = &t->visits[end / 2 + 1];
    double distance = xy_distance(from, end % 2 ? v->out : v->in);
    int k = 0;
    while (k < CN_NEIGHBOURS - 1 && list->paths[k] != v->path)
        k++;
    if (v->path != list->own && distance < list->distances[k]) {
        for (; k > 0 && list->distances[k - 1] > distance; k--) {
            list->paths[k] = list->paths[k - 1];
            list->distances[k] = list->distances[k - 1];
        }
        list->paths[k] = v->path;
        list->distances[k] = distance;
    }
    return list->distances[CN_NEIGHBOURS - 1];
}

static void list_neighbours(const cn_tour *t, const cn_box_tree *ends, size_t leaf,
                            cn_neighbours *lists) {
    const cn_visit *v = &t->visits[ends->items[leaf] / 2 + 1];
    shortlist list = {.own = v->path, .paths = lists[v->path].paths};
    for (int k = 0; k < CN_NEIGHBOURS; k++) {
        list.paths[k] = v->path;
        list.distances[k] = INFINITY;
    }
    /* The leaves beside its own are near it, and give the searches a small reach to start with. */
    double reach = INFINITY;
    for (size_t span = (size_t)2 * CN_NEIGHBOURS, i = leaf > span ? leaf - span : 0;
         i <= leaf + span && i < ends->count; i++)
        reach = offer(t, &list, ends->items[i], v->in);
    for (int side = 0; side < (t->contours[v->path].closed ? 1 : 2); side++) {
        cn_xy from = side ? v->out : v->in;
        cn_box_search near = {ends, xy_rect(from), reach, 0};
        for (size_t end; reach > 0 && cn_box_search_next(&near, &end);)
            reach = near.reach = offer(t, &list, end, from);
    }
}

const cn_neighbours *cn_find_neighbours(const cn_tour *t) {
    cn_neighbours *lists = cn_alloc(t->ctx, t->count, sizeof *lists);
    cn_rect *points = cn_alloc(t->ctx, 2 * t->count, sizeof *points);
    if (cn_failed(t->ctx))
        return NULL;
    for (size_t place = 1; place <= t->count; place++) {
        points[2 * place - 2] = xy_rect(t->visits[place].in);
        points[2 * place - 1] = xy_rect(t->visits[place].out);
    }
    cn_box_tree ends = cn_box_tree_of(t->ctx, points, 2 * t->count);
    for (size_t leaf = 0; leaf < ends.count; leaf++)
        if (ends.items[leaf] % 2 == 0)
            list_neighbours(t, &ends, leaf, lists);
    return cn_failed(t->ctx) ? NULL : lists;
}
