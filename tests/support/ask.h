/* Requests to the API, with no server. In their text, ' stands for ", and it is a printf format.
 * What these return lives until forget_answers, or the end of the test. */
#pragma once

#include <jansson.h>
#include <stdarg.h>
#include <stdio.h>

#include "api.h"
#include "support/test.h"

#define PRINTF(at) __attribute__((format(printf, at, (at) + 1)))

/* In a function whose last named argument is `format`: declares the formatted string. */
#define FORMATTED(name)                                              \
    char *name = NULL;                                               \
    va_list arguments;                                               \
    va_start(arguments, format);                                     \
    EXPECT(vasprintf(&(name), format, arguments) >= 0, "no memory"); \
    va_end(arguments);                                               \
    keep(name)

/* A formatted string, as it stands. */
PRINTF(1) char *say(const char *format, ...);

/* A copy, with " for each '. */
char *with_quotes(const char *body);

/* A value as JSON text, with all its digits. */
char *dump(const json_t *value);

/* Hands something over, to be freed with the answers. */
void *keep(void *from_malloc);
json_t *keep_json(json_t *value);

void forget_answers(void);

/* Any answer, with a NUL after its body. */
PRINTF(2) api_response ask_raw(const char *target, const char *format, ...);

/* An answer that must be a 200 in JSON. */
PRINTF(2) json_t *ask(const char *target, const char *format, ...);

/* A problem that must have this code and pointer (NULL for none). */
PRINTF(4)
json_t *refuse(const char *code, const char *pointer, const char *target, const char *format, ...);

/* The value at a path like "curves/0/polyline", which must be there. */
PRINTF(2) json_t *at(const json_t *value, const char *format, ...);
PRINTF(2) double number_at(const json_t *value, const char *format, ...);
PRINTF(2) const char *text_at(const json_t *value, const char *format, ...);
PRINTF(2) size_t length_at(const json_t *value, const char *format, ...);

/* Whether an answer has a warning with this code and pointer. */
bool warns(const json_t *answer, const char *code, const char *pointer);
