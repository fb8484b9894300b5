#include <string.h>

#include "support/contact.h"
#include "support/shapes.h"

#define SHAPED "{'method':'shaped_spline','include':['segments'],"
#define SIX "'points':[[0,0],[4,0],[7,2],[4,5],[0,5],[-2,2]]"

static const char *const shapings[] = {"discrete", "continuous"};

/* Its lists have count + 4 items, and repeat if it is closed. */
typedef struct {
    nurbs n;
    int dim;
    bool closed, continuous;
    point alpha[24], beta[24];
} spline;

static point random_alpha(void) {
    return POINT(uniform(0.7, 1.5), uniform(-0.2, 1), uniform(-0.5, 0.5));
}

static point random_beta(void) {
    return POINT(uniform(0.7, 1.5), uniform(-0.3, 3));
}

/* With plain values, and steps that differ by up to `unevenness` times. */
static spline random_spline(int number, size_t count, double unevenness) {
    seed(number);
    spline s = {.n = {.degree = 3, .count = count}, .dim = 2 + pick(7), .closed = number % 2};
    similarity move = random_similarity(s.dim);
    for (size_t i = 0; i < count; i++) {
        double angle = 2 * M_PI * i / count;
        s.n.points[i] = moved(&move, plus(POINT(cos(angle), sin(angle)), 0.3, in_cube(s.dim)));
        s.n.weights[i] = uniform(0.5, 2);
    }
    for (size_t i = 0; i < count + 7; i++) {
        s.n.knots[i + 1] =
            s.n.knots[i] + (s.closed && i >= count ? s.n.knots[i + 1 - count] - s.n.knots[i - count]
                                                   : pow(unevenness, uniform(-0.5, 0.5)));
        s.alpha[i] = POINT(1);
        s.beta[i] = POINT(1);
    }
    return s;
}

static void shape_at_random(spline *s, bool with_beta) {
    for (size_t i = 0, count = s->n.count; i < count + 7; i++) {
        bool again = s->closed && i >= count;
        s->alpha[i] = again ? s->alpha[i - count] : random_alpha();
        if (with_beta)
            s->beta[i] = again ? s->beta[i - count] : random_beta();
    }
}

/* Sends the lists from item `first` on. */
static json_t *ask_lists(const spline *s, size_t first, size_t knots, size_t values) {
    json_t *answer =
        ask("/join",
            SHAPED
            "'points':%s,'weights':%s,'knots':%s,'alpha':%s,'beta':%s,'closed':%s,'shaping':'%s'}",
            show_points(s->n.points, s->n.count, s->dim), show_numbers(s->n.weights, s->n.count),
            show_numbers(s->n.knots + first, knots), show_points(s->alpha + first, values, 3),
            show_points(s->beta + first, values, 2), s->closed ? "true" : "false",
            shapings[s->continuous]);
    EXPECT(!json_object_get(answer, "warnings"), "%s", dump(at(answer, "warnings")));
    return answer;
}

static json_t *ask_spline(const spline *s) {
    return ask_lists(s, 0, s->n.count + 4, s->n.count + 4);
}

static size_t spans_of(const spline *s) {
    return s->closed ? s->n.count : s->n.count - 3;
}

static double size_of(const spline *s) {
    return distance(s->n.points[0], s->n.points[s->n.count / 2]);
}

static point point_on(const json_t *answer, size_t span, double u) {
    bezier b = segment_of(answer, span);
    return bezier_at(&b, u);
}

TEST(plain_values_give_nurbs_on_uneven_knots) {
    for (int i = 0; i < 150; i++) {
        spline s = random_spline(i, 4 + i % 7, i % 3 ? 20 : 1e9);
        json_t *answer = ask_spline(&s);
        ck_assert_int_eq(length_at(answer, "curves/0/segments"), spans_of(&s));
        nurbs truth = s.n;
        for (size_t k = 0; s.closed && k < 3; k++, truth.count++) {
            truth.points[truth.count] = truth.points[k];
            truth.weights[truth.count] = truth.weights[k];
        }
        /* The steps of a closed spline repeat only to the rounding of its knots. */
        double within = (s.closed && i % 3 == 0 ? 1e-5 : 1e-11) * size_of(&s);
        for (size_t k = 0; k < spans_of(&s); k++)
            for (int j = 0; j < 4; j++) {
                double from = truth.knots[k + 3], step = truth.knots[k + 4] - from;
                double t = from + j * step / 4;
                EXPECT_NEAR(distance(point_on(answer, k, (t - from) / step), nurbs_at(&truth, t)),
                            0, within);
            }
        forget_answers();
    }
}
END_TEST

