#include "source/svg_use.h"

/* Path data has a control point for at most so many bytes, as programs write it. Counting low
 * refuses nothing that fits; what it lets pass soon meets the library's own count. */
#define BYTES_OF_A_POINT 48

svg_element *svg_target_of(job *j, const svg_tree *tree, const svg_element *use) {
    slice href = slice_trimmed(svg_attribute_of(use, KEY_HREF));
    return slice_starts(href, "#") ? name_find(j, &tree->ids, slice_from(href, 1)) : NULL;
}

static void refuse_depth(job *j, const svg_element *e, bool references) {
    j->origin = (curve_label){.line = e->line, .id = svg_attribute_of(e, KEY_ID).bytes};
    job_fail(j, "malformed_file",
             references ? "More than %d levels of <use> meet here. Unlink the clones."
                        : "With its <use> expanded, this is nested more than %d deep. Ungroup it.",
             references ? DEEPEST_REFERENCE : DEEPEST_ELEMENT);
}

static void count(job *j, const svg_tree *tree, svg_element *e, int depth) {
    if (depth > DEEPEST_ELEMENT + DEEPEST_REFERENCE)
        refuse_depth(j, e, e->tag == TAG_USE);
    if (e->counted || !job_ok(j))
        return;
    e->counting = true;
    e->cost = e->tag <= TAG_POLYGON ? 2 : 1;
    e->cost += (double)(svg_attribute_of(e, KEY_D).size + svg_attribute_of(e, KEY_POINTS).size) /
               BYTES_OF_A_POINT;
    bool is_use = e->tag == TAG_USE, is_group = e->tag >= TAG_G && e->tag <= TAG_SYMBOL;
    for (svg_element *part = is_use     ? svg_target_of(j, tree, e)
                             : is_group ? e->first_child
                                        : NULL;
         part; part = is_use ? NULL : part->next) {
        if (part->counting) {
            /* Reached through a reference, a group may meet the `use` that is being counted. */
            (is_use ? e : part)->recursive = true;
        } else if (is_use || part->tag != TAG_SYMBOL) {
            count(j, tree, part, depth + 1);
            e->cost += part->cost;
            e->height = part->height + is_use > e->height ? part->height + is_use : e->height;
        }
    }
    if (e->height > DEEPEST_REFERENCE)
        refuse_depth(j, e, true);
    e->counting = false;
    e->counted = true;
}

static bool contains(const svg_element *outer, const svg_element *e) {
    while (e && e != outer)
        e = e->parent;
    return e;
}

static void mark_uses_of_ancestors(job *j, const svg_tree *tree, svg_element *e) {
    for (; e; e = e->next) {
        e->recursive = e->counted = e->tag == TAG_USE && contains(svg_target_of(j, tree, e), e);
        mark_uses_of_ancestors(j, tree, e->first_child);
    }
}

bool svg_check_references(drawing *d, const svg_tree *tree) {
    if (tree->use_count == 0)
        return true;
    mark_uses_of_ancestors(d->job, tree, tree->root);
    count(d->job, tree, tree->root, 0);
    if (job_ok(d->job))
        d->job->origin = (curve_label){.line = tree->root->line};
    return drawing_fits(d, tree->root->cost);
}
