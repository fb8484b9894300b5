/* The tangents that /biarc estimates. */
#include "support/arcs.h"

static double length_in_polygons(const point *points, size_t count, int dim, const char *more) {
    api_response response = ask_raw("/biarc", "{'points':%s,'include':['segments']%s}",
                                    show_points(points, count, dim), more);
    EXPECT(response.status == 200, "%s gave %s", show_points(points, count, dim), response.body);
    double length = dense_length(
        dense_of_segments(at(keep_json(json_loads(response.body, 0, NULL)), "curves/0"), 1e-4));
    return length / dense_length((dense_curve){count, count, (point *)points});
}

TEST(sharp_turns_make_no_wide_loop) {
    ck_assert_double_lt(length_in_polygons((point[]){POINT(0), POINT(10), POINT(9, 0.2)}, 3, 2, ""),
                        1.6);
    ck_assert_double_lt(
        length_in_polygons((point[]){POINT(0), POINT(4), POINT(7, 3), POINT(5, 1)}, 4, 2, ""), 1.6);
    ck_assert_double_lt(length_in_polygons((point[]){POINT(0), POINT(4), POINT(1)}, 3, 3, ""), 1.6);
    for (int i = 0; i < 400; i++, forget_answers()) {
        point points[6];
        seed(i);
        for (size_t k = 0; k < 6; k++)
            points[k] = in_cube(2 + i % 2);
        ck_assert_double_lt(
            length_in_polygons(points, 6, 2 + i % 2, i % 3 ? "" : ",'estimate':'polygon'"), 1.6);
    }
}
END_TEST

LOOP_TEST(nor_do_they_on_a_surface, 2) {
    for (int i = 0; i < 150; i++, forget_answers()) {
        point points[6];
        seed(i);
        for (size_t k = 0; k < 6; k++) {
            point p = unit(plus(POINT(1, 1, 1), 1, in_cube(3)));
            points[k] = _i ? POINT(3 * p.x[0], 2 * p.x[1], p.x[2]) : p;
        }
        ck_assert_double_lt(
            length_in_polygons(points, 6, 3,
                               _i ? ",'surface':{'type':'ellipsoid','radii':[3,2,1]}"
                                  : ",'surface':{'type':'sphere'}"),
            1.6);
    }
}
END_TEST

TEST(the_polygon_s_tangents_stray_less_on_uneven_points) {
    point points[] = {POINT(0), POINT(10), POINT(10.5, 0.5), POINT(10.5, 10.5)};
    for (int polygon = 0; polygon < 2; polygon++) {
        chain c = chain_of(ask("/biarc", "{'points':%s,'estimate':'%s'}", show_points(points, 4, 2),
                               polygon ? "polygon" : "circle"),
                           0);
        EXPECT_NEAR(farthest(dense_of_chain(c, 1e-5), (dense_curve){4, 4, points}, 1),
                    polygon ? 0.14 : 1.93, 0.005);
        if (polygon)
            EXPECT_NEAR(distance(arc_tangent(&c.arcs[2], 0), POINT(0.99886814, 0.04756515)), 0,
                        1e-8);
    }
}
END_TEST
