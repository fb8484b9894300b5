#include "write/json_text.h"

#include "write/number.h"

void js_open(text *t, const char *key, const char *opening) {
    char last = t->size > 0 ? t->bytes[t->size - 1] : '[';
    if (last != '[' && last != '{')
        put(t, ",");
    if (key) {
        put(t, "\"");
        put(t, key);
        put(t, "\":");
    }
    put(t, opening);
}

void js_number(text *t, const char *key, double number) {
    js_open(t, key, "");
    put_number(t, number);
}

void js_string(text *t, const char *key, const char *string) {
    js_open(t, key, "");
    put_quoted(t, string);
}

void js_flag(text *t, const char *key, bool flag) {
    js_open(t, key, flag ? "true" : "false");
}

void js_numbers(text *t, const char *key, const double *numbers, size_t count) {
    enum {
        BATCH = 64
    };
    js_open(t, key, "[");
    for (size_t i = 0; i < count; i += BATCH) {
        put(t, i > 0 ? "," : "");
        put_numbers(t, numbers + i, (int)(count - i < BATCH ? count - i : BATCH), ',', -1);
    }
    put(t, "]");
}

void js_point(text *t, const char *key, cn_vec point, int dim) {
    js_numbers(t, key, point.x, (size_t)dim);
}

void js_rows(text *t, const char *key, const double *numbers, size_t count, int width,
             int decimals) {
    js_open(t, key, "[");
    text_room(t, count * ((size_t)width * (size_t)(decimals < 0 ? 19 : decimals + 4) + 2));
    for (size_t i = 0; i < count; i++) {
        char *out = text_room(t, (size_t)width * NUMBER_ROOM);
        if (!out)
            return;
        *out++ = '[';
        for (int k = 0; k < width; k++) {
            out = print_rounded(out, *numbers++, decimals);
            if (!out) {
                text_fail(t, TEXT_NOT_FINITE);
                return;
            }
            *out++ = ',';
        }
        out[-1] = ']';
        *out = ',';
        t->size = (size_t)(out - t->bytes) + (i + 1 < count);
    }
    put(t, "]");
}
