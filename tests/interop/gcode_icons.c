/* Real outlines, fitted and written as G-code, against two readers of the tests' own. */
#include "support/gcode.h"

#define SCALE (100.0 / 16)

/* The icon's curves as shapes, 100 mm wide. */
static json_t *enlarged(const json_t *d) {
    json_t *curves =
        at(ask("/conic/render", "{'shape':{'type':'svg','d':%s},'include':['segments']}", dump(d)),
           "curves");
    for (size_t i = 0; i < json_array_size(curves); i++)
        for (size_t k = 0; k < length_at(curves, "%zu/segments", i); k++) {
            json_t *points = at(curves, "%zu/segments/%zu/points", i, k);
            for (size_t n = 0; n < 2 * json_array_size(points); n++) {
                json_t *number = json_array_get(json_array_get(points, n / 2), n % 2);
                json_real_set(number, SCALE * json_number_value(number));
            }
        }
    return curves;
}

TEST(every_icon_is_cut_within_the_tolerance) {
    const char *path = data_file("icons_bootstrap.json"), *name;
    json_t *icons = path ? json_load_file(path, 0, NULL) : NULL, *d;
    const double fineness = 1e-4;
    size_t moves = 0, chords = 0, count;
    json_object_foreach(icons, name, d) {
        const char *shape = dump(enlarged(d));
        api_response response =
            ask_raw("/biarc?format=gcode", "{'method':'fit','shape':%s,'tolerance':0.01}", shape);
        EXPECT_NEAR(max_error_of(response), 0, 0.01);
        toolpaths cut = read_gcode(response.body, fineness);
        dense_curve *truth = dense_of_path(json_string_value(d), fineness / SCALE, &count);
        EXPECT(cut.count == count, "%s has %zu paths, not %zu", name, count, cut.count);
        json_t *flat =
            ask("/conic/render", "{'shape':%s,'tolerance':0.01,'include':['polyline']}", shape);
        for (size_t i = 0; i < count; i++) {
            for (size_t k = 0; k < truth[i].count; k++)
                truth[i].points[k] = times(SCALE, truth[i].points[k]);
            double off = apart(cut.paths[i], truth[i]);
            EXPECT(off <= fmin(0.01, max_error_of(response) + 2 * fineness), "%s is cut %g off",
                   name, off);
            chords += length_at(flat, "curves/%zu/polyline", i) - 1;
        }
        moves += cut.arcs + cut.lines;
        forget_answers();
    }
    EXPECT(5 * moves <= chords, "%zu moves, against %zu chords", moves, chords);
    json_decref(icons);
}
END_TEST

TEST(a_fit_in_space_is_cut_by_chords) {
    bezier twisted = {4, (point[]){POINT(0), POINT(30), POINT(30, 30), POINT(30, 30, 30)}, NULL};
    api_response response =
        ask_raw("/biarc?format=gcode",
                "{'method':'fit','shape':{'type':'bezier','points':%s},'tolerance':0.01}",
                show_points(twisted.points, 4, 3));
    EXPECT_NEAR(
        apart(*read_gcode(response.body, 1e-5).paths, dense_of(bezier_at, &twisted, 0, 1, 1e-5)), 0,
        max_error_of(response));
    EXPECT_NEAR(max_error_of(response), 0, 0.01);
}
END_TEST
