/* A hash table from names to pointers, in a job's memory. It keeps the names' bytes where they are.
 * All zeros is an empty one. */
#pragma once

#include "job.h"

typedef struct {
    slice name;
    void *value;
} name_entry;

typedef struct {
    bool any_case;
    size_t count, room; /* the room is a power of two */
    name_entry *entries;
} name_index;

/* NULL if the name is not there. */
void *name_find(job *j, const name_index *index, slice name);

/* Sets or replaces the name's value, which must not be NULL. */
void name_set(job *j, name_index *index, slice name, void *value);
