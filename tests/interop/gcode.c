/* The G-code export, judged on its printed text against the exact geometry of the JSON answer. */
#include "support/gcode.h"

#include <string.h>

#include "support/arcs.h"

/* Worked from a local origin: far from it, a fine dense_curve would chase the noise of doubles. */
static double distance_to_curve(dense_curve path, const json_t *curve, double fineness) {
    point origin = path.points[0];
    dense_curve near = {0}, truth = {0};
    for (size_t i = 0; i < path.count; i++)
        dense_add(&near, minus(path.points[i], origin));
    for (size_t i = 0; i < length_at(curve, "segments"); i++) {
        bezier b = bezier_of(at(curve, "segments/%zu", i));
        point points[4];
        EXPECT(b.count <= COUNT(points), "the degree is too high");
        for (size_t k = 0; k < b.count; k++)
            points[k] = minus(b.points[k], origin);
        b.points = points;
        dense_follow(&truth, bezier_at, &b, 0, 1, fineness);
    }
    return apart(near, truth);
}

static toolpaths expect_cut(const char *route, const char *units, double tolerance,
                            const char *members) {
    const char *body = say("{%s,'tolerance':%.17g", members, tolerance);
    api_response response = ask_raw(say("%s?format=gcode&units=%s", route, units), "%s}", body);
    double bound = max_error_of(response), fineness = bound / 50;
    EXPECT(bound <= tolerance, "%s has an error of %g", body, bound);
    toolpaths cut = read_gcode(response.body, fineness);
    json_t *exact = ask(route, "%s,'include':['segments']}", body);
    ck_assert_uint_eq(cut.count, length_at(exact, "curves"));
    ck_assert(cut.inches == (strcmp(units, "inch") == 0));
    for (size_t i = 0; i < cut.count; i++) {
        json_t *curve = at(exact, "curves/%zu", i);
        dense_curve path = cut.paths[i];
        double found = distance_to_curve(path, curve, fineness);
        EXPECT(found <= bound + 2 * fineness, "%s is off by %g, not %g", body, found, bound);
        EXPECT(!json_is_true(at(curve, "closed")) ||
                   distance(path.points[0], path.points[path.count - 1]) == 0,
               "%s is left open", body);
    }
    return cut;
}

/* Two arcs of one circle. */
static char *circular(point start, double heading, double radius, double sweep) {
    double way = heading + sweep / 2, chord = 2 * radius * fabs(sin(sweep / 2));
    point points[] = {start, plus(start, chord, POINT(cos(way), sin(way)))};
    point tangents[] = {POINT(cos(heading), sin(heading)),
                        POINT(cos(heading + sweep), sin(heading + sweep))};
    return say("'points':%s,'tangents':%s", show_points(points, 2, 2), show_points(tangents, 2, 2));
}

TEST(the_text_of_a_small_program) {
    ck_assert_str_eq(ask_raw("/biarc?format=gcode&feed=12.5",
                             "{'points':[[1,-1e-9],[-1,0]],'tangents':[[0,1],[0,-1]]}")
                         .body,
                     "G21\nG90 G17 G94\nF12.5000\nG0 X1.0000 Y0.0000\n"
                     "G3 X0.0000 Y1.0000 I-1.0000 J0.0000\n"
                     "G3 X-1.0000 Y0.0000 I0.0000 J-1.0000\nM2\n");
}
END_TEST

LOOP_TEST(arcs_of_every_size_hold_the_least_tolerance, 2) {
    seed(_i);
    size_t arcs = 0, lines = 0;
    for (int i = 0; i < 400; i++) {
        double radius = pow(10, uniform(-5.5, 5)), sweep = 6 * pow(10, uniform(-3, 0));
        sweep = fmin(i % 2 ? sweep : uniform(0.1, 6), 30 / radius) * (pick(2) ? 1 : -1);
        point start = times(i % 5 == 0 && radius * fabs(sweep) > 0.1 ? 9e8 : 10, in_cube(2));
        toolpaths cut = expect_cut("/biarc", _i ? "inch" : "mm", _i ? 3e-5 : 3e-4,
                                   circular(start, uniform(0, 7), radius, sweep));
        arcs += cut.arcs;
        lines += cut.lines;
        forget_answers();
    }
    EXPECT(arcs > 200 && lines > 200, "only %zu arcs and %zu lines were tried", arcs, lines);
}
END_TEST

TEST(splines_with_wild_tangents_are_cut) {
    seed(3);
    for (int i = 0; i < 200; i++) {
        point points[4], tangents[4];
        double size = pow(10, uniform(-4, 1));
        for (int k = 0; k < 4; k++) {
            points[k] = times(size, in_cube(2));
            tangents[k] = on_sphere(2);
        }
        expect_cut("/biarc", "mm", 0.001,
                   say("'points':%s,'tangents':%s,'closed':%s", show_points(points, 4, 2),
                       show_points(tangents, 4, 2), i % 2 ? "true" : "false"));
        forget_answers();
    }
}
END_TEST

