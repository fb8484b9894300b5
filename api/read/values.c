/* The plain values in fields. */
#include <math.h>
#include <string.h>

#include "names.h"
#include "read/field.h"

static const char *type_of(field f) {
    return is_object(f)            ? "an object"
           : is_list(f)            ? "an array"
           : is_text(f)            ? "a string"
           : is_number(f)          ? "a number"
           : f.attached            ? "a drawing"
           : json_is_true(f.value) ? "true"
           : present(f)            ? "false"
                                   : "null";
}

static bool is_quoted_number(const json_t *value) {
    const char *text = json_string_value(value);
    return text && *text && text[strspn(text, "0123456789+-.,eE ")] == '\0';
}

void field_refuse(field f, const char *wanted) {
    if (!present(f) && f.key)
        field_fail(f, "missing_field", "\"%s\" is required. Give %s.", f.key, wanted);
    else if (f.attached && text_of(f))
        field_fail(f, "invalid_value", "This must be %s, and the query has \"%.40s\".", wanted,
                   text_of(f));
    else if (is_quoted_number(f.value))
        field_fail(f, "invalid_value", "This must be %s, not a quoted number. Remove the quotes%s.",
                   wanted,
                   strchr(json_string_value(f.value), ',') ? ", and use no decimal comma" : "");
    else
        field_fail(f, "invalid_value", "%s must be %s, not %s.", f.parent ? "This" : "The request",
                   wanted, type_of(f));
}

static void refuse_name(field f, const char *names) {
    size_t slips;
    names_text nearest = names_nearest(names, f.key, &slips);
    if (slips == 0)
        field_fail(f, "unknown_field",
                   "Field names keep their letter case: write \"%s\", not \"%.40s\".", nearest.text,
                   f.key);
    else if (f.parent != f.job->root && f.job->members && names_have(f.job->members, f.key))
        field_fail(f, "unknown_field", "\"%s\" belongs at the top of the request. Move it there.",
                   f.key);
    else if (names_are_near(f.key, slips))
        field_fail(f, "unknown_field", "There is no field \"%.40s\" here. Did you mean \"%s\"?",
                   f.key, nearest.text);
    else
        field_fail(f, "unknown_field", "There is no field \"%.40s\" here. Use %s.", f.key,
                   names_in_words(names).text);
}

bool expect_members(field object, const char *names) {
    if (!is_object(object))
        field_refuse(object, "an object");
    for (void *at = json_object_iter(object.value); at && all_ok(object);
         at = json_object_iter_next(object.value, at))
        if (names_find(names, json_object_iter_key(at), false) < 0)
            refuse_name(member(object, json_object_iter_key(at)), names);
    return all_ok(object);
}

void expect_one_of(field first, field second) {
    if (present(first) && present(second))
        field_fail(second, "invalid_value", "\"%s\" and \"%s\" exclude each other. Remove one.",
                   first.key, second.key);
}

double read_number(field f) {
    if (!is_number(f))
        field_refuse(f, "a number");
    return number_of(f);
}

double read_number_or(field f, double fallback) {
    return present(f) ? read_number(f) : fallback;
}

double read_positive_or(field f, double fallback) {
    double number = read_number_or(f, fallback);
    if (present(f) && !(number > 0))
        field_fail(f, "invalid_value", "This must be above 0, and it is %g.", number);
    return number;
}

size_t read_count(field f, size_t least, size_t most) {
    double number = read_number(f);
    bool bounded = (double)most < 1e15;
    if (number == floor(number) && number >= (double)least && (!bounded || number <= (double)most))
        return (size_t)fmin(number, 1e15);
    if (bounded)
        field_fail(f, "invalid_value", "This must be a whole number from %zu to %zu, and it is %g.",
                   least, most, number);
    else
        field_fail(f, "invalid_value", "This must be a whole number, %zu or more, and it is %g.",
                   least, number);
    return least;
}

bool read_flag(field f) {
    int word = f.attached && text_of(f)
                   ? names_find("false true 0 1 no yes off on", text_of(f), true)
                   : -1;
    if (present(f) && word < 0 && !json_is_boolean(f.value))
        field_refuse(f, "true or false");
    return json_is_true(f.value) || word % 2 == 1;
}

const char *read_text(field f) {
    if (text_of(f))
        return text_of(f);
    field_refuse(f, "a string");
    return "";
}

int read_keyword(field f, const char *names, int fallback) {
    if (!present(f) && fallback >= 0)
        return fallback;
    const char *word = text_of(f);
    int index = word ? names_find(names, word, true) : -1;
    if (index >= 0)
        return index;
    if (word)
        field_fail(f, "invalid_value", "\"%.40s\" is not known here. Use %s.", word,
                   names_in_words(names).text);
    else
        field_refuse(f, names_in_words(names).text);
    return 0;
}

int read_kind(field object, const char *key, const char *names, int fallback) {
    field kind = member(object, key);
    if (!is_object(object))
        field_refuse(object, "an object");
    /* If it is misspelt, say that, and not that it is missing or that its method's fields are odd.
     */
    for (void *at = json_object_iter(object.value); at && !present(kind);
         at = json_object_iter_next(object.value, at)) {
        size_t slips;
        names_nearest(key, json_object_iter_key(at), &slips);
        if (slips <= 1 && strcmp(key, json_object_iter_key(at)) != 0)
            refuse_name(member(object, json_object_iter_key(at)), key);
    }
    return read_keyword(kind, names, fallback);
}

int named_type(field object, const char *names) {
    const char *type = text_of(member(object, "type"));
    return type ? names_find(names, type, true) : -1;
}

size_t read_length(field f, size_t least, const char *wanted) {
    size_t length = length_of(f);
    if (!is_list(f))
        field_refuse(f, wanted);
    else if (length < least)
        field_fail(f, "invalid_value", "This must be %s, with %zu or more items, and it has %zu.",
                   wanted, least, length);
    return all_ok(f) ? length : 0;
}

void read_numbers_into(field f, size_t count, double *numbers) {
    if (read_length(f, 0, "an array of numbers") != count)
        field_fail(f, "invalid_value", "This must have %zu numbers, and it has %zu.", count,
                   length_of(f));
    const packed_numbers *packed = all_ok(f) ? packed_of(f) : NULL;
    for (size_t i = 0; i < count; i++)
        numbers[i] = packed && packed->width == 0 ? packed->numbers[i * packed->stride]
                                                  : read_number(item(f, i));
}

double *read_numbers(field f, size_t *count) {
    *count = read_length(f, 0, "an array of numbers");
    double *numbers = job_alloc(f.job, *count, sizeof *numbers);
    if (numbers)
        read_numbers_into(f, *count, numbers);
    return numbers;
}

bool expect_length(field f, size_t count, const char *others) {
    size_t length = read_length(f, 0, "an array");
    if (length != count)
        field_fail(f, "invalid_value",
                   "This must have one item for each of the %zu %s, and it has %zu.", count, others,
                   length);
    return all_ok(f);
}
