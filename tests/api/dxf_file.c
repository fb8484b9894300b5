/* DXF files as requests. tests/interop/dxf_input.c compares many more with ezdxf. */
#include <string.h>

#include "support/files.h"

#define RENDER "/conic/render?include=segments"
#define STROKE "0 LINE 11 1 21 0"

static const struct {
    const char *entities;
    double extent[5];
} drawings[] = {
    {"0 ARC 10 5 20 0 40 2 50 270 51 90", {5, -2, 7, 2, 2 * M_PI}},
    {"0 ARC 10 5 20 0 40 2 50 270 51 90 230 -1", {-7, -2, -5, 2, 2 * M_PI}},
    {"0 ARC 40 1 50 -90 51 270 0 ARC 40 9 50 30 51 30 0 LINE 10 9 11 9", {-1, -1, 1, 1, 2 * M_PI}},
    {"0 LINE 10 1 20 1 11 4 21 5 230 -1", {1, 1, 4, 5, 5}},
    {"0 ELLIPSE 10 9 11 2 40 1 41 0 42 1.5707963267948966 230 -1", {9, -2, 11, 0, M_PI}},
    {"0 ELLIPSE 11 2 40 1 41 0 42 6.2832", {-2, -2, 2, 2, 4 * M_PI}},
    {"0 LWPOLYLINE 70 1 38 7 10 0 20 0 10 4 20 0 42 1", {0, 0, 4, 2, 4 + 2 * M_PI}},
    {"0 POLYLINE 70 4 0 VERTEX 10 9 20 9 70 16 0 VERTEX 10 0 20 0 42 -1 70 8 0 VERTEX 10 4 20 0 70 "
     "8 0 SEQEND",
     {0, 0, 4, 2, 2 * M_PI}},
    {"0 SPLINE 70 3 71 1 40 0 40 1 40 2 40 3 10 0 20 0 10 3 20 0 10 3 20 4", {0, 0, 3, 4, 12}},
    {"0 LINE 11 1,5 21 2 0 CIRCLE 40 9 67 1 0 CIRCLE 40 9 60 1 999 comment", {0, 0, 1.5, 2, 2.5}},
};

LOOP_TEST(entities_stand_where_they_are_seen, COUNT(drawings)) {
    json_t *answer = post_json(RENDER, dxf_file("%s", drawings[_i].entities));
    expect_extent(answer, drawings[_i].extent, 1e-5, drawings[_i].entities);
    ck_assert_uint_eq(length_at(answer, "curves/0/segments/0/points/0"), 2);
}
END_TEST

TEST(fit_points_give_the_chord_spline_with_its_end_tangents) {
    json_t *answer = post_json(
        RENDER, dxf_file("0 SPLINE 71 3 12 0 22 1 13 0 23 -1 11 0 21 0 11 3 21 4 11 6 21 0"));
    /* By symmetry the middle velocity v is level, and C2 needs 4v + 0 + 0 = 3 · 6 / 5. */
    const point wanted[] = {POINT(0, 0), POINT(0, 5.0 / 3), POINT(3 - 0.9 * 5 / 3, 4), POINT(3, 4)};
    for (size_t i = 0; i < 4; i++)
        EXPECT_NEAR(distance(point_of(at(answer, "curves/0/segments/0/points/%zu", i)), wanted[i]),
                    0, 1e-12);
}
END_TEST

TEST(units_scale_a_drawing) {
    file bare = dxf_groups("0 SECTION 2 ENTITIES " STROKE " 0 ENDSEC 0 EOF");
    static const struct {
        const char *query;
        double length;
    } rows[] = {{"", 1},
                {"&file_units=cm", 10},
                {"&file_units=ft&units=inch", 12},
                {"&file_units=m&frame=file", 1}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        json_t *answer = post_json(say(RENDER "%s", rows[i].query), bare);
        EXPECT_NEAR(number_at(answer, "curves/0/segments/0/points/1/0"), rows[i].length, 1e-14);
        ck_assert((warning_of(answer, "no_units") != NULL) == (i == 0));
    }
}
END_TEST

