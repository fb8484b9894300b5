/* A small request for too much is refused before the work is spent. Time is not measured here: the
 * memory or the counted work that it has taken by then stands for it. */
#include <stdlib.h>
#include <string.h>

#include "support/point.h"

static bool count_bytes(void *total, size_t bytes) {
    *(size_t *)total += bytes;
    return true;
}

static void expect_early_refusal(const char *target, char *body, size_t megabytes) {
    size_t taken = 0;
    cn_limits limits = cn_default_limits();
    limits.admit = count_bytes;
    limits.owner = &taken;
    api_response response =
        api_answer((api_request){target, NULL, with_quotes(body), strlen(body)}, limits);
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

typedef struct {
    int status;
    size_t size;
    double work;
} outcome;

/* A job asks whether it is wanted after each 2e7 steps, of about a nanosecond. */
static bool count_work(void *work) {
    *(double *)work += 2e7;
    return true;
}

static outcome run_within(size_t points, const char *target, char *body) {
    outcome o = {0};
    cn_limits limits = cn_default_limits();
    limits.points = points;
    api_request request = {
        target, NULL, with_quotes(body), strlen(body), .is_wanted = count_work, .asker = &o.work};
    api_response response = api_answer(request, limits);
    free(response.body);
    o.status = response.status;
    o.size = response.size;
    return o;
}

TEST(a_mesh_that_is_too_large_takes_little_memory) {
    expect_early_refusal("/quadric/patch", say("{'surface':{'type':'sphere'},'tolerance':1.5e-6}"),
                         64);
}
END_TEST

/* It has 2,000,540 vertices. */
TEST(a_mesh_that_is_only_a_little_too_large) {
    outcome o = run_within(2000000, "/quadric/patch",
                           say("{'surface':{'type':'sphere'},'tolerance':1.9e-6}"));
    ck_assert_int_eq(o.status, 422);
    ck_assert_double_lt(o.work, 3e8);
}
END_TEST

/* Too many patches for a coarser mesh to tell anything. It has about 109,000 vertices. */
LOOP_TEST(a_mesh_of_many_patches_is_judged_by_some, 2) {
    char *vertices = "", *triangles = "";
    for (int i = 0; i < 21 * 21; i++) {
        double u = 0.1 * (i % 21), v = 0.1 * floor(i / 21.0) - 1;
        vertices =
            say("%s,[%.17g,%.17g,%.17g]", vertices, cos(u) * cos(v), sin(u) * cos(v), sin(v));
        if (i % 21 < 20 && i < 20 * 21)
            triangles =
                say("%s,[%d,%d,%d],[%d,%d,%d]", triangles, i, i + 1, i + 21, i + 1, i + 22, i + 21);
    }
    outcome o = run_within(
        _i ? 115000 : 103000, "/quadric/patch?format=stl",
        say("{'surface':{'type':'sphere'},'tolerance':8e-6,'vertices':[%s],'triangles':[%s]}",
            vertices + 1, triangles + 1));
    ck_assert_int_eq(o.status, _i ? 200 : 422);
    EXPECT(_i ? o.work > 1e8 : o.work < 5e7, "the work was %g", o.work);
}
END_TEST

/* Its estimate is a tenth of its size. */
TEST(a_spiked_strip_is_judged_by_a_coarser_one) {
    outcome o = run_within(2000000, "/join",
                           say("{'method':'strip','net':[[[0,0,0],[0,1.5,1],[0,3,0]],[[1.5,0,1],[1."
                               "5,1.5,2],[1.5,-532,1]],[[3,0,0],[3,527,1],[3,-361,0]]],'rows':[[[6,"
                               "0,0],[6,1.5,0.5],[6,3,0]]],'tolerance':7e-5}"));
    ck_assert_int_eq(o.status, 422);
    ck_assert_double_lt(o.work, 6e8);
}
END_TEST

/* A mesh 32 times as coarse has no trouble with this one. */
TEST(a_sharp_spike_gets_little_work) {
    outcome o =
        run_within(2000000, "/join",
                   say("{'method':'strip','net':[[[0,0,0],[7126.6,1.5,1],[0,3,0]],[[1.5,0,1],[1.5,"
                       "1.5,2],[1.5,3,1]],[[3,0,0],[3,1.5,1],[3,3,0]]],'tolerance':0.0006}"));
    ck_assert_int_eq(o.status, 422);
    ck_assert_double_lt(o.work, 1.3e9);
}
END_TEST

LOOP_TEST(equal_lengths_are_counted_first, 3) {
    const char *ways[] = {"'steps':20001", "'steps':19000", "'step':1e-5"};
    outcome o = run_within(2000000, "/conic/render?spacing=length",
                           say("{'shape':[%s],%s}", wild_curves(100, _i == 1 ? 12 : 3), ways[_i]));
    ck_assert_int_eq(o.status, 422);
    ck_assert_double_lt(o.work, 3e8);
}
END_TEST

/* Its forecast is a little low, so the limit is passed only near the end. */
TEST(a_long_job_that_its_forecast_admitted_is_finished) {
    const char *curves = wild_curves(12, 42);
    outcome whole = run_within(2000000, "/conic/render?format=f64",
                               say("{'shape':[%s],'tolerance':1e-8}", curves));
    outcome tight = run_within(whole.size / 16 - 1000, "/conic/render?format=f64",
                               say("{'shape':[%s],'tolerance':1e-8}", curves));
    ck_assert_int_eq(whole.status, 200);
    ck_assert_double_gt(whole.work, 1e9);
    ck_assert_uint_eq(tight.size, whole.size);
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
