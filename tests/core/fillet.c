/* /join, method fillet. */
#include <string.h>

#include "support/contact.h"
#include "support/files.h"

static json_t *rounded(const char *d, double radius, int order) {
    return ask("/join",
               "{'method':'fillet','shape':{'type':'svg','d':'%s'},'radius':%.17g,'continuity':'G%"
               "d','include':['segments','length']}",
               d, radius, order);
}

static void expect_all_joints(const json_t *answer, int order) {
    for (size_t k = 0; k < length_at(answer, "joints"); k++)
        expect_contact(answer, k, order);
}

TEST(lines_get_arcs_as_large_as_fit) {
    static const struct {
        const char *d;
        double radius, length;
        size_t segments, warnings;
    } rows[] = {
        {"M0 0H10V6H0Z", 1, 24 + 2 * M_PI, 8, 0},  {"M0 0H10V10H0Z", 5, 10 * M_PI, 4, 0},
        {"M0 0H10V6H0Z", 9, 8 + 6 * M_PI, 6, 4},   {"M0 0H2V9", 5, 7 + M_PI, 2, 1},
        {"M0 0H1V6H20", 4, 16 + 2.5 * M_PI, 4, 1}, /* the first leaves the second all that it asks
                                                    */
        {"M0 0H10L20 .1", 1, 20.0005, 2, 0},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        json_t *answer = rounded(rows[i].d, rows[i].radius, 1);
        EXPECT(length_at(answer, "curves/0/segments") == rows[i].segments &&
                   json_array_size(json_object_get(answer, "warnings")) == rows[i].warnings,
               "%s gave %s", rows[i].d, dump(answer));
        EXPECT_NEAR(number_at(answer, "curves/0/length"), rows[i].length, 1e-6);
        expect_all_joints(answer, i + 1 < COUNT(rows));
    }
}
END_TEST

LOOP_TEST(spirals_rise_steadily_to_the_radius, 3) {
    double turn = (double[]){60, -90, 135}[_i] * M_PI / 180, before = 0, range[2];
    json_t *answer = rounded(say("M-9 0H0L%.17g %.17g", 9 * cos(turn), 9 * sin(turn)), 1, 2);
    EXPECT_NEAR(segment_of(answer, 1).points[0].x[0],
                -((double[]){0.760291, 1.347238, 3.331085}[_i]), 1e-6);
    expect_all_joints(answer, 2);
    for (int i = 1; i <= 20; i++) {
        double curvature = fabs(curvature_at(segment_of(answer, 1), i / 20.0));
        ck_assert_double_gt(curvature, before);
        before = curvature;
    }
    curvature_range(answer, range);
    EXPECT_NEAR(range[1], 1, 1e-6);
}
END_TEST

LOOP_TEST(curves_get_the_radius_asked_for, 10) {
    static const char *const paths[] = {"M0 0A9 9 0 0 1 12 0A9 9 0 0 1 0 0", "M0 0H9A9 9 0 0 0 0 9",
                                        "M0 0C12-9 12 9 0 0", "M0 0C3 3 6 0 9 0C9 0 7 4 9 9",
                                        "M-5 5A5 5 0 0 0 0 0A5 5 0 0 0 5 5"};
    int order = 1 + _i % 2;
    json_t *answer = rounded(paths[_i / 2], 0.4, order);
    double range[2];
    ck_assert_ptr_null(json_object_get(answer, "warnings"));
    expect_all_joints(answer, order);
    curvature_range(answer, range);
    EXPECT_NEAR(range[1], 2.5, order == 1 ? 1e-4 : 1.25);
}
END_TEST

TEST(what_cannot_be_rounded_is_told) {
    json_t *answer = rounded("M0 0H5H2", 1, 1);
    ck_assert(warns(answer, "radius_reduced", "/radius") &&
              number_at(answer, "curves/0/length") == 8);
    refuse("invalid_value", "/shape", "/join",
           "{'method':'fillet','radius':1,'shape':{'type':'polyline','points':[[0,0,0],[1,0,1]]}}");
    refuse("missing_field", "/radius", "/join", "{'method':'fillet','shape':[]}");
}
END_TEST

