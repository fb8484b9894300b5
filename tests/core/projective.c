/* Evaluating, transforming and inspecting curves. */
#include "support/contact.h"
#include "support/shapes.h"

static point lifted(const json_t *p) {
    return plus(point_of(p), 1, POINT(0, 0, 1));
}

static double off_meet(const json_t *p, point a, point b, point c, point d) {
    point meet = cross(cross(a, b), cross(c, d));
    return distance(lifted(p), times(1 / meet.x[2], meet));
}

#define QUARTIC \
    "{'type':'bezier','points':[[0,0],[1,2],[3,2.5],[4,1],[3,-1]],'weights':[1,2,0.7,3,3]}"

TEST(the_scheme_is_the_one_of_joins_and_meets) {
    json_t *sample =
        at(ask("/join", "{'method':'evaluate','shape':" QUARTIC ",'t':[0.3],'construction':true}"),
           "samples/0");
    for (int level = 2; level <= 4; level++)
        for (int i = 0; i + level <= 4; i++) {
            point p[5];
            for (int k = 0; k < 5; k++)
                p[k] = lifted(at(sample, "levels/%d/points/%d", level - 2 + k / 3, i + k % 3));
            json_t *brianchon = at(sample, "levels/%d/brianchon/%d", level, i);
            EXPECT_NEAR(off_meet(brianchon, p[3], p[2], p[0], p[4]), 0, 1e-12);
            EXPECT_NEAR(off_meet(at(sample, "levels/%d/points/%d", level, i), p[1],
                                 lifted(brianchon), p[3], p[4]),
                        0, 1e-12);
        }
    EXPECT_NEAR(distance(point_of(at(sample, "levels/4/points/0")), point_of(at(sample, "point"))),
                0, 1e-14);
    ck_assert(warns(ask("/join", "{'method':'evaluate','shape':{'type':'bezier','points':[[0,0],[1,"
                                 "1],[2,0]],'weights':[1,-0.5,1]},'t':[1]}"),
                    "split", "/shape"));
    refuse("invalid_value", "/t/1", "/join",
           "{'method':'evaluate','shape':" QUARTIC ",'t':[1,1.01]}");
}
END_TEST

TEST(samples_agree_with_differences) {
    for (int i = 0; i < 100; i++) {
        seed(i);
        shape s = random_bezier(2 + i % 2, 4 + 2 * (i % 3), true);
        double t = uniform(0.05, 0.95), h = 1e-4;
        json_t *sample = at(ask("/join", "{'method':'evaluate','shape':%s,'t':[%.17g]}", s.json, t),
                            "samples/0");
        point here = s.f(s.subject, t), back = minus(here, s.f(s.subject, t - h)),
              ahead = minus(s.f(s.subject, t + h), here);
        point turn = cross(unit(back), unit(ahead));
        double curvature = (s.dim == 2 ? turn.x[2] : norm(turn)) * 2 / norm(plus(back, 1, ahead));
        EXPECT_NEAR(distance(point_of(at(sample, "point")), here) / s.scale, 0, 1e-12);
        EXPECT_NEAR(distance(point_of(at(sample, "tangent")), unit(plus(back, 1, ahead))), 0, 1e-4);
        EXPECT_NEAR(number_at(sample, "curvature"), curvature,
                    1e-3 * (fabs(curvature) + 1 / s.scale));
    }
}
END_TEST

TEST(weight_points_are_harmonic_and_may_be_directions) {
    json_t *points = at(ask("/conic/render", "{'shape':" QUARTIC ",'include':['weight_points']}"),
                        "curves/0/segments/0/weight_points");
    EXPECT_NEAR(distance(point_of(at(points, "0/interior")), POINT(2.0 / 3, 4.0 / 3)), 0, 1e-15);
    EXPECT_NEAR(distance(point_of(at(points, "0/exterior")), POINT(2, 4)), 0, 1e-15);
    EXPECT_NEAR(distance(point_of(at(points, "3/exterior_direction")), unit(POINT(-1, -2))), 0,
                1e-15);
}
END_TEST

TEST(a_new_parameter_keeps_the_curve) {
    bezier old = segment_of(ask("/conic/render", "{'shape':" QUARTIC "}"), 0);
    bezier paced = segment_of(
        ask("/join", "{'method':'transform','shape':" QUARTIC ",'reparameterize':0.2}"), 0);
    EXPECT_NEAR(distance(bezier_at(&paced, 0.5), bezier_at(&old, 0.2)), 0, 1e-14);
    EXPECT_NEAR(
        apart(dense_of(bezier_at, &paced, 0, 1, 1e-6), dense_of(bezier_at, &old, 0, 1, 1e-6)), 0,
        2e-6);
    refuse("invalid_value", "/reparameterize", "/join",
           "{'method':'transform','shape':" QUARTIC ",'reparameterize':1}");
}
END_TEST

TEST(the_complement_is_the_rest_of_the_ellipse) {
    conic e = {ELLIPSE, POINT(0), POINT(2), POINT(0, 1)};
    for (int sweep = 90; sweep < 360; sweep += 125) {
        json_t *answer = ask("/join",
                             "{'method':'transform','shape':{'type':'ellipse','radii':[2,1],'sweep_"
                             "deg':%d},'reparameterize':'Complement'}",
                             sweep);
        expect_polyline(at(answer, "curves/0"),
                        dense_of(conic_at, &e, 0, (sweep - 360) * M_PI / 180, 1e-5),
                        number_at(answer, "max_error"), 1e-5);
    }
    refuse("has_pole", "/reparameterize", "/join",
           "{'method':'transform','shape':{'type':'svg','d':'M0 0Q1 1 2 "
           "0'},'reparameterize':'complement'}");
}
END_TEST

