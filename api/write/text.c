#include "write/text.h"

#include <stdio.h>
#include <stdlib.h>

#include "conica/rounding.h"
#include "encoding.h"

void text_fail(text *t, text_fault fault) {
    t->fault = t->fault ? t->fault : fault;
    t->room = t->size;
}

bool text_grow(text *t, size_t more) {
    size_t room = t->size + more + t->size / 2 + 1024;
    const cn_limits *limits = t->limits;
    if (limits && t->size + more > limits->memory)
        text_fail(t, TEXT_TOO_LONG);
    bool refused =
        t->fault || (limits && limits->admit && !limits->admit(limits->owner, room - t->room));
    char *bytes = refused ? NULL : realloc(t->bytes, room);
    if (!bytes) {
        text_fail(t, TEXT_NO_MEMORY);
        return false;
    }
    t->bytes = bytes;
    t->room = room;
    return true;
}

void put_integer(text *t, size_t number) {
    char *out = text_room(t, NUMBER_ROOM);
    if (out)
        t->size = (size_t)(print_integer(out, number) - t->bytes);
}

void put_number(text *t, double number) {
    put_numbers(t, &number, 1, ' ');
}

void put_numbers(text *t, const double *numbers, int count, char separator) {
    put_rows(t, numbers, 1, (number_layout){CN_ALL_DECIMALS, count, separator, ""});
}

void put_rows(text *t, const double *numbers, size_t rows, number_layout layout) {
    enum {
        ROWS = 64 /* at a time, as room is made for the longest numbers */
    };
    for (size_t i = 0, width = (size_t)layout.width; i < rows; i += ROWS) {
        size_t count = width * (rows - i < ROWS ? rows - i : ROWS);
        if (i > 0)
            put(t, layout.row_end);
        char *out = text_room(t, count * NUMBER_ROOM);
        out = out ? print_rows(out, numbers + i * width, count, layout) : NULL;
        if (!out) {
            text_fail(t, TEXT_NOT_FINITE); /* unless it has failed for room */
            return;
        }
        t->size = (size_t)(out - t->bytes);
    }
}

void put_quoted(text *t, const char *string) {
    put(t, "\"");
    const char *end = string + strlen(string);
    for (const char *s = string; *s;) {
        uint32_t point;
        size_t length = take_utf8(slice_between(s, end), &point);
        char escape[8];
        if (length == 0 || point < ' ' || point == 0x7F) {
            snprintf(escape, sizeof escape, "\\u%04x", length == 0 ? 0xFFFDU : point);
            put(t, escape);
        } else {
            put(t, *s == '"' || *s == '\\' ? "\\" : "");
            put_bytes(t, s, length);
        }
        s += length + (length == 0);
    }
    put(t, "\"");
}

static inline void store_little_endian(char *out, const void *word, size_t size) {
    memcpy(out, word, size);
    for (size_t k = 0; __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ && k < size; k++)
        out[k] = ((const char *)word)[size - 1 - k];
}

void put_u32(text *t, size_t number) {
    char bytes[4];
    store_little_endian(bytes, &(uint32_t){(uint32_t)number}, 4);
    put_bytes(t, bytes, 4);
}

void put_floats(text *t, const double *numbers, size_t count, size_t size) {
    char *out = text_room(t, size * count);
    for (size_t i = 0; out && size == 4 && i < count; i++)
        store_little_endian(out + 4 * i, &(float){(float)numbers[i]}, 4);
    for (size_t i = 0; out && size == 8 && i < count; i++)
        store_little_endian(out + 8 * i, &numbers[i], 8);
    t->size += out ? size * count : 0;
}
