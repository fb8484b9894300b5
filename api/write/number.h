/* Numbers as text, in any locale. Each writes at `out`, and returns the end of what it wrote. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* They write at most 25 characters for a number, but may scribble on this many. */
enum {
    NUMBER_ROOM = 64
};

char *print_integer(char *out, uint64_t number);

/* The shortest text that reads back as the same double; 0 has no sign. For NaN and the infinities
 * it returns NULL. */
char *print_number(char *out, double number);

typedef struct {
    int decimals; /* that the numbers were rounded to, which only saves time; or negative */
    int width;    /* of a row */
    char separator;
    char row_end[24]; /* the string that stands between rows */
} number_layout;

/* The same text for each of `count` numbers, which fill one row or more. */
char *print_rows(char *out, const double *numbers, size_t count, number_layout layout);
