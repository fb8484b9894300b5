/* Encodings, and bodies that are not JSON. */
#include <iconv.h>
#include <string.h>

#include "support/ask.h"

static char *answer_to(const char *body, size_t size) {
    api_response r =
        api_answer((api_request){"/conic/render", NULL, body, size}, cn_default_limits());
    return say("%.*s", (int)r.size, (char *)keep(r.body));
}

static json_t *problem_of(const char *body, size_t size) {
    json_t *problem = keep_json(json_loads(answer_to(body, size), 0, NULL));
    ck_assert_str_eq(text_at(problem, "code"), "malformed_json");
    EXPECT_NEAR(number_at(problem, "status"), 400, 0);
    return problem;
}

LOOP_TEST(every_encoding_gives_the_same_answer, 3) {
    static const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE"};
    static const char *const rows[][2] = {
        {"{\"shape\":\r\n{\"type\":\"circle\",\"radius\":1}}\r\n", "\"curves\""},
        {"{\"é€𝄞\":1}", "\"/é€𝄞\""}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        char bytes[256], *in = say("\xEF\xBB\xBF%s", rows[i][0]), *out = bytes;
        size_t left = strlen(in), room = sizeof bytes;
        iconv_t converter = iconv_open(encodings[_i], "UTF-8");
        ck_assert_uint_eq(iconv(converter, &in, &left, &out, &room), 0);
        iconv_close(converter);
        const char *answer = answer_to(bytes, out - bytes);
        ck_assert_str_eq(answer, answer_to(rows[i][0], strlen(rows[i][0])));
        ck_assert_ptr_nonnull(strstr(answer, rows[i][1]));
    }
}
END_TEST

#define BYTES(text) text, sizeof(text) - 1

TEST(malformed_json_gets_its_cure) {
    static const struct {
        const char *body;
        size_t size;
        const char *cure;
    } rows[] = {
        {BYTES(""), "is empty"},
        {BYTES(" \n"), "is empty"},
        {BYTES("\xFF\xFE"), "is empty"},
        {BYTES("{\"a\":[1"), "ends too early"},
        {BYTES("{\"a\":\"b"), "ends too early"},
        {BYTES("{\"a\":1,\"a\":2}"), "each field once"},
        {BYTES("{\"a\":1e999}"), "fit a double"},
        {BYTES("{\"a\":1, }"), "trailing comma"},
        {BYTES("[1,]"), "trailing comma"},
        {BYTES("{// a\n}"), "no comments"},
        {BYTES("{} # a"), "no comments"},
        {BYTES("{'a':1}"), "single quotes"},
        {BYTES("{“a”:1}"), "curly quotes"},
        {BYTES("{a:1}"), "double quotes"},
        {BYTES("{\"a\":info}"), "double quotes"},
        {BYTES("{\\\"a\\\":1}"), "backslashes"},
        {BYTES("2026-01-01T00:00:00,1\n2026-01-02T00:00:00,2\n"), "a table"},
        {BYTES("@a.json"), "--data-binary"},
        {BYTES("{\"a\":1,5}"), "decimal comma"},
        {BYTES("[NaN]"), "finite"},
        {BYTES("[-Infinity]"), "finite"},
        {BYTES("[True]"), "lower case"},
        {BYTES("[None]"), "lower case"},
        {BYTES("[.5]"), "like 0.5"},
        {BYTES("[1.]"), "like 0.5"},
        {BYTES("[+1]"), "like 0.5"},
        {BYTES("[01]"), "like 0.5"},
        {BYTES("[1 2]"), "comma between"},
        {BYTES("{\"a\":1 \"b\":2}"), "comma between"},
        {BYTES("[1}"), "own kind"},
        {BYTES("{\"a\"=1}"), "colon"},
        {BYTES("{} {}"), "nothing after"},
        {BYTES("[\"M0 0\nL1 1\"]"), "line breaks"},
        {BYTES("[\"a\tb\"]"), "line breaks"},
        {BYTES("[\"\\q\"]"), "twice"},
        {BYTES("[\"\\u0000\"]"), "Remove the NUL"},
        {BYTES("[\"\xE9\"]"), "UTF-8"},
        {BYTES("{\0}\0"), "byte-order mark"},
        {BYTES("\xFF\xFE{\0}"), "UTF-8"},
        {BYTES("\xFF\xFE\"\0\0\xD8\"\0"), "UTF-8"},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        const char *detail = text_at(problem_of(rows[i].body, rows[i].size), "detail");
        EXPECT(strstr(detail, rows[i].cure), "row %zu: %s", i, detail);
    }
}
END_TEST

TEST(a_problem_has_its_line_and_column) {
    json_t *problem = problem_of(BYTES("{\n \"a\": 1,\n  ?\n}"));
    EXPECT_NEAR(number_at(problem, "line"), 3, 0);
    EXPECT_NEAR(number_at(problem, "column"), 3, 0);
    ck_assert(*text_at(problem, "type") && *text_at(problem, "title"));
}
END_TEST

TEST(deep_nesting_is_refused) {
    static char body[100000];
    memset(body, '[', sizeof body);
    ck_assert_ptr_nonnull(strstr(text_at(problem_of(body, sizeof body), "detail"), "nesting"));
}
END_TEST