static json_t *mapped(const similarity *s, const char *text, const point figures[5]) {
    point p[5];
    for (int i = 0; i < 5; i++)
        p[i] = moved(s, figures[i]);
    return ask("/join",
               "{'method':'transform','shape':%s,'collineation':{'center':%s,'axis':%s,'from':%s,'"
               "to':%s}}",
               text, show(p[0], 2), show_points(p + 1, 2, 2), show(p[3], 2), show(p[4], 2));
}

/* The curve leaves the origin along x. Each map is: centre, axis, from, to. */
TEST(the_known_collineations_keep_g2_and_g3_contact) {
    static const struct {
        point figures[5];
        int order;
    } maps[] = {
        {{{{0, 0}}, {{0, 0}}, {{1, 2}}, {{3, 2}}, {{3.6, 2.4}}}, 2},
        {{{{-2, 0}}, {{0, 0}}, {{1, 0}}, {{3, 2}}, {{4, 2.4}}}, 2},
        {{{{0, 0}}, {{0, 0}}, {{1, 0}}, {{3, 2}}, {{3.6, 2.4}}}, 3},
        {{{{0, -1}}, {{0, 0}}, {{1, 0}}, {{3, 2}}, {{4, 3}}}, 1},
    };
    for (int i = 0; i < 40; i++) {
        seed(i);
        similarity s = random_similarity(2);
        point points[4] = {moved(&s, POINT(0)), moved(&s, POINT(1)),
                           moved(&s, POINT(2, uniform(0.5, 1))), moved(&s, POINT(3, 2))};
        json_t *answer = mapped(&s, say("{'type':'bezier','points':%s}", show_points(points, 4, 2)),
                                maps[i % 4].figures);
        bezier image = segment_of(answer, 0);
        jet a = jet_at_end((bezier){4, points, NULL}, false), b = jet_at_end(image, false);
        for (int order = 0; order <= 3; order++) {
            bool same =
                distance(a.by_length[order], b.by_length[order]) * pow(s.scale, order - 1) < 1e-7;
            ck_assert(same == (order <= maps[i % 4].order));
        }
        EXPECT_NEAR(distance(image.points[3], moved(&s, maps[i % 4].figures[4])) / s.scale, 0,
                    1e-11);
    }
}
END_TEST

#define MAP                                                                                       \
    "{'method':'transform','shape':{'type':'circle','radius':2},'collineation':{'center':[0,0],'" \
    "axis':[[0,-1],[0,1]],'from':%s,'to':%s}}"

TEST(figures_that_give_no_map_are_named) {
    refuse("no_solution", "/collineation/to", "/join", MAP, "[1,0]", "[2,1]");
    refuse("degenerate", "/collineation/from", "/join", MAP, "[0,3]", "[0,4]");
    refuse("has_pole", "/collineation/to", "/join", MAP, "[1,0]", "[9,0]");
}
END_TEST

TEST(inspect_tells_each_kind_of_joint_at_any_scale) {
    static const char *const cases[][2] = {
        {"none", "M0 0H1M1 .001H2"},
        {"G0", "M0 0H1L2 .001"},
        {"G1", "M0 0H1Q2 0 2 1"},
        {"G2", "M0 0H1C2 0 3 0 4 1"},
        {"G3", "M0 0Q1 1 2 1Q3 1 4 0"},
        {"G1", "M0 1C1 0 2 0 2 0H3"},
        {"G3", "M0 0C0 0 2 0 2 0C2 0 2 0 5 0"},
        {"G0", "M0 1C1 1 2 0 2 0H3"},
    };
    for (size_t i = 0; i < 5 * COUNT(cases); i++) {
        seed((int)i);
        similarity s = random_similarity(2 + i % 2);
        json_t *curves =
            at(ask("/conic/render", "{'shape':{'type':'svg','d':'%s'},'include':['segments']}",
                   cases[i / 5][1]),
               "curves");
        const char *parts[2];
        for (size_t k = 0; k < 2; k++) {
            size_t count, apart = json_array_size(curves) == 2;
            point *points =
                points_of(at(curves, "%zu/segments/%zu/points", k * apart, k * !apart), &count);
            for (size_t j = 0; j < count; j++)
                points[j] = moved(&s, points[j]);
            parts[k] = say("{'type':'bezier','points':%s}", show_points(points, count, 2 + i % 2));
        }
        json_t *answer = ask("/join", "{'method':'inspect','shape':[%s,%s]}", parts[0], parts[1]);
        ck_assert_int_eq(length_at(answer, "joints"), 1);
        ck_assert_str_eq(text_at(answer, "joints/0/continuity"), cases[i / 5][0]);
    }
}
END_TEST

/* (t², t⁴) is a parabola, at a pace that starts from rest. */
TEST(repeated_control_points_may_have_a_finite_curvature) {
    json_t *answer =
        ask("/join", "{'method':'inspect','shape':[{'type':'svg','d':'M-6 6Q-3 0 0 0'},"
                     "{'type':'bezier','points':[[0,0],[0,0],[1,0],[3,0],[6,6]]}]}");
    ck_assert_str_eq(text_at(answer, "joints/0/continuity"), "G3");
    EXPECT_NEAR(number_at(answer, "joints/0/curvature/1"), 1.0 / 3, 1e-14);
}
END_TEST
