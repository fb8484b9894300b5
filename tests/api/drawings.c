/* Whole drawings: their sizes, and their way back out. */
#include <stdlib.h>
#include <string.h>

#include "support/files.h"

#define RENDER "/conic/render?include=segments"

TEST(the_small_files_have_their_sizes) {
    static const struct {
        const char *name;
        size_t curves;
        double extent[5];
    } rows[] = {
        {"points-flipped.svg", 1, {6.35, 6.35, 31.75, 25.4, 88.9}},
        {"use-and-hidden.svg", 2, {10, 15, 90, 55, 240}},
        {"minus-z.dxf", 0, {10, 0, 50, 20, 130.265}},
        {"inch-closing-bulge.dxf", 0, {0, 0, 50.8, 25.4, 141.498}},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        json_t *answer = post_json(RENDER, file_at(say("tests/files/%s", rows[i].name)));
        expect_extent(answer, rows[i].extent, 1e-5, rows[i].name);
        ck_assert(rows[i].curves == 0 || (length_at(answer, "curves") == rows[i].curves &&
                                          json_is_true(at(answer, "curves/0/closed"))));
    }
}
END_TEST

TEST(real_drawings_have_the_sizes_that_other_readers_find) {
    const char *path = data_file("drawings/EXPECTED.tsv");
    FILE *table = path ? fopen(path, "r") : NULL;
    char line[512];
    for (bool header = true; table && fgets(line, sizeof line, table);
         header = false, forget_answers()) {
        char *rest = line, *name = strsep(&rest, "\t");
        double wanted[5];
        for (int k = 0; k < 5 && !header; k++)
            wanted[k] = strtod(rest, &rest);
        if (!header)
            expect_extent(post_json(RENDER, file_at(data_file(say("drawings/%s", name)))), wanted,
                          0.002, name);
    }
    if (table)
        fclose(table);
}
END_TEST

static void expect_same_curves(const json_t *a, const json_t *b, double within, bool labels) {
    ck_assert_uint_eq(length_at(a, "curves"), length_at(b, "curves"));
    for (size_t i = 0; i < length_at(a, "curves"); i++) {
        const json_t *first = at(a, "curves/%zu", i), *second = at(b, "curves/%zu", i);
        EXPECT_NEAR(apart(dense_of_segments(first, 1e-4), dense_of_segments(second, 1e-4)), 0,
                    within + 2e-4);
        ck_assert(json_equal(at(first, "closed"), at(second, "closed")));
        for (int k = 0; k < 3 && labels; k++) {
            const char *key = (const char *[]){"layer", "id", "color"}[k];
            EXPECT(!json_object_get(first, key) ||
                       json_equal(at(first, "%s", key), at(second, "%s", key)),
                   "curve %zu lost its %s", i, key);
        }
    }
}

LOOP_TEST(exports_read_back, 4) {
    file drawing = file_at(_i % 2 ? "api/examples/badge.svg" : "api/examples/bracket.dxf");
    const char *route = _i / 2 ? "/biarc" : "/conic/render";
    json_t *original = post_json(RENDER, drawing);
    for (int k = 0; k < 3; k++) {
        api_response out = post(
            say("%s?tolerance=0.01&format=%s", route, (const char *[]){"svg", "dxf", "csv"}[k]),
            drawing);
        expect_same_curves(original, post_json(RENDER, (file){out.body, out.size}), 0.01, k < 2);
    }
    expect_same_curves(original,
                       post_json("/biarc?tolerance=0.01",
                                 text_file("{\"shape\":%s}", dump(at(original, "curves")))),
                       0.01, true);
}
END_TEST

TEST(a_picture_keeps_its_page_and_its_way_up) {
    const char *out =
        post("/conic/render?format=svg&units=inch",
             text_file("<svg width='2in' height='1in' viewBox='0 0 2 1'><path d='M0 0H2'/></svg>"))
            .body;
    ck_assert_ptr_nonnull(strstr(out, "viewBox=\"0 -1 2 1\" width=\"50.8mm\" height=\"25.4mm\""));
    ck_assert_ptr_nonnull(strstr(out, "M0 -1L2 -1"));
    ck_assert_ptr_nonnull(strstr(ask_raw("/conic/render?format=svg&y=up",
                                         "{'shape':{'type':'svg','d':'M0 1A2 1 30 0 1 1 2'}}")
                                     .body,
                                 "M0 -1A2 1 -"));
}
END_TEST

TEST(a_table_with_units_has_a_real_size) {
    api_response out = post("/conic/render?format=svg&units=mm", text_file("0 0\n10 0\n10 5\n"));
    expect_extent(post_json(RENDER, (file){out.body, out.size}), (double[]){0, 0, 10, 5, 15}, 1e-12,
                  out.body);
}
END_TEST

TEST(labels_stay_text_in_exports) {
    file request = text_file(
        "{\"shape\":[{\"type\":\"curve\",\"polyline\":[[0,0],[1,1]],\"layer\":\"<a&\\\"\\n0\\nEOF "
        "é😀\",\"id\":\"\\\"/><script>\\u0001\",\"color\":\"123456\"},"
        "{\"type\":\"curve\",\"polyline\":[[0,0],[1,2]],\"layer\":\">A&\\\"\\n0\\nEOF é😀\"}]}");
    api_response svg = post("/conic/render?format=svg", request),
                 dxf = post("/conic/render?format=dxf", request);
    json_t *picture = post_json(RENDER, (file){svg.body, svg.size}),
           *drawing = post_json(RENDER, (file){dxf.body, dxf.size});
    ck_assert_str_eq(text_at(picture, "curves/0/layer"), "<a&\"\n0\nEOF é😀");
    ck_assert_str_eq(text_at(picture, "curves/0/id"), "\"/><script>\uFFFD");
    ck_assert_str_eq(text_at(drawing, "curves/0/layer"), "_a&__0_EOF é😀");
    ck_assert_str_eq(text_at(drawing, "curves/1/layer"), "_A&__0_EOF é😀_3");
    ck_assert_str_eq(text_at(drawing, "curves/0/color"), "#123456");
}
END_TEST

TEST(an_export_tells_its_warnings) {
    api_response out =
        post("/biarc?format=gcode",
             dxf_groups("0 SECTION 2 ENTITIES 0 TEXT 5 )M3!?~( 0 CIRCLE 40 5 0 ENDSEC"));
    ck_assert_str_eq(out.headers[out.header_count - 1].name, "Conica-Warning-Codes");
    ck_assert_str_eq(out.headers[out.header_count - 1].value, "no_units, skipped");
    ck_assert(strstr(out.body, "(warning no_units") && strstr(out.body, "(warning skipped") &&
              !strpbrk(out.body, "!?~") && !strstr(out.body, ")M3"));
}
END_TEST
