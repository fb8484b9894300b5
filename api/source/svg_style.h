/* The CSS that hides, colours and moves elements: attributes, sheets and `style`, in their order.
 */
#pragma once

#include "source/svg_tree.h"

/* The value that wins for each property of one element. Its bytes are NULL where none is set. */
typedef struct {
    slice values[PROPERTY_COUNT];
} svg_declared;

typedef struct {
    job *job;
    name_index rules;       /* by their last selector's "#id", ".class", type, or "*" */
    name_index by_ancestor; /* those whose last has no id or class, by an earlier one that has */
    size_t rule_count;
    size_t unread; /* rules that bear on the curves, and are beyond this reader */
} svg_sheet;

/* It blanks out the comments in the text. */
svg_sheet svg_sheet_read(job *j, char *text, size_t size);

svg_declared svg_cascade(svg_sheet *sheet, const svg_element *e);

/* A length from the element's `style`, unless that is in percent; else the attribute. */
slice svg_styled_length(const svg_element *e, svg_key key);
