#include "source/json_arrays.h"

#include <math.h>

#include "digits.h"

enum {
    DEEPEST = 64
}; /* far within the parser's limit on nesting */

typedef struct {
    const char *at, *end;
    double *numbers, *full; /* where the next goes, and the end of that room */
} scanner;

static inline char peek(scanner *s) {
    while (s->at < s->end && (*s->at == ' ' || *s->at == '\n' || *s->at == '\r' || *s->at == '\t'))
        s->at++;
    return s->at < s->end ? *s->at : '\0';
}

static inline bool take(scanner *s, char wanted) {
    bool found = peek(s) == wanted;
    s->at += found;
    return found;
}

/* JSON has digits on both sides of a point, and no plus sign or zero in front. */
static inline bool take_number(scanner *s) {
    bool negative = peek(s) == '-';
    const char *digits = s->at + negative;
    if (s->numbers == s->full || s->end - digits < 2 || !is_digit(digits[0]) ||
        (digits[0] == '0' && is_digit(digits[1])))
        return false;
    const char *end = read_decimal(s->at, s->end, s->numbers);
    while (digits < end && is_digit(*digits))
        digits++;
    if (!end || isinf(*s->numbers) ||
        (digits < end && *digits == '.' && (digits + 1 == end || !is_digit(digits[1]))))
        return false;
    s->at = end;
    s->numbers++;
    return true;
}

/* From after its opening bracket. Returns how many it has, or 0. */
static inline size_t take_list(scanner *s) {
    for (size_t count = 1; take_number(s); count++)
        if (!take(s, ','))
            return take(s, ']') ? count : 0;
    return 0;
}

/* Its count is 0 if the array is of another kind. */
static packed_numbers take_array(scanner *s) {
    packed_numbers packed = {.stride = 1, .numbers = s->numbers};
    if (peek(s) != '[') {
        packed.count = take_list(s);
        return packed;
    }
    for (size_t count = 1, width;
         take(s, '[') && (width = take_list(s)) > 0 && (count == 1 || width == packed.width);
         count++) {
        packed.stride = packed.width = width;
        if (!take(s, ',')) {
            packed.count = take(s, ']') ? count : 0;
            break;
        }
    }
    return packed;
}

static size_t count_commas(slice text) {
    enum {
        BLOCK = 128
    };
    size_t count = 0, i = 0;
    for (; i + BLOCK <= text.size; i += BLOCK) {
        unsigned char some = 0;
        for (size_t k = 0; k < BLOCK; k++)
            some = (unsigned char)(some + (text.bytes[i + k] == ','));
        count += some;
    }
    for (; i < text.size; i++)
        count += text.bytes[i] == ',';
    return count;
}

/* From after its opening quote, to after its closing one. */
static const char *past_string(const char *at, const char *end) {
    for (const char *quote; (quote = memchr(at, '"', (size_t)(end - at))); at = quote + 1) {
        const char *plain = quote;
        while (plain > at && plain[-1] == '\\')
            plain--;
        if ((quote - plain) % 2 == 0)
            return quote + 1;
    }
    return end;
}

typedef struct {
    char *bytes;
    size_t size, room;
} remainder_text;

static void keep(job *j, remainder_text *rest, slice part) {
    char *bytes = cn_grow(j->ctx, rest->bytes, &rest->room, rest->size + part.size, 1);
    if (!bytes)
        return;
    memcpy(bytes + rest->size, part.bytes, part.size);
    rest->bytes = bytes;
    rest->size += part.size;
}

lifted_arrays lift_arrays(job *j, slice text, size_t least) {
    lifted_arrays lifted = {.rest = text};
    size_t most = count_commas(text) + 1, depth = 0, ordinal = 0;
    remainder_text rest = {0};
    const char *end = slice_end(text), *kept = text.bytes;
    scanner s = {0};
    for (const char *at = text.bytes; at < end && most >= least;) {
        char c = *at++;
        at = c == '"' ? past_string(at, end) : at;
        depth += (size_t)((c == '[' || c == '{') - (c == ']' || c == '}'));
        ordinal += c == '[';
        if (c != '[' || depth < 2 || depth > DEEPEST)
            continue;
        if (!s.numbers) {
            s.numbers = cn_alloc(j->ctx, most, sizeof *s.numbers);
            if (!s.numbers)
                break;
            s.full = s.numbers + most;
        }
        scanner ahead = {at, end, s.numbers, s.full};
        packed_numbers packed = take_array(&ahead);
        if (packed.count * packed.stride < least ||
            !JOB_GROW(j, lifted.items, lifted.count, lifted.room))
            continue;
        lifted.items[lifted.count++] = (lifted_array){ordinal, packed};
        keep(j, &rest, slice_between(kept, at));
        s = ahead;
        kept = at = s.at - 1;
    }
    if (lifted.count > 0) {
        keep(j, &rest, slice_between(kept, end));
        lifted.rest = (slice){rest.bytes, rest.size};
    }
    return lifted;
}
