/* What a curve measures, where points lie on it, and its other forms. */
#include <string.h>

#include "support/contact.h"
#include "support/files.h"
#include "support/shapes.h"

TEST(lengths_and_areas_have_their_known_values) {
    static const struct {
        const char *shape;
        double length, area;
    } rows[] = {
        {"'circle','radius':2,'center':[1e6,0],'sweep_deg':-360", 4 * M_PI, -4 * M_PI},
        {"'ellipse','radii':[2,1]", 9.688448220547675, 2 * M_PI},
        {"'svg','d':'M0 0Q1 0 2 4'", 4.646783762432936, NAN},
        {"'svg','d':'M0 0Q6 0 2 0'", 5.2, NAN}, /* out to 3.6, and back */
        {"'bezier','points':[[0,0],[3,0],[3,4]],'weights':[1,1e12,1]", 7, NAN},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        const json_t *curve =
            at(ask("/conic/render", "{'shape':{'type':%s},'include':['length','area']}",
                   rows[i].shape),
               "curves/0");
        EXPECT_NEAR(number_at(curve, "length") / rows[i].length, 1, 1e-9);
        ck_assert(isnan(rows[i].area) == !json_object_get(curve, "area") &&
                  !json_object_get(curve, "segments"));
        if (!isnan(rows[i].area))
            EXPECT_NEAR(number_at(curve, "area") / rows[i].area, 1, 1e-9);
    }
}
END_TEST

LOOP_TEST(any_shape_is_measured_and_located_on, 30) {
    seed(_i);
    shape s = random_shape(_i);
    dense_curve truth = truth_of(s, 1e-6 * s.scale);
    json_t *answer =
        ask("/conic/render", "{'shape':%s,'include':['nurbs','length','box']}", s.json);
    EXPECT_NEAR(number_at(answer, "curves/0/length") / dense_length(truth), 1, 1e-4);
    double top = -INFINITY;
    for (size_t i = 0; i < truth.count; i++)
        top = fmax(top, truth.points[i].x[1]);
    EXPECT_NEAR(number_at(answer, "curves/0/box/1/1"), top, 2e-6 * s.scale);
    for (int k = 0; k < 2; k++) {
        json_t *again =
            ask("/conic/render", "{'shape':%s}", dump(at(answer, k ? "curves" : "curves/0/nurbs")));
        EXPECT_NEAR(apart(dense_of_segments(at(again, "curves/0"), 1e-4 * s.scale),
                          truth_of(s, 1e-4 * s.scale)),
                    0, 2e-4 * s.scale);
    }
    point points[8];
    for (size_t i = 0; i < COUNT(points); i++)
        points[i] =
            plus(truth.points[pick((int)truth.count)], s.scale * (double)i / 4, in_cube(s.dim));
    json_t *located = ask("/join", "{'method':'evaluate','shape':%s,'locate':%s}", s.json,
                          show_points(points, COUNT(points), s.dim));
    for (size_t i = 0; i < COUNT(points); i++) {
        double nearest = INFINITY;
        for (size_t k = 1; k < truth.count; k++)
            nearest =
                fmin(nearest, distance_to_chord(points[i], truth.points[k - 1], truth.points[k]));
        EXPECT_NEAR(number_at(located, "samples/%zu/distance", i), nearest, 3e-6 * s.scale);
        EXPECT_NEAR(distance(point_of(at(located, "samples/%zu/point", i)), points[i]), nearest,
                    3e-6 * s.scale);
    }
}
END_TEST

TEST(the_sources_check_values) {
    json_t *answer =
        ask("/join", "{'method':'evaluate','shape':{'type':'bezier','points':[[0,0],[1,2],[3,0]],'"
                     "weights':[1,0.8,1]},'locate':[[0.52702703,0.64864865]]}");
    EXPECT_NEAR(number_at(answer, "samples/0/t"), 0.25, 1e-8);
    answer = ask("/join", "{'method':'transform','shape':{'type':'bezier','points':[[0,0],[1,2],[3,"
                          "0],[4,4]],'weights':[2,1,3,16]},'reparameterize':'standard'}");
    EXPECT_NEAR(
        distance(point_of(at(answer, "curves/0/segments/0/weights")), POINT(1, 0.25, 0.375, 1)), 0,
        1e-15);
    static const char form[] =
        "{'method':'transform','shape':{'type':'polyline','points':[[5,1],[0,5]]},'collineation':{'"
        "direction':[2,2],'axis':[[0,1],[1,1]],'from':[0,3],'to':[1,%d]}}";
    EXPECT_NEAR(distance(segment_of(ask("/join", form, 4), 0).points[1], POINT(2, 7)), 0, 1e-14);
    refuse("no_solution", "/collineation/to", "/join", form, 3);
}
END_TEST

TEST(mixed_degrees_make_one_spline_in_a_dxf) {
    static const char request[] = "{'shape':{'type':'svg','d':'M0 0H4A2 2 0 0 1 4 4C3 5 1 3 0 "
                                  "4Z'},'include':['nurbs','segments']}";
    api_response out = ask_raw("/conic/render?format=dxf", request);
    json_t *back = post_json("/conic/render", (file){out.body, out.size}),
           *answer = ask("/conic/render", request);
    ck_assert(length_at(back, "curves") == 1 && number_at(answer, "curves/0/nurbs/degree") == 3);
    EXPECT_NEAR(apart(dense_of_segments(at(back, "curves/0"), 1e-5),
                      dense_of_segments(at(answer, "curves/0"), 1e-5)),
                0, 2e-5);
}
END_TEST

LOOP_TEST(an_svg_s_cubics_hold_the_tolerance, 16) {
    seed(_i);
    shape s = random_bezier(2, 2 + _i % 8, true);
    double tolerance = s.scale * (_i % 2 ? 1e-2 : 1e-4);
    api_response out =
        ask_raw("/conic/render?format=svg", "{'shape':%s,'tolerance':%g}", s.json, tolerance);
    ck_assert_ptr_null(strchr(out.body, 'L'));
    json_t *back =
        post_json("/conic/render?frame=file&include=segments", (file){out.body, out.size});
    EXPECT_NEAR(apart(dense_of_segments(at(back, "curves/0"), tolerance / 100),
                      truth_of(s, tolerance / 100)),
                0, 1.02 * tolerance);
}
END_TEST

TEST(a_g2_corner_takes_few_cubics) {
    const char *svg = ask_raw("/join?format=svg",
                              "{'method':'blend','shape':{'type':'polyline','points':[[-1,0],[0,0]]"
                              "},'to':{'type':'polyline','points':[[1,1],[1,2]]},'tolerance':1e-5}")
                          .body;
    size_t cubics = 0;
    for (; *svg; svg++)
        cubics += *svg == 'C';
    ck_assert(cubics > 1 && cubics <= 18);
}
END_TEST
