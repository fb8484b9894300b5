/* SVG path data, by the grammar of SVG 1.1, a subpath at a time. */
#pragma once

#include "conica/conica.h"
#include "slice.h"

typedef struct {
    cn_context *ctx;
    const char *text, *at, *end;
    bool lenient;       /* a comma may stand before a command */
    const char *wanted; /* what the data lacks at `at`, once it has an error */
    cn_vec start, point;
    cn_vec control;         /* the last control point, for a smooth command to mirror */
    char command, previous; /* in upper case */
    bool relative, first_argument;
} svg_path;

/* A NUL must follow the text. */
svg_path svg_path_start(cn_context *ctx, slice text, bool lenient);

/* Gives the next subpath that draws something, not yet finished. At an error it gives what stood
 * before that, and then no more. */
bool svg_path_next(svg_path *p, cn_curve *curve);

/* A sentence about the error. */
void svg_path_describe(const svg_path *p, char *sentence, size_t room);