/* The point of a span by the published table for unit knots. */
static point by_table(const spline *s, size_t span, point alpha, point beta, double u) {
    double a0 = alpha.x[0], a1 = alpha.x[1], a2 = alpha.x[2], b1 = beta.x[0], b2 = beta.x[1];
    double S = a0 * (4 * b1 * b1 + 4 * b1 + b2) / 2 + a1 * b1, R = a0 * (b1 + 1) + a1 / 3;
    double table[4][4] = {
        {pow(a0 * b1, 3), 0, 0, 0},
        {a0 * S,
         (a0 * a0 * (6 * pow(b1, 3) + 12 * b1 * b1 + 6 * b1 + 3 * b2) +
          a0 * a1 * (4 * b1 * b1 + 6 * b1 + b2) - a0 * a2 * b1 + 2 * a1 * a1 * b1) /
             6,
         a0 * b1 * b1 * R, a0 * a0 * pow(b1, 3)},
        {a0, R, (a0 * (6 * b1 * b1 + 12 * b1 + 3 * b2 + 6) + a1 * (6 * b1 + 4) + a2) / 6, S},
        {0, 0, 0, 1}};
    point sum = POINT(0);
    double total = 0, v = 1 - u;
    for (size_t i = 0; i < 4; i++) {
        const double *c = table[i];
        size_t index = (span + i) % s->n.count;
        double weight = s->n.weights[index] *
                        (c[0] * v * v * v + 3 * u * v * (c[1] * v + c[2] * u) + c[3] * u * u * u);
        sum = plus(sum, weight, s->n.points[index]);
        total += weight;
    }
    return times(1 / total, sum);
}

static void expect_table(const spline *s) {
    json_t *answer = ask_spline(s);
    ck_assert_int_eq(length_at(answer, "curves/0/segments"), spans_of(s));
    for (size_t k = 0; k < spans_of(s); k++)
        for (int j = 0; j <= 5; j++) {
            double u = j / 5.0, ease = u * u * u * (10 - 15 * u + 6 * u * u);
            point alpha = plus(times(1 - ease, s->alpha[k + 3]), ease, s->alpha[k + 4]);
            point beta = plus(times(1 - ease, s->beta[k + 3]), ease, s->beta[k + 4]);
            EXPECT_NEAR(distance(point_on(answer, k, u), by_table(s, k, alpha, beta, u)), 0,
                        1e-11 * size_of(s));
        }
    forget_answers();
}

TEST(equal_values_give_the_table) {
    for (int i = 0; i < 100; i++) {
        spline s = random_spline(i, 6, 1);
        /* With β2 = −4 the conditions have many solutions, and the table is one of them. */
        point alpha = i < 4 ? POINT(1) : random_alpha(),
              beta = i < 4 ? POINT(1, -4) : random_beta();
        for (size_t k = 0; k < 13; k++) {
            s.alpha[k] = alpha;
            s.beta[k] = beta;
        }
        s.continuous = i / 2 % 2;
        expect_table(&s);
    }
}
END_TEST

TEST(continuous_shaping_eases_the_table_at_the_least_degree) {
    for (int i = 0; i < 40; i++) {
        spline s = random_spline(i, 5, 1);
        s.continuous = true;
        shape_at_random(&s, i / 2 % 2);
        ck_assert_int_eq(segment_of(ask_spline(&s), 0).count - 1, i / 2 % 2 ? 33 : 18);
        expect_table(&s);
    }
}
END_TEST

