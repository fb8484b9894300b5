/* What a body is, by its first bytes. */
#pragma once

#include "job.h"

typedef enum {
    BODY_JSON, /* or nothing that is known */
    BODY_SVG,
    BODY_DXF,
    BODY_TABLE,
} body_kind;

/* Refuses the kinds of file that are known and not read, and files that have lost their lines. */
body_kind sniff(job *j, slice body);
