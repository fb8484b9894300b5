/* One request on its way: its memory, and what has gone wrong with it.
 *
 * The first problem sticks, be it the library's or a reader's. Readers go on returning harmless
 * defaults after it, so a route reads all its fields and asks job_ok once, before it computes. */
#pragma once

#include <jansson.h>

#include "conica/context.h"

typedef struct {
    const char *name; /* NULL for none */
    long value;
} problem_figure;

/* A problem, or a warning. */
typedef struct note {
    const char *code;
    bool has_pointer;
    char pointer[256];
    char detail[512];
    problem_figure figures[2]; /* such as a line and a column */
    struct note *next;
} note;

typedef struct {
    cn_context *ctx;
    json_t *root;
    int dim;                       /* of the request's points; 0 until one is read */
    note problem;                  /* its code is NULL while all is well */
    note *warnings, *last_warning; /* only "more_warnings" may follow the last */
    size_t warning_count;
} job;

static inline bool job_ok(const job *j) {
    return !j->problem.code && cn_context_error(j->ctx)->status == CN_OK;
}

/* Records a problem that no one field is at fault for. Returns it, or NULL if there was one. */
__attribute__((format(printf, 3, 4))) note *job_fail(job *j, const char *code, const char *format,
                                                     ...);

/* Returns a new warning to fill in, or NULL. After 100, only the first of each code gets in, and
 * the list ends with one "more_warnings" for the rest. */
note *job_add_warning(job *j, const char *code);

/* Zeroed room that lives as long as the job, or NULL after a problem. */
void *job_alloc(job *j, size_t count, size_t size);
