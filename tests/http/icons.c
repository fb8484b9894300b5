/* A real icon set, over HTTP, against a reader of its own. */
#include <signal.h>

#include "support/dense_curve.h"
#include "support/server.h"

LOOP_TEST(every_icon_holds_the_tolerance, 3) {
    const char *path = data_file("icons_bootstrap.json"), *name;
    json_t *icons = path ? json_load_file(path, 0, NULL) : NULL, *d;
    double tolerance = pow(10, -1 - _i), fineness = tolerance / 50;
    server s = server_start("serve --port 0");
    json_object_foreach(icons, name, d) {
        reply r =
            server_post(&s, "/conic/render",
                        say("{'shape':{'type':'svg','d':%s},'tolerance':%g}", dump(d), tolerance));
        EXPECT(r.status == 200, "%s: %s", name, r.body);
        size_t count;
        json_t *answer = keep_json(json_loads(r.body, JSON_DECODE_INT_AS_REAL, NULL));
        dense_curve *truth = dense_of_path(json_string_value(d), fineness, &count);
        EXPECT(length_at(answer, "curves") == count, "%s has %zu subpaths", name, count);
        EXPECT_NEAR(number_at(answer, "max_error"), 0, tolerance);
        /* Found by its centre, a half circle is only known to the root of the rounding. */
        for (size_t i = 0; i < count; i++)
            expect_polyline(at(answer, "curves/%zu", i), truth[i],
                            number_at(answer, "max_error") + 1e-6, fineness);
        forget_answers();
    }
    json_decref(icons);
    server_stop(&s, SIGTERM);
}
END_TEST
