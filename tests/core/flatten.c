/* The spacing "fewest": its tolerance, its bound and its count. */
#include "support/shapes.h"

static json_t *render(const char *shape_text, double tolerance) {
    json_t *answer = ask("/conic/render", "{'shape':%s,'tolerance':%.17g}", shape_text, tolerance);
    EXPECT_NEAR(number_at(answer, "max_error"), 0, tolerance);
    return answer;
}

static size_t chords(const json_t *answer) {
    return length_at(answer, "curves/0/polyline") - 1;
}

static void expect_true_to(const json_t *answer, dense_curve truth, double fineness) {
    expect_polyline(at(answer, "curves/0"), truth, number_at(answer, "max_error"), fineness);
}

LOOP_TEST(random_shapes_hold_the_tolerance, 8) {
    for (int i = _i; i < 240; i += 8) {
        seed(i);
        shape s = random_shape(i);
        double tolerance = s.scale * pow(10, uniform(-3.5, 0.3)), fineness = tolerance / 200;
        expect_true_to(render(s.json, tolerance), truth_of(s, fineness), fineness);
        forget_answers();
    }
}
END_TEST

TEST(a_circular_arc_takes_exactly_the_fewest) {
    seed(1);
    for (int i = 0; i < 300; i++) {
        double radius = pow(10, uniform(-3, 3)), sweep = uniform(1, 359),
               share = pow(10, uniform(-5, 0));
        point end = POINT(radius * cos(sweep * M_PI / 180), radius * sin(sweep * M_PI / 180));
        const char *text =
            i % 2 ? say("{'type':'circle','radius':%.17g,'sweep_deg':%.17g}", radius, sweep)
                  : say("{'type':'svg','d':'M%.17g 0A%.17g %.17g 0 %d 1 %.17g %.17g'}", radius,
                        radius, radius, sweep > 180, end.x[0], end.x[1]);
        json_t *answer = render(text, share * radius);
        EXPECT_NEAR(chords(answer), ceil(sweep * M_PI / 180 / (2 * acos(1 - share))), 0);
        EXPECT_NEAR(chords(render(dump(at(answer, "curves")), share * radius)), chords(answer), 0);
    }
}
END_TEST

LOOP_TEST(counts_are_near_the_least_found_by_brute_force, 8) {
    for (int i = _i; i < 96; i += 8) {
        seed(1000 + i);
        shape s = random_shape(i);
        double tolerance = s.scale * pow(10, uniform(-3, -1.3));
        json_t *answer = render(s.json, tolerance);
        bool is_conic = json_object_get(at(answer, "curves/0"), "conic");
        size_t count = chords(answer);
        size_t least = fewest_chords(s.f, s.subject, s.from, s.to, 60 * (int)count, tolerance);
        EXPECT(count <= (is_conic ? fmax(1.02 * least, least + 1) : 1.1 * least),
               "%zu chords, where %zu do: %s at %.17g", count, least, s.json, tolerance);
        forget_answers();
    }
}
END_TEST

TEST(chords_run_across_smooth_joints) {
    const char *split = "{'type':'svg','d':'M0 0C1 1 2 1.5 3 1.5C4 1.5 5 1 6 0'}";
    const char *whole = "{'type':'svg','d':'M0 0C2 2 4 2 6 0'}";
    for (int i = 1; i < 20; i++)
        ck_assert_int_eq(chords(render(split, 0.003 * i * i)),
                         chords(render(whole, 0.003 * i * i)));
}
END_TEST

TEST(corners_are_kept_at_any_tolerance) {
    json_t *answer = render("{'type':'svg','d':'M0 0L1 0L2 0L3 0.001Q4 1 5 0L6 0'}", 50);
    ck_assert_str_eq(dump(at(answer, "curves/0/polyline")),
                     "[[0.0,0.0],[2.0,0.0],[3.0,0.001],[5.0,0.0],[6.0,0.0]]");
}
END_TEST

TEST(no_sliver_is_left_at_the_end) {
    for (int i = 0; i < 40; i++) {
        dense_curve line = dense_of_points(
            at(render("{'type':'ellipse','radii':[3,2]}", 0.001 + i * 1e-5), "curves/0/polyline"));
        const point *end = line.points + line.count - 1;
        ck_assert(distance(end[0], end[-1]) > 0.7 * distance(end[-1], end[-2]));
    }
}
END_TEST

TEST(the_default_tolerance_is_a_thousandth_of_the_diagonal) {
    json_t *answer = ask("/conic/render", "{'shape':{'type':'svg','d':'M0 0C0 4 4 4 4 0'}}");
    ck_assert_int_eq(chords(answer),
                     chords(render("{'type':'svg','d':'M0 0C0 4 4 4 4 0'}", 0.005)));
    EXPECT_NEAR(number_at(answer, "max_error"), 0.0049, 0.0001);
}
END_TEST

static const char *const hard_paths[] = {
    "M0 0 A1 1 0 0 1 10 0",
    "M0 0 A0 5 0 0 1 4 3",
    "M0 0 A-5 -4 20 1 0 4 3",
    "M0 0 L1 1 A5 5 0 0 1 1 1 L2 0",
    "M5 0 A5 5 0 1 1 5 -0.00001",
    "M0 0a2 2 0 012 2",
    "M1.5.5l-1-2e-1",
    "M0 0 A1e7 1e7 0 0 1 30 40",
    "M0 0 C-20 0 120 0 50 0",
    "M0 0 C3 5 6 -5 9 0",
    "M0 0 C9 9 -9 9 0 0",
    "M0 0 C10 10 0 10 10 0",
    "M0 0 C0 0 5 5 5 5",
    "M0 0 C0 0 0 0 5 5 S9 0 9 0",
    "M0 0 Q10 0 0 0",
    "M0 0 A1000 0.001 30 1 1 0.001 0",
    "M0 0 C-20 1e-7 120 -1e-7 50 0",
};

