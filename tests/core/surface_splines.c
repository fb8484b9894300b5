/* Splines on quadrics: biarcs, and one conic a span. */
#include <string.h>

#include "support/arcs.h"

typedef enum {
    BALL,
    EGG,
    CYLINDER,
    CONE,
    WAIST,
    SADDLE,
    BOWL,
    KINDS
} kind;

/* Σ squares·y² + linear·y + constant = 0, in the coordinates y of a similarity. */
typedef struct {
    kind kind;
    int dim;
    point squares, linear;
    double constant;
    similarity place;
    const char *text;
} quadric;

static point local(const quadric *q, point p) {
    point y = POINT(0);
    for (int k = 0; k < q->dim; k++)
        y.x[k] = dot(minus(p, q->place.shift), q->place.axes[k]) / q->place.scale;
    return y;
}

static point world(const quadric *q, point y) {
    point p = q->place.shift;
    for (int k = 0; k < q->dim; k++)
        p = plus(p, q->place.scale * y.x[k], q->place.axes[k]);
    return p;
}

static point gradient(const quadric *q, point p) {
    point y = local(q, p), g = POINT(0);
    for (int k = 0; k < q->dim; k++)
        g = plus(g, 2 * q->squares.x[k] * y.x[k] + q->linear.x[k], q->place.axes[k]);
    return g;
}

static double height_over(const quadric *q, point p) {
    point y = local(q, p);
    double value = q->constant + dot(q->linear, y);
    for (int k = 0; k < q->dim; k++)
        value += q->squares.x[k] * y.x[k] * y.x[k];
    return q->place.scale * value / norm(gradient(q, p));
}

static const char *matrix_text(const quadric *q) {
    point rows[4] = {0}, origin = local(q, POINT(0));
    for (int k = 0; k < 3; k++) {
        point row = times(1 / q->place.scale, q->place.axes[k]);
        row.x[3] = origin.x[k];
        for (int i = 0; i < 4; i++) {
            rows[i] = plus(rows[i], q->squares.x[k] * row.x[i], row);
            rows[i].x[3] += q->linear.x[k] * row.x[i] / 2;
        }
        rows[3] = plus(rows[3], q->linear.x[k] / 2, row);
    }
    rows[3].x[3] += q->constant;
    if (pick(2))
        return say("{'type':'matrix','rows':%s}", show_points(rows, 4, 4));
    double c[10] = {rows[0].x[0],     rows[1].x[1],     rows[2].x[2],     2 * rows[0].x[1],
                    2 * rows[0].x[2], 2 * rows[1].x[2], 2 * rows[0].x[3], 2 * rows[1].x[3],
                    2 * rows[2].x[3], rows[3].x[3]};
    return say("{'type':'implicit','coefficients':%s}", show_numbers(c, 10));
}

static quadric random_quadric(kind which, int dim) {
    quadric q = {which, dim, POINT(1, 1, 1, 1, 1, 1, 1, 1), POINT(0), -1, random_similarity(dim),
                 ""};
    double scale = q.place.scale;
    q.place.shift = times(3 * scale, in_cube(dim));
    const char *center = show(q.place.shift, dim), *axis = show(q.place.axes[2], dim);
    point radii = POINT(0);
    switch (which) {
    case BALL:
        q.text = say("{'type':'sphere','radius':%.17g,'center':%s}", scale, center);
        break;
    case EGG:
        for (int k = 0; k < dim; k++) {
            q.place.axes[k] = POINT(0);
            q.place.axes[k].x[k] = 1;
            q.squares.x[k] = pow(10, uniform(-1, 1));
            radii.x[k] = scale / sqrt(q.squares.x[k]);
        }
        q.text = say("{'type':'ellipsoid','radii':%s,'center':%s}", show(radii, dim), center);
        break;
    case CYLINDER:
        q.squares.x[2] = 0;
        q.text =
            say("{'type':'cylinder','radius':%.17g,'center':%s,'axis':%s}", scale, center, axis);
        break;
    case CONE:
        q.squares.x[2] = -1;
        q.constant = 0;
        q.text = say("{'type':'cone','half_angle_deg':45,'apex':%s,'axis':%s}", center, axis);
        break;
    default:
        q.squares = which == WAIST ? POINT(1, 1, -1) : POINT(1, which == BOWL ? 1 : -1);
        q.linear.x[2] = which == WAIST ? 0 : -1;
        q.text = matrix_text(&q);
    }
    return q;
}

