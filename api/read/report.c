/* Problems and warnings that point at a field, the library's among them. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "read/field.h"

/* Nothing that is read lies deeper. */
enum {
    DEEPEST_FIELD = 10
};

static void add_step(note *n, const char *key, size_t index) {
    size_t used = strlen(n->pointer);
    if (!key) {
        snprintf(n->pointer + used, sizeof n->pointer - used, "/%zu", index);
        return;
    }
    if (used + 1 < sizeof n->pointer)
        n->pointer[used++] = '/';
    for (; *key && used + 2 < sizeof n->pointer; key++) {
        bool escaped = *key == '~' || *key == '/';
        n->pointer[used++] = (char)(escaped ? '~' : *key);
        if (escaped)
            n->pointer[used++] = *key == '~' ? '0' : '1';
    }
    n->pointer[used] = '\0';
}

typedef struct {
    const char *key;
    size_t index;
} step;

/* Returns the number of steps from `from` down to `wanted`, or −1. */
static int search(json_t *from, const json_t *wanted, step *steps, int room) {
    if (from == wanted)
        return 0;
    void *at = json_object_iter(from);
    for (size_t i = 0; room > 0 && (at || i < json_array_size(from)); i++) {
        json_t *child = at ? json_object_iter_value(at) : json_array_get(from, i);
        int depth = json_is_number(child) ? -1 : search(child, wanted, steps + 1, room - 1);
        if (depth >= 0) {
            *steps = (step){at ? json_object_iter_key(at) : NULL, i};
            return depth + 1;
        }
        at = at ? json_object_iter_next(from, at) : NULL;
    }
    return -1;
}

static void point_at(note *n, field f) {
    step steps[DEEPEST_FIELD];
    n->has_pointer = true;
    if (!f.parent)
        return;
    int depth = search(f.job->root, f.parent, steps, DEEPEST_FIELD);
    for (int i = 0; i < depth; i++)
        add_step(n, steps[i].key, steps[i].index);
    add_step(n, f.key, f.index);
    for (int i = 0; i < f.depth; i++)
        add_step(n, NULL, f.inner[i]);
}

/* A table's row has a line of its own. */
static curve_label origin_of(field f) {
    const packed_numbers *rows =
        f.attached && f.attached->kind == ATTACHED_NUMBERS ? &f.attached->packed : NULL;
    if (rows && rows->lines && rows->count > 0)
        return (curve_label){.line = rows->lines[f.depth > 0 ? f.inner[0] : 0]};
    return f.job->origin;
}

__attribute__((format(printf, 4, 0))) static void fill(note *n, field f, const char *code,
                                                       const char *format, va_list arguments) {
    n->code = code;
    note_describe(n, origin_of(f), format, arguments);
    point_at(n, f);
}

__attribute__((format(printf, 3, 4))) static void describe(note *n, field f, const char *format,
                                                           ...) {
    va_list arguments;
    va_start(arguments, format);
    note_describe(n, origin_of(f), format, arguments);
    va_end(arguments);
}

note *field_fail(field f, const char *code, const char *format, ...) {
    if (!all_ok(f))
        return NULL;
    va_list arguments;
    va_start(arguments, format);
    fill(&f.job->problem, f, code, format, arguments);
    va_end(arguments);
    return &f.job->problem;
}

note *field_warn(field f, const char *code, const char *format, ...) {
    note *warning = job_add_warning(f.job, code);
    if (!warning)
        return NULL;
    va_list arguments;
    va_start(arguments, format);
    fill(warning, f, code, format, arguments);
    va_end(arguments);
    return warning;
}

static field place_in(field scope, cn_place place) {
    if (!place.name)
        return scope;
    field root = field_root(scope.job), f = member(scope, place.name);
    if (!present(f) && present(member(root, place.name)))
        f = member(root, place.name);
    /* With the default tolerance, it is the other field that asks too much. */
    if (!present(f) && strcmp(place.name, "tolerance") == 0)
        f = member(root, present(member(root, "decimals")) ? "decimals" : "tolerance");
    else if (!present(f) && strcmp(place.name, "box") != 0)
        return scope;
    return place.index < length_of(f) ? item(f, place.index) : f;
}

bool settle(field scope) {
    static const char *const codes[] = {[CN_INVALID_VALUE] = "invalid_value",
                                        [CN_DEGENERATE] = "degenerate",
                                        [CN_HAS_POLE] = "has_pole",
                                        [CN_OFF_SURFACE] = "off_surface",
                                        [CN_NO_SOLUTION] = "no_solution",
                                        [CN_TOO_MANY_POINTS] = "too_many_points",
                                        [CN_TOLERANCE_TOO_SMALL] = "tolerance_too_small",
                                        [CN_OUT_OF_MEMORY] = "overloaded"};
    const cn_error *error = cn_context_error(scope.job->ctx);
    note *problem = &scope.job->problem;
    if (error->status != CN_OK && !problem->code) {
        field f = place_in(scope, error->place);
        bool missing = error->status == CN_INVALID_VALUE && f.parent && !present(f);
        problem->code = missing ? "missing_field" : codes[error->status];
        bool memory = error->place.name && strcmp(error->place.name, "memory") == 0;
        describe(problem, f, "%s",
                 memory ? "This takes more memory than one request may have. Ask for less at a "
                          "time, or raise --max-memory."
                        : error->message);
        if (f.parent && error->status != CN_OUT_OF_MEMORY)
            point_at(problem, f);
    }
    for (const cn_warning *w = cn_context_take_warnings(scope.job->ctx); w && all_ok(scope);
         w = w->next)
        field_warn(place_in(scope, w->place), w->code, "%s", w->message);
    return all_ok(scope);
}
