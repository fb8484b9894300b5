#include "support/judge.h"

#include <ctype.h>
#include <jansson.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define REQUIRE(condition, fault) \
    if (!(condition))             \
    return fault

static bool same(const char *a, const char *b) {
    return a && b && strcmp(a, b) == 0;
}

static const char *text_of(const json_t *object, const char *key) {
    return json_string_value(json_object_get(object, key));
}

static double number_of(const json_t *object, const char *key) {
    const json_t *value = json_object_get(object, key);
    return json_is_number(value) ? json_number_value(value) : NAN;
}

static double header_of(api_response response, const char *name) {
    for (int i = 0; i < response.header_count; i++)
        if (same(response.headers[i].name, name))
            return strtod(response.headers[i].value, NULL);
    return NAN;
}

static const char *const spelt_out = "a number that is not finite is spelt out";

/* Whether printf's word for NaN or infinity stands in a text, perhaps after a letter of G-code. */
static bool spells_no_number(const char *text, size_t size) {
    for (size_t i = 0; i + 3 <= size; i++)
        if ((memcmp(text + i, "nan", 3) == 0 || memcmp(text + i, "inf", 3) == 0) &&
            (i == 0 || !islower((unsigned char)text[i - 1])) &&
            (i + 3 == size || !islower((unsigned char)text[i + 3])))
            return true;
    return false;
}

/* The user's own words stand between its quotes. */
static bool says_no_number(const char *detail) {
    const char *last = detail ? strrchr(detail, '"') : NULL;
    return detail && (spells_no_number(detail, strcspn(detail, "\"")) ||
                      (last && spells_no_number(last, strlen(last))));
}

static bool all_positive(const json_t *numbers) {
    for (size_t i = 0; i < json_array_size(numbers); i++)
        if (!(json_number_value(json_array_get(numbers, i)) > 0))
            return false;
    return true;
}

static bool all_unit(const json_t *vectors, double within) {
    for (size_t i = 0; i < json_array_size(vectors); i++) {
        const json_t *vector = json_array_get(vectors, i);
        double length = 0;
        for (size_t k = 0; k < json_array_size(vector); k++)
            length = hypot(length, json_number_value(json_array_get(vector, k)));
        if (!(fabs(length - 1) <= within))
            return false;
    }
    return true;
}

static const char *value_fault(json_t *value) {
    const char *key, *fault = NULL;
    json_t *child;
    REQUIRE(!json_is_null(value), "a null stands in the answer");
    for (size_t i = 0; i < json_array_size(value) && !fault; i++)
        fault = value_fault(json_array_get(value, i));
    json_object_foreach(value, key, child) {
        REQUIRE(!same(key, "weights") || all_positive(child), "a weight is not positive");
        REQUIRE(!same(key, "normals") || all_unit(child, 1e-9), "a normal is not of length 1");
        REQUIRE(!same(key, "detail") || !says_no_number(json_string_value(child)), spelt_out);
        fault = fault ? fault : value_fault(child);
    }
    return fault;
}

/* `error` is NaN if the answer states none. */
static const char *error_fault(double error, double tolerance) {
    REQUIRE(!(error < 0) && !isinf(error), "the error is negative or infinite");
    REQUIRE(!(error > tolerance), "the error is above the tolerance");
    return NULL;
}

static const char *json_fault(const json_t *asked, json_t *answer) {
    REQUIRE(json_is_object(answer), "the answer is not a JSON object");
    double decimals = number_of(asked, "decimals"), error = number_of(answer, "max_error");
    REQUIRE(!asked || all_unit(json_object_get(answer, "quaternions"),
                               1e-9 + (isnan(decimals) ? 0 : pow(10, -decimals))),
            "a quaternion is not of length 1");
    REQUIRE(!isnan(error) || !json_object_get(answer, "curves"), "there is no max_error");
    const char *fault = value_fault(answer);
    fault = fault ? fault : error_fault(error, number_of(asked, "tolerance"));
    return fault
               ? fault
               : error_fault(number_of(answer, "max_error_deg"), number_of(asked, "tolerance_deg"));
}

static const char *batch_fault(const json_t *asked, json_t *answers) {
    const char *fault = NULL;
    REQUIRE(!asked || json_array_size(asked) == json_array_size(answers), "an item has no answer");
    for (size_t i = 0; i < json_array_size(answers) && !fault; i++)
        fault = json_fault(json_array_get(asked, i), json_array_get(answers, i));
    return fault;
}

static const char *problem_fault(api_response response, json_t *problem) {
    const char *detail = text_of(problem, "detail"), *pointer = text_of(problem, "pointer");
    REQUIRE(same(response.media_type, "application/problem+json") && problem, "it is no problem");
    REQUIRE(same(text_of(problem, "code"), response.code), "the problem lacks its code");
    REQUIRE(number_of(problem, "status") == response.status, "the problem lacks its status");
    REQUIRE(detail && *detail, "the problem has no detail");
    REQUIRE(!same(response.code, "degenerate") || !strstr(detail, "The answer would hold"),
            "a number that is not finite was written");
    REQUIRE(!pointer || !*pointer || *pointer == '/', "the pointer is not one");
    /* The user's own words may come back. */
    bool quoted =
        response.status != 422 || same(response.code, "unknown_field") || strchr(detail, '"');
    REQUIRE(quoted || !spells_no_number(detail, strlen(detail)), spelt_out);
    return NULL;
}

static double float_at(const char *bytes, size_t width) {
    float single;
    double wide;
    memcpy(width == 4 ? (void *)&single : (void *)&wide, bytes, width);
    return width == 4 ? single : wide;
}

