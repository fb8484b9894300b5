/* /join, method chain. */
#include <string.h>

#include "support/contact.h"
#include "support/files.h"

static json_t *chained(const char *d, double gap) {
    return ask("/join",
               "{'shape':{'type':'svg','d':'%s'},'gap':%g,'include':['segments','length']}", d,
               gap);
}

static size_t closed_count(const json_t *answer) {
    size_t count = 0;
    for (size_t i = 0; i < length_at(answer, "curves"); i++)
        count += json_is_true(at(answer, "curves/%zu/closed", i));
    return count;
}

TEST(a_rectangle_s_loose_sides_make_the_rectangle) {
    json_t *answer = chained("M8 5V.001 M.001 5H8.001 M0 0H7.999 M0 5.001V0 M7.999 0H0", 0.01);
    ck_assert(length_at(answer, "curves") == 1 && closed_count(answer) == 1 &&
              length_at(answer, "open_ends") == 0);
    ck_assert_uint_eq(length_at(answer, "curves/0/segments"), 4);
    expect_extent(answer, (double[]){0, 0, 8, 5, 26}, 1e-12, "the rectangle");
    ck_assert(warns(answer, "duplicate_curve", "/shape") &&
              distance(segment_of(answer, 0).points[0], POINT(8, 5)) < 1e-12);
}
END_TEST

TEST(ends_pair_off_by_rule) {
    static const struct {
        const char *d;
        size_t curves, closed;
        double first_length;
    } rows[] = {
        {"M0 0H5 M5 0V3 M9 0H5", 2, 0, 9}, /* straight on at a fork */
        {"M0 0H9 M2 0H5 M0 0H1", 1, 0, 9}, /* parts of a longer line */
        {"M0 0H5 M3 0H9", 2, 0, 5},        /* an overlap is no part */
        {"M1 0A1 1 0 0 1-1 0A1 1 0 0 1 1 0 M.6.8A1 1 0 0 1-.8.6", 1, 1, 2 * M_PI},
        {"M0 0H5 M5 0H5.001 M5.001 0H9", 1, 0, 9},                         /* a crumb */
        {"M.006 0H.009 M0 0H.003 M.009 0H.012 M.003 0H.006", 1, 0, 0.012}, /* nothing but crumbs */
        {"M0 0H3V4L0 .002", 1, 1, 12},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        json_t *answer = chained(rows[i].d, 0.01);
        EXPECT(length_at(answer, "curves") == rows[i].curves &&
                   closed_count(answer) == rows[i].closed,
               "%s gave %s", rows[i].d, dump(answer));
        ck_assert_uint_eq(length_at(answer, "open_ends"), 2 * (rows[i].curves - rows[i].closed));
        EXPECT_NEAR(number_at(answer, "curves/0/length"), rows[i].first_length,
                    1e-3 * rows[i].first_length);
    }
}
END_TEST

TEST(a_near_miss_tells_the_gap_and_layers_stay_apart) {
    json_t *answer = chained("M0 0H5 M5.123 0H9", 0.01);
    ck_assert_ptr_nonnull(strstr(text_at(warning_of(answer, "near_miss"), "detail"), "of 0.13 "));
    ck_assert_uint_eq(length_at(chained("M0 0H5 M5.123 0H9", 0.13), "curves"), 1);
    answer = post_json(
        "/join",
        dxf_file("0 LINE 8 A 11 1 0 LINE 8 B 10 1 11 2 0 LINE 8 B 11 1 0 LINE 5 F 8 B 10 2 11 1"));
    ck_assert(length_at(answer, "curves") == 2 &&
              strcmp(text_at(answer, "curves/1/layer"), "B") == 0);
    ck_assert_str_eq(text_at(warning_of(answer, "duplicate_curve"), "id"), "F");
}
END_TEST

