#include "job.h"

#include <stdio.h>
#include <string.h>

enum {
    MOST_WARNINGS = 100
};

void note_figure(note *n, const char *name, long value) {
    if (n && !n->figures[1].name)
        n->figures[n->figures[0].name != NULL] = (problem_figure){name, value};
}

void note_describe(note *n, curve_label origin, const char *format, va_list arguments) {
    int used = 0;
    if (origin.line > 0) {
        note_figure(n, "line", origin.line);
        snprintf(n->id, sizeof n->id, "%s", origin.id ? origin.id : "");
        used = snprintf(n->detail, sizeof n->detail, "Line %ld%s%s%s: ", origin.line,
                        *n->id ? ", \"" : "", n->id, *n->id ? "\"" : "");
    }
    vsnprintf(n->detail + used, sizeof n->detail - (size_t)used, format, arguments);
}

note *job_fail(job *j, const char *code, const char *format, ...) {
    if (!job_ok(j))
        return NULL;
    j->problem.code = code;
    va_list arguments;
    va_start(arguments, format);
    note_describe(&j->problem, j->origin, format, arguments);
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

note *job_warn(job *j, const char *code, const char *format, ...) {
    note *warning = job_add_warning(j, code);
    va_list arguments;
    va_start(arguments, format);
    if (warning)
        note_describe(warning, j->origin, format, arguments);
    va_end(arguments);
    return warning;
}

const char *job_copy(job *j, slice text) {
    char *copy = job_ok(j) ? cn_alloc(j->ctx, text.size + 1, 1) : NULL;
    if (!copy)
        return "";
    copy[text.size] = '\0';
    return text.size > 0 ? memcpy(copy, text.bytes, text.size) : copy;
}

bool job_grow(job *j, void *items, size_t count, size_t *room, size_t size) {
    void *list;
    memcpy((void *)&list, items, sizeof list);
    list = job_ok(j) ? cn_grow(j->ctx, list, room, count + 1, size) : NULL;
    if (list)
        memcpy(items, (void *)&list, sizeof list);
    return list;
}

void *job_alloc(job *j, size_t count, size_t size) {
    void *room = job_ok(j) ? cn_alloc(j->ctx, count, size) : NULL;
    return room ? memset(room, 0, count * size) : NULL;
}
