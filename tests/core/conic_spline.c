#include "support/contact.h"

/* Points round an ellipse, pushed in and out by `noise`, and the ellipse's tangents. */
static size_t ring(const similarity *s, double height, double noise, point *points,
                   point *tangents) {
    size_t count = 3 + pick(6);
    for (size_t k = 0; k < count; k++) {
        double t = (k + uniform(0, 0.6)) * 2 * M_PI / count,
               r = 1 + noise * uniform(-1, 1) / (count * count);
        points[k] = moved(s, POINT(r * cos(t), r * height * sin(t)));
        tangents[k] = turned(s, POINT(-sin(t), height * cos(t)));
    }
    return count;
}

TEST(every_joint_is_g2_and_the_seam_too) {
    for (int i = 0; i < 300; i++) {
        seed(i);
        int dim = 2 + i % 3;
        bool closed = i % 2;
        similarity s = random_similarity(dim);
        point points[8], tangents[8];
        size_t count = ring(&s, uniform(0.6, 1.5), 0.5, points, tangents);
        json_t *answer = ask(
            "/join", "{'method':'conic_spline','points':%s,'tangents':%s,'closed':%s,'tension':%g}",
            show_points(points, count, dim),
            i % 4 == 0 ? show_points(tangents, count, dim) : "null", closed ? "true" : "false",
            uniform(0.7, 1.1));
        size_t segments = length_at(answer, "curves/0/segments"), passed = 0;
        ck_assert(!json_object_get(answer, "warnings") &&
                  length_at(answer, "joints") == segments - !closed);
        for (size_t k = 0; k < segments; k++) {
            passed += passed < count &&
                      distance(segment_of(answer, k).points[0], points[passed]) < 1e-11 * s.scale;
            if (k + 1 < segments || closed)
                expect_contact(answer, k, 2);
        }
        ck_assert_int_eq(passed, count - !closed);
        forget_answers();
    }
}
END_TEST

TEST(points_of_a_circle_give_the_circle) {
    for (int i = 0; i < 40; i++) {
        seed(i);
        similarity s = random_similarity(2);
        point points[8], tangents[8];
        size_t count = ring(&s, 1, 0, points, tangents);
        json_t *answer =
            ask("/join", "{'method':'conic_spline','points':%s,'tangents':%s,'closed':true}",
                show_points(points, count, 2), i % 2 ? show_points(tangents, count, 2) : "null");
        dense_curve t = dense_of_segments(at(answer, "curves/0"), s.scale / 100);
        for (size_t k = 0; k < t.count; k++)
            EXPECT_NEAR(distance(t.points[k], s.shift) / s.scale, 1, 1e-10);
    }
}
END_TEST

#define SQUARE "{'method':'conic_spline','points':[[1,0],[0,1],[-1,0],[0,-1]],'closed':true,%s}"

TEST(tension_scales_every_weight) {
    EXPECT_NEAR(segment_of(ask("/join", SQUARE, "'tension':3"), 2).weights[1], 3 / sqrt(2), 1e-14);
}
END_TEST

TEST(what_cannot_be_g2_is_named) {
    json_t *answer = ask("/join", SQUARE, "'tangents':[[0.3,1],[-1,0],[0,-1],[1,0]]");
    ck_assert(warns(answer, "less_smooth", "/tangents"));
    ck_assert_str_eq(text_at(answer, "joints/3/continuity"), "G1");
    expect_contact(ask("/join", SQUARE, "'tangents':[[0.3,1],null,[0,-1],[1,0]]"), 3, 2);
    refuse("no_solution", "/points/2", "/join",
           "{'method':'conic_spline','points':[[0,0],[1,1],[2,1.2],[3,1],[4,2]]}");
    refuse("no_solution", "/points/2", "/join",
           "{'method':'conic_spline','points':[[0,0,0],[2,3,0],[4,2,1],[6,0,0]]}");
    expect_contact(ask("/join", "{'method':'conic_spline','points':[[0,0],[1,1],[3,3]]}"), 0, 2);
}
END_TEST

LOOP_TEST(the_curvature_follows_an_ellipse, 3) {
    const size_t count = (size_t[]){12, 24, 96}[_i];
    point points[96] = {0};
    double range[2], grid = _i < 2 ? 1e3 : 1e15;
    for (size_t k = 0; k < count; k++)
        points[k] = POINT(round(5 * grid * cos(2 * M_PI * k / count)) / grid,
                          round(2 * grid * sin(2 * M_PI * k / count)) / grid);
    curvature_range(ask("/join", "{'method':'conic_spline','closed':true,'points':%s}",
                        show_points(points, count, 2)),
                    range);
    EXPECT_NEAR(range[0], 0.076, 0.006);
    EXPECT_NEAR(range[1], _i == 0 ? 1.563 : 1.3, _i == 0 ? 0.005 : 0.1);
}
END_TEST

TEST(the_curvature_follows_a_parabola_and_a_spiral) {
    point points[20];
    double range[2];
    curvature_range(
        ask("/join",
            "{'method':'conic_spline','points':[[-3,9],[-2,4],[-1,1],[0,0],[1,1],[2,4],[3,9]]}"),
        range);
    EXPECT_NEAR(range[1], 2.843, 0.002);
    for (int k = 0; k < 20; k++)
        points[k] = times(exp(0.1 * k), POINT(cos(0.5 * k), sin(0.5 * k)));
    json_t *answer =
        ask("/join", "{'method':'conic_spline','points':%s}", show_points(points, 20, 2));
    for (size_t k = 3; k < 16; k++)
        EXPECT_NEAR(curvature_at(segment_of(answer, k), 0) * norm(points[k]) * hypot(1, 0.2), 1,
                    0.01);
}
END_TEST