static bool all_finite(const char *bytes, size_t count, size_t width) {
    for (size_t i = 0; i < count; i++)
        if (!isfinite(float_at(bytes + i * width, width)))
            return false;
    return true;
}

/* A whole point of NaNs parts two curves. */
static const char *floats_fault(api_response response, size_t width) {
    size_t dim = (size_t)header_of(response, "Conica-Dimension");
    REQUIRE(dim > 0 && response.size % (dim * width) == 0, "the floats end within a point");
    for (size_t at = 0; at < response.size; at += dim * width) {
        bool gap = at > 0 && at + dim * width < response.size;
        for (size_t k = 0; k < dim; k++)
            gap &= isnan(float_at(response.body + at + k * width, width)) != 0;
        REQUIRE(gap || all_finite(response.body + at, dim, width), "a float is not finite");
    }
    return NULL;
}

static size_t word_at(const char *bytes) {
    uint32_t word;
    memcpy(&word, bytes, sizeof word);
    return word;
}

static const char *stl_fault(api_response response) {
    REQUIRE(response.size >= 84 && response.size == 84 + 50 * word_at(response.body + 80),
            "the STL has the wrong length");
    for (size_t at = 84; at < response.size; at += 50)
        REQUIRE(all_finite(response.body + at, 12, 4), "a float is not finite");
    return NULL;
}

/* An index is too small to read as a float that is not finite, so all the data can be tried. */
static const char *glb_fault(api_response response) {
    REQUIRE(response.size >= 20 && word_at(response.body + 8) == response.size &&
                word_at(response.body + 12) <= response.size - 20,
            "the GLB has the wrong length");
    size_t length = word_at(response.body + 12), data = 28 + length;
    json_t *scene = json_loadb(response.body + 20, length, JSON_DECODE_INT_AS_REAL, NULL);
    const char *fault = scene ? value_fault(scene) : "the GLB's JSON does not parse";
    json_decref(scene);
    REQUIRE(data > response.size || all_finite(response.body + data, (response.size - data) / 4, 4),
            "a float is not finite");
    return fault;
}

static const char *text_fault(api_response response) {
    json_t *as_string = json_stringn(response.size ? response.body : "", response.size);
    bool valid = as_string != NULL;
    json_decref(as_string);
    REQUIRE(valid, "the text is not UTF-8");
    REQUIRE(!spells_no_number(response.body, response.size), spelt_out);
    return NULL;
}

static const char *export_fault(api_request request, api_response response, const json_t *asked) {
    const char *type = response.media_type, *fault;
    if (same(type, "application/octet-stream"))
        fault = floats_fault(response, strstr(request.target, "f64") ? 8 : 4);
    else if (same(type, "model/stl"))
        fault = stl_fault(response);
    else if (same(type, "model/gltf-binary"))
        fault = glb_fault(response);
    else
        fault = text_fault(response);
    double degrees = number_of(asked, "tolerance_deg");
    return fault ? fault
                 : error_fault(header_of(response, "Conica-Max-Error"),
                               isnan(degrees) ? number_of(asked, "tolerance") : degrees);
}

/* A layer, an id or a column of that name comes back. In gzip or UTF-16 it cannot be seen. */
static bool may_spell_no_number(api_request request, api_response response) {
    return memmem(request.body, request.size, "nan", 3) ||
           memmem(request.body, request.size, "inf", 3) ||
           memmem(request.body, request.size, "\\u", 2) ||
           (response.status == 200 && memchr(request.body, 0, request.size));
}

const char *answer_fault(api_request request, api_response response) {
    REQUIRE(response.media_type && (response.body || response.status == 200), "there is no answer");
    bool is_json = strstr(response.media_type, "json");
    /* jansson refuses bad UTF-8, NaN, and numbers that overflow. */
    size_t flags = JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL;
    json_t *answer = is_json ? json_loadb(response.body, response.size, flags, NULL) : NULL;
    json_t *asked =
        response.status == 200 ? json_loadb(request.body, request.size, flags, NULL) : NULL;
    /* The query wins over the body, and may have a name in escapes. */
    if (strstr(request.target, "tolerance") || strchr(request.target, '%'))
        json_object_del(asked, "tolerance");
    const char *fault = response.status != 200  ? problem_fault(response, answer)
                        : json_is_array(answer) ? batch_fault(asked, answer)
                        : is_json               ? json_fault(asked, answer)
                                                : export_fault(request, response, asked);
    json_decref(answer);
    json_decref(asked);
    return fault == spelt_out && may_spell_no_number(request, response) ? NULL : fault;
}

const char *lifting_fault(api_request request, cn_limits limits) {
    api_response answers[2];
    for (int k = 0; k < 2; k++) {
        request.least_lifted = k == 0 ? 1 : SIZE_MAX;
        answers[k] = api_answer(request, limits);
    }
    bool same = answers[0].status == answers[1].status && answers[0].size == answers[1].size &&
                memcmp(answers[0].body, answers[1].body, answers[0].size) == 0;
    /* The two need different amounts of memory. */
    for (int k = 0; k < 2; k++)
        same |= memmem(answers[k].body, answers[k].size, "--max-memory", 12) != NULL;
    if (!same)
        fprintf(stderr, "lifted: %.*s\nparsed: %.*s\n",
                (int)(answers[0].size < 500 ? answers[0].size : 500), answers[0].body,
                (int)(answers[1].size < 500 ? answers[1].size : 500), answers[1].body);
    free(answers[0].body);
    free(answers[1].body);
    return same ? NULL : "lifting arrays changes the answer";
}
