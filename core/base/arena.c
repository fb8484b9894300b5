/* A context's memory: handed out from large blocks, and freed all at once. */
#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

#include "base/context.h"

struct cn_block {
    cn_block *next;
    alignas(max_align_t) char bytes[];
};

#ifndef __has_feature
#define __has_feature(name) 0
#endif

/* Under AddressSanitizer each allocation gets a block of its own, so that overruns are seen. */
#if defined(__SANITIZE_ADDRESS__) || __has_feature(address_sanitizer)
enum {
    FIRST_BLOCK = 0,
    LARGEST_BLOCK = 0
};
#else
enum {
    FIRST_BLOCK = 32 << 10,
    LARGEST_BLOCK = 4 << 20
};
#endif

cn_context *cn_context_new(cn_limits limits) {
    cn_context *ctx = malloc(sizeof *ctx);
    if (ctx)
        *ctx = (cn_context){.limits = limits, .snap = -1};
    return ctx;
}

void cn_context_free(cn_context *ctx) {
    if (!ctx)
        return;
    for (cn_block *block = ctx->blocks, *next; block; block = next) {
        next = block->next;
        free(block);
    }
    free(ctx);
}

static void *too_large(cn_context *ctx) {
    cn_fail(ctx, CN_TOO_MANY_POINTS, cn_at("memory"),
            "This takes more memory than one job may have. Ask for less at a time, or raise the "
            "limit.");
    return NULL;
}

static char *add_block(cn_context *ctx, size_t size) {
    const cn_limits *limits = &ctx->limits;
    if (size > limits->memory - ctx->memory)
        return too_large(ctx);
    cn_block *block =
        !limits->admit || limits->admit(limits->owner, size) ? malloc(sizeof *block + size) : NULL;
    if (!block) {
        cn_fail(ctx, CN_OUT_OF_MEMORY, CN_NOWHERE,
                "There is not enough memory just now. Try again later.");
        return NULL;
    }
    ctx->memory += size;
    block->next = ctx->blocks;
    ctx->blocks = block;
    return block->bytes;
}

void *cn_alloc(cn_context *ctx, size_t count, size_t size) {
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > (size_t)-1 / 2)
        return too_large(ctx);
    size_t padded = (bytes + alignof(max_align_t) - 1) & ~(alignof(max_align_t) - 1);
    if (!ctx->free_from || padded > (size_t)(ctx->free_to - ctx->free_from)) {
        size_t block = ctx->memory + FIRST_BLOCK;
        block = block > LARGEST_BLOCK ? LARGEST_BLOCK : block;
        if (padded >= block / 2)
            return add_block(ctx, bytes);
        char *room = add_block(ctx, block);
        if (!room)
            return NULL;
        ctx->free_from = room;
        ctx->free_to = room + block;
    }
    ctx->free_from += padded;
    return ctx->free_from - padded;
}

void *cn_grow(cn_context *ctx, void *items, size_t *capacity, size_t needed, size_t size) {
    if (items && needed <= *capacity)
        return items;
    size_t larger = needed > 2 * *capacity + 4 ? needed : 2 * *capacity + 4;
    void *moved = cn_alloc(ctx, larger, size);
    if (!moved)
        return NULL;
    if (items)
        memcpy(moved, items, *capacity * size);
    *capacity = larger;
    return moved;
}

void *cn_alloc_zeroed(cn_context *ctx, size_t count, size_t size) {
    void *room = cn_failed(ctx) ? NULL : cn_alloc(ctx, count, size);
    return room ? memset(room, 0, count * size) : NULL;
}

bool cn_grow_list(cn_context *ctx, void *items, size_t count, size_t *room, size_t size) {
    void *list;
    memcpy((void *)&list, items, sizeof list);
    list = cn_grow(ctx, list, room, count + 1, size);
    if (list)
        memcpy(items, (void *)&list, sizeof list);
    return list;
}