TEST(major_arcs_are_split) {
    const char *members = "'points':[[0,0],[10,0]],'tangents':[[-1,0.5],[-1,0.5]]";
    ck_assert(chain_of(ask("/biarc", "{%s}", members), 0).arcs[0].sweep > M_PI);
    toolpaths cut = expect_cut("/biarc", "mm", 0.001, members);
    ck_assert(cut.arcs == 4 && cut.lines == 0);
}
END_TEST

TEST(a_huge_radius_becomes_few_lines_that_are_counted) {
    const char *members = circular(POINT(0), 0, 400, 1);
    ck_assert_uint_eq(expect_cut("/biarc", "mm", 0.01, members).arcs, 2);
    toolpaths cut = expect_cut("/biarc", "inch", 0.01, members);
    ck_assert(cut.arcs == 0 && cut.lines <= 72); /* 2 ⌈0.5 √(400 / 0.08)⌉ */
    refuse("too_many_points", "/tolerance", "/biarc?format=gcode&units=inch",
           "{%s,'tolerance':5e-5}", circular(POINT(0), 0, 4e8, 6));
}
END_TEST

TEST(other_curves_become_chords) {
    static const char *const requests[][2] = {
        {"/conic/render", "'shape':{'type':'svg','d':'M0 0C1 2 3 -2 4 0ZM5 5h1v1e-7v1'}"},
        {"/conic/render", "'shape':{'type':'circle','radius':0.1,'center':[-9e8,9e8]}"},
        {"/conic/render",
         "'shape':{'type':'polyline','points':[[-1e9,-1e9,-1e9],[-1e9,-1e9,-999999990]]}"},
        {"/biarc", "'points':[[0,0,0],[1,0,1],[1,2,-1],[0,1,0]],'closed':true"},
        {"/join", "'method':'g2_weights','shape':{'type':'circle','radius':2,'sweep_deg':90},"
                  "'points':[[0,2],[-3,2],[-4,-1]]"},
    };
    for (size_t i = 0; i < 2 * COUNT(requests); i++) {
        toolpaths cut =
            expect_cut(requests[i / 2][0], i % 2 ? "inch" : "mm", 1e-4, requests[i / 2][1]);
        ck_assert(cut.arcs == 0 && cut.lines > 0 && cut.feed == (i % 2 ? 20 : 500));
    }
    api_response square =
        ask_raw("/conic/render?format=gcode", "{'shape':{'type':'circle','radius':1},'steps':4}");
    ck_assert_uint_eq(read_gcode(square.body, 1).lines, 4);
    EXPECT_NEAR(max_error_of(square), 1 - M_SQRT1_2, 1e-3);
}
END_TEST

TEST(what_cannot_be_printed_is_refused) {
    static const char render[] = "/conic/render?format=gcode";
    refuse("tolerance_too_small", "/tolerance", "/biarc?format=gcode", "{%s,'tolerance':2e-4}",
           circular(POINT(0), 0, 1, 1));
    refuse("tolerance_too_small", "/tolerance", render,
           "{'shape':{'type':'circle','radius':0.01}}");
    refuse("invalid_value", NULL, render, "{'shape':{'type':'circle','radius':1e40}}");
    refuse("invalid_value", NULL, "/biarc?format=gcode", "{'points':[[0,0],[-2e9,0]]}");
    refuse("format_not_available", NULL, render,
           "{'shape':{'type':'polyline','points':[[0,0,0,0],[1,1,1,1]]}}");
}
END_TEST

TEST(units_and_feed_are_checked) {
    static const char body[] = "{'shape':{'type':'circle','radius':1}}";
    static const char *const invalid[] = {"units=cm",   "feed=0",
                                          "feed=-5",    "feed=nan",
                                          "feed=1e7",   "feed=1e-9",
                                          "feed=5mm",   "feed=0x10",
                                          "feed=1.2.3", "feed=1.000000000000000000000000000000e9"};
    static const char *const ignored[] = {"units=mm", "feed=5", "format=csv&units=mm",
                                          "format=dxf&feed=5"};
    for (size_t i = 0; i < COUNT(invalid); i++)
        refuse("invalid_value", NULL, say("/conic/render?format=gcode&%s", invalid[i]), body);
    for (size_t i = 0; i < COUNT(ignored); i++)
        refuse("unknown_field", NULL, say("/conic/render?%s", ignored[i]), body);
    toolpaths cut =
        read_gcode(ask_raw("/conic/render?format=gcode&units=INCH&feed=1e3", body).body, 1);
    ck_assert(cut.inches && cut.feed == 1000);
}
END_TEST
