/* Tables as requests. */
#include <string.h>

#include "support/files.h"

#define RENDER "/conic/render?include=polyline&tolerance=1e-9"

static void expect_points(const char *query, file table, const char *points) {
    const char *found = dump(at(post_json(say(RENDER "%s", query), table), "curves/0/polyline"));
    EXPECT(strcmp(found, points) == 0, "%s gave %s", table.bytes, found);
}

TEST(every_spelling_gives_the_same_points) {
    static const char *const tables[] = {
        "0,0\n1.5,2\n3,-1",
        "x,y\r\n0,0\r\n\r\n1.5,2\r\n3,-1\r\n,\r\n",
        "0 0\r1.5 2\r3 -1\r",
        "\xEF\xBB\xBFY;X\n0;0\n2;1,5\n-1;3\n",
        "sep=|\nx|y\n0|0\n1.5|2\n3|-1\n",
        "0,0 0,0\n1,5 2,0\n3,0 -1,0\n",
        "\"x\",\"y\",\"note\"\n\"0\",\"0\",\"a,\nb\"\n\"1,5\",2,\"\"\"\"\n3,-1\n",
        "NACA 2412\n  0.\t\t0\n +.15E1\t2 # nose\n\t3e0 -1.0\n",
        "Exported,2024,12,x\n\n X (mm) , Y (mm) \nmm,mm\n 0 , 0 \n 1.5 , 2 \n 3 , -1 \n",
        "# made by hand\n# y x\n0 0\n# more\n2 1.5\n-1 3\n",
        "id X [m] Y [m]\nA 0 0\nB 1.5 2\nC 3 -1\n",
        "name\tx_mm\ty_mm\n\t0\t0\nP 2\t1.5\t2\n\t3\t-1\n",
        "Point #,X,Y\nHole #1,0,0\nHole #2,1.5,2 # nose\n3,3,-1\n\x1A",
        "//X,Y\n0,0\n1.5,2\n3,-1\n",
        "3\n0 0\n1.5 2\n3 -1\n",
    };
    for (size_t i = 0; i < COUNT(tables); i++)
        expect_points("", text_file("%s", tables[i]), "[[0.0,0.0],[1.5,2.0],[3.0,-1.0]]");
    expect_points("", as_utf16(text_file("x\ty\r\n0\t0\r\n1\t2\r\n")), "[[0.0,0.0],[1.0,2.0]]");
    expect_points("&columns=_,y,x", text_file("n,east,north\nP1,0,0\nP2,2,1\n"),
                  "[[0.0,0.0],[1.0,2.0]]");
    expect_points("&closed=true", text_file("0 0 1\n1 0 1\n0 1 1\n"),
                  "[[0.0,0.0,1.0],[1.0,0.0,1.0],[0.0,1.0,1.0],[0.0,0.0,1.0]]");
}
END_TEST

TEST(no_row_is_dropped_or_misread) {
    static const struct {
        const char *table;
        long line;
        const char *words;
    } rows[] = {
        {"x,y\n0,0\n1,abc\n2,2\n", 3, "\"abc\""},
        {"0,abc\n1,1\n2,2\n", 1, "\"abc\""},
        {"NaN 1\n1 1\n2 2\n", 1, "\"NaN\""},
        {"7\n1 1\n2 2\n", 1, "this row has 1"},
        {"x,y\nabc,def\n1,1\n2,2\n", 2, "\"abc\""},
        {"x,y\n0,0\n#N/A,1\n2,2\n", 3, "#N/A"},
        {"x,y\n0,0\n1,\n2,2\n", 3, "empty"},
        {"0 0\n1 1 1\n2 2\n", 2, "this row has 3"},
        {"x,y\n0,0\n1,5,2,5\n", 3, "decimal commas"},
        {"x;y\n0;0,5\n1.234;2\n", 3, "decimal point"},
        {"x,y\n0,0\n\"1,234.5\",2\n", 3, "thousands"},
        {"x,y\n0,0\n1e999,1\n", 3, "too large"},
        {"x,y\n0,0\n1,\"1\n", 3, "quote"},
        {"x (mm),y (in)\n0,0\n1,1\n", 1, "one unit"},
        {"x,y,x\n0,0,0\n1,1,1\n", 1, "mean the same"},
        {"id,east,north\n1,0,0\n2,1,1\n", 1, "?columns="},
        {"1,2,3,4\n5,6,7,8\n", 1, "?columns="},
        {"x,y\n1,\n3,4\n5,6\n", 2, "empty"},
        {"2,\n3,4\n5,6\n", 1, "empty"},
        {"id,x,y\n#1,1,2\nB,3,4\nC,5,6\n", 2, "may be a comment"},
        {"x,y\n900,8\n\"1,200\",5\n", 3, "group thousands"},
        {"# Point,Easting,Northing\n1,0,0\n2,1,1\n", 1, "?columns="},
        {"x,y\n", 1, "no row"},
        {"x,y0,01,12,0", 1, "--data-binary"},
        {"A\n17. 17.\n0 0\n.5 .1\n1 0\n0 0\n.5 -.1\n1 0\n", 2, "Lednicer"},
    };
    for (size_t i = 0; i < COUNT(rows); i++)
        post_refused("malformed_file", rows[i].line, rows[i].words, RENDER,
                     text_file("%s", rows[i].table));
    post_refused("invalid_value", 4, "within", "/biarc", text_file("x,y\n0,0\n\n1e60,1\n"));
}
END_TEST

