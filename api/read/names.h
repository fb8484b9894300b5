/* Lists of names, each written as one string with spaces between. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* The name's place in the list, or −1. */
int names_find(const char *list, const char *name, bool any_case);

typedef struct {
    char text[320];
} names_text;

/* The name that the fewest slips of the keyboard lead from. Gives their number. */
names_text names_nearest(const char *list, const char *name, size_t *slips);

/* The list as a sentence has it: "a", "b" or "c". */
names_text names_in_words(const char *list);

/* Adds names to a list. */
void names_add(names_text *list, const char *names);
