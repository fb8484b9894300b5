/* Random triangles on every kind of quadric, in random positions and at random scales. */
#include "support/quadrics.h"

enum {
    ROUNDS = 8
};

typedef struct {
    quadric q;
    point uv[3], corners[3];
    point center; /* a point of the surface from which the triangle is seen whole */
    double radius;
} trial;

static point on(const trial *t, point uv) {
    return quadric_at(&t->q, uv.x[0], uv.x[1]);
}

static point weighted(point p) {
    return plus(p, 1, POINT(0, 0, 0, 1));
}

static double square_of(const trial *t, point a, point b) {
    return quadric_form(&t->q, minus(a, b), minus(a, b));
}

static trial random_trial(int kind, int round, double largest) {
    seed(round * KINDS + kind);
    trial t = {.q = random_quadric(kind),
               .radius = largest * (double[]){1, 0.5, 1, 0.01}[round % 4]};
    point middle = times(0.3, in_cube(2));
    double start = uniform(0, 2 * M_PI), sense = pick(2) ? 1 : -1;
    for (int i = 0; i < 3; i++) {
        double angle = start + sense * (2 * M_PI * i / 3 + uniform(-0.5, 0.5));
        t.uv[i] = plus(middle, t.radius, POINT(cos(angle), sin(angle)));
        t.corners[i] = on(&t, t.uv[i]);
    }
    t.center = kind <= ELLIPSOID || kind == TWO_SHEETS
                   ? times(-1, on(&t, middle))
                   : on(&t, plus(middle, 1, POINT(kind == BOWL || kind == SADDLE ? 6 : M_PI)));
    return t;
}

/* Side i's middle in the parameters, pushed outwards by up to `bulge` of the radius, or a little
 * in. */
static point pushed_middle(const trial *t, int i, double bulge) {
    point middle = times(0.5, plus(t->uv[i], 1, t->uv[(i + 1) % 3]));
    double push = uniform(-0.3, 1) * bulge * t->radius;
    return on(t, plus(middle, push, unit(minus(middle, t->uv[(i + 2) % 3]))));
}

static json_t *ask_trial(const trial *t, const char *fields, int highest) {
    double tolerance = pick(3) ? t->radius * t->radius * pow(10, uniform(-2.5, 0)) : 0;
    json_t *answer = ask_surface(
        &t->q, say("'corners':[%s],%s", show_on(&t->q, t->corners, 3), fields), tolerance, 1);
    for (int i = 0; i < 3; i++)
        EXPECT(patches_reach(answer, moved(&t->q.frame, t->corners[i]), 1e-9 * t->q.frame.scale),
               "corner %d is missed", i);
    for (size_t i = 0; i < length_at(answer, "patches"); i++)
        EXPECT(number_at(answer, "patches/%zu/degree", i) <= highest, "the degree is too high");
    return answer;
}

static void expect_on(const trial *t, const json_t *answer, point p) {
    EXPECT(patches_reach(answer, moved(&t->q.frame, p), 1e-8 * t->q.frame.scale),
           "an edge is missed");
}

/* On a surface that curves both ways, a long chord's ends may be on two branches of its section. */
static double reach_on(int kind) {
    return kind == SADDLE || kind == ONE_SHEET ? 0.5 : 1.1;
}

LOOP_TEST(default_edges, KINDS) {
    for (int round = 0; round < ROUNDS; round++, forget_answers()) {
        trial t = random_trial(_i, round, reach_on(_i));
        ask_trial(&t, "'edges':null", _i == CYLINDER || _i == CONE ? 2 : 4);
    }
}
END_TEST

LOOP_TEST(edges_by_a_projection_centre, KINDS) {
    for (int round = 0; round < ROUNDS; round++, forget_answers()) {
        trial t = random_trial(_i, round, reach_on(_i));
        ask_trial(&t, say("'projection_center':%s", show_on(&t.q, &t.center, 1)), 2);
    }
}
END_TEST

/* Three points are on one branch of their conic, in this order and on its shorter arc, if the
 * equation's quadratic part measures their chords so. */
