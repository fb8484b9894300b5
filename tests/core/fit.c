/* Fitting arcs to exact shapes and to samples. */
#include <stdio.h>
#include <stdlib.h>

#include "support/arcs.h"
#include "support/shapes.h"

/* Checks the distance both ways, against max_error, and that the ends are the truth's. */
static chain fit(const char *shape_text, double tolerance, dense_curve truth) {
    json_t *answer =
        ask("/biarc", "{'method':'fit','shape':%s,'tolerance':%.17g}", shape_text, tolerance);
    ck_assert_ptr_nonnull(truth.points);
    chain c = chain_of(answer, 0);
    double fineness = tolerance / 100;
    EXPECT_NEAR(number_at(answer, "max_error"), 0, tolerance);
    double found = apart(dense_of_chain(c, fineness), truth);
    EXPECT(found <= number_at(answer, "max_error") + 2 * fineness, "%g off: %.2000s at %.17g",
           found, shape_text, tolerance);
    EXPECT_NEAR(distance(c.arcs[0].start, truth.points[0]), 0, fineness);
    ck_assert(!json_object_get(at(answer, "curves/0"), "polyline"));
    return c;
}

static chain fit_path(const char *d, double tolerance) {
    size_t count;
    return fit(say("{'type':'svg','d':'%s'}", d), tolerance,
               *dense_of_path(d, tolerance / 100, &count));
}

static chain fit_points(dense_curve t, int dim, double tolerance) {
    return fit(say("{'type':'polyline','points':%s}", show_points(t.points, t.count, dim)),
               tolerance, t);
}

static size_t count_corners(chain c) {
    size_t count = 0;
    for (size_t i = 0; i + 1 < c.count; i++)
        count += kink_after(c, i) > 1e-6;
    return count;
}

LOOP_TEST(random_shapes_fit_smoothly, 4) {
    for (int i = _i; i < 160; i += 4) {
        seed(i);
        shape s = random_shape(i);
        double tolerance = s.scale * pow(10, uniform(-4.5, -0.5)), step = (s.to - s.from) * 1e-5;
        chain c = fit(s.json, tolerance, truth_of(s, tolerance / 100));
        for (size_t k = 0; k + 1 < c.count; k++)
            EXPECT(kink_after(c, k) < 1e-6 || kink_after(c, k) > 3.1, "a kink of %g in %s",
                   kink_after(c, k), s.json);
        point lead = minus(s.f(s.subject, s.from + step), s.f(s.subject, s.from));
        if (norm(lead) > 1e-6 * s.scale)
            EXPECT_NEAR(distance(arc_tangent(c.arcs, 0), unit(lead)), 0, 0.005);
        forget_answers();
    }
}
END_TEST

TEST(the_ellipse_takes_fewer_arcs_than_a_greedy_search_is_known_to) {
    conic e = {ELLIPSE, POINT(0), POINT(50), POINT(0, 12)};
    for (int i = 0; i < 2; i++) {
        double tolerance = i ? 0.001 : 0.01;
        chain c = fit("{'type':'ellipse','radii':[50,12]}", tolerance,
                      dense_of(conic_at, &e, 0, 2 * M_PI, tolerance / 100));
        expect_smooth(c, true, 1e-9);
        EXPECT(c.count <= (i ? 82 : 42), "%zu arcs", c.count);
    }
}
END_TEST

TEST(lines_and_circular_arcs_stay_exact) {
    chain c = fit_path("M0 0H4H8A2 2 0 0 1 10 2A2 2 0 0 1 8 4C6 4 3 4 1 4Q-2 4 0 0", 0.01);
    ck_assert(c.arcs[0].sweep == 0 && distance(c.arcs[0].end, POINT(8)) == 0);
    EXPECT_NEAR(distance(c.arcs[1].center, POINT(8, 2)) + fabs(c.arcs[1].sweep - M_PI), 0, 1e-14);
    ck_assert(c.arcs[2].sweep == 0 && distance(c.arcs[2].end, POINT(1, 4)) == 0);
    ck_assert_int_eq(count_corners(c), 0);
    json_t *answer = ask("/biarc", "{'method':'fit','shape':{'type':'circle','radius':3}}");
    ck_assert_int_eq(chain_of(answer, 0).count, 2);
    EXPECT_NEAR(number_at(answer, "max_error"), 0, 1e-11);
}
END_TEST

TEST(awkward_cubics_are_ordinary_input) {
    static const struct {
        const char *d;
        size_t corners, arcs; /* 0 arcs for any number */
    } cases[] = {
        {"M0 0C1 1 2 2 9 9", 0, 1},         {"M0 0C0 0 5 3 5 3", 0, 1},
        {"M0 0C-20 0 120 0 50 0", 2, 3},    {"M0 0C10 10 0 10 10 0", 1, 0},
        {"M0 0C9 9 -9 9 0 0", 0, 0},        {"M0 0C3 5 6 -5 9 0", 0, 0},
        {"M0 0C0 0 4 4 9 0", 0, 0},         {"M0 0Q4 4 5 0Q9 4 9 0", 1, 0},
        {"M0 0C12 9 -3 9 9 0", 0, 0},       {"M0 0C10 10 0.01 10 10 0", 0, 0},
        {"M0 0C1 1 3 1 3 1S5 0 6 0", 1, 0},
    };
    for (size_t i = 0; i < 3 * COUNT(cases); i++) {
        chain c = fit_path(cases[i / 3].d, pow(30, -(double)(i % 3)) / 3);
        EXPECT(count_corners(c) == cases[i / 3].corners &&
                   (cases[i / 3].arcs == 0 || c.count == cases[i / 3].arcs),
               "%s: %zu arcs, %zu corners", cases[i / 3].d, c.count, count_corners(c));
    }
}
END_TEST

