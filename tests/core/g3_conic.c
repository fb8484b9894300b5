#include "support/contact.h"
#include "support/shapes.h"

#define CUBIC "{'type':'bezier','points':[[0,0],[1,2],[3,2.5],[4,1]],'weights':[1,2,0.7,1]}"

TEST(the_published_cubic_ends_as_published) {
    json_t *answer = ask("/join", "{'method':'osculating_parabola','shape':" CUBIC "}");
    bezier parabola = segment_of(answer, 1);
    jet start = jet_at_end(parabola, false);
    EXPECT_NEAR(number_at(answer, "joints/0/curvature/0"), -1.62549508051, 1e-11);
    EXPECT_NEAR(cross(start.by_length[1], start.by_length[2]).x[2], -1.62549508051, 1e-11);
    EXPECT_NEAR(cross(start.by_length[1], start.by_length[3]).x[2], -7.05712460331, 1e-10);
    EXPECT_NEAR(distance(parabola.points[0], parabola.points[1]), sqrt(17) / 2, 1e-14);
    ck_assert(parabola.count == 3 && parabola.weights[1] == 1);
}
END_TEST

/* The sign changes of the denominator, for the conic that maths gives, by sampling. */
static int count_poles(jet end, point through) {
    point inward = unit(end.by_length[2]), offset = minus(through, end.by_length[0]);
    double a = norm(end.by_length[2]) / 2, b = dot(end.by_length[3], inward) / (6 * a);
    double x = dot(offset, end.by_length[1]), y = dot(offset, inward),
           c = (y - a * x * x - b * x * y) / (y * y);
    double whole = atan2(fabs(y), y < 0 ? -x : x), before = a;
    int poles = 0;
    for (int i = 1; i <= 20000; i++) {
        double u = cos(whole * i / 20000), v = sin(whole * i / 20000),
               value = a * u * u + b * u * v + c * v * v;
        poles += value * before < 0;
        before = value;
    }
    return poles;
}

TEST(conics_and_parabolas_join_with_g3_contact) {
    int seen[3] = {0};
    for (int i = 0; i < 200; i++) {
        seed(i);
        int dim = 2 + i % 3;
        similarity s = random_similarity(dim);
        point points[5];
        double weights[5];
        size_t count = 3 + pick(3);
        for (size_t k = 0; k < count; k++) {
            points[k] = moved(&s, POINT(k + uniform(-0.3, 0.3), k * k / 4.0 + uniform(-0.1, 0.1)));
            weights[k] = uniform(0.7, 1.5);
        }
        const char *text = say("{'type':'bezier','points':%s,'weights':%s}",
                               show_points(points, count, dim), show_numbers(weights, count));
        expect_contact(ask("/join", "{'method':'osculating_parabola','shape':%s,'leg':%g}", text,
                           s.scale * uniform(0.5, 2)),
                       0, 3);

        point through = plus(points[count - 1], 5 * s.scale, turned(&s, in_cube(2)));
        const char *request =
            say("{'method':'g3_conic','shape':%s,'through':%s,'include':['segments']}", text,
                show(through, dim));
        int poles = count_poles(jet_at_end((bezier){count, points, weights}, true), through);
        seen[poles]++;
        if (poles > 0) {
            EXPECT_NEAR(number_at(refuse("has_pole", "/through", "/join", "%s", request), "poles"),
                        poles, 0);
            continue;
        }
        json_t *answer = ask("/join", "%s", request);
        size_t segments = length_at(answer, "curves/0/segments");
        for (size_t k = 0; k + 1 < segments; k++)
            expect_contact(answer, k, 3);
        EXPECT_NEAR(distance(segment_of(answer, segments - 1).points[2], through) / s.scale, 0,
                    1e-11);
    }
    ck_assert(seen[0] > 10 && seen[1] > 10 && seen[2] > 10);
}
END_TEST

TEST(ends_that_no_conic_can_follow_are_refused) {
    refuse("no_solution", "/shape", "/join",
           "{'method':'g3_conic','shape':{'type':'svg','d':'M0 0H1'},'through':[2,1]}");
    refuse("no_solution", "/shape", "/join",
           "{'method':'osculating_parabola','shape':{'type':'bezier','points':[[0,0,0],[1,0,0],[1,"
           "1,0],[1,1,1]]}}");
    refuse("no_solution", "/through", "/join",
           "{'method':'g3_conic','shape':" CUBIC ",'through':[6,-2]}");
}
END_TEST
