/* Biarcs and their splines in free space. */
#include "support/arcs.h"

static json_t *between(point a, point ta, point b, point tb, int dim, const char *more) {
    return ask("/biarc", "{'points':[%s,%s],'tangents':[%s,%s],'include':['segments']%s}",
               show(a, dim), show(b, dim), show(ta, dim), show(tb, dim), more);
}

static void expect_joins(chain c, point a, point ta, point b, point tb) {
    expect_smooth(c, false, 1e-8);
    EXPECT_NEAR(distance(c.arcs[0].start, a) + distance(c.arcs[c.count - 1].end, b), 0, 0);
    EXPECT_NEAR(distance(arc_tangent(c.arcs, 0), unit(ta)), 0, 1e-8);
    EXPECT_NEAR(distance(arc_tangent(&c.arcs[c.count - 1], 1), unit(tb)), 0, 1e-8);
}

TEST(an_s_curve_has_the_published_joint) {
    chain c = chain_of(between(POINT(0), POINT(1), POINT(2, 1), POINT(1), 2, ""), 0);
    EXPECT_NEAR(distance(c.arcs[0].end, POINT(1, 0.5)), 0, 1e-15);
    EXPECT_NEAR(c.arcs[0].radius, 1.25, 1e-15);
    EXPECT_NEAR(c.arcs[1].radius, 1.25, 1e-15);
}
END_TEST

static double leg(const arc *a) {
    return a->radius * tan(a->sweep / 2);
}

TEST(every_joint_rule_works_in_every_dimension) {
    static const char *const rules[] = {"auto", "equal_chord", "equal_k", "minimal_twist"};
    for (int i = 0; i < 1200; i++) {
        seed(i);
        int dim = 2 + i / 4 % 7;
        similarity s = random_similarity(dim);
        point a = moved(&s, in_cube(dim)), b = moved(&s, in_cube(dim)), ta = on_sphere(dim),
              tb = on_sphere(dim);
        json_t *answer = between(a, ta, b, times(7, tb), dim, say(",'joint':'%s'", rules[i % 4]));
        chain c = chain_of(answer, 0);
        expect_joins(c, a, ta, b, tb);
        ck_assert_int_eq(c.count, warns(answer, "point_inserted", "/points/0") ? 4 : 2);
        if (c.count == 2 && i % 4 < 2)
            EXPECT_NEAR(distance(a, c.arcs[0].end) / distance(b, c.arcs[0].end), 1, 1e-9);
        if (i % 4 == 2)
            EXPECT_NEAR(leg(&c.arcs[0]) / leg(&c.arcs[1]), 1, 1e-7);
        double size = s.scale * 1e-3 + chain_length(c) * 1e-3;
        EXPECT_NEAR(apart(dense_of_chain(c, size), dense_of_segments(at(answer, "curves/0"), size)),
                    0, 2 * size);
        forget_answers();
    }
}
END_TEST

TEST(auto_takes_the_second_biarc_as_often_as_published) {
    int second = 0;
    seed(1);
    for (int i = 0; i < 4000; i++) {
        point ta = on_sphere(2), tb = on_sphere(2);
        double shorter = chain_length(chain_of(between(POINT(0), ta, POINT(1), tb, 2, ""), 0));
        double first = chain_length(
            chain_of(between(POINT(0), ta, POINT(1), tb, 2, ",'joint':'equal_chord'"), 0));
        ck_assert(shorter <= first * (1 + 1e-9) && shorter <= 20);
        second += shorter < first * (1 - 1e-9);
        forget_answers();
    }
    EXPECT_NEAR(second / 4000.0, 0.23, 0.025);
}
END_TEST

TEST(singular_data_meets_smoothly) {
    for (int i = 0; i < 400; i++) {
        seed(i);
        int dim = 2 + i % 3;
        point b = on_sphere(dim), ta = i % 5 ? on_sphere(dim) : b;
        point tb =
            plus(plus(ta, -2 * dot(ta, b), b), i % 2 * pow(10, uniform(-16, -8)), on_sphere(dim));
        expect_joins(
            chain_of(between(POINT(0), ta, b, tb, dim, i % 7 ? "" : ",'joint':'equal_k'"), 0),
            POINT(0), ta, b, tb);
    }
}
END_TEST

