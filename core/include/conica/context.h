/* The context of one job: its memory, its limits, its error and its warnings. */
#ifndef CONICA_CONTEXT_H
#define CONICA_CONTEXT_H

#include <stdbool.h>
#include <stddef.h>

#include "conica/api.h"

CN_BEGIN_API

/* Any function that takes a context may fail with CN_OUT_OF_MEMORY or CN_TOO_MANY_POINTS. Each
 * lists its other failures. */
typedef enum {
    CN_OK,
    CN_INVALID_VALUE,       /* an argument is outside its domain */
    CN_DEGENERATE,          /* the geometry has collapsed: equal points, no direction, no area */
    CN_HAS_POLE,            /* a rational curve passes through infinity */
    CN_OFF_SURFACE,         /* a point is too far from the surface to be moved onto it */
    CN_NO_SOLUTION,         /* the data is sound, but no such construction exists */
    CN_TOO_MANY_POINTS,     /* the result, its work or its memory is over the limit */
    CN_TOLERANCE_TOO_SMALL, /* rounding alone would break the tolerance */
    CN_OUT_OF_MEMORY,
} cn_status;

#define CN_NO_INDEX ((size_t)-1)

/* Where the fault lies: the name of a parameter or option, and an item in it. */
typedef struct {
    const char *name; /* NULL when no one argument is at fault */
    size_t index;     /* CN_NO_INDEX for the argument as a whole */
} cn_place;

typedef struct {
    cn_status status;
    cn_place place;
    char message[320]; /* what is wrong, and what would work */
} cn_error;

/* A note that input was repaired. */
typedef struct cn_warning {
    const char *code;
    cn_place place;
    char message[240];
    struct cn_warning *next;
} cn_warning;

/* Each limit counts over the life of the context. A job of over a second's work is judged early, by
 * a forecast, and is then finished even if its points or its work pass their limit by a quarter. */
typedef struct {
    size_t points; /* sampled points; control points have a second allowance of this size */
    size_t memory; /* bytes */
    double work;   /* steps of searching, each about a nanosecond; counted, never timed */
    /* Asked before each block of memory is taken, so that many contexts can share one allowance.
     * If it says no, the call fails with CN_OUT_OF_MEMORY. May be NULL. */
    bool (*admit)(void *owner, size_t bytes);
    void *owner;
} cn_limits;

typedef struct cn_context cn_context;

cn_limits cn_default_limits(void);

/* Returns NULL when out of memory. */
cn_context *cn_context_new(cn_limits limits);

/* Frees the context, and with it every result made through it. Accepts NULL. */
void cn_context_free(cn_context *ctx);

/* Returns uninitialised room for `count` items that lives as long as the context, or NULL after
 * recording CN_OUT_OF_MEMORY. */
void *cn_alloc(cn_context *ctx, size_t count, size_t size);

/* Makes room for `needed` items in an array from cn_alloc (or NULL) that has room for `*capacity`.
 * Returns the array, which may have moved, or NULL as cn_alloc does. */
void *cn_grow(cn_context *ctx, void *items, size_t *capacity, size_t needed, size_t size);

/* Counts work done against the limit, and returns whether the job may go on. */
bool cn_spend(cn_context *ctx, double work);

/* The first failure. It sticks: later calls do no useful work and return the same status, so a
 * caller may check once after several steps, as long as it reads no result before that. */
const cn_error *cn_context_error(const cn_context *ctx);

/* Forgets the failure, so that the context can be used again. */
void cn_context_recover(cn_context *ctx);

/* Forgets its warnings and settings too, for a job that shares the limits with those before it.
 * Their results stay. */
void cn_context_restart(cn_context *ctx);

/* Has long jobs ask, every few hundredths of a second of work, whether they are still wanted. If
 * not, they fail with CN_OUT_OF_MEMORY, as when the limits' owner admits no more. */
void cn_context_watch(cn_context *ctx, bool (*is_wanted)(void *asker), void *asker);

/* Hands over the warnings since the last call, oldest first. After 100, a context records only the
 * first of each code, and one with the code "more_warnings" for all the rest. */
const cn_warning *cn_context_take_warnings(cn_context *ctx);

CN_END_API

#endif
