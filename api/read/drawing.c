/* A drawing as a shape: its options, and its curves among the request's others. */
#include "source/drawing.h"

#include <stdio.h>
#include <stdlib.h>

#include "color.h"
#include "names.h"
#include "read/geometry.h"

void read_color(field f, char color[8]) {
    const char *text = read_text(f);
    char marked[16];
    snprintf(marked, sizeof marked, "#%s", text);
    int value = color_from_css(slice_of(text));
    value = value == NO_COLOR ? color_from_css(slice_of(marked)) : value;
    if (value == NO_COLOR)
        field_fail(f, "invalid_value",
                   "\"%.40s\" is no colour. Write it as \"#ff0000\", \"ff0000\" or \"red\".", text);
    color_print(value, color);
}

static name_filter read_filter(field f, bool colors, bool any_case) {
    name_filter filter = {.kept.any_case = any_case, .seen.any_case = any_case};
    bool single = !is_list(f) && text_of(f);
    filter.count = single ? 1 : present(f) ? read_length(f, 1, "an array of names") : 0;
    filter.wanted = (const char **)job_alloc(f.job, filter.count, sizeof *filter.wanted);
    for (size_t i = 0; i < filter.count && all_ok(f); i++) {
        field name = single ? f : item(f, i);
        char color[8];
        if (colors)
            read_color(name, color);
        filter.wanted[i] = colors ? job_copy(f.job, slice_of(color)) : read_text(name);
    }
    return filter;
}

static int by_name(const void *a, const void *b) {
    const name_entry *first = a, *second = b;
    return !first->value || !second->value ? !first->value - !second->value
                                           : strcmp(first->name.bytes, second->name.bytes);
}

/* Uses up the index of the names that were seen. */
static void refuse_absent(field f, const name_filter *filter, const char *noun) {
    enum {
        LONGEST_LIST = 340
    };
    size_t i = 0, used = 0, shown = 0;
    while (i < filter->count && all_ok(f) &&
           name_find(f.job, &filter->seen, slice_of(filter->wanted[i])))
        i++;
    if (i == filter->count || !all_ok(f))
        return;
    names_text list = {"none"};
    if (filter->seen.count > 0)
        qsort(filter->seen.entries, filter->seen.room, sizeof *filter->seen.entries, by_name);
    for (; shown < filter->seen.count && used < LONGEST_LIST; shown++)
        used += (size_t)snprintf(list.text + used, sizeof list.text - used, "%s\"%.60s\"",
                                 used > 0 ? ", " : "", filter->seen.entries[shown].name.bytes);
    f.job->origin = (curve_label){0};
    field_fail(item(f, i), "invalid_value",
               "The drawing shows nothing in the %s \"%.40s\". It has %s%s.%s", noun,
               filter->wanted[i], list.text, shown < filter->seen.count ? ", and more" : "",
               f.attached && filter->count > 1 ? " For a name with a comma, write the list as JSON."
                                               : "");
}

static drawing read_options(field options, bool dxf) {
    static const double millimetres[] = {1, 10, 1000, 25.4, 304.8, 0};
    field foreign = member(options, dxf ? "dpi" : "file_units");
    if (present(foreign))
        field_fail(foreign, "unknown_field",
                   "\"%s\" is for %s, and this is %s. Remove it, or use \"%s\".", foreign.key,
                   dxf ? "SVG" : "DXF", dxf ? "DXF" : "SVG", dxf ? "file_units" : "dpi");
    drawing d = {.job = options.job, .frame.read = true};
    d.file_unit = millimetres[read_keyword(member(options, "file_units"), "mm cm m inch ft", 5)];
    d.dpi = read_positive_or(member(options, "dpi"), 96);
    d.file_frame = read_keyword(member(options, "frame"), "page file", 0) == 1;
    d.flat = read_flag(member(options, "flat"));
    d.layers = read_filter(member(options, "layers"), false, dxf);
    d.colors = read_filter(member(options, "colors"), true, false);
    return d;
}

/* Several drawings share no page. */
static void share_frame(drawing_frame *frame, drawing_frame added) {
    *frame = !frame->read
                 ? added
                 : (drawing_frame){
                       true, frame->y_up && added.y_up, frame->unscaled || added.unscaled, {0, 0}};
}

void read_drawing(field shape, field options, slice document, bool dxf, curve_list *list) {
    job *j = shape.job;
    drawing d = read_options(options, dxf);
    if (job_ok(j))
        (dxf ? dxf_read : svg_read)(&d, document);
    refuse_absent(member(options, "layers"), &d.layers, "layer");
    refuse_absent(member(options, "colors"), &d.colors, "colour");
    if (job_ok(j))
        drawing_finish(&d);
    if (!settle(shape) || d.curves.count == 0)
        return;
    expect_dimension(shape, d.curves.items->dim);
    share_frame(&j->drawing, d.frame);
    if (list->count == 0) {
        *list = d.curves;
        return;
    }
    for (size_t i = 0; i < d.curves.count; i++) {
        j->origin = d.curves.labels[i];
        curve_list_add(j, list, &d.curves.items[i]);
    }
}