/* The point of an open surface at an angle round its axis; `level` runs from 1 to 2 or so. */
static point point_on(const quadric *q, double angle, double level) {
    double r = q->kind == CYLINDER ? 1 : q->kind == WAIST ? hypot(1, level) : level;
    point y = POINT(r * cos(angle), r * sin(angle), level);
    if (q->kind >= SADDLE)
        y.x[2] = y.x[0] * y.x[0] + q->squares.x[1] * y.x[1] * y.x[1] - 1;
    return world(q, y);
}

static point random_point(const quadric *q) {
    if (q->kind > EGG)
        return point_on(q, uniform(-3, 3), uniform(1, 2));
    point y = on_sphere(q->dim);
    for (int k = 0; k < q->dim; k++)
        y.x[k] /= sqrt(q->squares.x[k]);
    return world(q, y);
}

static point random_tangent(const quadric *q, point p) {
    point normal = unit(gradient(q, p)), v = on_sphere(q->dim);
    return unit(plus(v, -dot(v, normal), normal));
}

static point leg(bezier b, bool at_end) {
    size_t i = at_end ? b.count - 1 : 1;
    return unit(minus(b.points[i], b.points[i - 1]));
}

/* Checks that the curve is G1, on the surface, and passes the points in order, along the tangents
 * if there are any. Errors count against the size of the data; only after the warning
 * long_span, against that of the curve. Points that were moved to close a loop may be missed by the
 * typing slack. */
static void expect_spline(const quadric *q, const json_t *answer, const point *points,
                          const point *tangents, size_t count, bool closed) {
    size_t segments = length_at(answer, "curves/0/segments"), passed = 0;
    point low = points[0], high = points[0];
    bool swings = false;
    for (size_t i = 0; i < count; i++) {
        swings |= warns(answer, "long_span", say("/points/%zu", i));
        for (int k = 0; k < q->dim; k++) {
            low.x[k] = fmin(low.x[k], points[i].x[k]);
            high.x[k] = fmax(high.x[k], points[i].x[k]);
        }
    }
    double size = distance(low, high), off = 0;
    double reach =
        closed && warns(answer, "snapped", "/points") ? 1e-3 * size : 1e-11 * q->place.scale;
    for (size_t i = 0; i < segments; i++) {
        bezier b = bezier_of(at(answer, "curves/0/segments/%zu", i));
        bezier next = bezier_of(at(answer, "curves/0/segments/%zu", (i + 1) % segments));
        for (int j = 0; j <= 8; j++) {
            off = fmax(off, fabs(height_over(q, bezier_at(&b, j / 8.0))));
            if (swings)
                size = fmax(size, distance(bezier_at(&b, j / 8.0), points[0]));
        }
        if (closed || i + 1 < segments) {
            EXPECT_NEAR(distance(b.points[b.count - 1], next.points[0]), 0, 0);
            EXPECT_NEAR(distance(leg(b, true), leg(next, false)), 0, 1e-8);
        }
        for (size_t end = 0; end < 2 && passed < count; end++)
            if (distance(b.points[end * (b.count - 1)], points[passed]) < reach) {
                if (tangents)
                    EXPECT_NEAR(distance(leg(b, end), tangents[passed]), 0, 1e-8);
                passed++;
            }
    }
    EXPECT_NEAR((double)passed, (double)count, 0);
    EXPECT_NEAR(off / size, 0, 1e-10);
}

