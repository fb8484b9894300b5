#include "read/field.h"

static json_t *unless_null(json_t *value) {
    return json_is_null(value) ? NULL : value;
}

field field_root(job *j) {
    return (field){.job = j, .value = unless_null(j->root)};
}

/* Inside a field that is absent or of the wrong type, every place is that field. */
field member(field object, const char *key) {
    if (json_is_object(object.value))
        return (field){object.job, unless_null(json_object_get(object.value, key)), object.value,
                       key, 0};
    object.value = NULL;
    return object;
}

field item(field array, size_t index) {
    if (json_is_array(array.value))
        return (field){array.job, unless_null(json_array_get(array.value, index)), array.value,
                       NULL, index};
    array.value = NULL;
    return array;
}
