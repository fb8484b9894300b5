/* The method `surface_spline`, and how points are snapped to a surface. */
#include <string.h>

#include "support/contact.h"
#include "support/quadrics.h"

#define BIARC "/biarc"
#define PIPE "'surface':{'type':'cylinder','radius':1}"

enum {
    MOST_POINTS = 8,
    SAMPLES = 8
};

/* Steps of like length, which turn by half a radian at most. */
static void gentle_path(const quadric *q, size_t count, point *points) {
    double u = uniform(-0.3, 0.3), v = uniform(-0.3, 0.3), heading = uniform(0, 2 * M_PI);
    for (size_t i = 0; i < count; i++) {
        points[i] = quadric_at(q, u, v);
        double step = uniform(0.08, 0.15);
        heading += uniform(-0.5, 0.5);
        u += step * cos(heading);
        v += step * sin(heading);
    }
}

static point in_own_frame(const quadric *q, point p) {
    p = times(1 / q->frame.scale, minus(p, moved(&q->frame, POINT(0))));
    return POINT(dot(p, q->frame.axes[0]), dot(p, q->frame.axes[1]), dot(p, q->frame.axes[2]), 1);
}

/* Checks that the answer's curve lies on the quadric, and returns its length there. */
static double length_on(const quadric *q, const json_t *answer) {
    double length = 0, worst = 0;
    for (size_t i = 0; i < length_at(answer, "curves/0/segments"); i++) {
        bezier b = segment_of(answer, i);
        point last = in_own_frame(q, b.points[0]);
        for (int k = 1; k <= SAMPLES; k++) {
            point p = in_own_frame(q, bezier_at(&b, (double)k / SAMPLES));
            worst = fmax(worst, fabs(quadric_form(q, p, p)));
            length += distance(last, p);
            last = p;
        }
    }
    EXPECT_NEAR(worst, 0, 1e-9);
    return length;
}

LOOP_TEST(every_gentle_path_has_a_short_spline, KINDS) {
    seed(_i);
    for (int trial = 0; trial < 1000; trial++) {
        quadric q = random_quadric(_i);
        point points[MOST_POINTS];
        size_t count = 3 + (size_t)pick(MOST_POINTS - 2);
        gentle_path(&q, count, points);
        int order = 1 + trial % 2;
        json_t *answer = ask(BIARC,
                             "{'method':'surface_spline','surface':%s,'points':[%s],"
                             "'continuity':'G%d','include':['segments']}",
                             q.text, show_on(&q, points, count), order);
        double polygon = 0;
        for (size_t i = 1; i < count; i++)
            polygon += distance(points[i - 1], points[i]);
        ck_assert_double_lt(length_on(&q, answer), 1.3 * polygon);
        ck_assert_int_ge(order_of_contact(segment_of(answer, 0), segment_of(answer, 1)), order);
        forget_answers();
    }
}
END_TEST

LOOP_TEST(it_follows_the_rim_of_a_hole_in_a_pipe, 2) {
    point rim[12];
    for (size_t i = 0; i < COUNT(rim); i++) {
        double y = 0.6 * cos(M_PI * (double)i / 6);
        rim[i] = POINT(sqrt(1 - y * y), y, 0.6 * sin(M_PI * (double)i / 6));
    }
    const char *fields = say(PIPE ",'closed':true,'points':%s", show_points(rim, COUNT(rim), 3));
    json_t *answer =
        ask(BIARC, "{'method':'surface_spline',%s,'continuity':'G%d'}", fields, _i + 1);
    for (size_t i = 0; i < COUNT(rim); i++) {
        bezier b = segment_of(answer, i);
        point middle = bezier_at(&b, 0.5);
        EXPECT_NEAR(distance(b.points[0], rim[i]), 0, 1e-15);
        EXPECT_NEAR(hypot(middle.x[1], middle.x[2]), 0.6, 0.003);
        ck_assert_int_ge(order_of_contact(b, segment_of(answer, i + 1)), _i + 1);
    }
    ck_assert_ptr_nonnull(strstr(ask_raw(BIARC, "{%s}", fields).body, "surface_spline"));
}
END_TEST

LOOP_TEST(it_follows_a_wave_along_a_pipe_with_the_tangents_given, 2) {
    point wave[13];
    for (size_t i = 0; i < COUNT(wave); i++)
        wave[i] =
            POINT(cos(0.5 * sin((double)i / 2)), sin(0.5 * sin((double)i / 2)), (double)i / 2);
    json_t *answer = ask(BIARC,
                         "{'method':'surface_spline'," PIPE ",'points':%s,'continuity':'G%d',"
                         "'tangents':[[0,1,2],null,null,null,null,null,null,null,null,null,null,"
                         "null,null]}",
                         show_points(wave, COUNT(wave), 3), _i + 1);
    point start = jet_at_end(segment_of(answer, 0), false).by_length[1];
    EXPECT_NEAR(distance(start, unit(POINT(0, 1, 2))), 0, 1e-12);
    for (size_t i = 0; i + 1 < COUNT(wave); i++) {
        bezier b = segment_of(answer, i);
        point middle = bezier_at(&b, 0.5);
        EXPECT_NEAR(atan2(middle.x[1], middle.x[0]), 0.5 * sin(middle.x[2]), 0.01);
    }
}
END_TEST

TEST(a_short_track_typed_to_six_decimals_is_snapped) {
    const char *track = "'surface':{'type':'sphere'},'points':[[0.481723,0.602154,0.636674],"
                        "[0.481724,0.602153,0.636675],[0.481725,0.602153,0.636674]]";
    ask(BIARC, "{%s}", track);
    ask(BIARC, "{%s,'method':'surface_spline'}", track);
    json_t *problem = refuse("off_surface", "/points/0", BIARC, "{%s,'snap':1e-9}", track);
    ck_assert_ptr_nonnull(strstr(text_at(problem, "detail"), "snap"));
}
END_TEST

TEST(snap_reaches_as_far_as_it_is_told) {
    const char *far = PIPE ",'method':'surface_spline','points':[[1.1,0,0],[0,1,1]]";
    refuse("off_surface", "/points/0", BIARC, "{%s}", far);
    json_t *answer = ask(BIARC, "{%s,'snap':0.2}", far);
    ck_assert(warns(answer, "snapped", "/points/0"));
    EXPECT_NEAR(distance(segment_of(answer, 0).points[0], POINT(1, 0, 0)), 0, 1e-15);
    refuse("invalid_value", "/snap", BIARC, "{%s,'snap':-1}", far);
}
END_TEST

TEST(a_cusp_has_a_warning) {
    const char *start = PIPE ",'method':'surface_spline','points':[[1,0,0],[1,0,2],";
    ck_assert(warns(ask(BIARC, "{%s[1,0,1]]}", start), "less_smooth", "/points/0"));
    ck_assert_ptr_null(json_object_get(ask(BIARC, "{%s[0,1,3]]}", start), "warnings"));
}
END_TEST

TEST(it_is_no_cure_between_two_sheets) {
    api_response response = ask_raw(BIARC, "{'surface':{'type':'hyperboloid','radii':[1,1],"
                                           "'sheets':2},'points':[[0,0,1],[0,0,-1]]}");
    ck_assert(response.status == 422 && !strstr(response.body, "surface_spline"));
}
END_TEST
