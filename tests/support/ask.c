#include "support/ask.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct kept {
    void *bytes;
    json_t *value;
    struct kept *next;
} kept;

static kept *all_kept;

static void add_kept(void *bytes, json_t *value) {
    kept *k = malloc(sizeof *k);
    EXPECT(k && (bytes || value), "there is nothing to keep");
    *k = (kept){bytes, value, all_kept};
    all_kept = k;
}

void *keep(void *from_malloc) {
    add_kept(from_malloc, NULL);
    return from_malloc;
}

json_t *keep_json(json_t *value) {
    add_kept(NULL, value);
    return value;
}

void forget_answers(void) {
    while (all_kept) {
        kept *k = all_kept;
        all_kept = k->next;
        free(k->bytes);
        json_decref(k->value);
        free(k);
    }
}

char *say(const char *format, ...) {
    FORMATTED(text);
    return text;
}

char *dump(const json_t *value) {
    return keep(json_dumps(value, JSON_COMPACT | JSON_ENCODE_ANY | JSON_REAL_PRECISION(17)));
}

char *with_quotes(const char *body) {
    char *text = say("%s", body);
    for (char *c = strchr(text, '\''); c; c = strchr(c, '\''))
        *c = '"';
    return text;
}

static api_response answer(const char *target, const char *body) {
    api_response response = api_answer((api_request){target, NULL, with_quotes(body), strlen(body)},
                                       cn_default_limits());
    response.body = keep(realloc(response.body, response.size + 1));
    response.body[response.size] = '\0';
    return response;
}

static json_t *parsed(api_response response) {
    json_error_t error;
    json_t *value = json_loadb(response.body, response.size,
                               JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL, &error);
    EXPECT(value, "the answer is not JSON (%s): %.300s", error.text, response.body);
    return keep_json(value);
}

api_response ask_raw(const char *target, const char *format, ...) {
    FORMATTED(body);
    return answer(target, body);
}

json_t *ask(const char *target, const char *format, ...) {
    FORMATTED(body);
    api_response response = answer(target, body);
    EXPECT(response.status == 200, "%.1200s gave %s", body, response.body);
    return parsed(response);
}

json_t *refuse(const char *code, const char *pointer, const char *target, const char *format, ...) {
    FORMATTED(body);
    api_response response = answer(target, body);
    EXPECT(response.status != 200, "%.1200s was not refused", body);
    json_t *problem = parsed(response);
    const char *given = json_string_value(json_object_get(problem, "pointer"));
    EXPECT(strcmp(text_at(problem, "code"), code) == 0 &&
               (given && pointer ? strcmp(given, pointer) == 0 : given == pointer),
           "%.1200s gave %s", body, response.body);
    return problem;
}

static json_t *follow(const json_t *value, const char *path) {
    json_t *found = (json_t *)value;
    for (const char *step = path; found && *step; step += *step == '/') {
        size_t length = strcspn(step, "/");
        found = json_is_array(found) ? json_array_get(found, strtoul(step, NULL, 10))
                                     : json_object_getn(found, step, length);
        step += length;
    }
    EXPECT(found, "there is no %s in %.600s", path, dump(value));
    return found;
}

json_t *at(const json_t *value, const char *format, ...) {
    FORMATTED(path);
    return follow(value, path);
}

double number_at(const json_t *value, const char *format, ...) {
    FORMATTED(path);
    EXPECT(json_is_number(follow(value, path)), "%s is no number", path);
    return json_number_value(follow(value, path));
}

const char *text_at(const json_t *value, const char *format, ...) {
    FORMATTED(path);
    EXPECT(json_is_string(follow(value, path)), "%s is no string", path);
    return json_string_value(follow(value, path));
}

size_t length_at(const json_t *value, const char *format, ...) {
    FORMATTED(path);
    EXPECT(json_is_array(follow(value, path)), "%s is no array", path);
    return json_array_size(follow(value, path));
}

bool warns(const json_t *answer, const char *code, const char *pointer) {
    const json_t *warnings = json_object_get(answer, "warnings");
    for (size_t i = 0; i < json_array_size(warnings); i++)
        if (strcmp(text_at(warnings, "%zu/code", i), code) == 0 &&
            strcmp(text_at(warnings, "%zu/pointer", i), pointer) == 0)
            return true;
    return false;
}
