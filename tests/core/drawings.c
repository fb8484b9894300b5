/* Other people's SVG paths, from the optional test data. */
#include <string.h>

#include "support/dense_curve.h"

static json_t *load(const char *name) {
    const char *path = data_file(name);
    return path ? keep_json(json_load_file(path, 0, NULL)) : NULL;
}

/* Returns whether it was drawn, rightly; else it was refused, with an offset. */
static bool draws(const json_t *d) {
    const char *request = say("{'shape':{'type':'svg','d':%s},'tolerance':0.01}", dump(d));
    if (ask_raw("/conic/render", "%s", request).status != 200)
        return number_at(refuse("invalid_value", "/shape/d", "/conic/render", "%s", request),
                         "offset") < 0;
    size_t count;
    json_t *answer = ask("/conic/render", "%s", request);
    dense_curve *truth = dense_of_path(json_string_value(d), 1e-4, &count);
    ck_assert_int_eq(length_at(answer, "curves"), count);
    for (size_t i = 0; i < count; i++)
        expect_polyline(at(answer, "curves/%zu", i), truth[i], 0.01, 1e-4);
    return true;
}

TEST(the_w3c_paths_are_drawn_or_refused) {
    const char *name;
    json_t *suite = load("svg_w3c.json"), *paths;
    json_object_foreach(suite, name, paths) {
        for (size_t i = 0; i < json_array_size(paths); i++) {
            json_t *path = json_array_get(paths, i),
                   *d = json_is_string(path) ? path : at(path, "d");
            EXPECT(draws(d) == !json_is_false(json_object_get(path, "valid")), "%s: %s", name,
                   dump(path));
        }
    }
}
END_TEST

TEST(the_resvg_paths_are_drawn_or_refused) {
    static const char invalid[] = " A negative-large-arc-flag-value negative-sweep-flag-value "
                                  "no-commawsp-before-arc-flags out-of-range-large-arc-flag-value "
                                  "out-of-range-sweep-flag-value ";
    const char *name;
    json_t *suite = load("svg_resvg.json"), *test;
    json_object_foreach(suite, name, test) {
        for (size_t i = 0; i < length_at(test, "d"); i++)
            EXPECT(draws(at(test, "d/%zu", i)) ==
                       (i + 1 < length_at(test, "d") || !strstr(invalid, say(" %s ", name))),
                   "%s", name);
    }
}
END_TEST
