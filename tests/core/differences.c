/* The spacing "uniform". */
#include "conica/conica.h"
#include "support/shapes.h"

TEST(a_million_steps_stay_on_the_circle) {
    cn_context *ctx = cn_context_new(cn_default_limits());
    cn_conic_arc arc;
    cn_curve curve = cn_curve_new(2);
    cn_polyline line;
    cn_ellipse_from_axes(ctx, 2, cn_zero(), cn_vec2(1, 0), cn_vec2(0, 1), 0, 360, &arc);
    cn_curve_add_conic(ctx, &curve, &arc);
    cn_curve_finish(ctx, &curve);
    ck_assert_int_eq(
        cn_flatten(ctx, &curve,
                   (cn_flatten_options){0, CN_SPACING_UNIFORM, 1000000, cn_no_rounding()}, &line),
        CN_OK);
    ck_assert_int_eq(line.count, 1000001);
    for (size_t i = 0; i < line.count; i++) {
        double t = 2 * M_PI * (double)i / 1e6;
        EXPECT_NEAR(hypot(line.points[2 * i] - cos(t), line.points[2 * i + 1] - sin(t)), 0, 1e-14);
    }
    cn_context_free(ctx);
}
END_TEST

TEST(steps_are_equal_in_the_parameter) {
    for (int i = 0; i < 150; i++) {
        seed(i);
        shape s = random_conic(i % 3);
        int steps = 3 + (int)pow(10, uniform(0, 3.5));
        json_t *answer = ask("/conic/render", "{'shape':%s,'steps':%d}", s.json, steps);
        dense_curve line = dense_of_points(at(answer, "curves/0/polyline"));
        ck_assert_int_eq(line.count, steps + 1);
        for (int k = 0; k <= steps; k++)
            EXPECT_NEAR(
                distance(line.points[k], s.f(s.subject, s.from + (s.to - s.from) * k / steps)), 0,
                2e-13 * s.scale);
        double bound = number_at(answer, "max_error");
        if (steps < 200)
            EXPECT_NEAR(expect_polyline(at(answer, "curves/0"), truth_of(s, bound / 300), bound,
                                        bound / 300),
                        bound, bound / 100);
        forget_answers();
    }
}
END_TEST

TEST(a_tolerance_sets_the_steps) {
    for (int i = 0; i < 90; i++) {
        seed(500 + i);
        shape s = i % 4 < 3 ? random_conic(i % 4) : random_bezier(3, 2, true);
        double tolerance = s.scale * pow(10, uniform(-3, 0));
        json_t *answer = ask("/conic/render", "{'shape':%s,'spacing':'uniform','tolerance':%.17g}",
                             s.json, tolerance);
        EXPECT_NEAR(number_at(answer, "max_error"), 0, tolerance);
        expect_polyline(at(answer, "curves/0"), truth_of(s, tolerance / 100),
                        number_at(answer, "max_error"), tolerance / 100);
        forget_answers();
    }
}
END_TEST

TEST(a_long_hyperbola_does_not_drift) {
    json_t *answer =
        ask("/conic/render",
            "{'shape':{'type':'hyperbola','radii':[1,2],'range':[-30,30]},'steps':6000}");
    dense_curve line = dense_of_points(at(answer, "curves/0/polyline"));
    for (int i = 0; i <= 6000; i++) {
        double t = (i - 3000) / 100.0;
        EXPECT_NEAR(distance(line.points[i], POINT(cosh(t), 2 * sinh(t))) / cosh(t), 0, 1e-12);
    }
}
END_TEST

TEST(the_sag_of_a_chord_is_the_published_one) {
    json_t *answer = ask("/conic/render",
                         "{'shape':{'type':'ellipse','radii':[100,10],'start_deg':%.17g,'sweep_deg'"
                         ":%.17g},'steps':1}",
                         0.2 * 180 / M_PI, 0.4 * 180 / M_PI);
    EXPECT_NEAR(number_at(answer, "max_error"), 0.49813295021, 2e-11);
}
END_TEST

TEST(each_conic_of_a_path_gets_the_steps) {
    json_t *answer = ask("/conic/render",
                         "{'shape':{'type':'svg','d':'M0 0A1 1 0 0 1 2 0L3 0Q4 1 5 0'},'steps':5}");
    ck_assert_int_eq(length_at(answer, "curves/0/polyline"), 12);
    refuse("invalid_value", "/spacing", "/conic/render",
           "{'shape':{'type':'svg','d':'M0 0C0 4 4 5 4 0'},'spacing':'uniform'}");
    refuse("invalid_value", "/steps", "/conic/render",
           "{'shape':{'type':'circle','radius':1},'steps':2}");
    refuse("too_many_points", "/steps", "/conic/render",
           "{'shape':{'type':'circle','radius':1},'steps':1e17}");
}
END_TEST