TEST(a_star_s_rays_all_find_a_partner) {
    char *d = "";
    for (int i = 0; i < 300; i++)
        d = say("%sM0 0L%.9f %.9f", d, cos(i * M_PI / 150), sin(i * M_PI / 150));
    ck_assert_uint_eq(length_at(chained(d, 1e-6), "curves"), 150);
}
END_TEST

LOOP_TEST(shaken_pieces_make_their_loop_again, 40) {
    seed(_i);
    int dim = 2 + _i % 2;
    similarity s = random_similarity(dim);
    size_t count = 3 + pick(9), arcs = 0;
    char *list = "";
    for (size_t k = 0; k < count; k++) {
        point points[3];
        int kind = pick(3);
        for (int i = 0; i < 3; i++) {
            double angle = 2 * M_PI * (k + i / 2.0) / count;
            points[i] = moved(&s, plus(times(i == 1 ? 1.1 : 1, POINT(cos(angle), sin(angle))), 4e-4,
                                       on_sphere(dim)));
        }
        arcs += kind == 0;
        char *piece = say("{'type':'%s','points':%s,'reverse':%s}",
                          (const char *[]){"arc", "bezier", "polyline"}[kind],
                          show_points(points, 3, dim), pick(2) ? "true" : "false");
        list = k == 0 ? piece : pick(2) ? say("%s,%s", list, piece) : say("%s,%s", piece, list);
    }
    json_t *answer = ask("/join", "{'shape':[%s],'gap':%g}", list, 1e-3 * s.scale),
           *pieces = ask("/conic/render", "{'shape':[%s]}", list);
    ck_assert(length_at(answer, "curves") == 1 && closed_count(answer) == 1 &&
              !json_object_get(answer, "warnings"));
    dense_curve whole = dense_of_segments(at(answer, "curves/0"), 1e-5 * s.scale);
    for (size_t k = 0; k < count; k++)
        EXPECT_NEAR(
            farthest(dense_of_segments(at(pieces, "curves/%zu", k), 1e-5 * s.scale), whole, 1), 0,
            1.02e-3 * s.scale);
    for (size_t k = 0; k < length_at(answer, "curves/0/segments"); k++) {
        bezier b = segment_of(answer, k);
        if (b.weights[1] == 1)
            continue;
        /* A circular arc has equal legs, and the cosine between leg and chord as its weight. */
        EXPECT_NEAR(distance(b.points[0], b.points[1]) / distance(b.points[1], b.points[2]), 1,
                    1e-7);
        EXPECT_NEAR(distance(b.points[0], b.points[2]) / 2 / distance(b.points[0], b.points[1]),
                    b.weights[1], 1e-7);
        arcs -= arcs > 0;
    }
    ck_assert_uint_eq(arcs, 0);
}
END_TEST

TEST(loose_and_doubled_pieces_in_a_file) {
    file drawing = file_at("tests/files/loose-and-doubled.dxf");
    for (int joined = 0; joined < 2; joined++) {
        json_t *answer = post_json(joined ? "/join?gap=0.01" : "/conic/render", drawing);
        double length = 0;
        for (size_t i = 0; i < length_at(answer, "curves"); i++)
            length += dense_length(dense_of_segments(at(answer, "curves/%zu", i), 1e-5));
        EXPECT_NEAR(length, joined ? 143.56 : 206.268, 0.01);
        ck_assert(!joined || length_at(answer, "curves") == 3);
    }
}
END_TEST

TEST(real_drawings_close) {
    static const struct {
        const char *name;
        size_t curves;
    } rows[] = {{"trimesh-wrench", 2}, {"dxf-issue53", 16}, {"trimesh-125_aluminum_srcMH", 126}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        const char *path = data_file(say("drawings/dxf/%s.dxf", rows[i].name));
        json_t *answer = path ? post_json("/join?include=box", file_at(path)) : NULL;
        EXPECT(!path || (length_at(answer, "curves") == rows[i].curves &&
                         closed_count(answer) == rows[i].curves),
               "%s has %zu curves, %zu closed", rows[i].name, length_at(answer, "curves"),
               closed_count(answer));
    }
}
END_TEST
