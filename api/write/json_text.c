#include "write/json_text.h"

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
    js_open(t, key, "[");
    put_rows(t, numbers, count, (number_layout){.decimals = -1, .width = 1, .row_end = ","});
    put(t, "]");
}

void js_point(text *t, const char *key, cn_vec point, int dim) {
    js_numbers(t, key, point.x, (size_t)dim);
}

void js_rows(text *t, const char *key, const double *numbers, size_t count, int width,
             int decimals) {
    js_open(t, key, count > 0 ? "[[" : "[");
    text_room(t, count * ((size_t)width * (size_t)(decimals < 0 ? 19 : decimals + 4) + 2));
    put_rows(t, numbers, count, (number_layout){decimals, width, ',', "],["});
    put(t, count > 0 ? "]]" : "]");
}
