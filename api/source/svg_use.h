/* References between elements: where they lead, and what they multiply to. */
#pragma once

#include "source/drawing.h"
#include "source/svg_tree.h"

/* What a `use` names, or NULL. */
svg_element *svg_target_of(job *j, const svg_tree *tree, const svg_element *use);

/* Marks each `use` that contains itself, and refuses a document that is over a limit once the
 * others are expanded. */
bool svg_check_references(drawing *d, const svg_tree *tree);
