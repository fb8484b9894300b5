/* Lists of names, each written as one string with spaces between. */
#pragma once

#include "slice.h"

/* The name's place in the list, or −1. */
int names_place(const char *list, slice name, bool any_case);

static inline int names_find(const char *list, const char *name, bool any_case) {
    return names_place(list, slice_of(name), any_case);
}

static inline bool names_have(const char *list, const char *name) {
    return names_find(list, name, false) >= 0;
}

typedef struct {
    char text[480];
} names_text;

/* The name at a place in the list, which must have one there. */
slice names_at(const char *list, int index);

/* The name that the fewest slips of the keyboard lead from. Gives their number. */
names_text names_nearest(const char *list, const char *name, size_t *slips);

/* The list as a sentence has it: "a", "b" or "c". */
names_text names_in_words(const char *list);

/* Adds names to a list. */
void names_add(names_text *list, const char *names);

/* Whether a name that is so many slips from another was likely meant for it. */
static inline bool names_are_near(const char *name, size_t slips) {
    return slips <= 2 && slips < strlen(name);
}