/* The answer, or NULL for a no_solution that names a field. */
static json_t *attempt(const quadric *q, const point *points, size_t count, const char *more) {
    api_response response = ask_raw("/biarc", "{'surface':%s,'points':%s,'include':['segments']%s}",
                                    q->text, show_points(points, count, q->dim), more);
    json_t *answer = keep_json(json_loads(response.body, JSON_DECODE_INT_AS_REAL, NULL));
    if (response.status == 200)
        return answer;
    EXPECT(!strcmp(text_at(answer, "code"), "no_solution") && *text_at(answer, "pointer"), "%s",
           response.body);
    return NULL;
}

static quadric quadric_for(int which, int round) {
    seed(1000 * which + round);
    return random_quadric((kind)which, which <= EGG ? 3 + round % 6 : 3);
}

/* Between the saddle's two rulings. No conic on it turns from one quadrant into another, so just
 * the data that keep to one have a biarc: a sixteenth of all. */
static int quadrant(const quadric *q, point v) {
    double x = dot(v, q->place.axes[0]), y = dot(v, q->place.axes[1]);
    return 2 * (x > y) + (x > -y);
}

LOOP_TEST(random_biarcs_are_smooth_and_on_the_surface, KINDS) {
    static const char *const rules[] = {"auto", "equal_chord", "equal_k", "minimal_twist"};
    int solved = 0;
    for (int i = 0; i < 400; i++, forget_answers()) {
        quadric q = quadric_for(_i, i / 4 * 7 + i);
        point p[2] = {random_point(&q), random_point(&q)};
        point t[2] = {random_tangent(&q, p[0]), random_tangent(&q, p[1])};
        const char *tangents = say(",'tangents':%s", show_points(t, 2, q.dim));
        json_t *answer = attempt(&q, p, 2, say("%s,'joint':'%s'", tangents, rules[i % 4]));
        if (_i == SADDLE) {
            int way = quadrant(&q, minus(p[1], p[0]));
            EXPECT(!!answer == (quadrant(&q, t[0]) == way && quadrant(&q, t[1]) == way), "round %d",
                   i);
        }
        if (!answer)
            continue;
        solved++;
        expect_spline(&q, answer, p, t, 2, false);
        EXPECT(!json_object_get(at(answer, "curves/0"), "arcs") == (_i != BALL), "arcs");
        if (warns(answer, "point_inserted", "/points/0"))
            continue;

        /* A point of this biarc picks it again. */
        size_t segment = (size_t)pick((int)length_at(answer, "curves/0/segments"));
        bezier b = bezier_of(at(answer, "curves/0/segments/%zu", segment));
        json_t *again =
            attempt(&q, p, 2, say("%s,'through':%s", tangents, show(bezier_at(&b, 0.4), q.dim)));
        EXPECT(again, "round %d finds no biarc through its own point", i);
        expect_spline(&q, again, p, t, 2, false);
        bezier c = bezier_of(at(again, "curves/0/segments/%zu", segment));
        EXPECT_NEAR(distance(bezier_at(&b, 0.4), bezier_at(&c, 0.4)), 0,
                    1e-6 * (q.place.scale + distance(bezier_at(&b, 0.4), p[0])));
    }
    ck_assert_int_ge(solved, _i <= EGG ? 400 : _i == SADDLE ? 400 / 32 : 40);
}
END_TEST

LOOP_TEST(estimated_splines_are_smooth_and_on_the_surface, 2 * KINDS) {
    const char *method = _i < KINDS ? "interpolate" : "single_conic";
    int solved = 0;
    for (int i = 0; i < 120; i++, forget_answers()) {
        quadric q = quadric_for(_i % KINDS, i);
        size_t count = 2 + (size_t)pick(6);
        bool closed = pick(2);
        point p[7];
        for (size_t j = 0; j < count; j++)
            p[j] = q.kind <= EGG
                       ? random_point(&q)
                       : point_on(&q, (q.kind == SADDLE ? 0.6 : 6) * (double)j / (double)count,
                                  uniform(1, 1.05));
        json_t *answer = attempt(
            &q, p, count, say(",'method':'%s','closed':%s", method, closed ? "true" : "false"));
        bool sure = _i < KINDS || !closed || q.dim == 4 || (q.dim == 3 && count % 2);
        EXPECT(answer || q.kind > EGG || !sure, "round %d has no solution", i);
        if (answer)
            expect_spline(&q, answer, p, NULL, count, closed);
        solved += answer != NULL;
    }
    ck_assert_int_ge(solved, 20);
}
END_TEST

