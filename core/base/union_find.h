/* Sets that are united one by one. Each is led by its lowest member. */
#pragma once

#include "base/context.h"

static inline size_t *cn_sets_of(cn_context *ctx, size_t count) {
    size_t *leaders = cn_alloc(ctx, count, sizeof *leaders);
    for (size_t i = 0; leaders && i < count; i++)
        leaders[i] = i;
    return leaders;
}

static inline size_t cn_leader_of(size_t *leaders, size_t i) {
    while (leaders[i] != i)
        i = leaders[i] = leaders[leaders[i]];
    return i;
}

static inline void cn_unite(size_t *leaders, size_t i, size_t k) {
    i = cn_leader_of(leaders, i);
    k = cn_leader_of(leaders, k);
    leaders[i > k ? i : k] = i > k ? k : i;
}
