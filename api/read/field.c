#include "read/field.h"

#include <math.h>

#include "names.h"

static field place(job *j, json_t *value, json_t *parent, const char *key, size_t index) {
    return (field){.job = j,
                   .value = json_is_null(value) ? NULL : value,
                   .parent = parent,
                   .key = key,
                   .index = index,
                   .attached = attachment_of(j, value)};
}

static bool holds(field f, attachment_kind kind) {
    return f.value && f.attached && f.attached->kind == kind;
}

static bool is_packed_number(field f) {
    return holds(f, ATTACHED_NUMBERS) && f.depth == 1 + (f.attached->packed.width > 0);
}

/* `index` is out of range for a place that holds nothing. */
static field inside(field f, size_t index, size_t count) {
    f.value = index < count ? f.value : NULL;
    f.inner[f.depth] = index;
    f.depth += index < count;
    return f;
}

field field_root(job *j) {
    return place(j, j->root, NULL, NULL, 0);
}

/* Inside a field that is absent or of the wrong type, every place is that field. */
field member(field object, const char *key) {
    if (json_is_object(object.value))
        return place(object.job, json_object_get(object.value, key), object.value, key, 0);
    if (is_object(object))
        return inside(object, (size_t)names_find(object.attached->packed.names, key, false),
                      object.attached->packed.width);
    object.value = NULL;
    return object;
}

field item(field array, size_t index) {
    if (json_is_array(array.value))
        return place(array.job, json_array_get(array.value, index), array.value, NULL, index);
    if (is_list(array))
        return inside(array, index, length_of(array));
    array.value = NULL;
    return array;
}

bool is_object(field f) {
    return json_is_object(f.value) ||
           (holds(f, ATTACHED_NUMBERS) && f.depth == 1 && f.attached->packed.names);
}

bool is_list(field f) {
    if (holds(f, ATTACHED_NUMBERS))
        return !is_packed_number(f) && !is_object(f);
    return json_is_array(f.value) || (holds(f, ATTACHED_TEXT) && f.depth == 0);
}

bool is_number(field f) {
    double number;
    if (holds(f, ATTACHED_TEXT))
        return slice_number(slice_trimmed(slice_of(text_of(f))), &number) && isfinite(number);
    return json_is_real(f.value) || is_packed_number(f);
}

bool is_text(field f) {
    return text_of(f) && !is_number(f);
}

size_t length_of(field f) {
    if (!f.attached || !is_list(f))
        return json_array_size(f.value);
    return holds(f, ATTACHED_TEXT) ? f.attached->loose.count
           : f.depth == 0          ? f.attached->packed.count
                                   : f.attached->packed.width;
}

double number_of(field f) {
    double number = json_real_value(f.value);
    if (is_packed_number(f))
        return f.attached->packed
            .numbers[f.inner[0] * f.attached->packed.stride + (f.depth > 1 ? f.inner[1] : 0)];
    if (f.attached && is_number(f))
        slice_number(slice_trimmed(slice_of(text_of(f))), &number);
    return number;
}

const char *text_of(field f) {
    if (holds(f, ATTACHED_TEXT))
        return f.depth == 0 ? f.attached->loose.whole : f.attached->loose.words[f.inner[0]];
    return json_string_value(f.value);
}

const packed_numbers *packed_of(field f) {
    return holds(f, ATTACHED_NUMBERS) && f.depth == 0 ? &f.attached->packed : NULL;
}

field turn_to_shape(job *j, const curve_label *label) {
    field shape = member(field_root(j), "shape");
    j->origin = *label;
    return label->item > 0 ? item(shape, label->item - 1) : shape;
}
