/* The pieces of JSON. Each value writes the comma that it needs, by what stands before it. */
#pragma once

#include "conica/vector.h"
#include "write/text.h"

/* Starts a value: a member if `key` is given, else an item. `opening` is its first characters. */
void js_open(text *t, const char *key, const char *opening);

void js_number(text *t, const char *key, double number);
void js_string(text *t, const char *key, const char *string);
void js_flag(text *t, const char *key, bool flag);
void js_numbers(text *t, const char *key, const double *numbers, size_t count);
void js_point(text *t, const char *key, cn_vec point, int dim);

/* `count` arrays of `width` numbers, which were rounded to `decimals` if that is not negative. */
void js_rows(text *t, const char *key, const double *numbers, size_t count, int width,
             int decimals);
