/* Vertices by arc length and by angle, and their distances and tangents. */
#include "support/files.h"

#define RENDER "/conic/render"
#define MARKS "'include':['segments','polyline','distances','tangents']"
#define SQUARE "'shape':{'type':'svg','d':'M0 0H3V1H0Z'}"

static const char *const shapes[] = {
    "{'type':'ellipse','radii':[5,1]}",
    "{'type':'hyperbola','radii':[1,2],'range':[-2,2]}",
    "{'type':'svg','d':'M0 0C3 3 -1 3 2 0L4 0A1 1 0 0 1 4 2C4 2 6 5 7 1'}",
    "{'type':'bezier','points':[[0,0],[2,2],[0,2],[2,0]]}",
    "{'type':'bezier','points':[[0,0],[5,0],[-3,0],[2,0]]}",
    "{'type':'bezier','points':[[0,0,0],[1,2,0],[2,0,3],[3,1,1],[0,0,0]],'weights':[1,30,0.1,2,1]}",
    "{'type':'nurbs','degree':3,'points':[[0,0],[1,3],[2,-1],[4,2],[5,-2],[7,1]]}",
};

static const char *const spacings[] = {"'tolerance':0.003", "'angle_deg':7,'tolerance':0.1",
                                       "'spacing':'length','steps':37", "'step':0.3",
                                       "'tolerance':0.01,'decimals':4"};

/* The point so far along a dense curve. */
static point point_along(dense_curve truth, double wanted) {
    size_t i = 1;
    for (; i + 1 < truth.count && wanted > distance(truth.points[i - 1], truth.points[i]); i++)
        wanted -= distance(truth.points[i - 1], truth.points[i]);
    point chord = minus(truth.points[i], truth.points[i - 1]);
    return plus(truth.points[i - 1], norm(chord) > 0 ? wanted / norm(chord) : 0, chord);
}

LOOP_TEST(marks_lead_to_their_vertices, COUNT(shapes) * COUNT(spacings)) {
    const char *request = say("'shape':%s,%s", shapes[_i / 5], spacings[_i % 5]);
    json_t *answer = ask(RENDER, "{%s," MARKS "}", request), *curve = at(answer, "curves/0");
    ck_assert(
        json_equal(at(curve, "polyline"), at(ask(RENDER, "{%s}", request), "curves/0/polyline")));
    dense_curve truth = dense_of_segments(curve, 1e-6),
                line = dense_of_points(at(curve, "polyline"));
    ck_assert_double_le(apart(truth, line), number_at(answer, "max_error") + 2e-6);
    size_t off_course = 0;
    for (size_t i = 0; i < line.count; i++) {
        double along = number_at(curve, "distances/%zu", i),
               way = i + 1 < line.count ? 2e-3 : -2e-3;
        point tangent = point_of(at(curve, "tangents/%zu", i)), here = point_along(truth, along);
        EXPECT_NEAR(distance(here, line.points[i]), 0, 3e-4);
        EXPECT_NEAR(norm(tangent), 1, 1e-12);
        off_course += dot(tangent, minus(point_along(truth, along + way), here)) / way < 0.9;
        if (_i % 5 == 2)
            EXPECT_NEAR(along, (double)i / 37 * number_at(curve, "distances/37"), 1e-10);
        if (_i % 5 == 3 && i + 1 < line.count)
            EXPECT_NEAR(along, 0.3 * (double)i, 1e-10);
    }
    /* At a cusp, a rounded vertex may lie on either side. */
    ck_assert_uint_le(off_course, _i % 5 == 4 ? 2 : 0);
    ask(RENDER, "{'shape':%s}", dump(curve));
}
END_TEST

TEST(a_step_that_fits_leaves_no_stub) {
    json_t *curve = at(ask(RENDER, "{" SQUARE ",'step':0.1," MARKS "}"), "curves/0");
    ck_assert_uint_eq(length_at(curve, "polyline"), 81);
    EXPECT_NEAR(distance(point_of(at(curve, "polyline/30")), POINT(3, 0)), 0, 0);
    EXPECT_NEAR(distance(point_of(at(curve, "tangents/30")), POINT(0, 1)), 0, 0);
    ck_assert_uint_eq(length_at(ask(RENDER, "{" SQUARE ",'step':3}"), "curves/0/polyline"), 4);
}
END_TEST

LOOP_TEST(chords_turn_by_no_more_than_the_angle, 3) {
    static const int smooth[] = {0, 1, 6};
    json_t *answer = ask(RENDER, "{'shape':%s,'angle_deg':5,'tolerance':0.02}", shapes[smooth[_i]]);
    dense_curve line = dense_of_points(at(answer, "curves/0/polyline"));
    double whole = 0;
    for (const point *p = line.points + 2; p < line.points + line.count; p++) {
        double turn = acos(fmin(dot(unit(minus(p[0], p[-1])), unit(minus(p[-1], p[-2]))), 1));
        ck_assert_double_le(turn * 180 / M_PI, 5 + 1e-9);
        whole += turn * 180 / M_PI;
    }
    ck_assert_double_le((double)line.count, 1.25 * whole / 5 + 4);
}
END_TEST

TEST(an_angle_keeps_corners_and_adds_nothing_to_lines) {
    ck_assert_uint_eq(length_at(ask(RENDER, "{" SQUARE ",'angle_deg':1}"), "curves/0/polyline"), 5);
}
END_TEST

TEST(spacings_refuse_what_they_have_no_use_for) {
    refuse("missing_field", "/steps", RENDER, "{" SQUARE ",'spacing':'length'}");
    refuse("invalid_value", "/step", RENDER, "{" SQUARE ",'steps':3,'step':1}");
    refuse("unknown_field", "/tolerance", RENDER, "{" SQUARE ",'step':1,'tolerance':1}");
    refuse("too_many_points", "/step", RENDER, "{" SQUARE ",'step':1e-9}");
    refuse("unknown_field", "/angle_deg", RENDER, "{" SQUARE ",'step':1,'angle_deg':1}");
    refuse("invalid_value", "/angle_deg", RENDER, "{" SQUARE ",'angle_deg':1e-9}");
}
END_TEST

LOOP_TEST(the_bound_that_takes_too_many_points_is_blamed, 2) {
    const char *body =
        say("{\"shape\":{\"type\":\"ellipse\",\"radii\":[5,1]},%s}",
            _i ? "\"angle_deg\":90,\"tolerance\":1e-8" : "\"angle_deg\":0.01,\"tolerance\":1");
    cn_limits limits = cn_default_limits();
    limits.points = 1000;
    api_response r = api_answer((api_request){"/conic/render", NULL, body, strlen(body)}, limits);
    json_t *problem = keep_json(json_loadb(keep(r.body), r.size, 0, NULL));
    ck_assert_str_eq(text_at(problem, "pointer"), _i ? "/tolerance" : "/angle_deg");
}
END_TEST