TEST(points_of_one_conic_give_it_back) {
    static const struct {
        const char *surface, *closed;
        conic truth;
    } cases[] = {
        {"'sphere','radius':5", "true", {ELLIPSE, {{0, 0, 3}}, {{4}}, {{0, 4}}}},
        {"'ellipsoid','radii':[5,2,10]", "true", {ELLIPSE, {{0}}, {{3, 0, 8}}, {{0, 2}}}},
        {"'cylinder','radius':1", "true", {ELLIPSE, {{0}}, {{1, 0, 3}}, {{0, 1}}}},
        {"'cone','half_angle_deg':45", "false", {HYPERBOLA, {{1}}, {{0, 0, 1}}, {{0, 1}}}},
        {"'implicit','coefficients':[1,1,0,0,0,0,0,0,-1,0]",
         "false",
         {PARABOLA, {{0}}, {{1}}, {{0, 0, 1}}}},
        {"'implicit','coefficients':[0,0,0,0,0,0,0,0,1,-3]",
         "true",
         {ELLIPSE, {{0, 0, 3}}, {{4}}, {{0, 4}}}},
    };
    static const double places[] = {-2, -1.7, -0.4, 0.1, 1.5, 2};
    for (size_t i = 0; i < 2 * COUNT(cases); i++) {
        const conic *truth = &cases[i / 2].truth;
        point p[COUNT(places)];
        for (size_t j = 0; j < COUNT(places); j++)
            p[j] = conic_at(truth, places[j]);
        json_t *answer =
            ask("/biarc", "{'method':'%s','surface':{'type':%s},'points':%s,'closed':%s}",
                i % 2 ? "single_conic" : "interpolate", cases[i / 2].surface,
                show_points(p, COUNT(p), 3), cases[i / 2].closed);
        double end = truth->kind == ELLIPSE ? 2 * M_PI - 2 : 2;
        EXPECT_NEAR(apart(dense_of_segments(at(answer, "curves/0"), 1e-5),
                          dense_of(conic_at, truth, -2, end, 1e-5)),
                    0, 3e-5);
    }
}
END_TEST

LOOP_TEST(singular_and_backward_data_stay_on_the_surface, 2) {
    for (int i = 0; i < 192; i++, forget_answers()) {
        quadric q = quadric_for(_i, i / 2);
        double angle = i % 2 ? pow(10, uniform(-4, -1)) : uniform(0.1, 1.5);
        double tilt = i % 3 ? pow(10, uniform(-16, -6)) : 0;
        point p[2], t[2];
        for (int j = 0; j < 2; j++) {
            double s = j ? sin(angle) : -sin(angle);
            point y = POINT(cos(angle), s), along = POINT(-s, cos(angle));
            point v =
                i % 2 ? plus(POINT(0, 0, tilt), -1, along) : plus(POINT(0, 0, 1), j * tilt, along);
            for (int k = 0; k < 3; k++) {
                y.x[k] /= sqrt(q.squares.x[k]);
                v.x[k] /= sqrt(q.squares.x[k]);
            }
            p[j] = world(&q, y);
            t[j] = unit(minus(world(&q, v), q.place.shift));
        }
        json_t *answer = attempt(&q, p, 2, say(",'tangents':%s", show_points(t, 2, q.dim)));
        EXPECT(answer, "round %d has no solution", i);
        expect_spline(&q, answer, p, t, 2, false);
    }
}
END_TEST

TEST(points_on_a_ruling_give_lines) {
    for (int i = 0; i < 80; i++, forget_answers()) {
        quadric q = quadric_for(i % 2 ? CONE : CYLINDER, i);
        point p[3] = {point_on(&q, i, 1), point_on(&q, i, 1.3), point_on(&q, i, 2)};
        json_t *answer = attempt(&q, p, 3, i % 4 < 2 ? "" : ",'method':'single_conic'");
        EXPECT(answer, "round %d has no solution", i);
        expect_spline(&q, answer, p, NULL, 3, false);
        ck_assert_int_eq(length_at(answer, "curves/0/segments/0/points"), 2);
    }
}
END_TEST

