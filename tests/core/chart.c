/* Charts of quadrics, and points located on patches. */
#include "support/quadrics.h"

static point apply(const json_t *rows, point input) {
    point output = POINT(0);
    for (size_t i = 0; i < json_array_size(rows); i++)
        output.x[i] = dot(point_of(json_array_get(rows, i)), input);
    return output;
}

static point squares(point p) {
    double r = p.x[0], s = p.x[1], t = p.x[2];
    return POINT(r * r, s * s, t * t, r * s, r * t, s * t);
}

static void expect_proportional(point a, point b) {
    EXPECT_NEAR(fmin(distance(unit(a), unit(b)), norm(plus(unit(a), 1, unit(b)))), 0, 1e-6);
}

TEST(the_cylinder_has_the_published_chart) {
    for (int given = 0; given < 2; given++) {
        json_t *answer = ask(PATCH,
                             "{'method':'chart','surface':{'type':'cylinder','radius':1},'"
                             "projection_center':[1,0,0],'frame':%s}",
                             given ? "[[0,1,0,0],[0,0,1,0],[0,0,0,1]]" : "null");
        EXPECT_NEAR(distance(apply(at(answer, "forward"), squares(POINT(2, 3, 5))),
                             POINT(4 - 25, 20, 30, 4 + 25)),
                    0, 0);
    }
}
END_TEST

TEST(charts_cover_their_quadric_and_agree) {
    for (int i = 0; i < 160; i++) {
        seed(i);
        quadric q = random_quadric(i % KINDS);
        point c = in_cube(4),
              centers[2] = {quadric_at(&q, c.x[0], c.x[1]), quadric_at(&q, c.x[2], c.x[3])},
              frame[3];
        bool shared = i / KINDS % 2;
        for (int k = 0; k < 3; k++)
            frame[k] = plus(moved(&q.frame, times(3, in_cube(3))), 1, POINT(0, 0, 0, 1));
        const char *first = show(moved(&q.frame, centers[0]), 3);
        const char *other =
            say("'projection_center':%s,'frame':%s",
                shared ? first : show(moved(&q.frame, centers[1]), 3), show_points(frame, 3, 4));
        json_t *a =
            ask(PATCH, "{'method':'chart','surface':%s,'projection_center':%s,'other':{%s}}",
                q.text, first, other);
        json_t *b = ask(PATCH, "{'method':'chart','surface':%s,%s}", q.text, other);
        point parameters = plus(in_cube(2), 1, POINT(0, 0, 1)),
              image = apply(at(a, "forward"), squares(parameters)), own = POINT(0, 0, 0, 1);
        for (int k = 0; k < 3; k++)
            own.x[k] = dot(minus(times(1 / image.x[3], image), q.frame.shift), q.frame.axes[k]) /
                       q.frame.scale;
        EXPECT_NEAR(quadric_form(&q, own, own) / dot(own, own), 0, 1e-8);
        expect_proportional(apply(at(a, "inverse"), image), parameters);
        EXPECT_NEAR(number_at(a, "transition/degree"), shared ? 1 : 2, 0);
        expect_proportional(
            apply(at(a, "transition/rows"), shared ? parameters : squares(parameters)),
            apply(at(b, "inverse"), image));
    }
}
END_TEST

#define BOWL_CHART                                                                            \
    "{'method':'chart','surface':{'type':'implicit','coefficients':[1,1,0,0,0,0,0,0,-1,0]},'" \
    "projection_center':%s}"

TEST(a_centre_may_be_at_infinity_but_not_singular) {
    point image =
        apply(at(ask(PATCH, BOWL_CHART, "[0,0,1,0]"), "forward"), squares(POINT(2, 3, 1)));
    EXPECT_NEAR(distance(times(1 / image.x[3], image), POINT(2, 3, 13, 1)), 0, 1e-14);
    refuse("off_surface", "/projection_center", PATCH, BOWL_CHART, "[1,0,0,0]");
    refuse("off_surface", "/other/projection_center", PATCH, BOWL_CHART,
           "[0,0,0],'other':{'projection_center':[1,1,9]}");
    refuse("degenerate", "/frame", PATCH, BOWL_CHART,
           "[0,0,0],'frame':[[1,0,0,0],[0,1,0,0],[3,3,0,1]]");
    refuse("degenerate", "/projection_center", PATCH,
           "{'method':'chart','surface':{'type':'cone','half_angle_deg':30},'projection_center':[0,"
           "0,0]}");
}
END_TEST