static bool is_gentle_arc(const trial *t, point from, point middle, point to) {
    double whole = square_of(t, from, to);
    double a = square_of(t, from, middle) / whole, b = square_of(t, middle, to) / whole;
    return a > 0.15 && b > 0.15 && a < 0.36 && b < 0.36;
}

LOOP_TEST(edges_through_points, KINDS) {
    for (int round = 0; round < ROUNDS; round++, forget_answers()) {
        trial t = random_trial(_i, round, 0.8 * reach_on(_i));
        point through[3];
        const char *edges[3];
        for (int i = 0; i < 3; i++) {
            through[i] = pushed_middle(&t, i, 0.15);
            bool used = is_gentle_arc(&t, t.corners[i], through[i], t.corners[(i + 1) % 3]);
            edges[i] = used ? say("{'through':%s}", show_on(&t.q, through + i, 1)) : "null";
            through[i] = used ? through[i] : t.corners[i];
        }
        json_t *answer = ask_trial(&t, say("'edges':[%s,%s,%s]", edges[0], edges[1], edges[2]), 4);
        for (int i = 0; i < 3; i++)
            expect_on(&t, answer, through[i]);
    }
}
END_TEST

/* The stereographic image of a Bézier curve of degree n, and its point at a half. */
static const char *lifted_edge(const trial *t, int i, int n, point *half) {
    static const double binomials[][7] = {
        {1}, {1, 1}, {1, 2, 1}, {1, 3, 3, 1}, {1, 4, 6, 4, 1}, {0}, {1, 6, 15, 20, 15, 6, 1}};
    point net[4], image[7] = {0}, center = weighted(t->center), sum = POINT(0);
    point push = minus(pushed_middle(t, i, 0.2), pushed_middle(t, i, 0));
    for (int k = 0; k <= n; k++) {
        point p =
            plus(times(1 - (double)k / n, t->corners[i]), (double)k / n, t->corners[(i + 1) % 3]);
        net[k] = times(binomials[n][k], weighted(plus(p, k % n ? 1.0 / k : 0, push)));
    }
    for (int j = 0; j <= n; j++)
        for (int k = 0; k <= n; k++)
            image[j + k] = plus(plus(image[j + k], quadric_form(&t->q, net[j], net[k]), center),
                                -2 * quadric_form(&t->q, center, net[j]), net[k]);
    double weights[7];
    for (int k = 0; k <= 2 * n; k++) {
        sum = plus(sum, 1, image[k]);
        weights[k] = image[k].x[3] / binomials[2 * n][k];
        image[k] = times(1 / image[k].x[3], image[k]);
    }
    *half = times(1 / sum.x[3], sum);
    return say("{'type':'bezier','points':[%s],'weights':%s}",
               show_on(&t->q, image, 2 * (size_t)n + 1), show_numbers(weights, 2 * (size_t)n + 1));
}

LOOP_TEST(edges_given_as_curves, KINDS) {
    for (int round = 0; round < ROUNDS; round++, forget_answers()) {
        trial t = random_trial(_i, round, 0.8 * reach_on(_i));
        int highest = 1 + round % 3;
        point halves[3];
        const char *edges[3];
        for (int i = 0; i < 3; i++)
            edges[i] = lifted_edge(&t, i, 1 + pick(highest), &halves[i]);
        json_t *answer =
            ask_trial(&t, say("'edges':[%s,%s,%s]", edges[0], edges[1], edges[2]), 4 * highest);
        for (int i = 0; i < 3; i++)
            expect_on(&t, answer, halves[i]);
    }
}
END_TEST