TEST(tangents_along_the_chord_give_lines) {
    chain c =
        chain_of(between(POINT(0.1, 0.7), POINT(3, 4), POINT(0.4, 1.1), POINT(0.6, 0.8), 2, ""), 0);
    ck_assert(c.count == 2 && c.arcs[0].sweep == 0 && c.arcs[1].sweep == 0);
}
END_TEST

TEST(tangents_against_the_chord_give_a_short_loop) {
    for (int i = 0; i < 6; i++) {
        point ta = POINT(-1, i % 3 * 1e-12), tb = POINT(-1, (i % 3 == 2) * -1e-13);
        json_t *answer = between(POINT(0), ta, POINT(1), tb, 2 + i / 3, "");
        ck_assert(warns(answer, "point_inserted", "/points/0"));
        expect_joins(chain_of(answer, 0), POINT(0), ta, POINT(1), tb);
        ck_assert(chain_length(chain_of(answer, 0)) < 8);
    }
}
END_TEST

TEST(through_picks_the_biarc_that_holds_the_point) {
    for (int i = 0; i < 400; i++) {
        seed(i);
        int dim = 2 + i % 2;
        point a = in_cube(dim), b = in_cube(dim), ta = on_sphere(dim), tb = on_sphere(dim),
              wanted = in_cube(2);
        if (dim == 3)
            wanted =
                arc_at(&chain_of(between(a, ta, b, tb, 3, ",'joint':'equal_k'"), 0).arcs[i / 2 % 2],
                       uniform(0.05, 1));
        chain c = chain_of(between(a, ta, b, tb, dim, say(",'through':%s", show(wanted, dim))), 0);
        expect_joins(c, a, ta, b, tb);
        EXPECT_NEAR(fmin(distance_to_arc(wanted, &c.arcs[0]), distance_to_arc(wanted, &c.arcs[1])),
                    0, 1e-8);
    }
    refuse("no_solution", "/through", "/biarc",
           "{'points':[[0,0,0],[2,1,0]],'tangents':[[1,0,0],[1,0,0]],'through':[1,0,1]}");
}
END_TEST

TEST(points_of_a_circle_give_it_back) {
    for (int i = 0; i < 60; i++) {
        seed(i);
        int dim = 2 + i % 4;
        size_t count = 3 + pick(6);
        similarity s = random_similarity(dim);
        point points[8];
        for (size_t k = 0; k < count; k++) {
            double angle =
                ((double)k + uniform(0, count > 3 ? 0.8 : 0.4)) * 2 * M_PI / (double)count;
            points[k] = moved(&s, POINT(cos(angle), sin(angle)));
        }
        chain c = chain_of(ask("/biarc", "{'points':%s,'closed':%s}",
                               show_points(points, count, dim), i % 2 ? "true" : "false"),
                           0);
        ck_assert_int_eq(c.count, 2 * (count - 1 + i % 2));
        expect_smooth(c, i % 2, 1e-9);
        for (size_t k = 0; k < c.count; k++)
            EXPECT_NEAR(distance(c.arcs[k].center, s.shift) / s.scale, 0, 1e-9);
    }
}
END_TEST

TEST(repeats_and_bad_tangents_are_named) {
    json_t *answer =
        ask("/biarc", "{'points':[[0,0],[1,0],[1,0],[2,1]],'tangents':[null,[1,0],[2,0],null]}");
    ck_assert(warns(answer, "duplicate_point", "/points/2") && chain_of(answer, 0).count == 4);
    refuse("degenerate", "/points/2", "/biarc",
           "{'points':[[0,0],[1,0],[1,0],[2,1]],'tangents':[null,[1,0],[0,1],null]}");
    refuse("degenerate", "/tangents/1", "/biarc",
           "{'points':[[0,0],[1,0]],'tangents':[[1,0],[0,0]]}");
    refuse("invalid_value", "/tangents", "/biarc", "{'points':[[0,0],[1,0]],'tangents':[[1,0]]}");
}
END_TEST