/* Sends points of the returned patches back, and evaluates the patches at what comes. */
static size_t expect_located(const char *fields, double size) {
    enum {
        POINTS = 24
    };
    size_t count;
    const patch *patches = patches_of(ask(PATCH, "{%s,'include':['patches']}", fields), &count);
    point points[POINTS];
    for (int i = 0; i < POINTS; i++) {
        double s = i < 3 ? i == 1 : uniform(0, 1),
               t = i < 3 ? i == 2 : (1 - s) * (i % 4 ? uniform(0, 1) : pick(2));
        points[i] = patch_at(&patches[pick((int)count)], s, t).at;
    }
    json_t *answer =
        ask(PATCH, "{%s,'include':[],'locate':%s}", fields, show_points(points, POINTS, 3));
    for (int i = 0; i < POINTS; i++) {
        point p = point_of(at(answer, "parameters/%d", i));
        const patch *home =
            &patches[count > 1 ? (size_t)number_at(answer, "parameter_patches/%d", i) : 0];
        EXPECT_NEAR(p.x[0] + p.x[1] + p.x[2], 1, 1e-15);
        EXPECT_NEAR(distance(patch_at(home, p.x[1], p.x[2]).at, points[i]) / size, 0, 1e-9);
    }
    return count;
}

TEST(points_are_located_on_every_kind) {
    for (int i = 0; i < 80; i++) {
        seed(i);
        quadric q = random_quadric(i % KINDS);
        point corners[3];
        for (int k = 0; k < 3; k++) {
            double angle = 2.1 * k + uniform(0, 0.7);
            corners[k] = quadric_at(&q, 0.6 * cos(angle), 0.6 * sin(angle));
        }
        expect_located(say("'surface':%s,'corners':[%s]", q.text, show_on(&q, corners, 3)),
                       q.frame.scale);
    }
    expect_located(
        "'surface':{'type':'cone','half_angle_deg':45},'corners':[[1,0,1],[0,0,0],[0,2,2]]", 1);
    ck_assert(expect_located("'surface':{'type':'sphere'},'corners':[[1,0,0],[0,1,0],[0,0,1]],'"
                             "edges':[{'through':[-1,0,0]},null,null]",
                             1) > 1);
}
END_TEST

#define OCTANT "{'surface':{'type':'sphere'},'corners':[[1,0,0],[0,1,0],[0,0,1]],'locate':[%s]}"

TEST(a_point_off_the_patch_is_moved_or_named) {
    json_t *answer = ask(PATCH, OCTANT, "[0.577,0.577,0.577]");
    ck_assert(warns(answer, "snapped", "/locate/0"));
    EXPECT_NEAR(distance(point_of(at(answer, "parameters/0")), times(1.0 / 3, POINT(1, 1, 1))), 0,
                1e-14);
    answer = ask(PATCH, "{'surface':{'type':'sphere'},'corners':[[0,0,1],[0.825,0.565,0],[0.765,0."
                        "644,0]],'locate':[[0.001,0,1]]}");
    EXPECT_NEAR(number_at(answer, "parameters/0/0"), 1, 0.002);
    refuse("no_solution", "/locate/1", PATCH, OCTANT, "[1,0,0],[0.6,-0.8,0]");
    refuse("off_surface", "/locate/0", PATCH, OCTANT, "[1,1,1]");
}
END_TEST

TEST(an_equator_bounds_the_half_away_from_the_centre) {
    for (int side = -1; side <= 1; side += 2) {
        json_t *answer = ask(PATCH,
                             "{'surface':{'type':'sphere'},'corners':[[1,0,0],[0,1,0],[-1,0,0]],'"
                             "edges':[null,null,{'through':[0,-1,0]}],"
                             "'projection_center':[0,0,%d],'locate':[[0,0,%d]]}",
                             -side, side);
        EXPECT_NEAR(patches_area(answer), 2 * M_PI, 0.02);
    }
}
END_TEST