/* One ruling on a cylinder or cone, and two on the doubly ruled ones. */
LOOP_TEST(edges_on_rulings, 4) {
    int kind = (int[]){CYLINDER, CONE, SADDLE, ONE_SHEET}[_i];
    for (int round = 0; round < ROUNDS; round++, forget_answers()) {
        trial t = random_trial(kind, round, 0.8);
        double u = t.uv[0].x[0], v = kind == ONE_SHEET ? 0 : t.uv[0].x[1];
        t.corners[0] = on(&t, POINT(u, v));
        for (int i = 1; i < 3; i++) {
            double step = t.radius * uniform(0.5, 1), across = i == 1 ? step : -step;
            t.corners[i] = on(&t, kind == SADDLE      ? POINT(u + step, v + across)
                                  : kind == ONE_SHEET ? POINT(u + atan(step), across)
                                                      : POINT(u + 2 * (i - 1) * step, v + step));
        }
        json_t *answer = ask_trial(&t, "'edges':null", kind <= CONE ? 2 : 4);
        expect_on(&t, answer, times(0.5, plus(t.corners[0], 1, t.corners[1])));
    }
}
END_TEST

TEST(a_corner_at_the_apex) {
    for (int round = 0; round < 3 * ROUNDS; round++, forget_answers()) {
        trial t = random_trial(CONE, round - round % 4 / 3, 1.1);
        t.corners[round % 3] = POINT(0);
        json_t *answer = ask_trial(&t, "'edges':null", 2);
        expect_on(&t, answer, times(0.5, t.corners[(round + 1) % 3]));
    }
}
END_TEST

/* Any three points of a sphere have a triangle, whose area is its angles' excess. */
LOOP_TEST(any_corners_on_a_closed_surface, 2) {
    for (int round = 0; round < 3 * ROUNDS; round++, forget_answers()) {
        trial t = random_trial(_i, 4 * round, 1.5);
        for (int i = 0; i < 3; i++)
            t.corners[i] = on(&t, POINT(uniform(0, 2 * M_PI), asin(uniform(-1, 1))));
        const point *c = t.corners;
        if (_i == ELLIPSOID) {
            /* Planes through one point of the surface never cross, as normal sections may. */
            t.center = on(&t, POINT(uniform(0, 2 * M_PI), asin(uniform(-1, 1))));
            ask_trial(&t, say("'projection_center':%s", show_on(&t.q, &t.center, 1)), 2);
            continue;
        }
        json_t *answer = ask_trial(&t, "'edges':null", 4);
        double excess = 2 * atan2(fabs(dot(c[0], cross(c[1], c[2]))),
                                  1 + dot(c[0], c[1]) + dot(c[1], c[2]) + dot(c[2], c[0]));
        EXPECT_NEAR(patches_area(answer) / pow(t.q.frame.scale, 2), excess, 3e-3 * excess);
    }
}
END_TEST

/* Edges along and across the brim of a flat ellipsoid, and round a thin one. */
TEST(triangles_on_flat_and_thin_ellipsoids) {
    for (int round = 0; round < 2 * ROUNDS; round++, forget_answers()) {
        trial t = random_trial(SPHERE, 4 * round, 1.1);
        point radii = POINT(1, 1, 1);
        for (int i = 0; i < 2; i++)
            radii.x[pick(3)] = pow(10, uniform(-3, 0));
        t.q = plain_quadric(ELLIPSOID, radii);
        for (int i = 0; i < 3; i++)
            t.corners[i] = on(&t, t.uv[i]);
        t.center = on(&t, POINT(M_PI));
        ask_trial(&t, say("'projection_center':%s", show_on(&t.q, &t.center, 1)), 2);
    }
}
END_TEST

/* Slivers, as flat triangles seen from a centre, whose edges cannot cross. */
LOOP_TEST(slender_triangles, KINDS) {
    for (int round = 0; round < ROUNDS / 2; round++, forget_answers()) {
        trial t = random_trial(_i, round, reach_on(_i));
        double share = pow(10, uniform(-3, -1));
        t.corners[2] = on(&t, plus(times(share, t.uv[2]), 1 - share, t.uv[1]));
        ask_trial(&t, say("'projection_center':%s", show_on(&t.q, &t.center, 1)), 2);
    }
}
END_TEST

