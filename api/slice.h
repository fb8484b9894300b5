/* A run of bytes inside some other text. It need not end in a NUL. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <string.h>
#include <strings.h>

#include "digits.h"

typedef struct {
    const char *bytes;
    size_t size;
} slice;

/* For "%.*s" in a message, which shows no more than the start of a user's text. */
#define SHOWN(s) (int)((s).size < 40 ? (s).size : 40), (s).bytes

static inline bool is_space(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline bool is_letter(char c) {
    return (c | ' ') >= 'a' && (c | ' ') <= 'z';
}

static inline slice slice_of(const char *string) {
    return (slice){string, strlen(string)};
}

static inline slice slice_between(const char *from, const char *to) {
    return (slice){from, (size_t)(to - from)};
}

static inline const char *slice_end(slice s) {
    return s.bytes + s.size;
}

static inline slice slice_from(slice s, size_t start) {
    return start < s.size ? (slice){s.bytes + start, s.size - start} : (slice){slice_end(s), 0};
}

static inline slice slice_up_to(slice s, size_t size) {
    return (slice){s.bytes, size < s.size ? size : s.size};
}

static inline slice slice_trimmed(slice s) {
    while (s.size > 0 && is_space(s.bytes[0]))
        s = (slice){s.bytes + 1, s.size - 1};
    while (s.size > 0 && is_space(s.bytes[s.size - 1]))
        s.size--;
    return s;
}

static inline bool slice_starts(slice s, const char *prefix) {
    return s.size >= strlen(prefix) && memcmp(s.bytes, prefix, strlen(prefix)) == 0;
}

static inline bool slice_is(slice s, const char *string) {
    return s.size == strlen(string) && slice_starts(s, string);
}

/* The same two, in any letter case. */
static inline bool slice_starts_like(slice s, const char *prefix) {
    return s.size >= strlen(prefix) && strncasecmp(s.bytes, prefix, strlen(prefix)) == 0;
}

static inline bool slice_is_like(slice s, const char *string) {
    return s.size == strlen(string) && slice_starts_like(s, string);
}

/* Where `wanted`, which is not empty, first stands; or NULL. */
static inline const char *slice_find(slice s, const char *wanted) {
    for (const char *at; s.size > 0 && (at = memchr(s.bytes, *wanted, s.size));
         s = slice_between(at + 1, slice_end(s)))
        if (slice_starts(slice_between(at, slice_end(s)), wanted))
            return at;
    return NULL;
}

/* Takes what stands before the first `separator`, or all, off the front, and the separator too. */
static inline slice slice_take(slice *s, char separator) {
    const char *at = s->size > 0 ? memchr(s->bytes, separator, s->size) : NULL;
    slice front = at ? slice_between(s->bytes, at) : *s;
    *s = slice_from(*s, front.size + 1);
    return front;
}

/* Takes the next run of bytes that are not spaces. It is empty at the end. */
static inline slice slice_take_word(slice *s) {
    slice word = {(*s = slice_trimmed(*s)).bytes, 0};
    while (word.size < s->size && !is_space(word.bytes[word.size]))
        word.size++;
    *s = slice_from(*s, word.size);
    return word;
}

/* Whether all of it is one number. */
static inline bool slice_number(slice s, double *number) {
    return s.size > 0 && read_decimal(s.bytes, slice_end(s), number) == slice_end(s);
}

/* The same, with a decimal comma between digits in place of the point. */
static inline bool slice_comma_number(slice s, double *number) {
    char copy[64];
    const char *comma = s.size < sizeof copy ? slice_find(s, ",") : NULL;
    if (!comma || comma + 1 == slice_end(s) || !is_digit(comma[1]))
        return false;
    memcpy(copy, s.bytes, s.size);
    copy[comma - s.bytes] = '.';
    return slice_number((slice){copy, s.size}, number);
}