/* The derivatives by the knot parameter change across a joint just as its β says. */
static void expect_beta(const spline *s, const json_t *answer, size_t joint) {
    jet a = jet_at_end(segment_of(answer, joint), true);
    jet b = jet_at_end(segment_of(answer, joint + 1), false);
    const double *knot = s->n.knots + joint + 4, *beta = s->beta[joint + 4].x;
    double step = knot[1] - knot[0], ratio = step / (knot[0] - knot[-1]), g = beta[0] * ratio;
    point second = plus(times(g * g, a.by_parameter[2]), beta[1] * step * ratio, a.by_parameter[1]);
    double within = 1e-7 * (norm(b.by_parameter[1]) + norm(second));
    EXPECT_NEAR(distance(b.by_parameter[1], times(g, a.by_parameter[1])), 0, within);
    EXPECT_NEAR(distance(b.by_parameter[2], second), 0, within);
}

TEST(every_joint_is_g2_and_with_plain_beta_c2) {
    for (int i = 0; i < 240; i++) {
        bool continuous = i / 2 % 2;
        spline s = random_spline(i, 5 + i % 5, continuous ? 1 : 4);
        s.continuous = continuous;
        for (size_t k = 0; continuous && k < COUNT(s.n.knots); k++)
            s.n.knots[k] = 5 + 0.7 * k;
        shape_at_random(&s, i / 4 % 2);
        json_t *answer = ask_spline(&s);
        ck_assert_int_eq(length_at(answer, "joints"), spans_of(&s) - !s.closed);
        for (size_t k = 0; k < spans_of(&s) - !s.closed; k++) {
            expect_contact(answer, k, 2);
            expect_beta(&s, answer, k);
        }
        forget_answers();
    }
}
END_TEST

LOOP_TEST(a_change_at_one_knot_stays_local, 2) {
    spline s = random_spline(0, 14, _i ? 1 : 3);
    s.continuous = _i;
    shape_at_random(&s, true);
    json_t *before = ask_spline(&s);
    s.alpha[8] = POINT(2, 1, 1);
    s.beta[8] = POINT(2, 5);
    json_t *after = ask_spline(&s);
    for (size_t k = 0; k < spans_of(&s); k++) {
        double shift = distance(point_on(before, k, 0.5), point_on(after, k, 0.5)) / size_of(&s);
        bool reached = s.continuous ? k == 4 || k == 5 : k >= 2 && k <= 7;
        EXPECT(reached ? shift > 1e-6 : shift < 1e-12, "span %zu moves by %g", k, shift);
    }
}
END_TEST

TEST(a_closed_spline_takes_lists_for_one_round) {
    for (int count = 3; count < 8; count++) {
        spline s = random_spline(1, count, 3);
        shape_at_random(&s, true);
        json_t *full = ask_spline(&s);
        ck_assert(json_equal(full, ask_lists(&s, 2, count + 1, count)));
        ck_assert(json_equal(full, ask_lists(&s, 2, count + 1, count + 1)));
    }
    json_t *answer = ask("/join", SHAPED SIX ",'closed':true,'knots':[-1,1,2,3,4,5,6,7,8,11],"
                                             "'beta':[null,null,null,null,null,null,[2,0]]}");
    ck_assert(warns(answer, "not_periodic", "/knots/0"));
    ck_assert(warns(answer, "not_periodic", "/knots/9"));
    ck_assert(warns(answer, "not_periodic", "/beta/6"));
    ck_assert(
        json_equal(at(answer, "curves"), at(ask("/join", SHAPED SIX ",'closed':true}"), "curves")));
}
END_TEST

LOOP_TEST(a_bias_does_not_pile_up_over_many_knots, 2) {
    static point points[2000];
    for (size_t i = 0; i < COUNT(points); i++)
        points[i] = POINT(cos(i * M_PI / 4), sin(i * M_PI / 4));
    json_t *answer = ask(
        "/join", SHAPED "'points':%s,'closed':true,'alpha':[3,0,0],'beta':[2,0],'shaping':'%s'}",
        show_points(points, COUNT(points), 2), shapings[_i]);
    for (size_t k = 0; k < COUNT(points); k += 111)
        expect_contact(answer, k, 2);
    EXPECT_NEAR(distance(point_on(answer, 1992, 0.5), point_on(answer, 0, 0.5)), 0, 1e-11);
}
END_TEST

