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

note *job_add_warning(job *j) {
    note *warning = j->warning_count <= MOST_WARNINGS ? job_alloc(j, 1, sizeof *warning) : NULL;
    if (!warning)
        return NULL;
    *(j->warnings ? &j->last_warning->next : &j->warnings) = warning;
    j->last_warning = warning;
    if (j->warning_count++ < MOST_WARNINGS)
        return warning;
    *warning = (note){.code = "more_warnings", .detail = "Warnings from here on are left out."};
    return NULL;
}

void *job_alloc(job *j, size_t count, size_t size) {
    void *room = job_ok(j) ? cn_alloc(j->ctx, count, size) : NULL;
    return room ? memset(room, 0, count * size) : NULL;
}
