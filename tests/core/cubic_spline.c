/* /join, method spline. */
#include "support/contact.h"
#include "support/files.h"

LOOP_TEST(it_is_g2_through_any_points, 36) {
    seed(_i);
    int dim = 2 + _i % 4;
    bool closed = _i % 2;
    size_t count = 3 + pick(8), corner = _i % 5 == 0 ? 1 : count;
    similarity s = random_similarity(dim);
    point points[10];
    for (size_t k = 0; k < count; k++)
        points[k] = moved(&s, in_cube(dim));
    json_t *answer =
        ask("/join", "{'points':%s,'closed':%s,'parameters':'%s','corners':[%s]}",
            show_points(points, count, dim), closed ? "true" : "false",
            (const char *[]){"centripetal", "chord", "uniform"}[_i % 3], corner == 1 ? "1" : "");
    ck_assert_uint_eq(length_at(answer, "curves/0/segments"), count - !closed);
    for (size_t k = 0; k < count - !closed; k++) {
        ck_assert(distance(segment_of(answer, k).points[0], points[k]) == 0);
        if (k + 1 == corner && corner == 1)
            ck_assert_int_eq(order_of_contact(segment_of(answer, 0), segment_of(answer, 1)), 0);
        else if (closed || k + 2 < count)
            expect_contact(answer, k, 2);
    }
}
END_TEST

TEST(an_end_is_natural_or_follows_its_tangent) {
    json_t *answer = ask("/join", "{'points':[[0,0],[3,4],[9,0]],'start_tangent':[0,7]}");
    EXPECT_NEAR(distance(segment_of(answer, 0).points[1], POINT(0, 5.0 / 3)), 0, 1e-14);
    EXPECT_NEAR(curvature_at(segment_of(answer, 1), 1), 0, 1e-6);
    ck_assert_uint_eq(length_at(ask("/join", "{'points':[[0,0],[1,0],[0,1],[0,0]],'closed':true}"),
                                "curves/0/segments"),
                      3);
    refuse("invalid_value", "/corners/0", "/join", "{'points':[[0,0],[1,0]],'corners':[2]}");
    refuse("invalid_value", "/end_tangent", "/join",
           "{'points':[[0,0],[1,0]],'closed':true,'end_tangent':[1,0]}");
    refuse("degenerate", "/start_tangent", "/join",
           "{'points':[[0,0],[1,0]],'start_tangent':[0,0]}");
}
END_TEST

TEST(the_curvature_follows_an_ellipse) {
    point points[24];
    double range[2];
    for (int k = 0; k < 24; k++)
        points[k] = POINT(5 * cos(k * M_PI / 12), 2 * sin(k * M_PI / 12));
    curvature_range(ask("/join", "{'points':%s,'closed':true}", show_points(points, 24, 2)), range);
    EXPECT_NEAR(range[0], 0.08, 0.005);
    EXPECT_NEAR(range[1], 1.25, 0.25);
}
END_TEST

LOOP_TEST(half_of_an_airfoil_s_points_find_the_others, 2) {
    const char *path = data_file("airfoil_e211.dat");
    if (!path)
        return;
    json_t *whole = post_json("/join", file_at(path));
    point halves[2][31];
    ck_assert_uint_eq(length_at(whole, "curves/0/segments"), 60);
    for (size_t k = 0; k <= 60; k++)
        halves[k % 2][k / 2] = segment_of(whole, k - (k == 60)).points[k == 60 ? 3 : 0];
    dense_curve curve =
        dense_of_segments(at(ask("/join", "{'points':%s,'parameters':'%s'}",
                                 show_points(halves[0], 31, 2), _i ? "chord" : "centripetal"),
                             "curves/0"),
                          1e-7);
    double worst = 0;
    for (size_t k = 0; k < 30; k++)
        worst = fmax(
            worst, farthest((dense_curve){2, 2, (point[]){halves[1][k], halves[1][k]}}, curve, 1));
    EXPECT_NEAR(worst, _i ? 0.00137 : 0.00079, 1e-5);
}
END_TEST

TEST(a_cusp_is_told_of) {
    ck_assert(warns(ask("/join", "{'points':[[0,0],[1,0],[0,0.0]],'closed':false}"), "less_smooth",
                    "/points"));
    ck_assert(warns(ask("/join", "{'points':[[0,0],[2,0],[1,0]]}"), "less_smooth", "/points"));
    ck_assert(warns(ask("/join", "{'points':[[0,0],[1,0],[2,0]],'start_tangent':[-1,0]}"),
                    "less_smooth", "/points"));
    ck_assert(!json_object_get(ask("/join", "{'points':[[0,0],[2,0],[1,0.1]]}"), "warnings"));
}
END_TEST
