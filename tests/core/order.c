/* Nesting and the order of the cuts, through /biarc. */
#include <glob.h>
#include <stdlib.h>
#include <string.h>

#include "support/arcs.h"
#include "support/files.h"

static double travel_of(const json_t *answer) {
    point tool = POINT(0);
    double travel = 0;
    for (size_t i = 0; i < length_at(answer, "curves"); i++) {
        chain c = chain_of(answer, i);
        travel += distance(tool, c.arcs->start);
        tool = c.arcs[c.count - 1].end;
    }
    EXPECT_NEAR(number_at(answer, "travel_length"), travel, 1e-9 * travel);
    return travel;
}

typedef struct {
    point center;
    double radius;
} disc;

/* Circles that never cross: each new one is drawn until it fits. */
static char *scattered_discs(disc *discs, size_t count) {
    char *list = "";
    for (size_t i = 0, k; i < count; i += k == i) {
        discs[i] = (disc){POINT(uniform(0, 100), uniform(0, 100)), 40 * pow(0.02, uniform(0, 1))};
        for (k = 0; k < i; k++) {
            double gap = distance(discs[i].center, discs[k].center);
            if (gap < discs[i].radius + discs[k].radius + 0.1 &&
                gap > fabs(discs[i].radius - discs[k].radius) - 0.1)
                break;
        }
        if (k == i)
            list = say("%s%s{'type':'circle','center':%s,'radius':%.17g}", list, i > 0 ? "," : "",
                       show(discs[i].center, 2), discs[i].radius);
    }
    return list;
}

static bool holds(const arc *outer, const arc *inner) {
    return distance(outer->center, inner->center) < outer->radius - inner->radius;
}

LOOP_TEST(nothing_is_cut_before_what_it_holds, 20) {
    enum {
        DISCS = 60
    };
    disc discs[DISCS];
    seed(_i);
    const char *request = say("{'method':'toolpath','order':'%s','shape':[%s]}",
                              _i % 4 ? "shortest" : "file", scattered_discs(discs, DISCS));
    json_t *answer = ask("/biarc", "%s", request);
    ck_assert_uint_eq(length_at(answer, "curves"), DISCS);
    const arc *cuts[DISCS];
    for (size_t i = 0; i < DISCS; i++)
        cuts[i] = chain_of(answer, i).arcs;
    for (size_t i = 0; i < DISCS; i++) {
        int nesting = 0;
        for (size_t k = 0; k < DISCS; k++) {
            nesting += k != i && holds(cuts[k], cuts[i]);
            EXPECT(k >= i || !holds(cuts[k], cuts[i]), "cut %zu holds cut %zu", k, i);
        }
        EXPECT_NEAR(number_at(answer, "curves/%zu/nesting", i), nesting, 0);
        EXPECT_NEAR(number_at(answer, "curves/%zu/arcs/0/sweep_deg", i), nesting % 2 ? -180 : 180,
                    1e-9);
    }
    travel_of(answer);
    ck_assert(json_equal(answer, ask("/biarc", "%s", request)));
}
END_TEST

static json_t *ordered(const char *d, const char *fields) {
    return ask("/biarc", "{'method':'toolpath','shape':{'type':'svg','d':'%s'}%s}", d, fields);
}

TEST(hatching_is_cut_back_and_forth) {
    json_t *answer = ordered("M0 3H50 M0 1H50 M0 4H50 M0 2H50 M0 0H50", "");
    EXPECT_NEAR(travel_of(answer), 4, 1e-12);
    EXPECT_NEAR(number_at(answer, "cut_length"), 250, 1e-12);
    EXPECT_NEAR(number_at(ordered("M0 3H50 M0 1H50", ",'order':'file'"), "curves/1/arcs/0/start/1"),
                1, 0);
}
END_TEST

TEST(a_closed_curve_starts_where_the_tool_is) {
    EXPECT_NEAR(travel_of(ordered("M20 9H10V-9H20Z", "")), 10, 1e-12);
    json_t *circle = ask(
        "/biarc", "{'method':'toolpath','shape':{'type':'circle','center':[30,40],'radius':5}}");
    EXPECT_NEAR(travel_of(circle), 45, 1e-12);
    ck_assert_uint_eq(length_at(circle, "curves/0/arcs"), 2);
}
END_TEST

TEST(what_reaches_into_an_outline_comes_first_but_for_a_pen) {
    const char *d = "M0 0H20V20H0Z M15 15L40 40";
    ck_assert(json_is_false(at(ordered(d, ""), "curves/0/closed")));
    ck_assert(json_is_false(at(ordered(d, ",'order':'file'"), "curves/0/closed")));
    ck_assert(json_is_true(at(ordered(d, ",'machine':'plotter'"), "curves/0/closed")));
}
END_TEST

TEST(a_notch_that_is_drawn_across_an_edge_is_cut_first) {
    json_t *answer = ordered("M0 0H80V80H0Z M72 72H82V78H72Z", "");
    EXPECT_NEAR(number_at(answer, "curves/0/arcs/0/start/0"), 77, 5);
    EXPECT_NEAR(number_at(answer, "curves/0/nesting"), 0, 0);
}
END_TEST

TEST(a_hole_that_touches_its_outline_is_still_a_hole) {
    json_t *answer =
        ordered("M0 0H20V20H0Z M0 10A5 5 0 0 0 10 10A5 5 0 0 0 0 10Z M20 20L15 18L18 15Z", "");
    for (size_t i = 0; i < 3; i++)
        EXPECT_NEAR(number_at(answer, "curves/%zu/nesting", i), i < 2, 0);
}
END_TEST

static int rising(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

TEST(real_drawings_take_little_travel) {
    static const struct {
        const char *name;
        double most;
    } trials[] = {{"crkbd-plate-alps.svg", 1421},
                  {"key_plate_fdm_v3.5.5.svg", 780},
                  {"juicy-gcode-duck.svg", 735}};
    const char *folder = data_file("drawings");
    glob_t files;
    if (!folder || glob(say("%s/[ds][xv][fg]/*", folder), 0, NULL, &files) != 0)
        return;
    double shares[200];
    size_t count = 0;
    for (size_t i = 0; i < files.gl_pathc && count < COUNT(shares); i++, forget_answers()) {
        file drawing = file_at(files.gl_pathv[i]);
        json_t *plain =
            post_json("/biarc?method=toolpath&flat=true&origin=corner&order=file", drawing);
        if (length_at(plain, "curves") < 10)
            continue;
        double travel =
            travel_of(post_json("/biarc?method=toolpath&flat=true&origin=corner", drawing));
        shares[count++] = travel / travel_of(plain);
        for (size_t k = 0; k < COUNT(trials); k++)
            EXPECT(!strstr(files.gl_pathv[i], trials[k].name) || travel <= trials[k].most,
                   "%s takes %g", trials[k].name, travel);
    }
    globfree(&files);
    qsort(shares, count, sizeof *shares, rising);
    ck_assert_uint_ge(count, 30);
    EXPECT_NEAR((shares[count / 2] + shares[(count - 1) / 2]) / 2, 0, 0.30);
}
END_TEST
