/* A DXF file as its list of groups, each a code and a value, from text or from binary. */
#pragma once

#include "job.h"

enum {
    DXF_END = -1 /* the code after the last group, or after a problem */
};

typedef struct {
    job *job;
    slice rest;
    int code_size; /* in a binary file, 1 or 2 bytes; 0 in text */
    char line_end;

    long line; /* of the group's code; in binary, the line that it would have as text */
    int code;
    slice value; /* text, or in a binary file the bytes of a number */
} dxf_reader;

bool looks_like_dxf(slice text);

/* Stands on the first group. */
dxf_reader dxf_open(job *j, slice text);

/* Moves to the next group that is no comment. Returns whether it belongs to the same object. */
bool dxf_next(dxf_reader *r);

/* Moves to the group that starts the next object. */
static inline void dxf_skip_object(dxf_reader *r) {
    while (dxf_next(r))
        continue;
}

static inline bool dxf_is(const dxf_reader *r, const char *name) {
    return r->code == 0 && slice_is_like(r->value, name);
}

/* The value as a finite number, or as a whole one; 0 after a problem. */
double dxf_number(dxf_reader *r);
int dxf_integer(dxf_reader *r);

/* A name from the file as UTF-8, which it is taken to be if it can be. */
const char *dxf_name(const dxf_reader *r, slice name);

/* Records that the file is broken at the reader's line. */
__attribute__((format(printf, 2, 3))) void dxf_fail(dxf_reader *r, const char *format, ...);