/* Wang's experiment, from his thesis. */
LOOP_TEST(the_ratio_of_radii_has_the_published_mean, 3) {
    static const char *const rules[] = {"equal_chord", "equal_k", "minimal_twist"};
    static const double means[] = {0.799, 0.564, 0.572};
    double sum = 0;
    seed(4);
    for (int i = 0; i < 10000; i++, forget_answers()) {
        point p[2], t[2];
        for (int j = 0; j < 2; j++) {
            p[j] = unit(in_cube(3));
            t[j] = in_cube(2);
            t[j].x[2] = -dot(t[j], p[j]) / p[j].x[2];
        }
        json_t *answer = ask("/biarc",
                             "{'surface':{'type':'sphere'},'points':%s,'tangents':%s,'joint':'%s','"
                             "include':['segments']}",
                             show_points(p, 2, 3), show_points(t, 2, 3), rules[_i]);
        double a = number_at(answer, "curves/0/arcs/0/radius"),
               b = number_at(answer, "curves/0/arcs/1/radius");
        sum += fmin(a, b) / fmax(a, b);
    }
    EXPECT_NEAR(sum / 10000, means[_i], 0.01);
}
END_TEST

TEST(typed_figures_are_mended_with_a_warning) {
    json_t *answer =
        ask("/biarc", "{'surface':{'type':'sphere'},'points':[[1,0,0],[0,0.707,0.707]],"
                      "'tangents':[[1,1,0],null]}");
    ck_assert(warns(answer, "snapped", "/points/1") && warns(answer, "snapped", "/tangents/0"));
    chain c = chain_of(answer, 0);
    EXPECT_NEAR(norm(c.arcs[1].end), 1, 1e-15);
    EXPECT_NEAR(distance(arc_tangent(c.arcs, 0), POINT(0, 1)), 0, 1e-14);
}
END_TEST

#define SPHERE "'surface':{'type':'sphere'},"
#define TUBE "'surface':{'type':'cylinder','radius':1},"
#define SINGLE "'method':'single_conic',"
#define QUARTER "'points':[[1,0,0],[0,1,0]]"

