/* Files as requests. What these return lives as long as an answer. */
#pragma once

#include "support/dense_curve.h"

typedef struct {
    const char *bytes; /* with a NUL after them */
    size_t size;
} file;

file file_at(const char *path);
PRINTF(1) file text_file(const char *format, ...);

/* Elements on a page of 100 by 100 mm, whose user unit is 1 mm. */
PRINTF(1) file svg_file(const char *format, ...);

/* Groups with a space in place of each line end: whole sections, or entities in millimetres. */
PRINTF(1) file dxf_groups(const char *format, ...);
PRINTF(1) file dxf_file(const char *format, ...);

file gzipped(file plain);
file as_utf16(file ascii);

/* `count` copies of a text, in which # stands for the copy's number, and @ for the one before. */
char *repeated(const char *text, size_t count);

/* Any answer, with a NUL after its body. */
api_response post(const char *target, file body);

/* An answer that must be a 200 in JSON. */
json_t *post_json(const char *target, file body);

/* A problem that must have this code, this line (0 for none), and these words in its detail. */
json_t *post_refused(const char *code, long line, const char *words, const char *target, file body);

/* The first warning with this code, or NULL. */
const json_t *warning_of(const json_t *answer, const char *code);

/* Checks the box of an answer's segments, as xmin, ymin, xmax, ymax, and then their length. */
void expect_extent(const json_t *answer, const double wanted[5], double within, const char *name);

/* Runs tests/interop/NAME.py on the program, with more arguments, and expects it to succeed. */
void expect_script_passes(const char *name, const char *arguments);
