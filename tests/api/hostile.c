/* Extreme numbers and values of the wrong type, in each place of each seed in turn. */
#include <stdlib.h>
#include <string.h>

#include "support/ask.h"
#include "support/judge.h"
#include "support/seeds.h"

static const char *const numbers[] = {"0", "-1", "1e308", "-1e308", "5e-324", "1e17", "1e-17"};
static const char *const others[] = {"null", "true", "\"1\"", "[]", "[[1]]", "{}"};

typedef struct {
    const seed_route *route;
    json_t *request;
    bool suits[EXPORTS];
} trial;

static int status_of(const trial *t, const char *format) {
    /* Lower than the defaults, so that a value that asks for a large answer is quick too. */
    cn_limits limits = {.points = 3000, .memory = 64 << 20, .work = 2e7};
    const char *body = dump(t->request);
    api_request request = {say("%s?format=%s", t->route->path, format), NULL, body, strlen(body)};
    api_response response = api_answer(request, limits);
    const char *fault = answer_fault(request, response);
    if (!fault && strcmp(format, "json") == 0)
        fault = lifting_fault(request, limits);
    if (response.status != 200 && response.status != 422 && response.status != 406)
        fault = "the status is wrong";
    EXPECT(!fault, "%s: %s %s gave %.*s", fault, request.target, body,
           (int)(response.size < 1000 ? response.size : 1000), response.body);
    free(response.body);
    forget_answers();
    return response.status;
}

static void set(json_t *parent, const char *key, size_t index, json_t *value) {
    key ? json_object_set_new(parent, key, value) : json_array_set_new(parent, index, value);
}

static json_t *parse(const char *text) {
    return json_loads(text, JSON_DECODE_ANY | JSON_DECODE_INT_AS_REAL, NULL);
}

static void spoil_children(const trial *t, json_t *parent);

static void spoil(const trial *t, json_t *parent, const char *key, size_t index) {
    json_t *good = json_incref(key ? json_object_get(parent, key) : json_array_get(parent, index));
    for (size_t i = 0; i < COUNT(numbers); i++) {
        set(parent, key, index, parse(numbers[i]));
        bool answered = status_of(t, "json") == 200;
        for (size_t k = 0; answered && k < EXPORTS; k++)
            if (t->suits[k])
                status_of(t, export_names[k]);
    }
    for (size_t i = 0; i < COUNT(others); i++) {
        set(parent, key, index, parse(others[i]));
        int status = status_of(t, "json");
        EXPECT(status == 422 || !json_is_number(good) || strcmp(others[i], "null") == 0,
               "%s passes for a number in %s", others[i], dump(t->request));
    }
    set(parent, key, index, good);
    spoil_children(t, good);
}

static void spoil_children(const trial *t, json_t *parent) {
    for (size_t i = 0; i < json_array_size(parent); i++)
        spoil(t, parent, NULL, i);
    for (void *at = json_object_iter(parent); at; at = json_object_iter_next(parent, at))
        spoil(t, parent, json_object_iter_key(at), 0);
}

LOOP_TEST(any_value_in_any_place_gets_a_sound_answer_or_a_clear_problem, SEED_ROUTES) {
    json_t *seeds = load_seeds(&seed_routes[_i]);
    for (size_t i = 0; i < json_array_size(seeds); i++) {
        trial t = {&seed_routes[_i], json_array_get(seeds, i), {false}};
        EXPECT(status_of(&t, "json") == 200, "the seed %s is refused", dump(t.request));
        for (size_t k = 0; k < EXPORTS; k++)
            t.suits[k] = status_of(&t, export_names[k]) == 200;
        spoil_children(&t, t.request);
    }
    json_decref(seeds);
}
END_TEST

/* What the fuzzers have found. */
static const char *const findings[][2] = {
    {"rotation", "{'keys':[[1e308,1e308,1e308,1e308],[0,0,0,1]]}"},
    {"rotation", "{'method':'spline','keys':[[0,0,1e-15,1],[-64,0.6,0,1e38],[-1,0,1,3],[0,0,0,1]],"
                 "'times':[-1e-8,0,1,1e17],'closed':true,'tolerance_deg':1e308,'decimals':4}"},
};

LOOP_TEST(what_the_fuzzers_found_stays_mended, COUNT(findings)) {
    trial t = {seed_routes, parse(with_quotes(findings[_i][1])), {false}};
    while (strcmp(t.route->name, findings[_i][0]) != 0)
        t.route++;
    ck_assert_ptr_nonnull(t.request);
    status_of(&t, "json");
    for (size_t k = 0; k < EXPORTS; k++)
        status_of(&t, export_names[k]);
    json_decref(t.request);
}
END_TEST
