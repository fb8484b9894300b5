#include "name_index.h"

#include <stdint.h>

/* Names made to collide are paid for, and so run into the limit on work. */
#define WORK_OF_A_COLLISION 50

/* FNV-1a, blind to letter case. */
static size_t hash_of(slice name) {
    uint64_t hash = 0xCBF29CE484222325;
    for (size_t i = 0; i < name.size; i++)
        hash = (hash ^ ((unsigned char)name.bytes[i] | ' ')) * 0x100000001B3;
    return (size_t)(hash ^ hash >> 32);
}

static name_entry *place_of(job *j, const name_index *index, slice name) {
    for (size_t i = hash_of(name);; i++) {
        name_entry *entry = &index->entries[i & (index->room - 1)];
        if (!entry->value ||
            (entry->name.size == name.size && (index->any_case ? strncasecmp : strncmp)(
                                                  entry->name.bytes, name.bytes, name.size) == 0))
            return entry;
        cn_spend(j->ctx, WORK_OF_A_COLLISION + (double)name.size);
    }
}

void *name_find(job *j, const name_index *index, slice name) {
    return index->count > 0 && job_ok(j) ? place_of(j, index, name)->value : NULL;
}

void name_set(job *j, name_index *index, slice name, void *value) {
    if (2 * index->count >= index->room) {
        name_index larger = {index->any_case, index->count, index->room ? 4 * index->room : 16,
                             NULL};
        larger.entries = job_alloc(j, larger.room, sizeof *larger.entries);
        if (!larger.entries)
            return;
        for (size_t i = 0; i < index->room && job_ok(j); i++)
            if (index->entries[i].value)
                *place_of(j, &larger, index->entries[i].name) = index->entries[i];
        *index = larger;
    }
    if (!job_ok(j))
        return;
    name_entry *entry = place_of(j, index, name);
    index->count += !entry->value;
    *entry = (name_entry){name, value};
}
