/* One request on its way: its memory, and what has gone wrong with it.
 *
 * The first problem sticks, be it the library's or a reader's. Readers go on returning harmless
 * defaults after it, so a route reads all its fields and asks job_ok once, before it computes. */
#pragma once

#include <jansson.h>
#include <stdarg.h>

#include "conica/context.h"
#include "slice.h"

/* What a file says of a curve, beside its geometry. Each part may be missing. */
typedef struct {
    const char *layer, *id;
    char color[8]; /* "#rrggbb" */
    long line;
    size_t item; /* its place in a list of shapes, from 1; or 0 */
} curve_label;

typedef enum {
    UNITS_NOT_GIVEN,
    UNITS_MM,
    UNITS_INCH,
} length_units;

static inline double millimetres_in(length_units units) {
    return units == UNITS_INCH ? 25.4 : 1;
}

/* What the request's drawings say of all its curves. */
typedef struct {
    bool read;      /* there is a drawing */
    bool y_up;      /* it looks right that way */
    bool unscaled;  /* its numbers are not known to be in the request's units */
    double page[2]; /* the width and height, from the origin; zero without one */
} drawing_frame;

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
    char id[64];               /* of the element or entity at fault, or empty */
    struct note *next;
} note;

typedef struct {
    cn_context *ctx;
    cn_limits limits;
    json_t *root;
    struct attachment *attachments; /* see source/attachment.h */
    size_t attachment_count, attachment_room;
    const char *file_options; /* members of the request that its file takes; NULL with no file */
    const char *members;      /* that its method takes, while that is being read; else NULL */
    length_units units;
    drawing_frame drawing;
    curve_label origin; /* of the curve that is being worked on; notes give its line and id */
    int dim;            /* of the request's points; 0 until one is read */
    note problem;       /* its code is NULL while all is well */
    note *warnings, *last_warning; /* only "more_warnings" may follow the last */
    size_t warning_count;
} job;

static inline bool job_ok(const job *j) {
    return !j->problem.code && cn_context_error(j->ctx)->status == CN_OK;
}

/* Sets a note's detail, which starts with the line and id of `origin` if that has a line. */
__attribute__((format(printf, 3, 0))) void note_describe(note *n, curve_label origin,
                                                         const char *format, va_list arguments);

/* Adds a figure, if there is a note and it has room. */
void note_figure(note *n, const char *name, long value);

/* Records a problem that no one field is at fault for. Returns it, or NULL if there was one. */
__attribute__((format(printf, 3, 4))) note *job_fail(job *j, const char *code, const char *format,
                                                     ...);

/* Returns a new warning to fill in, or NULL. After 100, only the first of each code gets in, and
 * the list ends with one "more_warnings" for the rest. */
note *job_add_warning(job *j, const char *code);

/* Adds a warning about the request as a whole. Returns it, or NULL. */
__attribute__((format(printf, 3, 4))) note *job_warn(job *j, const char *code, const char *format,
                                                     ...);

/* A copy with a NUL after it, which lives as long as the job; "" after a problem. */
const char *job_copy(job *j, slice text);

/* Makes room for one more item in a list, as cn_grow does, and returns whether it could. */
#define JOB_GROW(j, items, count, room) job_grow((j), &(items), (count), &(room), sizeof *(items))
bool job_grow(job *j, void *items, size_t count, size_t *room, size_t size);

/* Zeroed room that lives as long as the job, or NULL after a problem. */
void *job_alloc(job *j, size_t count, size_t size);
