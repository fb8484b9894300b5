/* The rows and cells of a table in text, whatever stands between them. */
#pragma once

#include "slice.h"

enum {
    MOST_CELLS = 1024 /* that are kept of a row */
};

typedef struct {
    slice rest;
    char separator; /* a space stands for any run of spaces and tabs */
    long line;      /* that `rest` starts on */
} table_scanner;

typedef struct {
    long line;
    size_t count; /* without the empty ones at its end */
    bool is_comment, has_open_quote;
    bool is_label;           /* a comment that starts like "#12", which may be a point's name */
    slice cells[MOST_CELLS]; /* trimmed, and without their quotes */
} table_row;

/* Whether some of its first rows have numbers. */
bool looks_like_table(slice text);

/* Finds the separator: the one that a "sep=" line names, or that sets most numbers apart. */
table_scanner table_scan(slice text);

/* Reads the next row that is not empty. A comment's cells are what follows its "#". */
bool table_next_row(table_scanner *s, table_row *row);

/* Takes the next line only if it is `count` finite numbers, with one separator between them. */
bool table_next_numbers(table_scanner *s, size_t count, double *numbers);

/* With a decimal point or a decimal comma. */
static inline bool cell_number(slice cell, double *number) {
    return slice_number(cell, number) || slice_comma_number(cell, number);
}

size_t numbers_in_row(const table_row *row);
