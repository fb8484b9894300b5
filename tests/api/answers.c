/* What every answer holds to: its parts, rounding, warnings, chaining and size. */
#include <stdlib.h>
#include <string.h>

#include "support/point.h"

#define CIRCLE "{'type':'circle','radius':1}"

TEST(include_picks_the_parts) {
    static const struct {
        const char *include;
        bool segments, polyline, weight_points;
    } rows[] = {{"null", true, true, false},
                {"[]", false, false, false},
                {"['segments']", true, false, false},
                {"['polyline']", false, true, false},
                {"['weight_points']", true, false, true}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        const char *text =
            dump(ask("/conic/render", "{'shape':" CIRCLE ",'include':%s}", rows[i].include));
        EXPECT(!strstr(text, "segments") != rows[i].segments &&
                   !strstr(text, "polyline") != rows[i].polyline &&
                   !strstr(text, "weight_points") != rows[i].weight_points &&
                   strstr(text, "conic") && !strstr(text, "warnings"),
               "%s gave %.600s", rows[i].include, text);
    }
}
END_TEST

TEST(a_part_left_out_is_not_computed) {
    json_t *answer =
        ask("/conic/render", "{'shape':" CIRCLE ",'steps':1e9,'include':['segments']}");
    EXPECT_NEAR(number_at(answer, "max_error"), 0, 0);
}
END_TEST

LOOP_TEST(decimals_count_towards_the_tolerance, 7) {
    double tolerance = pow(10, -_i), worst = 0;
    json_t *answer = ask("/conic/render",
                         "{'shape':{'type':'circle','radius':9},'decimals':%d,'tolerance':%.17g}",
                         _i, tolerance);
    size_t count;
    const point *p = points_of(at(answer, "curves/0/polyline"), &count);
    for (size_t i = 1; i < count; i++) {
        for (int k = 0; k < 2; k++)
            EXPECT_NEAR(strtod(say("%.*f", _i, p[i].x[k]), NULL), p[i].x[k], 0);
        worst = fmax(worst, fmax(norm(p[i]) - 9, 9 - distance_to_chord(POINT(0), p[i - 1], p[i])));
    }
    ck_assert_double_le(worst, number_at(answer, "max_error"));
    ck_assert_double_le(number_at(answer, "max_error"), tolerance);
    EXPECT_NEAR(distance(p[0], p[count - 1]), 0, 0);
    EXPECT_NEAR(number_at(answer, "curves/0/segments/0/weights/1"), sqrt(0.5), 1e-15);
}
END_TEST

TEST(warnings_point_at_their_fields) {
    ck_assert(warns(ask("/conic/render", "{'shape':[]}"), "empty", "/shape"));
    ck_assert(warns(ask("/conic/render", "{'shape':[" CIRCLE ",{'type':'svg','d':'M1 1'}]}"),
                    "empty", "/shape/1/d"));
    ck_assert(warns(ask("/quadric/patch",
                        "{'surface':{'type':'sphere'},'corners':[[1,0,0],[0,1.0001,0],[0,0,1]]}"),
                    "snapped", "/corners/1"));
}
END_TEST

TEST(a_long_list_of_warnings_says_that_it_is_cut) {
    char *shapes = CIRCLE;
    for (int i = 0; i < 150; i++)
        shapes = say("%s,{'type':'svg','d':''}", shapes);
    json_t *answer = ask("/conic/render", "{'shape':[%s]}", shapes);
    ck_assert_uint_eq(length_at(answer, "warnings"), 101);
    ck_assert_str_eq(text_at(answer, "warnings/99/code"), "empty");
    ck_assert_str_eq(text_at(answer, "warnings/100/code"), "more_warnings");
}
END_TEST

TEST(the_first_warning_of_each_code_gets_past_the_cut) {
    char *keys = "[0,0,0,2]", *matrices = "[0,0,0,1]";
    for (int i = 0; i < 150; i++) {
        keys = say("%s,[0,0,0,2]", keys);
        matrices = say("%s,{'matrix':[[1,0,0],[0,1,0],[0,0,1.001]]}", matrices);
    }
    /* The list is filled by the library in the one, and by the reader in the other. */
    const char *lists[] = {keys, matrices};
    for (size_t i = 0; i < COUNT(lists); i++) {
        json_t *answer = ask("/quaternion/interp", "{'keys':[%s,[1,0,0,0]]}", lists[i]);
        ck_assert_uint_eq(length_at(answer, "warnings"), 102);
        ck_assert_str_eq(text_at(answer, "warnings/100/code"), "half_turn");
        ck_assert_str_eq(text_at(answer, "warnings/101/code"), "more_warnings");
    }
}
END_TEST

static const char *const sources[][2] = {
    {"/conic/render", "'shape':" CIRCLE},
    {"/conic/render", "'shape':{'type':'svg','d':'M0 0C1 2 3 2 4 0ZM5 5a2 1 30 1 0 1 1'}"},
    {"/conic/render",
     "'shape':{'type':'bezier','points':[[0,0,0,0],[1,2,3,4],[2,0,1,0]],'weights':[1,3,1]}"},
    {"/biarc", "'points':[[0,0],[2,1]],'tangents':[[1,0],[0,1]]"},
};

LOOP_TEST(an_answer_is_a_shape, 2 * COUNT(sources)) {
    const char *part = _i % 2 ? "polyline" : "segments";
    const char *include = _i % 2 ? "'polyline'" : "'polyline','weight_points'";
    json_t *first =
        at(ask(sources[_i / 2][0], "{%s,'include':[%s]}", sources[_i / 2][1], include), "curves");
    json_t *second =
        at(ask("/conic/render", "{'shape':%s,'include':[%s]}", dump(first), include), "curves");
    ck_assert(json_array_size(first) > 0 && json_array_size(first) == json_array_size(second));
    for (size_t i = 0; i < json_array_size(first); i++) {
        ck_assert(json_equal(at(first, "%zu/%s", i, part), at(second, "%zu/%s", i, part)));
        ck_assert(json_equal(at(first, "%zu/closed", i), at(second, "%zu/closed", i)));
    }
}
END_TEST

TEST(the_limit_on_points_is_for_the_whole_answer) {
    static const char *const targets[] = {"/conic/render", "/conic/render?format=svg",
                                          "/conic/render?format=f64"};
    static const char body[] = "{\"shape\":[{\"type\":\"circle\",\"radius\":1},{\"type\":"
                               "\"circle\",\"radius\":2}],\"steps\":49}";
    cn_limits limits = cn_default_limits();
    for (size_t i = 0; i < COUNT(targets); i++)
        for (limits.points = 99; limits.points <= 100; limits.points++) {
            api_response r =
                api_answer((api_request){targets[i], NULL, body, strlen(body)}, limits);
            keep(r.body);
            ck_assert_int_eq(r.status, limits.points == 100 ? 200 : 422);
        }
}
END_TEST
