/* csv, f32 and f64. */
#include <stdlib.h>
#include <string.h>

#include "support/point.h"

#define LINES                                                                                     \
    "{'shape':[{'type':'polyline','points':[[0,0,1],[0.1,2,3]]},{'type':'polyline','points':[[4," \
    "5,6],[-7,8,1e-7]]}]}"
#define TURN "'keys':[[0,0,0,1],[0,0,1,0]],'samples':2"

static double header(const api_response *r, const char *name) {
    for (int i = 0; i < r->header_count; i++)
        if (strcmp(r->headers[i].name, name) == 0)
            return strtod(r->headers[i].value, NULL);
    return NAN;
}

static double little_endian(const api_response *r, size_t width, size_t index) {
    union {
        uint64_t bits;
        double number;
    } wide = {0};
    for (size_t k = 0; k < width; k++)
        wide.bits |= (uint64_t)(unsigned char)r->body[index * width + k] << 8 * k;
    union {
        uint32_t bits;
        float number;
    } narrow = {(uint32_t)wide.bits};
    return width == 8 ? wide.number : narrow.number;
}

TEST(csv_has_a_row_for_each_point) {
    static const char *const rows[][3] = {
        {"/conic/render", LINES, "curve,x,y,z\n0,0,0,1\n0,0.1,2,3\n1,4,5,6\n1,-7,8,1e-7\n"},
        {"/conic/render",
         "{'shape':{'type':'svg','d':'M0 0L10.126 -0.001'},'decimals':2,'include':['segments']}",
         "curve,x,y\n0,0,0\n0,10.13,0\n"},
        {"/quaternion/interp", "{" TURN "}", "t,x,y,z,w\n0,0,0,0,1\n1,0,0,1,0\n"},
        {"/quaternion/interp", "{" TURN ",'order':'wxyz'}", "t,w,x,y,z\n0,0,0,0,1\n1,0,0,1,0\n"},
    };
    for (size_t i = 0; i < COUNT(rows); i++)
        ck_assert_str_eq(ask_raw(say("%s?format=csv", rows[i][0]), "%s", rows[i][1]).body,
                         rows[i][2]);
}
END_TEST

LOOP_TEST(floats_are_bare_with_nans_between_curves, 4) {
    static const struct {
        const char *route, *body;
        size_t dim, count;
        double numbers[15];
    } rows[] = {
        {"/conic/render", LINES, 3, 15, {0, 0, 1, 0.1, 2, 3, NAN, NAN, NAN, 4, 5, 6, -7, 8, 1e-7}},
        {"/quaternion/interp", "{" TURN "}", 4, 8, {0, 0, 0, 1, 0, 0, 1, 0}},
    };
    size_t width = _i % 2 ? 8 : 4, row = _i / 2;
    api_response r =
        ask_raw(say("%s?format=f%zu", rows[row].route, 8 * width), "%s", rows[row].body);
    ck_assert_uint_eq(r.size, rows[row].count * width);
    EXPECT_NEAR(header(&r, "Conica-Dimension"), rows[row].dim, 0);
    for (size_t i = 0; i < rows[row].count; i++) {
        double wanted = rows[row].numbers[i], given = little_endian(&r, width, i);
        EXPECT(isnan(wanted) ? isnan(given) : given == (width == 8 ? wanted : (float)wanted),
               "number %zu is %g", i, given);
    }
}
END_TEST

LOOP_TEST(f32_holds_the_tolerance_after_rounding, 5) {
    point center = POINT(pow(10, _i), -0.3 * pow(10, _i)), last = center;
    double tolerance = 2e-7 * (center.x[0] + 1), worst = 0;
    api_response r = ask_raw("/conic/render?format=f32",
                             "{'shape':{'type':'circle','radius':1,'center':%s},'tolerance':%.17g}",
                             show(center, 2), tolerance);
    ck_assert(r.status == 200 && r.size > 80);
    for (size_t i = 0; i < r.size / 8; i++) {
        point p = POINT(little_endian(&r, 4, 2 * i), little_endian(&r, 4, 2 * i + 1));
        worst = fmax(worst, fmax(distance(p, center) - 1,
                                 i > 0 ? 1 - distance_to_chord(center, last, p) : 0));
        last = p;
    }
    ck_assert_double_le(worst, header(&r, "Conica-Max-Error"));
    ck_assert_double_le(header(&r, "Conica-Max-Error"), tolerance);
}
END_TEST

TEST(f32_refuses_what_it_cannot_hold) {
    refuse("tolerance_too_small", "/tolerance", "/conic/render?format=f32",
           "{'shape':{'type':'circle','radius':1},'tolerance':1e-8}");
    refuse("tolerance_too_small", NULL, "/conic/render?format=f32",
           "{'shape':{'type':'circle','radius':1e45}}");
}
END_TEST
