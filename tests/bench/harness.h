/* Timing in turns, for the benchmark's programs. They read ROW, ROUNDS and TURN_MS from the
 * environment, as bench.mk describes. */
#pragma once

#include <stdio.h>
#include <stdlib.h>

#include "conica/context.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* `run` does the work once, and frees what it made. */
typedef struct {
    void (*run)(void *work);
    void *work;
    double nanoseconds; /* of one run, as `race` found */
} contender;

/* Finds each one's median of this thread's processor time. Every round gives each a turn, so that a
 * slow spell of the machine falls on all alike. */
void race(size_t count, contender *contenders);

bool row_is_wanted(const char *name);

/* Ends the program with the message, unless the claim holds. */
static inline void require(bool claim, const char *message) {
    if (claim)
        return;
    fprintf(stderr, "bench: %s\n", message);
    exit(EXIT_FAILURE);
}

/* The same, for a context's error. */
void require_ok(const cn_context *ctx);

/* Each run takes a context of its own, as a request does. */
cn_context *new_context(void);

/* Never NULL. */
void *allocate(cn_context *ctx, size_t count, size_t size);