static dense_curve rounded_circle(size_t count, double radius) {
    dense_curve t = {0};
    for (size_t i = 0; i <= count; i++) {
        double angle = 2 * M_PI * (double)(i % count) / (double)count;
        dense_add(&t, POINT(rint(1000 * radius * cos(angle)) / 1000,
                            rint(1000 * radius * sin(angle)) / 1000));
    }
    return t;
}

TEST(a_rounded_circle_comes_back_as_a_few_arcs) {
    static const size_t counts[] = {720, 5000, 40000};
    for (size_t i = 0; i < COUNT(counts); i++) {
        chain c = fit_points(rounded_circle(counts[i], 10), 2, 0.003);
        expect_smooth(c, true, 1e-9);
        EXPECT(c.count <= 6, "%zu arcs for %zu points", c.count, counts[i]);
    }
}
END_TEST

TEST(samples_keep_their_corners_and_smooth_the_rest) {
    dense_curve t = {0};
    for (int i = 0; i <= 9; i++)
        dense_add(&t, POINT(cos(i * M_PI / 9), sin(i * M_PI / 9)));
    dense_add(&t, POINT(0, -1));
    dense_add(&t, POINT(1, 0));
    for (int i = 0; i < 3; i++) {
        chain c = fit_points(t, 2, 0.05 / pow(10, i));
        ck_assert_int_eq(count_corners(c), 2);
        ck_assert(c.arcs[c.count - 1].sweep == 0 && c.arcs[c.count - 2].sweep == 0);
    }
    json_t *answer =
        ask("/biarc", "{'method':'fit','corner_deg':5,'shape':{'type':'polyline','points':%s}}",
            show_points(t.points, t.count, 2));
    ck_assert_int_eq(count_corners(chain_of(answer, 0)), 10);
    refuse("invalid_value", "/corner_deg", "/biarc",
           "{'method':'fit','corner_deg':-1,'shape':{'type':'circle','radius':1}}");
}
END_TEST

TEST(typed_points_of_a_line_give_one_line) {
    chain c = fit_points(
        (dense_curve){3, 3, (point[]){POINT(0), POINT(5, 1.667), POINT(10, 3.333)}}, 2, 0.01);
    ck_assert(c.count == 1 && c.arcs->sweep == 0);
}
END_TEST

TEST(random_walks_hold_the_tolerance) {
    for (int i = 0; i < 60; i++) {
        seed(i);
        int dim = 2 + i % 2;
        dense_curve t = {0};
        point here = POINT(0), way = on_sphere(dim);
        for (int k = 0; k < 40; k++) {
            dense_add(&t, here);
            way = unit(plus(way, uniform(0, 0.1 + i % 3 * 0.4), on_sphere(dim)));
            here = plus(here, pow(10, uniform(-2.5, 0)), way);
        }
        fit_points(t, dim, pow(10, uniform(-3.5, 0)));
        forget_answers();
    }
}
END_TEST

TEST(a_hundred_thousand_samples_fit) {
    dense_curve t = {0};
    for (int i = 0; i < 100000; i++)
        dense_add(&t, POINT(i * 0.01, 5 * sin(i * 0.002)));
    chain c = fit_points(t, 2, 0.01);
    expect_smooth(c, false, 1e-8);
    EXPECT(c.count < 1000, "%zu arcs", c.count);
}
END_TEST

TEST(an_airfoil_is_fitted_and_interpolated) {
    const char *path = data_file("airfoil_e211.dat");
    FILE *file = path ? fopen(path, "r") : NULL;
    dense_curve t = {0};
    for (char line[200], *middle, *end; file && fgets(line, sizeof line, file);) {
        double x = strtod(line, &middle), y = strtod(middle, &end);
        if (end > middle)
            dense_add(&t, POINT(x, y));
    }
    if (!file)
        return;
    fclose(file);
    chain c = fit_points(t, 2, 5e-4);
    EXPECT(c.count < t.count / 2 && count_corners(c) <= 2, "%zu arcs for %zu points", c.count,
           t.count);
    c = chain_of(ask("/biarc", "{'points':%s}", show_points(t.points, t.count, 2)), 0);
    expect_smooth(c, false, 1e-9);
    EXPECT_NEAR(apart(dense_of_chain(c, 1e-5), t), 0, 1e-3);
}
END_TEST

TEST(a_polyline_of_the_fit_holds_the_tolerance_too) {
    size_t count;
    json_t *answer = ask("/biarc", "{'method':'fit','shape':{'type':'svg','d':'M0 0C3 5 6 -5 9 "
                                   "0'},'tolerance':0.01,'include':['polyline']}");
    EXPECT_NEAR(apart(dense_of_points(at(answer, "curves/0/polyline")),
                      *dense_of_path("M0 0C3 5 6 -5 9 0", 1e-5, &count)),
                0, number_at(answer, "max_error"));
    EXPECT_NEAR(number_at(answer, "max_error"), 0, 0.01);
}
END_TEST