LOOP_TEST(hard_paths_hold_the_tolerance, COUNT(hard_paths)) {
    static const double tolerances[] = {4.9, 0.5, 0.01, 1e-4};
    for (size_t i = 0; i < COUNT(tolerances); i++) {
        size_t count;
        double fineness = tolerances[i] / 100;
        dense_curve *truth = dense_of_path(hard_paths[_i], fineness, &count);
        json_t *answer = render(say("{'type':'svg','d':'%s'}", hard_paths[_i]), tolerances[i]);
        ck_assert_int_eq(length_at(answer, "curves"), count);
        /* By its centre, the flat arc is only known to 1e-8. */
        expect_polyline(at(answer, "curves/0"), truth[0], number_at(answer, "max_error") + 1e-8,
                        fineness);
    }
}
END_TEST

static double extreme_x(const json_t *answer, double sign) {
    dense_curve line = dense_of_points(at(answer, "curves/0/polyline"));
    double most = -INFINITY;
    for (size_t i = 0; i < line.count; i++)
        most = fmax(most, sign * line.points[i].x[0]);
    return sign * most;
}

TEST(turning_points_are_reached) {
    json_t *answer = render("{'type':'svg','d':'M0 0 C-20 0 120 0 50 0'}", 5);
    bezier b = {4, (point[]){POINT(0), POINT(-20), POINT(120), POINT(50)}, NULL};
    for (int sign = -1; sign <= 1; sign += 2)
        EXPECT_NEAR(extreme_x(answer, sign),
                    bezier_at(&b, (160 + sign * sqrt(160 * 160 - 370 * 20)) / 370).x[0], 1e-9);
    answer = render("{'type':'ellipse','radii':[1000,1e-9],'start_deg':37}", 1);
    EXPECT_NEAR(extreme_x(answer, 1), 1000, 1e-9);
    EXPECT_NEAR(extreme_x(answer, -1), -1000, 1e-9);
}
END_TEST

TEST(a_flat_arc_keeps_its_digits) {
    json_t *answer = render("{'type':'svg','d':'M0 0 A1e7 1e7 0 0 1 30 40'}", 1e-5);
    ck_assert_str_eq(dump(at(answer, "curves/0/polyline/2")), "[30.0,40.0]");
    EXPECT_NEAR(distance(point_of(at(answer, "curves/0/polyline/1")), POINT(15, 20)), 625 / 2e7,
                1e-14);
}
END_TEST

TEST(a_huge_tolerance_leaves_the_ends_or_a_triangle) {
    static const struct {
        const char *shape;
        size_t chords;
    } cases[] = {
        {"{'type':'circle','radius':1,'sweep_deg':350}", 1},
        {"{'type':'svg','d':'M0 0 C3 5 6 -5 9 0'}", 1},
        {"{'type':'svg','d':'M0 0 C-20 0 120 0 50 0'}", 1},
        {"{'type':'circle','radius':1}", 3},
        {"{'type':'ellipse','radii':[3,1]}", 3},
        {"{'type':'svg','d':'M0 0 C9 9 -9 9 0 0'}", 3},
        {"{'type':'svg','d':'M0 0 Q5 5 9 0Z'}", 3},
        {"{'type':'svg','d':'M0 0 L9 0Z'}", 2},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        EXPECT(chords(render(cases[i].shape, 1e300)) == cases[i].chords, "%s", cases[i].shape);
}
END_TEST

TEST(a_negative_sweep_is_the_mirror_image) {
    dense_curve left = dense_of_points(
        at(render("{'type':'ellipse','radii':[5,2],'sweep_deg':200}", 0.01), "curves/0/polyline"));
    dense_curve right = dense_of_points(
        at(render("{'type':'ellipse','radii':[5,2],'sweep_deg':-200}", 0.01), "curves/0/polyline"));
    ck_assert_int_eq(left.count, right.count);
    for (size_t i = 0; i < left.count; i++)
        EXPECT_NEAR(distance(left.points[i], POINT(right.points[i].x[0], -right.points[i].x[1])), 0,
                    1e-12);
}
END_TEST

TEST(map_coordinates_are_as_good_as_the_origin) {
    json_t *answer = render("{'type':'circle','radius':0.5,'center':[4.2e6,5.8e6]}", 1e-4);
    conic circle = {ELLIPSE, POINT(4.2e6, 5.8e6), POINT(0.5), POINT(0, 0.5)};
    expect_true_to(answer, dense_of(conic_at, &circle, 0, 2 * M_PI, 1e-6), 1e-6);
    ck_assert_int_eq(chords(answer), chords(render("{'type':'circle','radius':0.5}", 1e-4)));
    json_t *again = render(dump(at(answer, "curves")), 1e-4);
    ck_assert_int_eq(chords(again), chords(answer));
    ck_assert_str_eq(text_at(again, "curves/0/conic/kind"), "circle");
}
END_TEST

TEST(a_tolerance_out_of_reach_is_refused) {
    refuse("tolerance_too_small", "/tolerance", "/conic/render",
           "{'shape':{'type':'circle','radius':1},'tolerance':1e-17}");
    refuse("too_many_points", "/tolerance", "/conic/render",
           "{'shape':{'type':'ellipse','radii':[2,1]},'tolerance':1e-13}");
    refuse("too_many_points", "/tolerance", "/conic/render",
           "{'shape':{'type':'svg','d':'M0 0C0 4 4 4 4 0'},'tolerance':2e-13}");
}
END_TEST
