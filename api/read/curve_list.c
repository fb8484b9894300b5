#include "read/geometry.h"

void curve_list_add(curve_list *list, field shape, cn_curve curve) {
    cn_context *ctx = shape.job->ctx;
    cn_curve *items =
        all_ok(shape) && cn_curve_finish(ctx, &curve) == CN_OK
            ? cn_grow(ctx, list->curves.items, &list->room, list->curves.count + 1, sizeof *items)
            : NULL;
    if (settle(shape) && items) {
        items[list->curves.count++] = curve;
        list->curves.items = items;
    }
}
