/* Shapes that are given by points on them, and shapes run backwards. */
#include "support/contact.h"
#include "support/shapes.h"

static json_t *render(const char *json) {
    return ask("/conic/render", "{'shape':%s}", json);
}

TEST(an_arc_of_an_implicit_conic_has_the_known_middle) {
    bezier b = segment_of(
        render("{'type':'implicit','coefficients':[1,1,1,0,0,-3],'from':[1,1],'to':[-1,2]}"), 0);
    EXPECT_NEAR(distance(b.points[1], POINT(0, 2)), 0, 1e-14);
    EXPECT_NEAR(b.weights[1] / sqrt(b.weights[0] * b.weights[2]), 0.8660254, 1e-7);
    ck_assert(warns(
        render("{'type':'implicit','coefficients':[1,0,1,0,0,-1],'from':[1,0],'to':[0.707,0.707]}"),
        "snapped", "/shape/to"));
    static const char *const rows[][3] = {
        {"'from':[5,4],'to':[-5,4]", "no_solution", "/shape/to"},
        {"'from':[5,4],'to':[3,0],'clockwise':true", "invalid_value", "/shape/clockwise"},
        {"'from':[5,3],'to':[3,0]", "off_surface", "/shape/from"},
        {"'from':[5,4]", "missing_field", "/shape/to"}};
    for (size_t i = 0; i < COUNT(rows); i++)
        refuse(rows[i][1], rows[i][2], "/conic/render",
               "{'shape':{'type':'implicit','coefficients':[1,0,-1,0,0,-9],%s}}", rows[i][0]);
}
END_TEST

LOOP_TEST(five_points_give_their_conic, 36) {
    seed(_i);
    similarity s = random_similarity(2);
    conic truth = {_i % 3, s.shift, times(s.scale, turned(&s, POINT(2, 0))),
                   times(s.scale, turned(&s, POINT(uniform(-1, 1), 1)))};
    point points[5];
    for (int k = 0; k < 5; k++)
        points[k] = conic_at(&truth, k - 2 + uniform(0, 0.5));
    double from = _i % 2 ? -2 : 2.2, to = _i % 2 ? 2.2 : -2;
    bool clockwise = truth.kind == ELLIPSE && (cross(truth.u, truth.v).x[2] < 0) == (from < to);
    json_t *answer = render(say("{'type':'conic','points':%s,'from':%s,'to':%s,'clockwise':%s}",
                                show_points(points, 5, 2), show(conic_at(&truth, from), 2),
                                show(conic_at(&truth, to), 2), clockwise ? "true" : "false"));
    EXPECT_NEAR(apart(dense_of_segments(at(answer, "curves/0"), 1e-5 * s.scale),
                      dense_of(conic_at, &truth, from, to, 1e-5 * s.scale)),
                0, 3e-5 * s.scale);
    if (truth.kind == ELLIPSE)
        EXPECT_NEAR(distance(point_of(at(render(say("{'type':'conic','points':%s}",
                                                    show_points(points, 5, 2))),
                                         "curves/0/conic/center")),
                             s.shift),
                    0, 1e-6 * s.scale);
}
END_TEST

TEST(five_points_may_be_special) {
    ck_assert_str_eq(
        text_at(render("{'type':'conic','points':[[0.5,0],[0.3,0.4],[0,0.5],[-0.4,0.3],[0,-0.5]]}"),
                "curves/0/conic/kind"),
        "circle");
    ck_assert_uint_eq(
        length_at(
            render(
                "{'type':'conic','points':[[0,0],[1,0],[2,0],[0,1],[1,1]],'box':[[-1,-1],[3,3]]}"),
            "curves"),
        2);
    refuse(
        "missing_field", "/shape/box", "/conic/render",
        "{'shape':{'type':'conic','points':[[0,0],[0.1,0.01],[0.2,0.04],[0.3,0.09],[-0.1,0.01]]}}");
    refuse("degenerate", "/shape/points", "/conic/render",
           "{'shape':{'type':'conic','points':[[0,0],[1,1],[2,2],[3,3],[0,1]]}}");
    refuse("degenerate", "/shape/points", "/conic/render",
           "{'shape':{'type':'conic','points':[[0,0],[1,0],[0,1],[3,3],[0,1]]}}");
}
END_TEST

TEST(arcs_come_from_three_points_or_from_bulges) {
    conic circle = {ELLIPSE, POINT(0, 0, 1), POINT(1, 0, 0), POINT(0, 0.6, 0.8)};
    json_t *arc = render(
        say("{'type':'arc','points':%s}",
            show_points((point[]){conic_at(&circle, 0), conic_at(&circle, 1), conic_at(&circle, 5)},
                        3, 3)));
    expect_polyline(at(arc, "curves/0"), dense_of(conic_at, &circle, 0, 5, 1e-6),
                    number_at(arc, "max_error"), 1e-6);
    ck_assert_uint_eq(segment_of(render("{'type':'arc','points':[[0,0],[1,1],[3,3]]}"), 0).count,
                      2);
    refuse("degenerate", "/shape/points/1", "/conic/render",
           "{'shape':{'type':'arc','points':[[0,0],[3,3],[1,1]]}}");
    json_t *slot =
        ask("/conic/render", "{'shape':{'type':'polyline','points':[[0,0],[4,0],[4,2],[0,2]],'"
                             "bulges':[0,1,0,1],'closed':true},'include':['area']}");
    EXPECT_NEAR(number_at(slot, "curves/0/area"), 8 + M_PI, 1e-12);
    refuse("invalid_value", "/shape/bulges", "/conic/render",
           "{'shape':{'type':'polyline','points':[[0,0],[4,0]],'bulges':[0,1,0]}}");
}
END_TEST

LOOP_TEST(any_shape_runs_backwards, 24) {
    seed(_i);
    shape s = random_shape(_i);
    json_t *answer = ask("/conic/render", "{'shape':{'reverse':true,%s,'tolerance':%g}", s.json + 1,
                         0.01 * s.scale);
    expect_polyline(at(answer, "curves/0"), dense_of(s.f, s.subject, s.to, s.from, 1e-5 * s.scale),
                    0.01 * s.scale, 1e-5 * s.scale);
}
END_TEST
