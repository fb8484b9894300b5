#include "support/contact.h"
#include "support/shapes.h"

#define QUARTER \
    "{'method':'g2_weights','shape':{'type':'circle','radius':1,'sweep_deg':90},'points':%s}"

TEST(a_quarter_circle_continues_with_the_published_weight) {
    json_t *answer = ask("/join", QUARTER, "[[0,1],[-2,1],[-2,0]]");
    EXPECT_NEAR(number_at(answer, "curves/0/segments/1/weights/1"), 1 / sqrt(8), 1e-15);
    EXPECT_NEAR(number_at(answer, "joints/0/curvature/1"), 1, 1e-14);
}
END_TEST

TEST(any_degree_joins_with_g2_contact_on_the_given_polygon) {
    for (int i = 0; i < 300; i++) {
        seed(i);
        int dim = 2 + i % 3;
        shape s = random_bezier(dim, 2 + 2 * pick(3), true);
        jet end = jet_at_end(*(const bezier *)s.subject, true);
        point points[8] = {end.by_length[0]};
        double weights[8];
        size_t count = 3 + pick(6);
        for (size_t k = 0; k < count; k++) {
            weights[k] = uniform(0.5, 2);
            points[k] = plus(points[0], s.scale * (k > 2), in_cube(dim));
        }
        points[1] = plus(points[0], s.scale * uniform(0.2, 1), end.by_length[1]);
        points[2] = plus(plus(points[0], s.scale * uniform(-1, 2), end.by_length[1]),
                         s.scale * uniform(0.2, 1), unit(end.by_length[2]));
        if (norm(end.by_length[2]) * s.scale < 1e-6)
            continue;
        json_t *answer = ask(
            "/join",
            "{'method':'g2_weights','shape':%s,'points':%s,'weights':%s,'include':['segments']}",
            s.json, show_points(points, count, dim), show_numbers(weights, count));
        expect_contact(answer, 0, 2);
        bezier made = segment_of(answer, 1);
        for (size_t k = 0; k < count; k++) {
            EXPECT_NEAR(distance(made.points[k], points[k]) / s.scale, 0, 1e-10);
            ck_assert(k == (count == 3 ? 1 : 2) || made.weights[k] == weights[k]);
        }
        forget_answers();
    }
}
END_TEST

TEST(a_point_out_of_place_is_snapped_or_named) {
    json_t *answer = ask("/join", QUARTER, "[[0,1.0005],[-2,1.001],[-2,0]]");
    ck_assert(warns(answer, "snapped", "/points/0") && warns(answer, "snapped", "/points/1"));
    expect_contact(answer, 0, 2);
    refuse("no_solution", "/points/0", "/join", QUARTER, "[[0,2],[-2,1],[-2,0]]");
    refuse("no_solution", "/points/1", "/join", QUARTER, "[[0,1],[2,1],[-2,0]]");
    refuse("no_solution", "/points/2", "/join", QUARTER, "[[0,1],[-2,1],[-2,2]]");
    refuse("no_solution", "/shape", "/join",
           "{'method':'g2_weights','shape':{'type':'svg','d':'M0 0C1 1 2 0 2 "
           "0'},'points':[[2,0],[3,-1],[3,-2]]}");
}
END_TEST
