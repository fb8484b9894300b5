/* Fields of a request, and the plain values in them.
 *
 * A field is a place in the tree, which need not hold anything. Its JSON pointer is worked out only
 * when there is something to report. A reader with a `fallback` takes an absent field; the others
 * report it as missing. */
#pragma once

#include "source/attachment.h"

typedef struct {
    job *job;
    json_t *value;   /* NULL if it is absent or null */
    json_t *parent;  /* NULL at the root */
    const char *key; /* NULL in an array */
    size_t index;
    /* A place inside an attachment has the members above of the attachment itself, and these. */
    const attachment *attached;
    int depth;
    size_t inner[2];
} field;

field field_root(job *j);
field member(field object, const char *key);
field item(field array, size_t index);

/* Makes a curve's label the job's `origin`, and returns the field that the curve came from. */
field turn_to_shape(job *j, const curve_label *label);

static inline bool present(field f) {
    return f.value != NULL;
}

/* Text from the query is a list, and a number or a string as well. */
bool is_object(field f);
bool is_list(field f);
bool is_number(field f);
bool is_text(field f);

/* These give 0 or NULL for a field of another type. */
size_t length_of(field f);
double number_of(field f);
const char *text_of(field f);

/* The numbers of a field that is packed as a whole, or NULL. */
const packed_numbers *packed_of(field f);

static inline bool all_ok(field f) {
    return job_ok(f.job);
}

/* Records a problem with this field. Returns it, or NULL if there was one before. */
__attribute__((format(printf, 3, 4))) note *field_fail(field f, const char *code,
                                                       const char *format, ...);
__attribute__((format(printf, 3, 4))) note *field_warn(field f, const char *code,
                                                       const char *format, ...);

/* Reports that the field is absent or of the wrong type. `wanted` is like "a number". */
void field_refuse(field f, const char *wanted);

/* Takes over the library's warnings and error, pointing each at the member of `scope`, or of the
 * request, that it names. Returns whether all is well. */
bool settle(field scope);

/* Checks that the field is an object with no members but those named. */
bool expect_members(field object, const char *names);

/* Refuses the second of two fields that exclude each other. */
void expect_one_of(field first, field second);

double read_number(field f);
double read_number_or(field f, double fallback);
double read_positive_or(field f, double fallback);
size_t read_count(field f, size_t least, size_t most);
bool read_flag(field f);
const char *read_text(field f);

/* The place of the field's word in a list of names, in any letter case. A negative `fallback` makes
 * the field required; the result is never negative. */
int read_keyword(field f, const char *names, int fallback);

/* The same for the member that tells which others an object has. */
int read_kind(field object, const char *key, const char *names, int fallback);

/* The place of an object's "type" among the names, or −1. It reports nothing. */
int named_type(field object, const char *names);

/* The length of an array of `least` items or more; 0 after a problem. */
size_t read_length(field f, size_t least, const char *wanted);

/* An array of exactly `count` numbers. */
void read_numbers_into(field f, size_t count, double *numbers);

/* An array of any length. */
double *read_numbers(field f, size_t *count);

/* Checks that a list has one item for each of `count` other things. */
bool expect_length(field f, size_t count, const char *others);
