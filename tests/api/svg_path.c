/* The grammar of SVG path data. */
#include "support/point.h"

static json_t *curves_of(const char *d) {
    return at(ask("/conic/render", "{'shape':{'type':'svg','d':'%s'},'tolerance':1e-3}", d),
              "curves");
}

/* Control points, with | between segments and ; after a curve, or z after a closed one. */
static char *outline(const json_t *curves) {
    char *text = "";
    for (size_t c = 0; c < json_array_size(curves); c++) {
        for (size_t s = 0, count; s < length_at(curves, "%zu/segments", c); s++) {
            const point *p = points_of(at(curves, "%zu/segments/%zu/points", c, s), &count);
            for (size_t i = 0; i < count; i++)
                text = say("%s%s%g,%g", text, i ? " " : s ? "|" : "", p[i].x[0], p[i].x[1]);
        }
        text = say("%s%s", text, json_is_true(at(curves, "%zu/closed", c)) ? "z" : ";");
    }
    return text;
}

TEST(commands_give_their_control_points) {
    static const char *const rows[][2] = {
        {"M1 2L3 4H5V6", "1,2 3,4|3,4 5,4|5,4 5,6;"},
        {"m1 2l2 2h2v2", "1,2 3,4|3,4 5,4|5,4 5,6;"},
        {"M1 2 3 4,5 4", "1,2 3,4|3,4 5,4;"},
        {"m1 2 2 2 2 0h1 2", "1,2 3,4|3,4 5,4|5,4 6,4|6,4 8,4;"},
        {"M1 1H2V2Z", "1,1 2,1|2,1 2,2|2,2 1,1z"},
        {"M1 1H2V2zv3", "1,1 2,1|2,1 2,2|2,2 1,1z1,1 1,4;"},
        {"M1 1H2V2zm1 1h1", "1,1 2,1|2,1 2,2|2,2 1,1z2,2 3,2;"},
        {"M9 9M0 0H1M7 7", "0,0 1,0;"},
        {"M0 0C0 1 2 1 2 0S4 -2 4 0", "0,0 0,1 2,1 2,0|2,0 2,-1 4,-2 4,0;"},
        {"m1 1c0 1 2 1 2 0s2-2 2 0", "1,1 1,2 3,2 3,1|3,1 3,0 5,-1 5,1;"},
        {"M0 0Q1 1 2 0T4 0 6 0", "0,0 1,1 2,0|2,0 3,-1 4,0|4,0 5,1 6,0;"},
        {"m1 1q1 1 2 0t2 0", "1,1 2,2 3,1|3,1 4,0 5,1;"},
        {"M0 0Q1 1 2 0S3 1 4 0", "0,0 1,1 2,0|2,0 2,0 3,1 4,0;"},
        {"M0 0C0 1 2 1 2 0M5 5S6 6 7 5", "0,0 0,1 2,1 2,0;5,5 5,5 6,6 7,5;"},
        {" \\t\\nM.5.5-1e1+2.E-1 , 3. 4\\r\\n", "0.5,0.5 -10,0.2|-10,0.2 3,4;"},
        {"M0 0A0 1 0 0 0 2 2", "0,0 2,2;"},
        {"M1 1A1 1 0 1 1 1 1", ""},
        {"", ""},
    };
    for (size_t i = 0; i < COUNT(rows); i++)
        ck_assert_str_eq(outline(curves_of(rows[i][0])), rows[i][1]);
}
END_TEST

TEST(arcs_follow_their_flags) {
    static const struct {
        const char *d;
        double x, y, radius, degrees;
    } rows[] = {
        {"M1 0A1 1 0 0 1 0 1", 0, 0, 1, 90},
        {"M1 0A1 1 0 0 0 0 1", 1, 1, 1, -90},
        {"M1 0A1 1 0 1 1 0 1", 1, 1, 1, 270},
        {"M1 0a1,1,0,10-1,1", 0, 0, 1, -270},
        {"M1 0a-1-1 0 01-1 1 1 1 0 01-1-1", 0, 0, 1, 180},
        {"M0 0A1 1 0 0 1 6 0", 3, 0, 3, 180},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        size_t count;
        const point *p = points_of(at(curves_of(rows[i].d), "0/polyline"), &count);
        double turn = 0;
        for (size_t k = 1; k < count; k++) {
            point center = POINT(rows[i].x, rows[i].y), a = minus(p[k - 1], center),
                  b = minus(p[k], center);
            EXPECT_NEAR(norm(b), rows[i].radius, 1e-12);
            turn += atan2(cross(a, b).x[2], dot(a, b));
        }
        EXPECT_NEAR(turn * 180 / M_PI, rows[i].degrees, 1e-9);
    }
}
END_TEST

TEST(an_error_gives_its_offset) {
    static const struct {
        const char *d;
        int offset;
    } rows[] = {{"L1 1", 0},          {" 1 1", 1},       {"M", 1},
                {"M,1 1", 1},         {"M1,,1", 3},      {"M0 0L1 1 2", 10},
                {"M0 0L1 1,L2 2", 9}, {"M0 0X1", 4},     {"M0 0H1Z 1", 8},
                {"M0 0H1e", 6},       {"M0 0H0x10", 6},  {"M0 0Hnan", 5},
                {"M0 0H.", 5},        {"M0 0H1e999", 5}, {"M0 0A1 1 0 2 0 1 1", 11},
                {"M0 0é", 4}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        json_t *problem = refuse("invalid_value", "/shape/d", "/conic/render",
                                 "{'shape':{'type':'svg','d':'%s'}}", rows[i].d);
        EXPECT(number_at(problem, "offset") == rows[i].offset, "%s: %s", rows[i].d, dump(problem));
    }
}
END_TEST