TEST(a_drawing_in_space_stays_there_unless_it_is_flattened) {
    file slope = dxf_file("0 LINE 11 3 21 4 31 1 0 LINE 31 5");
    ck_assert(number_at(post_json(RENDER, slope), "curves/0/segments/0/points/1/2") == 1);
    expect_extent(post_json(RENDER "&flat=true", slope), (double[]){0, 0, 3, 4, 5}, 1e-12, "flat");
    post_refused("format_not_available", 0, "flat=true", "/conic/render?format=svg", slope);
}
END_TEST

TEST(layers_and_colours_pass_into_blocks) {
    file drawing = dxf_groups("0 SECTION 2 TABLES 0 LAYER 2 Gr\xFCn 62 3 0 LAYER 2 \\U+20AC 62 1 "
                              "420 66051 0 LAYER 2 OFF 62 -1 0 LAYER 2 ICE 70 1 0 ENDSEC "
                              "0 SECTION 2 BLOCKS 0 BLOCK 2 B " STROKE " " STROKE " 62 0 " STROKE
                              " 8 \\U+20AC 0 INSERT 2 b 0 MTEXT 0 ENDBLK 0 ENDSEC "
                              "0 SECTION 2 ENTITIES 0 INSERT 5 2F 2 B 8 GR\xFCN 62 30 0 INSERT 2 B "
                              "8 ICE 0 INSERT 2 B 8 OFF " STROKE " 8 OFF 0 ENDSEC 0 EOF");
    static const char *const wanted[][2] = {
        {"Grün", "#00ff00"}, {"Grün", "#ff7f00"}, {"€", "#010203"}, {"€", "#010203"}};
    json_t *answer = post_json(RENDER, drawing);
    ck_assert_uint_eq(length_at(answer, "curves"), COUNT(wanted));
    for (size_t i = 0; i < COUNT(wanted); i++) {
        ck_assert_str_eq(text_at(answer, "curves/%zu/layer", i), wanted[i][0]);
        ck_assert_str_eq(text_at(answer, "curves/%zu/color", i), wanted[i][1]);
    }
    ck_assert_str_eq(text_at(answer, "curves/0/id"), "2F");
    ck_assert(warning_of(answer, "recursive") &&
              number_at(warning_of(answer, "skipped"), "count") == 1);
    ck_assert_uint_eq(length_at(post_json(RENDER "&layers=%E2%82%AC", drawing), "curves"), 2);
    ck_assert_uint_eq(length_at(post_json(RENDER "&layers=0", dxf_file(STROKE)), "curves"), 1);
}
END_TEST

TEST(a_broken_file_gives_its_line) {
    post_refused("malformed_file", 18, "\"1.2.3\"", RENDER, dxf_file("0 LINE 11 1.2.3"));
    post_refused("malformed_file", 18, "finite", RENDER, dxf_file("0 LINE 11 1e999"));
    post_refused("malformed_file", 8, "\"x\"", RENDER,
                 dxf_groups("0 SECTION 2 BLOCKS 0 BLOCK 10 x 0 ENDBLK 0 ENDSEC 0 EOF"));
    post_refused("malformed_file", 17, "group code", RENDER, dxf_file("0 LINE x 11 1"));
    post_refused("malformed_file", 7, "cut short", RENDER,
                 dxf_groups("0 SECTION 2 ENTITIES 0 LINE 11 1 "));
    json_t *problem = post_refused("malformed_file", 16, "knots", RENDER,
                                   dxf_file("0 SPLINE 5 A7 71 1 40 0 10 0 20 0 10 1 20 1"));
    ck_assert_str_eq(text_at(problem, "id"), "A7");
    post_refused("degenerate", 0, "hatches (2)", RENDER, dxf_file("0 HATCH 0 HATCH"));
}
END_TEST
