#include "job.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    MOST_WARNINGS = 100
};

note *job_fail(job *j, const char *code, const char *format, ...) {
    if (!job_ok(j))
        return NULL;
    j->problem.code = code;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(j->problem.detail, sizeof j->problem.detail, format, arguments);
    va_end(arguments);
    return &j->problem;
}

static bool has_warning(const job *j, const char *code) {
    const note *warning = j->warnings;
    while (warning && strcmp(warning->code, code) != 0)
        warning = warning->next;
    return warning;
}

note *job_add_warning(job *j, const char *code) {
    static const note more = {.code = "more_warnings", .detail = "Further warnings are left out."};
    bool left_out =
        j->warning_count >= MOST_WARNINGS && (strcmp(code, more.code) == 0 || has_warning(j, code));
    note **end = j->warnings ? &j->last_warning->next : &j->warnings;
    note *warning = left_out && *end ? NULL : job_alloc(j, 1, sizeof *warning);
    if (!warning)
        return NULL;
    *warning = left_out ? more : (note){.code = code, .next = *end};
    *end = warning;
    j->warning_count++;
    if (left_out)
        return NULL;
    j->last_warning = warning;
    return warning;
}

void *job_alloc(job *j, size_t count, size_t size) {
    void *room = job_ok(j) ? cn_alloc(j->ctx, count, size) : NULL;
    return room ? memset(room, 0, count * size) : NULL;
}