TEST(an_airfoil_by_its_two_sides_runs_round_the_nose) {
    expect_points("", text_file("CLARK\n 3.  3.\n\n0 0\n.5 .125\n1 0\n\n0 0\n.5 -.125\n1 0\n"),
                  "[[1.0,0.0],[0.5,0.125],[0.0,0.0],[0.5,-0.125],[1.0,0.0]]");
}
END_TEST

TEST(a_table_becomes_what_the_method_takes) {
    file one = text_file("x,y,speed\n0,0,1\n1,1,1\n1,1,1\n3,0,1\n"),
         two = text_file("curve,x,y\na,0,0\nb,5,5\na,1,0\nb,6,5\n");
    json_t *answer = post_json("/biarc", one);
    ck_assert(json_equal(at(answer, "curves"),
                         at(ask("/biarc", "{'points':[[0,0],[1,1],[3,0]]}"), "curves")));
    ck_assert(number_at(warning_of(answer, "duplicate_point"), "line") == 4 &&
              strstr(text_at(warning_of(answer, "ignored_column"), "detail"), "speed"));
    ck_assert_uint_eq(length_at(post_json("/biarc?method=fit", one), "curves/0/arcs"), 2);
    expect_points("", two, "[[0.0,0.0],[1.0,0.0]]");
    ck_assert_uint_eq(length_at(post_json("/biarc", two), "curves"), 2);
    post_refused("invalid_value", 0, "2 curves", "/biarc?method=interpolate", two);
    post_refused("invalid_value", 0, "JSON", "/quadric/patch", one);
}
END_TEST

TEST(quaternions_come_by_name_or_in_order) {
    json_t *wanted =
        ask("/quaternion/interp", "{'keys':[[0,0,0,1],[0,0.6,0,0.8]],'times':[2,5],'samples':3}");
    static const char *const tables[] = {
        "2 0 0 0 1\n5 0 0.6 0 0.8\n", "w,x,y,z,time\n1,0,0,0,2\n0.8,0,0.6,0,5\n",
        "#timestamp [ns], q_RS_w [], q_RS_x [], q_RS_y [], q_z\n2,1,0,0,0\n5,0.8,0,0.6,0\n"};
    for (size_t i = 0; i < COUNT(tables); i++)
        ck_assert(json_equal(
            wanted, post_json("/quaternion/interp?samples=3", text_file("%s", tables[i]))));
    for (size_t i = 0; i < 2; i++) {
        json_t *answer = post_json("/quaternion/interp?samples=2&order=wxyz",
                                   text_file("%s", i ? tables[1] : "1 0 0 0\n0.8 0 0.6 0\n"));
        EXPECT_NEAR(number_at(answer, "quaternions/1/0"), 0.8, 1e-15);
    }
    post_refused("invalid_value", 3, "", "/quaternion/interp",
                 text_file("# two at once\n2 0 0 0 1\n2 0 0.6 0 0.8\n"));
}
END_TEST

LOOP_TEST(random_tables_keep_every_bit, 40) {
    seed(_i);
    const char *separator = (const char *[]){",", ";", "\t", "  ", " , "}[pick(5)],
               *end = (const char *[]){"\n", "\r\n", "\r", "\n\n"}[pick(4)];
    bool commas = !strchr(separator, ',') && pick(2);
    point points[20];
    char *text = pick(2) ? say("x%sy%s", separator, end) : say("%s", "");
    for (size_t i = 0; i < COUNT(points); i++) {
        points[i] = times(pow(10, pick(7) - 3), in_cube(2));
        text = say("%s%.17g%s%.17e%s", text, points[i].x[0], separator, points[i].x[1], end);
    }
    for (char *c = text; commas && (c = strchr(c, '.'));)
        *c = ',';
    json_t *answer = post_json("/conic/render?include=segments", text_file("%s", text));
    for (size_t i = 1; i < COUNT(points); i++)
        ck_assert(distance(point_of(at(answer, "curves/0/segments/%zu/points/1", i - 1)),
                           points[i]) == 0);
}
END_TEST