TEST(bad_input_is_named) {
    static const char *const cases[][4] = {
        {"off_surface", "/points/1", "from the surface", SPHERE "'points':[[1,0,0],[0,2,0]]"},
        {"off_surface", "/through", "from the surface", SPHERE QUARTER ",'through':[1,1,1]"},
        {"degenerate", "/points", "the same", SPHERE "'points':[[2,0,0],[2,0,0]]"},
        {"degenerate", "/tangents/0", "square", SPHERE QUARTER ",'tangents':[[1,0,0],null]"},
        {"degenerate", "/tangents/1", "zero", SPHERE QUARTER ",'tangents':[null,[0,0,0]]"},
        {"degenerate", "/start_tangent", "zero", SINGLE SPHERE QUARTER ",'start_tangent':[0,0,0]"},
        {"missing_field", "/surface", "surface", SINGLE QUARTER},
        {"no_solution", "/points/0", "opposite ways", TUBE QUARTER ",'tangents':[[0,1,0],[1,0,1]]"},
        {"no_solution", "/points/0", "opposite ways",
         SPHERE "'points':[[1,0],[0,1]],'tangents':[[0,1],[1,0]]"},
        {"no_solution", "/points/0", "follows a straight",
         TUBE QUARTER ",'tangents':[[0,0,1],[-1,0,0]]"},
        {"no_solution", "/points/1", "point 1 to point 2",
         SINGLE TUBE "'points':[[0,1,0],[1,0,0],[1,0,1]]"},
        {"no_solution", "/points/0", "one side",
         "'surface':{'type':'implicit','coefficients':[1,1,-1,0,0,0,0,0,0,-1]}," QUARTER
         ",'tangents':[[0,1,0],[0,0,1]]"},
        {"no_solution", "/points/0", "point 0 to point 1",
         "'surface':{'type':'cone','half_angle_deg':45},'points':[[1,0,1],[0,1,-1]]"},
        {"no_solution", "/closed", "corner",
         SINGLE SPHERE "'closed':true,'points':[[1,0,0],[0,1,0],[0,0,1],[0.6,-0.8,0]]"},
        {"no_solution", "/start_tangent", "Leave it out",
         SINGLE SPHERE "'closed':true,'points':[[1,0,0],[0,1,0],[0,0,1]],'start_tangent':[0,1,0]"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const char *detail =
            text_at(refuse(cases[i][0], cases[i][1], "/biarc", "{%s}", cases[i][3]), "detail");
        EXPECT(strstr(detail, cases[i][2]), "case %zu: %s", i, detail);
    }
}
END_TEST

static const char *const methods[] = {"", ",'method':'single_conic'"};

TEST(a_turn_back_is_refused_and_splitting_cures_it) {
    for (int i = 0; i < 200; i++, forget_answers()) {
        quadric q = quadric_for(i % 2 ? CONE : CYLINDER, i);
        const char *method = methods[i / 2 % 2];
        int turn = 1 + pick(3), count = turn + 2 + pick(3);
        double step = (pick(2) ? 1 : -1) * uniform(0.3, 0.6);
        point p[7];
        for (int j = 0; j < count; j++)
            p[j] = point_on(&q, i + step * (j <= turn ? j : turn - 0.7 * (j - turn)), 1 + 0.05 * j);
        json_t *problem =
            refuse("no_solution", say("/points/%d", turn), "/biarc", "{'surface':%s,'points':%s%s}",
                   q.text, show_points(p, (size_t)count, 3), method);
        EXPECT(strstr(text_at(problem, "detail"), "turn back"), "round %d", i);
        EXPECT(attempt(&q, p, (size_t)turn + 1, method) &&
                   attempt(&q, p + turn, (size_t)(count - turn), method),
               "round %d", i);
    }
}
END_TEST

TEST(a_long_span_is_never_silent) {
    int found = 0;
    for (int i = 0; i < 2800; i++, forget_answers()) {
        quadric q = quadric_for(i % KINDS, i);
        point p[2] = {random_point(&q), random_point(&q)};
        point t[2] = {random_tangent(&q, p[0]), random_tangent(&q, p[1])};
        json_t *answer = attempt(&q, p, 2,
                                 i % 2 ? say("%s,'start_tangent':%s", methods[1], show(t[0], q.dim))
                                       : say(",'tangents':%s", show_points(t, 2, q.dim)));
        if (!answer || warns(answer, "point_inserted", "/points/0"))
            continue;
        double chord = distance(p[0], p[1]), chords = 0;
        dense_curve path = dense_of_segments(at(answer, "curves/0"), chord / 100);
        for (size_t j = 1; j < path.count; j++)
            chords += distance(path.points[j - 1], path.points[j]) / chord;
        EXPECT(warns(answer, "long_span", "/points/0") ? chords > 19 : chords <= 20,
               "round %d: %g chords", i, chords);
        found += chords > 20;
    }
    ck_assert_int_ge(found, 20);
}
END_TEST

static point typed(point p, double unit) {
    for (int k = 0; k < 3; k++)
        p.x[k] = round(p.x[k] / unit) * unit;
    return p;
}

TEST(typed_points_of_a_ruling_give_the_line) {
    for (int i = 0; i < 360; i++, forget_answers()) {
        quadric q = quadric_for((int[]){CYLINDER, CONE, SADDLE}[i % 3], i);
        size_t count = 2 + (size_t)pick(4);
        double c = uniform(0.3, 1), slack = 1e-4 * q.place.scale;
        point p[5];
        for (size_t j = 0; j < count; j++) {
            double s = 1 + 0.7 * (double)j;
            p[j] = typed(q.kind == SADDLE ? world(&q, POINT(s + c, s - c, 4 * s * c - 1))
                                          : point_on(&q, i, s),
                         slack);
        }
        json_t *answer = attempt(&q, p, count, methods[i % 2]);
        EXPECT(answer && warns(answer, "snapped", "/points"), "round %d", i);
        for (size_t j = 0; j < length_at(answer, "curves/0/segments"); j++) {
            bezier b = bezier_of(at(answer, "curves/0/segments/%zu", j));
            EXPECT(b.count == 2, "round %d is not straight", i);
            EXPECT_NEAR(height_over(&q, bezier_at(&b, 0.5)) / q.place.scale, 0, 1e-10);
            EXPECT_NEAR(distance_to_chord(b.points[1], p[0], p[count - 1]), 0, 10 * slack);
        }
    }
}
END_TEST

#define WIDE_TUBE "'surface':{'type':'cylinder','radius':10},"

LOOP_TEST(a_typed_loop_of_single_conics_closes, 2) {
    size_t count = _i ? 36 : 12;
    point p[36];
    for (size_t j = 0; j < count; j++) {
        double a = (7 + 360 * (double)j / (double)count) * M_PI / 180;
        p[j] = typed(POINT(10 * cos(a), 10 * sin(a), 3 * sin(2 * a)), 1e-3);
    }
    json_t *answer =
        ask("/biarc", "{" SINGLE WIDE_TUBE "'closed':true,'points':%s}", show_points(p, count, 3));
    ck_assert(warns(answer, "snapped", "/points"));
    for (size_t j = 0; j < count; j++) {
        point moved = bezier_of(at(answer, "curves/0/segments/%zu", j)).points[0];
        EXPECT_NEAR(distance(moved, p[j]), 0, 2e-3);
        p[j] = moved;
    }
    quadric q = {CYLINDER, 3,    POINT(1, 1),
                 POINT(0), -100, {.axes = {POINT(1), POINT(0, 1), POINT(0, 0, 1)}, .scale = 1},
                 ""};
    expect_spline(&q, answer, p, NULL, count, true);
}
END_TEST

TEST(a_loop_that_cannot_close_is_sent_to_surface_spline) {
    const char *loop = WIDE_TUBE "'closed':true,'points':[[10,0,1],[0,10,-1],[-10,0,1],[0,-10,-1]]";
    const char *detail =
        text_at(refuse("no_solution", "/closed", "/biarc", "{" SINGLE "%s}", loop), "detail");
    ck_assert(strstr(detail, "cannot close") && strstr(detail, "surface_spline"));
    ask("/biarc", "{'method':'surface_spline',%s}", loop);
}
END_TEST

TEST(through_supplies_missing_tangents) {
    static const char *const flat[] = {"null", "[[0,1],null]", "[null,[0,-1]]", "[[1,2],null]",
                                       "[null,[1,0]]"};
    for (size_t i = 0; i < COUNT(flat); i++) {
        chain c = chain_of(
            ask("/biarc", "{'points':[[0,0],[2,0]],'through':[1,1],'tangents':%s}", flat[i]), 0);
        EXPECT_NEAR(distance(c.arcs[0].end, POINT(1, 1)), 0, 1e-12);
        expect_smooth(c, false, 1e-12);
        if (i < 3)
            EXPECT_NEAR(chain_length(c), M_PI, 1e-12);
    }
    for (int i = 0; i < 210; i++, forget_answers()) {
        quadric q = quadric_for(i % KINDS, i);
        point p[3];
        for (int j = 0; j < 3; j++)
            p[j] = q.kind <= EGG ? random_point(&q) : point_on(&q, 0.3 * (j - 1), uniform(1, 1.03));
        point ends[2] = {p[0], p[2]}, normal = unit(gradient(&q, p[0])), way = minus(p[1], p[0]);
        const char *tangents =
            i % 2 ? "null" : say("[%s,null]", show(plus(way, -dot(way, normal), normal), q.dim));
        json_t *answer =
            attempt(&q, ends, 2, say(",'through':%s,'tangents':%s", show(p[1], q.dim), tangents));
        EXPECT(answer, "round %d has no solution", i);
        expect_spline(&q, answer, p, NULL, 3, false);
    }
}
END_TEST
