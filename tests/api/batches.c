/* An array of requests. */
#include <string.h>

#include "support/files.h"
#include "support/seeds.h"

#define RENDER "/conic/render"
#define ROUND "{'shape':{'type':'circle','radius':1},'steps':%d}"

LOOP_TEST(each_item_gets_the_answer_that_it_would_alone, SEED_ROUTES) {
    const char *path = seed_routes[_i].path;
    json_t *batch = keep_json(load_seeds(&seed_routes[_i]));
    json_array_insert_new(batch, 1, json_pack("{si}", "nonsense", 1));
    json_array_insert_new(batch, 2, json_true());
    json_t *answers = post_json(path, text_file("%s", (char *)keep(json_dumps(batch, 0))));
    ck_assert_uint_eq(json_array_size(answers), json_array_size(batch));
    for (size_t i = 0; i < json_array_size(batch); i++) {
        char *text = keep(json_dumps(json_array_get(batch, i), JSON_ENCODE_ANY));
        json_t *alone = keep_json(
            json_loads(post(path, text_file("%s", text)).body, JSON_DECODE_INT_AS_REAL, NULL));
        EXPECT(json_equal(json_array_get(answers, i), alone) || i == 2, "item %zu differs", i);
    }
    ck_assert_str_eq(text_at(answers, "2/code"), "invalid_value");
}
END_TEST

TEST(the_query_applies_to_each_item) {
    json_t *answers = ask(RENDER "?steps=5&include=polyline", "[" ROUND "," ROUND "]", 3, 4);
    ck_assert_uint_eq(length_at(answers, "0/curves/0/polyline"), 6);
    ck_assert_uint_eq(length_at(answers, "1/curves/0/polyline"), 6);
    ck_assert_uint_eq(json_array_size(ask(RENDER, "[]")), 0);
}
END_TEST

TEST(the_limits_count_over_the_whole_batch) {
    char body[] = "[{\"shape\":{\"type\":\"circle\",\"radius\":1}},{\"shape\":{\"type\":\"circle\","
                  "\"radius\":2}}]";
    cn_limits limits = cn_default_limits();
    limits.points = 100;
    api_response response = api_answer(
        (api_request){.target = RENDER "?steps=60", .body = body, .size = strlen(body)}, limits);
    json_t *answers = keep_json(json_loadb(keep(response.body), response.size, 0, NULL));
    ck_assert(response.status == 200 && response.met_limit);
    ck_assert_uint_eq(length_at(answers, "0/curves/0/polyline"), 61);
    ck_assert_str_eq(text_at(answers, "1/code"), "too_many_points");
}
END_TEST

TEST(a_batch_has_up_to_ten_thousand_items_and_answers_in_json) {
    ck_assert_uint_eq(json_array_size(ask(RENDER, "[%s{}]", repeated("{},", 9999))), 10000);
    refuse("invalid_value", NULL, RENDER, "[%s{}]", repeated("{},", 10000));
    refuse("format_not_available", NULL, RENDER "?format=svg", "[" ROUND "]", 3);
    ck_assert_int_eq(ask_raw(RENDER, "[[0,0],[1,1]]").status, 422);
}
END_TEST
