/* Bézier curves of any weights, and NURBS, as segments with positive ones. */
#include <string.h>

#include "support/shapes.h"

static void expect_shape(const char *text, formula f, const void *subject, double from, double to) {
    json_t *answer = ask("/conic/render", "{'shape':%s,'tolerance':0.001}", text);
    expect_polyline(at(answer, "curves/0"), dense_of(f, subject, from, to, 1e-5),
                    number_at(answer, "max_error"), 1e-5);
}

static const point arch[] = {{{1, 0}}, {{1, 1}}, {{0, 1}}};
#define ARCH "{'type':'bezier','points':[[1,0],[1,1],[0,1]],'weights':%s}"

TEST(weights_may_have_any_sign_and_size) {
    static const double weights[][3] = {{-1, -1, -1},  {1, 1e9, 1},  {1, -0.7, 1},  {1, 0, 1},
                                        {-2, 0.5, -1}, {1, 1e-9, 1}, {1e-6, 1, 1e6}};
    for (size_t i = 0; i < COUNT(weights); i++)
        expect_shape(say(ARCH, show_numbers(weights[i], 3)), bezier_at,
                     &(bezier){3, arch, weights[i]}, 0, 1);
    ck_assert_str_eq(ask_raw("/conic/render", "{'shape':" ARCH "}", "[-1,-1,-1]").body,
                     ask_raw("/conic/render", "{'shape':" ARCH "}", "[1,1,1]").body);
}
END_TEST

TEST(a_pole_is_refused_with_its_parameter) {
    static const char *const cases[][2] = {{"[1,-1,1]", "t = 0.5,"},
                                           {"[1,1,-3]", "t = 0.5,"},
                                           {"[0,1,1]", "t = 0,"},
                                           {"[1,-2,4]", "t = 0.3333,"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        json_t *problem = refuse("has_pole", "/shape/weights", "/conic/render",
                                 "{'shape':" ARCH "}", cases[i][0]);
        EXPECT(strstr(text_at(problem, "detail"), cases[i][1]), "%s", dump(problem));
    }
}
END_TEST

TEST(the_complement_of_a_quarter_circle_is_the_other_three) {
    conic circle = {ELLIPSE, POINT(0), POINT(1), POINT(0, 1)};
    expect_shape(say(ARCH, "[1,-0.7071067811865476,1]"), conic_at, &circle, 0, -1.5 * M_PI);
    expect_shape("{'type':'bezier','homogeneous':[[1,0,1],[0,1,0],[-1,0,1]]}", conic_at, &circle, 0,
                 M_PI);
}
END_TEST

TEST(the_highest_degree_works) {
    seed(3);
    shape s = random_bezier(8, 64, true);
    json_t *answer = ask("/conic/render", "{'shape':%s,'tolerance':%g}", s.json, s.scale / 100);
    expect_polyline(at(answer, "curves/0"), truth_of(s, s.scale / 1e4),
                    number_at(answer, "max_error"), s.scale / 1e4);
}
END_TEST

TEST(knots_default_to_clamped_and_uniform) {
    nurbs n = {3,
               6,
               {{{0, 0}}, {{1, 2}}, {{3, 2}}, {{4, 0}}, {{6, 1}}, {{7, 3}}},
               {1, 1, 1, 1, 1, 1},
               {0, 0, 0, 0, 1, 2, 3, 3, 3, 3}};
    expect_shape(say("{'type':'nurbs','degree':3,'points':%s}", show_points(n.points, 6, 2)),
                 nurbs_at, &n, 0, 3);
}
END_TEST

TEST(bad_curves_are_refused_at_the_field) {
    static const char *const cases[][3] = {
        {"invalid_value", "/shape/knots",
         "'nurbs','degree':1,'points':[[0,0],[1,1]],'knots':[0,1,2]"},
        {"invalid_value", "/shape/knots/2",
         "'nurbs','degree':1,'points':[[0,0],[1,1]],'knots':[0,1,0.5,2]"},
        {"invalid_value", "/shape/knots",
         "'nurbs','degree':1,'points':[[0,0],[1,1],[2,0],[3,1]],'knots':[0,0,1,1,2,2]"},
        {"invalid_value", "/shape/points", "'nurbs','degree':3,'points':[[0,0],[1,1]]"},
        {"degenerate", "/shape", "'bezier','points':[[1,1],[1,1],[1,1]]"},
        {"invalid_value", "/shape/radius", "'circle','radius':0"},
        {"invalid_value", "/shape/sweep_deg", "'circle','radius':1,'sweep_deg':0"},
        {"degenerate", "/shape/axes", "'ellipse','axes':[[1,2],[2,4]]"},
        {"degenerate", "/shape/range", "'parabola','focal_length':1,'range':[2,2]"},
        {"invalid_value", "/shape/range/1", "'hyperbola','radii':[1,1],'range':[0,800]"},
        {"invalid_value", "/shape/segments/1/points/0",
         "'curve','segments':[{'points':[[0,0],[1,0]]},{'points':[[2,0],[3,0]]}]"},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        refuse(cases[i][0], cases[i][1], "/conic/render", "{'shape':{'type':%s}}", cases[i][2]);
}
END_TEST

TEST(a_span_that_is_left_next_to_no_weight_has_a_pole) {
    refuse("has_pole", "/shape/weights", "/conic/render",
           "{'shape':{'type':'nurbs','degree':3,'points':[[0,2],[0,2],[3,2],[4,0],[5.602,1]],"
           "'weights':[0,2,1,0.5,1],'knots':[0,0,0,5e-324,1,2,2,2,2]}}");
}
END_TEST