static double turn_at(bezier a, bezier b) {
    size_t back = a.count - 2, ahead = 1;
    while (back > 0 && distance(a.points[back], b.points[0]) < 1e-13)
        back--;
    while (ahead + 1 < b.count && distance(b.points[ahead], b.points[0]) < 1e-13)
        ahead++;
    return 2 * asin(fmin(distance(unit(minus(b.points[0], a.points[back])),
                                  unit(minus(b.points[ahead], b.points[0]))) /
                             2,
                         1));
}

/* Only the bridges have six points, so only their joints are known to be a fillet's. */
LOOP_TEST(every_corner_of_the_icons_is_rounded_or_told_of, 2) {
    const char *path = data_file("icons_bootstrap.json"), *name;
    json_t *icons = path ? json_load_file(path, 0, NULL) : NULL, *d;
    json_object_foreach(icons, name, d) {
        json_t *answer = rounded(json_string_value(d), 0.25, 1 + _i);
        size_t sharp = 0, told = 0;
        for (size_t c = 0; c < length_at(answer, "curves"); c++) {
            const json_t *segments = at(answer, "curves/%zu/segments", c);
            size_t count = json_array_size(segments);
            for (size_t k = 0; k + !json_is_true(at(answer, "curves/%zu/closed", c)) < count; k++) {
                bezier a = bezier_of(json_array_get(segments, k)),
                       b = bezier_of(json_array_get(segments, (k + 1) % count));
                sharp += turn_at(a, b) > 1.001 * M_PI / 180;
                if ((a.count == 6 || b.count == 6) &&
                    fmin(distance(a.points[0], b.points[0]),
                         distance(b.points[0], b.points[b.count - 1])) > 0.01)
                    EXPECT(order_of_contact(a, b) >= 2, "%s: joint %zu of curve %zu is not G2",
                           name, k, c);
            }
        }
        for (const char *text = dump(answer); (text = strstr(text, "stays sharp")); text++)
            told++;
        EXPECT(sharp == told || warning_of(answer, "more_warnings"),
               "%s has %zu corners left, and tells of %zu", name, sharp, told);
        forget_answers();
    }
    json_decref(icons);
}
END_TEST

TEST(a_slight_kink_does_not_cost_the_bend_beside_it) {
    json_t *answer = ask(
        "/join", "{'method':'fillet','radius':0.5,'include':['length'],'shape':{'type':'svg','d':'"
                 "M9.437 6.257a.5.5 0 0 0-.874.486c.33.595.958 1.007 1.687 1.007s1.356-.412 "
                 "1.687-1.007a.5.5 0 0 0-.874-.486.93.93 0 0 1-.813.493.93.93 0 0 1-.813-.493'}}");
    EXPECT_NEAR(number_at(answer, "curves/0/length"), 9.26, 0.02);
}
END_TEST

TEST(loose_pieces_are_joined_on_request_and_exported_as_arcs) {
    const char *request =
        "'method':'fillet','radius':1,'shape':{'type':'svg','d':'M0 0H10 M10 0V10'}";
    ck_assert(warns(ask("/join", "{%s}", request), "near_miss", "/shape"));
    ck_assert_ptr_nonnull(
        strstr(ask_raw("/join?format=gcode&gap=0.01", "{%s}", request).body,
               "G1 X9.0000 Y0.0000\nG3 X10.0000 Y1.0000 I0.0000 J1.0000\nG1 X10.0000 Y10.0000\n"));
    json_t *problem = refuse("unknown_field", "/radius", "/join",
                             "{'radius':1,'shape':{'type':'svg','d':'M0 0H1'}}");
    ck_assert_ptr_nonnull(strstr(text_at(problem, "detail"), "\"fillet\""));
}
END_TEST