TEST(sharp_and_blunt_cones) {
    for (int round = 0; round < 2 * ROUNDS; round++, forget_answers()) {
        trial t = random_trial(CONE, 4 * round, 1);
        double radius = pow(10, uniform(-2, 1.5));
        t.q = plain_quadric(CONE, POINT(radius, radius, 1));
        for (int i = 0; i < 3; i++)
            t.corners[i] = i == round % 6 ? POINT(0) : on(&t, t.uv[i]);
        t.radius = sqrt(radius);
        t.center = on(&t, POINT(M_PI));
        ask_trial(&t, say("'projection_center':%s", show_on(&t.q, &t.center, 1)), 2);
    }
}
END_TEST

/* Three arcs of one circle bound a cap. Where the corners crowd, one is a major arc. */
LOOP_TEST(caps_and_major_arcs, 4) {
    int kind = (int[]){SPHERE, ELLIPSOID, BOWL, TWO_SHEETS}[_i];
    for (int round = 0; round < ROUNDS; round++, forget_answers()) {
        trial t = random_trial(kind, 4 * round, 1);
        double level = uniform(0.1, 1.3), spread = round % 2 ? 2 : uniform(0.4, 1.4),
               start = uniform(0, 7);
        point ring[6];
        for (int i = 0; i < 6; i++) {
            double a = start + (i < 5 ? spread * i / 2 : spread + M_PI);
            ring[i] =
                on(&t, kind <= ELLIPSOID ? POINT(a, level) : times(level, POINT(cos(a), sin(a))));
            t.corners[i / 2] = ring[i - i % 2];
        }
        json_t *answer = ask_trial(&t,
                                   say("'edges':[{'through':%s},{'through':%s},{'through':%s}]",
                                       show_on(&t.q, ring + 1, 1), show_on(&t.q, ring + 3, 1),
                                       show_on(&t.q, ring + 5, 1)),
                                   4);
        expect_on(&t, answer, ring[5]);
        expect_on(&t, answer, on(&t, POINT(0, kind <= ELLIPSOID ? M_PI / 2 : 0)));
    }
}
END_TEST

/* The corners crowd so that the usual cuts would leave this cap by its rim. */
TEST(a_lopsided_cap_is_cut_within_its_rim) {
    quadric q = plain_quadric(ELLIPSOID, POINT(0.618, 0.862, 1.311));
    const double longitudes[] = {2.057, 2.363, 2.672, 2.980, 3.288, 5.814};
    point ring[6], corners[3];
    for (int i = 0; i < 6; i++) {
        ring[i] = quadric_at(&q, longitudes[i], 0.21);
        corners[i / 2] = ring[i - i % 2];
    }
    ask_surface(&q,
                say("'corners':[%s],'edges':[{'through':%s},{'through':%s},{'through':%s}]",
                    show_on(&q, corners, 3), show(ring[1], 3), show(ring[3], 3), show(ring[5], 3)),
                0, 1);
}
END_TEST

/* A grid with its cells cut either way, and its triangles listed in either sense. */
LOOP_TEST(patchworks_have_no_crack, KINDS) {
    for (int round = 0; round < ROUNDS / 2; round++, forget_answers()) {
        trial t = random_trial(_i, round, reach_on(_i));
        point vertices[16], triangles[18];
        for (int i = 0; i < 16; i++) {
            point uv = plus(POINT(i % 4 - 1.5, floor(i / 4.0) - 1.5), round % 2 * 0.15, in_cube(2));
            vertices[i] = on(&t, times(0.6 * t.radius, uv));
        }
        for (int cell = 0; cell < 9; cell++) {
            int a = cell / 3 * 4 + cell % 3, ring[] = {a, a + 1, a + 5, a + 4, a},
                *r = ring + pick(2);
            triangles[2 * cell] = POINT(r[0], r[1], r[2]);
            triangles[2 * cell + 1] = pick(2) ? POINT(r[0], r[2], r[3]) : POINT(r[0], r[3], r[2]);
        }
        ask_surface(&t.q,
                    say("'vertices':[%s],'triangles':%s", show_on(&t.q, vertices, 16),
                        show_points(triangles, 18, 3)),
                    0.003 * t.radius * t.radius, 1);
    }
}
END_TEST