TEST(far_from_the_origin_only_the_last_digit_is_lost) {
    const char *form = SHAPED "'points':%s,'alpha':[2,1,1],'beta':[2,3]}";
    point near[] = {POINT(0, 0), POINT(4, 0), POINT(7, 2), POINT(4, 5), POINT(0, 5)}, far[5];
    for (size_t i = 0; i < 5; i++)
        far[i] = plus(near[i], 1e9, POINT(1, -1));
    json_t *a = ask("/join", form, show_points(near, 5, 2));
    json_t *b = ask("/join", form, show_points(far, 5, 2));
    for (size_t i = 0; i < 8; i++) {
        point back = plus(segment_of(b, i / 4).points[i % 4], -1e9, POINT(1, -1));
        EXPECT_NEAR(distance(back, segment_of(a, i / 4).points[i % 4]), 0, 1.2e-7);
    }
}
END_TEST

TEST(a_point_given_three_times_is_an_end_or_a_corner_with_a_warning) {
    json_t *answer = ask("/join", SHAPED "'points':[[0.1,0],[0.1,0],[0.1,0],[1,2],[3,0.7],[3,0.7],"
                                         "[3,0.7]],'alpha':[2,1,0]}");
    ck_assert(!json_object_get(answer, "warnings"));
    ck_assert(distance(segment_of(answer, 0).points[0], POINT(0.1, 0)) == 0);
    ck_assert(distance(segment_of(answer, 3).points[3], POINT(3, 0.7)) == 0);
    ck_assert(warns(ask("/join", SHAPED "'points':[[0,0],[1,2],[1,2],[1,2],[3,0]]}"), "less_smooth",
                    "/points"));
    ck_assert(warns(ask("/join", SHAPED "'points':[[1,2],[1,2],[1,2],[3,0],[0,0]],'closed':true}"),
                    "less_smooth", "/points"));
}
END_TEST

TEST(a_pole_is_placed) {
    /* With α0 = −1 the denominator is odd about the middle of a span. */
    spline s = {.n = {.count = 4, .weights = {1, 1, 1, 1}, .points = {POINT(1)}}};
    ck_assert(norm(by_table(&s, 0, POINT(-1), POINT(1), 0.5 + 1e-9)) > 1e6);
    const char *text = dump(refuse("has_pole", "/alpha", "/join", SHAPED SIX ",'alpha':[-1,0,0]}"));
    EXPECT(strstr(text, "t = 3.5,") && strstr(text, "span 0, beside points 1 and 2"), "%s", text);
    text = dump(refuse("has_pole", "/weights", "/join", SHAPED SIX ",'weights':[1,1,1,1,1,-5]}"));
    EXPECT(strstr(text, "t = 6,") && strstr(text, "span 2"), "%s", text);
    refuse("has_pole", "/beta", "/join", SHAPED SIX ",'beta':[1,-12]}");
}
END_TEST

