#include <string.h>

#include "support/contact.h"
#include "support/shapes.h"

static const char *random_curve(const similarity *s, int dim, double at) {
    point points[5];
    double weights[5];
    size_t count = 2 + pick(4);
    for (size_t k = 0; k < count; k++) {
        points[k] = moved(s, plus(POINT(at + k), 0.4, in_cube(dim)));
        weights[k] = uniform(0.5, 2);
    }
    return say("{'type':'bezier','points':%s,'weights':%s}", show_points(points, count, dim),
               show_numbers(weights, count));
}

TEST(a_bridge_has_the_contact_and_the_speeds_asked_for) {
    for (int i = 0; i < 300; i++) {
        seed(i);
        int dim = 2 + i / 3 % 3, order = 1 + i % 3;
        similarity s = random_similarity(dim);
        double tension[2] = {uniform(0.5, 2), uniform(0.5, 2)};
        const char *first = random_curve(&s, dim, 0), *second = random_curve(&s, dim, 6);
        json_t *answer = ask("/join",
                             "{'method':'blend','shape':%s,'to':%s,'continuity':'G%d','tension':%s,"
                             "'include':['segments']}",
                             first, second, order, show_numbers(tension, 2));
        bezier bridge = segment_of(answer, 1);
        ck_assert_int_eq(bridge.count, 2 * order + 2);
        for (int k = 0; k < 2; k++) {
            expect_contact(answer, k, order);
            EXPECT_NEAR(norm(jet_at_end(bridge, k).by_parameter[1]) /
                            distance(bridge.points[0], bridge.points[bridge.count - 1]),
                        tension[k], 1e-9);
        }
        forget_answers();
    }
}
END_TEST

#define BLEND                                                                                      \
    "{'method':'blend','shape':{'type':'svg','d':'%s'},'to':{'type':'svg','d':'%s'},'continuity':" \
    "'%s'}"

TEST(a_bridge_that_cannot_be_smooth_says_so) {
    ck_assert(warns(ask("/join", BLEND, "M0 0H2", "M1 0H5", "G1"), "less_smooth", ""));
    refuse("degenerate", "/to", "/join", BLEND, "M0 0H2", "M2 0V5", "G1");
    refuse("no_solution", "/to", "/join", BLEND, "M0 0H2", "M4 0C4 0 5 1 7 1", "G2");
    ck_assert_str_eq(
        text_at(ask("/join", BLEND, "M0 0H2", "M4 0C4 0 5 1 7 1", "G1"), "joints/1/continuity"),
        "G1");
}
END_TEST

TEST(the_fairest_bridge_does_not_dive) {
    static const char form[] =
        "{'method':'blend','shape':{'type':'circle','radius':1,'sweep_deg':90},'to':{'type':'"
        "polyline','points':[[-20,0],[-30,0]],'reverse':%s},'tension':%s}";
    json_t *fair = ask("/join", form, "false", "'auto'"), *plain = ask("/join", form, "false", "1");
    bezier bridge = segment_of(fair, 1);
    for (int i = 0; i <= 100; i++)
        ck_assert_double_ge(bezier_at(&bridge, i / 100.0).x[1], -1e-3);
    EXPECT_NEAR(5 * distance(bridge.points[0], bridge.points[1]) / hypot(20, 1), 0.06, 0.015);
    expect_contact(fair, 0, 2);
    ck_assert(!json_object_get(fair, "warnings") && warns(plain, "overshoot", "/tension"));
    json_t *wrong_way = ask("/join", form, "true", "'auto'");
    ck_assert(warns(wrong_way, "far_end", "/to") && strstr(dump(wrong_way), "reverse"));
}
END_TEST

TEST(a_bridge_from_the_far_end_is_told_of) {
    ck_assert(warns(ask("/join", "{'method':'blend','shape':{'type':'svg','d':'M10 "
                                 "0H0'},'to':{'type':'svg','d':'M12 5H20'}}"),
                    "far_end", "/shape"));
}
END_TEST
