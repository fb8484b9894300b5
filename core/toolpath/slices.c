#include "toolpath/slices.h"

#include "base/sort.h"

#define PAIR_WORK 80

/* One parallel's half of a crossing. The halves 2i and 2i + 1 belong together, and the first dives.
 */
typedef struct {
    size_t parallel;
    double position;
    size_t slice; /* that starts here */
} passage;

typedef struct {
    size_t count, room;
    passage *items;
} passages;

static void cross_pair(cn_context *ctx, const cn_parallel *all, const size_t pair[2],
                       passages *list) {
    cn_crossing found[2];
    for (int k = cn_arc2_crossings(&all[pair[0]].arc, &all[pair[1]].arc, 0, found); k-- > 0;)
        for (int half = 0; half < 2 && CN_GROW(ctx, list->items, list->count, list->room); half++) {
            int which = half ^ found[k].rightward;
            list->items[list->count++] = (passage){pair[which], found[k].positions[which], 0};
        }
}

static passages find_crossings(cn_context *ctx, const cn_parallels *parallels, double noise) {
    const cn_parallel *all = parallels->items;
    passages list = {0};
    cn_rect *boxes = cn_alloc(ctx, parallels->count, sizeof *boxes);
    if (!boxes)
        return list;
    for (size_t i = 0; i < parallels->count; i++)
        boxes[i] = cn_arc2_box(&all[i].arc);
    cn_box_tree tree = cn_box_tree_of(ctx, boxes, parallels->count);
    for (size_t i = 0; i < tree.count; i++) {
        cn_box_search near = {&tree, boxes[i], noise, 0};
        for (size_t j; cn_box_search_next(&near, &j);)
            if (j > i && all[i].next != j && all[j].next != i && cn_spend(ctx, PAIR_WORK))
                cross_pair(ctx, all, (size_t[]){i, j}, &list);
    }
    return list;
}

/* By parallel, and along each. */
static cn_keyed *sorted(cn_context *ctx, const passages *list) {
    cn_keyed *order = cn_alloc_zeroed(ctx, list->count, sizeof *order);
    if (!order)
        return NULL;
    for (size_t i = 0; i < list->count; i++)
        order[i] = (cn_keyed){cn_key_of(list->items[i].position), i};
    cn_sort(ctx, order, list->count);
    for (size_t i = 0; i < list->count; i++)
        order[i].key = list->items[order[i].item].parallel;
    cn_sort(ctx, order, list->count);
    return order;
}

static void link(cn_slice *slices, size_t from, size_t to) {
    slices[from].next = to;
    slices[to].follows = true;
}

cn_slices cn_slices_of(cn_context *ctx, const cn_parallels *parallels, double noise) {
    passages list = find_crossings(ctx, parallels, noise);
    const cn_keyed *order = sorted(ctx, &list);
    size_t *firsts = cn_alloc(ctx, parallels->count + 1, sizeof *firsts), count = 0;
    cn_slice *slices = cn_alloc(ctx, parallels->count + list.count, sizeof *slices);
    if (cn_failed(ctx))
        return (cn_slices){0};
    for (size_t i = 0, k = 0; i < parallels->count; i++) {
        double half = parallels->items[i].arc.half;
        firsts[i] = count;
        slices[count++] = (cn_slice){.parallel = i, .from = -half, .to = half, .next = CN_NO_INDEX};
        for (; k < list.count && order[k].key == i; k++, count++) {
            passage *p = &list.items[order[k].item];
            p->slice = count;
            slices[count] = slices[count - 1];
            slices[count].from = slices[count - 1].to = p->position;
            slices[count].start = slices[count - 1].end =
                order[k].item % 2 ? CN_SURFACING : CN_DIVING;
        }
    }
    firsts[parallels->count] = count;
    for (size_t i = 0; i < parallels->count; i++)
        if (parallels->items[i].next != CN_NO_INDEX)
            link(slices, firsts[i + 1] - 1, firsts[parallels->items[i].next]);
    for (size_t k = 0; k < list.count; k += 2)
        link(slices, list.items[k].slice - 1, list.items[k + 1].slice);
    return (cn_slices){count, slices};
}
