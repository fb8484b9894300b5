/* A small request for too much is refused before the work is spent. Time is not measured here: the
 * memory that it has taken by then stands for it. */
#include <stdlib.h>
#include <string.h>

#include "support/point.h"

static bool count_bytes(void *total, size_t bytes) {
    *(size_t *)total += bytes;
    return true;
}

static void expect_early_refusal(const char *target, char *body, size_t megabytes) {
    for (char *c = strchr(body, '\''); c; c = strchr(c, '\''))
        *c = '"';
    size_t taken = 0;
    cn_limits limits = cn_default_limits();
    limits.admit = count_bytes;
    limits.owner = &taken;
    api_response response = api_answer((api_request){target, NULL, body, strlen(body)}, limits);
    free(response.body);
    ck_assert_pstr_eq(response.code, "too_many_points");
    ck_assert_uint_lt(taken, megabytes << 20);
}

static char *wild_curves(int count, int degree) {
    point points[64];
    char *list = "";
    seed(degree);
    for (int i = 0; i < count; i++) {
        for (int k = 0; k <= degree; k++)
            points[k] = in_cube(2);
        list = say("%s%s{'type':'bezier','points':%s}", list, i > 0 ? "," : "",
                   show_points(points, (size_t)degree + 1, 2));
    }
    return list;
}

TEST(curves_that_are_too_much_only_together) {
    expect_early_refusal("/conic/render",
                         say("{'shape':[%s],'tolerance':1e-9}", wild_curves(40, 40)), 32);
}
END_TEST

TEST(fits_that_are_too_much_only_together) {
    expect_early_refusal(
        "/biarc", say("{'method':'fit','shape':[%s],'tolerance':1e-9}", wild_curves(200, 20)), 64);
}
END_TEST

TEST(a_track_that_is_too_much_work) {
    expect_early_refusal("/quaternion/interp",
                         say("{'method':'squad','keys':[[0,0,0,1],[0,0.6,0,0.8],[0.8,0,0,0.6]],"
                             "'tolerance_deg':2e-11}"),
                         8);
}
END_TEST

TEST(a_mesh_that_is_only_a_little_too_large) {
    expect_early_refusal("/quadric/patch", say("{'surface':{'type':'sphere'},'tolerance':1.5e-6}"),
                         64);
}
END_TEST

TEST(a_mesh_that_outgrows_its_estimate) {
    expect_early_refusal(
        "/join",
        say("{'method':'strip','net':[[[0,0],[0,1e-9],[0,2]],[[1,-0.75],[1,1],[1,2]],"
            "[[2e9,0],[2e9,1e9],[2e9,2]]],'tolerance':0.1}"),
        128);
}
END_TEST
