/* The inside of a context, and how the library reports to it. */
#pragma once

#include "conica/context.h"

typedef struct cn_block cn_block;

enum {
    CN_WARNING_CODES = 32 /* more than there are */
};

/* See curve/forecast.h. */
typedef struct {
    double tolerance, effort;
    double done, points, work; /* the effort so far, and what it took */
} cn_forecast;

struct cn_context {
    cn_limits limits;
    cn_block *blocks;
    char *free_from, *free_to;
    size_t memory, points, control_points;
    double work;
    bool (*is_wanted)(void *asker);
    void *asker;
    double next_question; /* the work at which to ask it */
    cn_forecast forecast;
    double grace; /* the share by which points and work may pass their limits; see forecast.h */
    double snap;  /* see cn_set_snap */
    cn_error error;
    cn_warning *warnings, *last_warning;
    size_t warning_count;
    const char *warning_codes[CN_WARNING_CODES]; /* those that it has seen */
};

#define CN_NOWHERE ((cn_place){NULL, CN_NO_INDEX})

static inline cn_place cn_at(const char *name) {
    return (cn_place){name, CN_NO_INDEX};
}

static inline cn_place cn_item(const char *name, size_t index) {
    return (cn_place){name, index};
}

static inline cn_status cn_state(const cn_context *ctx) {
    return ctx->error.status;
}

static inline bool cn_failed(const cn_context *ctx) {
    return ctx->error.status != CN_OK;
}

/* Records a failure, unless there is one already, and returns the one that stands. */
__attribute__((format(printf, 4, 5))) cn_status cn_fail(cn_context *ctx, cn_status status,
                                                        cn_place place, const char *format, ...);

/* Records a failure in place of any that stands, for a caller that knows the cause better. */
__attribute__((format(printf, 4, 5))) cn_status cn_restate(cn_context *ctx, cn_status status,
                                                           cn_place place, const char *format, ...);

__attribute__((format(printf, 4, 5))) void cn_warn(cn_context *ctx, const char *code,
                                                   cn_place place, const char *format, ...);

/* As cn_alloc, but zeroed, and NULL after any failure. */
void *cn_alloc_zeroed(cn_context *ctx, size_t count, size_t size);

/* Makes room for one more item in a list, as cn_grow does, and tells whether it could. */
#define CN_GROW(ctx, items, count, room) \
    cn_grow_list((ctx), &(items), (count), &(room), sizeof *(items))
bool cn_grow_list(cn_context *ctx, void *items, size_t count, size_t *room, size_t size);

/* Forgets a failure of the geometry, to try another way. One of memory or of a limit stands. */
void cn_retry(cn_context *ctx);

/* Whether `count` more sampled points are within the limit. If not, it fails and blames `place`. */
bool cn_points_fit(cn_context *ctx, double count, cn_place place);

/* The same, and counts them as used. */
bool cn_claim_points(cn_context *ctx, double count, cn_place place);

bool cn_claim_control_points(cn_context *ctx, size_t count);
