#include "bench/harness.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

void require_ok(const cn_context *ctx) {
    require(cn_context_error(ctx)->status == CN_OK, cn_context_error(ctx)->message);
}

cn_context *new_context(void) {
    cn_context *ctx = cn_context_new(cn_default_limits());
    require(ctx != NULL, "out of memory");
    return ctx;
}

void *allocate(cn_context *ctx, size_t count, size_t size) {
    void *room = cn_alloc(ctx, count, size);
    require_ok(ctx);
    return room;
}

bool row_is_wanted(const char *name) {
    const char *start = getenv("ROW");
    return !start || strncmp(name, start, strlen(start)) == 0;
}

static size_t setting(const char *name, long fallback) {
    const char *text = getenv(name);
    long value = text && *text ? strtol(text, NULL, 10) : fallback;
    require(value > 0, "ROUNDS and TURN_MS must be whole numbers above 0");
    return (size_t)value;
}

static double now(void) {
    struct timespec t;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &t);
    return (double)t.tv_sec * 1e9 + (double)t.tv_nsec;
}

/* Reading this clock is a system call, so the runs come in batches that double. */
static double take_turn(const contender *c, double nanoseconds) {
    double start = now(), spent = 0;
    size_t runs = 0;
    while (spent < nanoseconds) {
        for (size_t goal = 2 * runs + 1; runs < goal; runs++)
            c->run(c->work);
        spent = now() - start;
    }
    return spent / (double)runs;
}

static int compare(const void *a, const void *b) {
    double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

static double median(double *values, size_t count) {
    qsort(values, count, sizeof *values, compare);
    return (values[(count - 1) / 2] + values[count / 2]) / 2;
}

void race(size_t count, contender *contenders) {
    size_t rounds = setting("ROUNDS", 11);
    double turn = 1e6 * (double)setting("TURN_MS", 15);
    cn_context *ctx = new_context();
    double *times = allocate(ctx, count * rounds, sizeof *times);
    for (size_t round = 0; round < rounds; round++)
        for (size_t i = 0; i < count; i++)
            times[i * rounds + round] = take_turn(&contenders[i], turn);
    for (size_t i = 0; i < count; i++)
        contenders[i].nanoseconds = median(times + i * rounds, rounds);
    cn_context_free(ctx);
}
