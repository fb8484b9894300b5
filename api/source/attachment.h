/* What a source hands on beside the request's JSON tree: bulk data, and text that has no type yet.
 *
 * An integer in the tree stands for the job's attachment of that number. The parser makes none, as
 * it reads every number as a real. */
#pragma once

#include "job.h"

/* A list of numbers, or of rows of them. */
typedef struct {
    size_t count, stride;
    size_t width; /* of a row; 0 for a plain list */
    const double *numbers;
    const long *lines; /* of the file, one an item; or NULL */
    const char *names; /* of the columns, which make each row an object; or NULL */
} packed_numbers;

/* A value from the query: one word, or a list of them, as its reader wants it. */
typedef struct {
    const char *whole;
    size_t count;
    const char **words; /* between its commas */
} loose_text;

typedef enum {
    ATTACHED_NUMBERS,
    ATTACHED_TEXT,
    ATTACHED_SVG,
    ATTACHED_DXF,
} attachment_kind;

typedef struct attachment {
    attachment_kind kind;
    union {
        packed_numbers packed;
        loose_text loose;
        slice document;
    };
} attachment;

static inline const attachment *attachment_of(const job *j, const json_t *value) {
    return json_is_integer(value) ? &j->attachments[json_integer_value(value)] : NULL;
}
