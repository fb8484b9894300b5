/* The one buffer that an answer is written into. It remembers its first fault, and ignores all that
 * follows, so a writer checks nothing. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

#include "conica/context.h"
#include "write/number.h"

typedef enum {
    TEXT_SOUND,
    TEXT_NO_MEMORY,
    TEXT_TOO_LONG,
    TEXT_NOT_FINITE /* it was given a number that has no digits */
} text_fault;

typedef struct {
    char *bytes; /* from malloc */
    size_t size, room;
    const cn_limits *limits; /* whose `memory` bounds it, and who admit its growth; or NULL */
    text_fault fault;
} text;

void text_fail(text *t, text_fault fault);
bool text_grow(text *t, size_t more);

/* Room for `more` bytes at the end, or NULL. Add what was used of it to `size`. */
static inline char *text_room(text *t, size_t more) {
    return t->room - t->size > more || text_grow(t, more) ? t->bytes + t->size : NULL;
}

static inline void put_bytes(text *t, const void *bytes, size_t size) {
    char *out = text_room(t, size);
    if (out) {
        memcpy(out, bytes, size);
        t->size += size;
    }
}

static inline void put(text *t, const char *string) {
    put_bytes(t, string, strlen(string));
}

void put_integer(text *t, size_t number);
void put_number(text *t, double number);

/* With `separator` between them. */
void put_numbers(text *t, const double *numbers, int count, char separator);

void put_rows(text *t, const double *numbers, size_t rows, number_layout layout);

/* A JSON string, in quotes. Bytes that are not UTF-8 become U+FFFD. */
void put_quoted(text *t, const char *string);

/* Little-endian, as binary formats have them. */
void put_u32(text *t, size_t number);
void put_floats(text *t, const double *numbers, size_t count, size_t size); /* of 4 or 8 bytes */
