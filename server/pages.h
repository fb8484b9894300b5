/* What GET serves: files that are built into the program. */
#pragma once

#include <stddef.h>

typedef struct {
    const char *path, *media_type;
    const char *bytes, *end;
} page;

/* NULL if the path is no page. */
const page *page_at(const char *path);
