/* The DXF export, read and audited by ezdxf. */
#include <stdio.h>

#include "support/gcode.h"

static json_t *read_dxf(const char *text) {
    FILE *found = tmpfile();
    ck_assert_ptr_nonnull(found);
    FILE *reader =
        popen(say("/usr/bin/python3 tests/interop/read_dxf.py >/dev/fd/%d", fileno(found)), "w");
    EXPECT(reader && fputs(text, reader) >= 0 && pclose(reader) == 0, "ezdxf refused the file");
    json_t *drawing = keep_json(json_loadf(found, 0, NULL));
    fclose(found);
    return drawing;
}

#define SEGMENTS ",'include':['segments']"

/* The tolerance is 0.01. Where the drawing is exact, it is off only by the reader's chords. */
static const struct {
    const char *route, *query, *members, *types;
    int units;
    bool exact;
} drawings[] = {
    {"/biarc", "&units=mm", "'points':[[0,0],[1,0]],'tangents':[[-1,0.5],[-1,0.5]]", "LWPOLYLINE",
     4, true},
    {"/biarc", "&units=inch",
     "'points':[[1e9,0],[1000000002,0],[1000000001,1e-5],[1e9,1]],'closed':true", "LWPOLYLINE", 1,
     true},
    {"/biarc", "", "'points':[[0,0],[9,0],[20,1e-5]],'tangents':[[1,0],[1,0],null]", "LWPOLYLINE",
     0, true},
    {"/biarc", "", "'points':[[0,0,0],[1,0,1],[1,2,-1],[0,1,0]],'closed':true", "POLYLINE", 0,
     false},
    {"/conic/render", "", "'shape':{'type':'ellipse','radii':[3,1]}", "LWPOLYLINE", 0, false},
    {"/conic/render", "", "'shape':{'type':'ellipse','radii':[3,1]}" SEGMENTS,
     "SPLINE SPLINE SPLINE SPLINE", 0, true},
    {"/conic/render", "", "'shape':{'type':'svg','d':'M0 0H1C2 1 1 2 0 1'}" SEGMENTS,
     "SPLINE SPLINE", 0, true},
    {"/conic/render", "",
     "'shape':{'type':'bezier','points':[[0,0,0],[1,0,1],[1,2,-1],[0,1,0]],'weights':[1,3,0.5,2]"
     "}" SEGMENTS,
     "SPLINE", 0, true},
    {"/conic/render", "",
     "'shape':{'type':'bezier','points':[[0,0],[1,1],[2,0],[3,1],[4,0],[5,1],[6,0],[7,1],[8,0],[9,"
     "1],[10,0],[11,1],[12,0]]}" SEGMENTS,
     "LWPOLYLINE", 0, false},
};

LOOP_TEST(ezdxf_finds_the_curve, COUNT(drawings)) {
    const char *route = drawings[_i].route;
    const char *body = say("{%s,'tolerance':0.01}", drawings[_i].members);
    api_response response = ask_raw(say("%s?format=dxf%s", route, drawings[_i].query), "%s", body);
    double bound = max_error_of(response);
    ck_assert_double_le(bound, drawings[_i].exact ? 1e-5 : 0.01);
    json_t *drawing = read_dxf(response.body);
    ck_assert_str_eq(text_at(drawing, "types"), drawings[_i].types);
    ck_assert_double_eq(number_at(drawing, "units"), drawings[_i].units);
    dense_curve truth = dense_of_segments(at(ask(route, "%s", body), "curves/0"), 1e-5);
    EXPECT_NEAR(apart(dense_of_points(at(drawing, "points")), truth), 0, bound + 1e-4);
}
END_TEST

TEST(a_result_of_no_curves_is_an_empty_file) {
    static const char body[] = "{'shape':{'type':'implicit','coefficients':[1,0,1,0,0,1]}}";
    ck_assert_str_eq(text_at(read_dxf(ask_raw("/conic/render?format=dxf", body).body), "types"),
                     "");
    ck_assert_uint_eq(read_gcode(ask_raw("/conic/render?format=gcode", body).body, 1).count, 0);
}
END_TEST

TEST(bulges_cannot_beat_doubles) {
    refuse("tolerance_too_small", "/tolerance", "/biarc?format=dxf",
           "{'points':[[1e9,0],[1e9,2],[1000000001,1]],'tolerance':1e-8}");
}
END_TEST

TEST(ezdxf_finds_layers_and_colours) {
    json_t *drawing = read_dxf(
        ask_raw("/conic/render?format=dxf",
                "{'shape':[{'type':'curve','polyline':[[0,0],[1,1]],'layer':'Cut: "
                "1','color':'red','id':'é'},"
                "{'type':'curve','polyline':[[0,0],[1,2]],'layer':'b','color':'#0000fe'}]}")
            .body);
    ck_assert_str_eq(dump(at(drawing, "labels")), "[\"Cut_ 1 1 None\",\"b 5 (0, 0, 254)\"]");
}
END_TEST