TEST(bad_input_is_pointed_at) {
    static const char *const cases[][2] = {
        {"/knots", "'knots':[]"},
        {"/knots", "'knots':[0,1,2,3,4,5,6]"},
        {"/knots", "'knots':[0,1,2,3,4,5],'closed':true"},
        {"/knots/4", "'knots':[0,0,0,0,0,2,3,3,3,3]"},
        {"/knots/5", "'knots':[0,1,2,2,2,2,3,4,5,6]"},
        {"/beta", "'knots':[0,0,0,0,1,2,3,3,3,3],'beta':[1,5]"},
        {"/knots/1", "'knots':[0,1e-30,2,3,4,5,6,7,8,9]"},
        {"/knots/9", "'knots':[0,1,2,3,4,5,6,7,8,10],'shaping':'continuous'"},
        {"/alpha", "'alpha':[0,0,0]"},
        {"/alpha", "'alpha':[1,0]"},
        {"/alpha", "'alpha':[1,1e300,0]"},
        {"/alpha", "'alpha':[null,null,null,null,null,null]"},
        {"/beta", "'beta':[-1,0]"},
        {"/beta/2", "'beta':[null,null,[0,0],null,null,null],'closed':true"},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        refuse("invalid_value", cases[i][0], "/join", SHAPED SIX ",%s}", cases[i][1]);
    refuse("invalid_value", "/points", "/join", SHAPED "'points':[[0,0],[1,1],[2,0]]}");
    refuse("no_solution", "/beta", "/join",
           SHAPED SIX ",'closed':true,'beta':[[1,-4],[1,-4],null,null,null,null]}");
}
END_TEST

TEST(wild_values_give_a_smooth_curve_a_warning_or_a_refusal) {
    int smooth = 0;
    for (int i = 0; i < 300; i++) {
        spline s = random_spline(i, 5, i / 2 % 2 ? 1 : 1e6);
        double reach = 1 + i % 7;
        for (size_t k = 0; k < 9; k++)
            for (int j = 0; j < 5; j++)
                *(j < 3 ? &s.alpha[k].x[j] : &s.beta[k].x[j - 3]) =
                    pow(10, uniform(-reach, reach)) * (j % 3 && !pick(8) ? -1 : 1);
        api_response response =
            ask_raw("/join", SHAPED "'points':%s,'knots':%s,'alpha':%s,'beta':%s,'shaping':'%s'}",
                    show_points(s.n.points, 5, s.dim), show_numbers(s.n.knots, 9),
                    show_points(s.alpha, 9, 3), show_points(s.beta, 9, 2), shapings[i / 2 % 2]);
        json_t *answer = keep_json(json_loads(response.body, 0, NULL));
        EXPECT(answer, "round %d is not JSON", i);
        if (response.status != 200) {
            EXPECT(!strcmp(text_at(answer, "code"), "has_pole"), "%d: %s", i, dump(answer));
        } else if (!json_object_get(answer, "warnings")) {
            smooth++;
            for (size_t k = 0; k < length_at(answer, "joints"); k++)
                EXPECT(strcmp(text_at(answer, "joints/%zu/continuity", k), "G2") >= 0, "round %d",
                       i);
        }
        forget_answers();
    }
    ck_assert_int_gt(smooth, 50);
}
END_TEST

TEST(one_shaped_knot_gives_the_paper_s_joints) {
    static const struct {
        const char *name, *value;
        point joints[3];
    } rows[] = {
        {"beta", "[1,10]", {{{-0.947917, 0.770833}}, {{0, 1.75}}, {{0.947917, 0.770833}}}},
        {"alpha", "[1,4,16]", {{{-1, 0.428970}}, {{0, 1.405899}}, {{1, 0.428970}}}},
        {"beta", "[2,0]", {{{-1.041667, 0.583333}}, {{-0.266667, 1.2}}, {{0.966667, 0.733333}}}},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        json_t *answer =
            ask("/join",
                SHAPED "'points':[[-4,2],[-3,0],[-2,2],[-1,0],[0,2],[1,0],[2,2],[3,0],[4,2]],'%s':["
                       "null,null,null,null,null,null,%s,null,null,null,null,null,null]}",
                rows[i].name, rows[i].value);
        for (size_t k = 0; k < 3; k++)
            EXPECT_NEAR(
                distance(point_of(at(answer, "joints/%zu/point", k + 1)), rows[i].joints[k]), 0,
                1e-6);
    }
}
END_TEST

TEST(repeated_knots_give_the_nurbs_and_can_be_shaped_between) {
    static const char *const knots[] = {"[0,0,0,0,1,3,4,4,4,4]", "[0,0,0,0,1,1,4,4,4,4]",
                                        "[0,1,2,2,2,3,5,5,6,7]"};
    for (size_t i = 0; i < COUNT(knots); i++) {
        const char *members = say(SIX ",'weights':[1,2,1,3,1,2],'knots':%s", knots[i]);
        dense_curve shaped =
            dense_of_segments(at(ask("/join", SHAPED "%s}", members), "curves/0"), 1e-6);
        EXPECT_NEAR(apart(shaped, dense_of_segments(
                                      at(ask("/conic/render",
                                             "{'shape':{'type':'nurbs','degree':3,%s}}", members),
                                         "curves/0"),
                                      1e-6)),
                    0, 2e-6);
    }
    json_t *tense =
        ask("/join",
            SHAPED SIX ",'knots':%s,'beta':[null,null,null,null,[1,1e6],null,null,null,null,null]}",
            knots[0]);
    expect_contact(tense, 1, 2);
    EXPECT_NEAR(distance(point_of(at(tense, "joints/0/point")), POINT(7, 2)), 0, 1e-4);
    ck_assert(distance(segment_of(tense, 0).points[0], POINT(0)) == 0 &&
              distance(segment_of(tense, 2).points[3], POINT(-2, 2)) == 0);
}
END_TEST
