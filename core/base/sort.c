#include "base/sort.h"

enum {
    FEW = 48 /* up to here, insertion is quicker than counting */
};

static void insertion_sort(cn_keyed *list, size_t count) {
    for (size_t i = 1; i < count; i++) {
        cn_keyed next = list[i];
        size_t k = i;
        for (; k > 0 && list[k - 1].key > next.key; k--)
            list[k] = list[k - 1];
        list[k] = next;
    }
}

/* By the byte at `shift`, and then each bucket by those below it. */
static void radix_sort(cn_keyed *list, cn_keyed *spare, size_t count, int shift) {
    if (count <= FEW) {
        insertion_sort(list, count);
        return;
    }
    size_t ends[257] = {0};
    for (size_t i = 0; i < count; i++)
        ends[(list[i].key >> shift & 255) + 1]++;
    for (size_t b = 1; b < 256; b++)
        ends[b] += ends[b - 1];
    for (size_t i = 0; i < count; i++)
        spare[ends[list[i].key >> shift & 255]++] = list[i];
    memcpy(list, spare, count * sizeof *list);
    for (size_t b = 0, first = 0; b < 256 && shift > 0; first = ends[b++])
        radix_sort(list + first, spare, ends[b] - first, shift - 8);
}

void cn_sort(cn_context *ctx, cn_keyed *list, size_t count) {
    cn_keyed *spare = count > FEW ? cn_alloc(ctx, count, sizeof *spare) : list;
    if (spare && cn_spend(ctx, 20 * (double)count))
        radix_sort(list, spare, count, 56);
}
