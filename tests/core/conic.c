/* Classifying conics, and drawing them from their equations. */
#include <string.h>

#include "support/shapes.h"

static double equation(const double *c, point p) {
    double x = p.x[0], y = p.x[1];
    return c[0] * x * x + c[1] * x * y + c[2] * y * y + c[3] * x + c[4] * y + c[5];
}

static double off_equation(const double *c, point p) {
    return fabs(equation(c, p)) / hypot(2 * c[0] * p.x[0] + c[1] * p.x[1] + c[3],
                                        c[1] * p.x[0] + 2 * c[2] * p.x[1] + c[4]);
}

/* The focal property holds all along the true curve. */
static void expect_description(const json_t *found, shape s, int kind) {
    ck_assert_str_eq(text_at(found, "kind"),
                     ((const char *[]){"ellipse", "hyperbola", "parabola"}[kind]));
    double coefficients[6];
    for (int i = 0; i < 6 && s.dim == 2; i++)
        coefficients[i] = number_at(found, "coefficients/%d", i);
    for (int i = 0; i <= 8; i++) {
        point p = s.f(s.subject, s.from + (s.to - s.from) * i / 8),
              focus = point_of(at(found, "foci/0"));
        if (s.dim == 2)
            EXPECT_NEAR(off_equation(coefficients, p) / s.scale, 0, 1e-6);
        if (kind == PARABOLA) {
            double turn = number_at(found, "rotation_deg") * M_PI / 180;
            double height = dot(minus(p, focus), POINT(-sin(turn), cos(turn))) +
                            2 * number_at(found, "focal_length");
            EXPECT_NEAR(distance(p, focus) / height, 1, 1e-6);
            continue;
        }
        point other = point_of(at(found, "foci/1"));
        double span = fabs(distance(p, focus) + (kind == ELLIPSE ? 1 : -1) * distance(p, other));
        EXPECT_NEAR(span / number_at(found, "radii/0"), 2, 1e-6);
        EXPECT_NEAR(distance(focus, other) / span / number_at(found, "eccentricity"), 1, 1e-6);
    }
}

TEST(conics_are_described_alike_from_figures_and_from_segments) {
    for (int i = 0; i < 150; i++) {
        seed(i);
        shape s = random_conic(i % 3);
        json_t *answer = ask("/conic/render", "{'shape':%s,'include':['segments']}", s.json);
        expect_description(at(answer, "curves/0/conic"), s, i % 3);
        expect_description(
            at(ask("/conic/render", "{'shape':%s}", dump(at(answer, "curves"))), "curves/0/conic"),
            s, i % 3);
        forget_answers();
    }
}
END_TEST

TEST(conics_are_recognised_in_other_dress) {
    static const char *const cases[][2] = {
        {"circle", "'svg','d':'M0 0A5 5 0 0 1 10 0A5 5 0 0 1 0 0'"},
        {"circle", "'bezier','points':[[1,0],[1,2],[-1,2],[-1,0]],'weights':[3,1,1,3]"},
        {"circle", "'nurbs','degree':2,'points':[[1,0],[1,1],[0,1],[-1,1],[-1,0]],'weights':[2,1."
                   "4142135623730951,2,1.4142135623730951,2],'knots':[0,0,0,1,1,2,2,2]"},
        {"parabola", "'svg','d':'M0 0C2 2 4 2 6 0'"},
        {"hyperbola", "'bezier','points':[[1,0],[1,1],[0,1]],'weights':[1,2,1]"},
        {"line", "'svg','d':'M0 0C1 1 2 2 7 7'"},
        {NULL, "'svg','d':'M0 0C2 2 4 2.001 6 0'"},
        {NULL, "'svg','d':'M0 0A5 5 0 0 1 10 0Z'"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        json_t *found = json_object_get(
            at(ask("/conic/render", "{'shape':{'type':%s}}", cases[i][1]), "curves/0"), "conic");
        EXPECT(cases[i][0] ? found && strcmp(text_at(found, "kind"), cases[i][0]) == 0 : !found,
               "%s", cases[i][1]);
    }
}
END_TEST

/* Every vertex solves the equation, and every sign change on a grid over the box is near a
 * polyline. */
static size_t expect_implicit(const double *c, point low, point high) {
    enum {
        GRID = 24
    };
    double size = distance(low, high), tolerance = size / 1000;
    json_t *answer =
        ask("/conic/render",
            "{'shape':{'type':'implicit','coefficients':%s,'box':[%s,%s]},'tolerance':%.17g}",
            show_numbers(c, 6), show(low, 2), show(high, 2), tolerance);
    size_t count = length_at(answer, "curves");
    dense_curve lines[8];
    for (size_t i = 0; i < count; i++) {
        lines[i] = dense_of_points(at(answer, "curves/%zu/polyline", i));
        for (const point *p = lines[i].points; p < lines[i].points + lines[i].count; p++) {
            EXPECT(!(off_equation(c, *p) > 1e-8 * size), "%s is off %s", show(*p, 2),
                   show_numbers(c, 6));
            for (int k = 0; k < 2; k++)
                EXPECT_NEAR(p->x[k], (low.x[k] + high.x[k]) / 2,
                            (high.x[k] - low.x[k]) / 2 + 1e-12 * size);
        }
    }
    for (int i = 0; i < 2 * GRID * GRID; i++) {
        point a = low, b;
        a.x[0] += (high.x[0] - low.x[0]) * ((double)(i / 2 % GRID) + 0.3) / (GRID + 0.6);
        a.x[1] += (high.x[1] - low.x[1]) * (floor(i / 2.0 / GRID) + 0.4) / (GRID + 0.6);
        b = a;
        b.x[i % 2] += (high.x[i % 2] - low.x[i % 2]) / (GRID + 0.6);
        if (equation(c, a) * equation(c, b) >= 0)
            continue;
        for (int k = 0; k < 40; k++) {
            point middle = times(0.5, plus(a, 1, b));
            *(equation(c, middle) * equation(c, a) > 0 ? &a : &b) = middle;
        }
        double nearest = INFINITY;
        for (size_t k = 0; k < count; k++)
            nearest = fmin(nearest, farthest((dense_curve){1, 1, &a}, lines[k], 1));
        EXPECT(nearest <= tolerance, "%s of %s is not drawn", show(a, 2), show_numbers(c, 6));
    }
    ck_assert(count > 0 || warns(answer, "empty", "/shape/coefficients"));
    return count;
}

TEST(random_equations_are_drawn_whole) {
    for (int i = 0; i < 600; i++) {
        seed(i);
        point p = in_cube(6), q = in_cube(3);
        double scale = pow(1e3, pick(3) - 1), *c = p.x, *l = q.x;
        if (i % 4 == 1)
            p = POINT(c[0] * l[0], c[0] * l[1] + c[1] * l[0], c[1] * l[1],
                      c[0] * l[2] + c[2] * l[0], c[1] * l[2] + c[2] * l[1], c[2] * l[2]);
        else if (i % 4 == 2)
            p = POINT(l[0] * l[0], 2 * l[0] * l[1], l[1] * l[1] * (1 + pick(2) * l[2] * 1e-11),
                      c[3], c[4], c[5]);
        else if (i % 4 == 3)
            p = POINT(pick(3) - 1, pick(3) - 1, pick(3) - 1, pick(3) - 1, pick(3) - 1,
                      pick(2) ? 1 : -1);
        point scaled =
            POINT(p.x[0], p.x[1], p.x[2], p.x[3] * scale, p.x[4] * scale, p.x[5] * scale * scale);
        expect_implicit(scaled.x, times(-scale, POINT(1 + pick(2), 1)),
                        times(scale, POINT(1, 1 + pick(2))));
        forget_answers();
    }
}
END_TEST

TEST(a_box_cuts_a_conic_into_its_pieces) {
    static const struct {
        double c[6];
        size_t pieces;
    } cases[] = {
        {{1, 0, 1, 0, 0, -1}, 1},    {{1, 0, 1, 0, 0, -1.5}, 4},
        {{1, 0, 1, 0, 0, -2}, 0},    {{1, 0, 1, 0, 0, 1}, 0},
        {{1, 0, 1, 0, 0, 0}, 0},     {{1, 0, -1, 0, 0, 0}, 2},
        {{0, 1, 0, 0, 0, -1e-9}, 2}, {{1, 0, 0, 0, 0, -0.25}, 2},
        {{1, -2, 1, 0, 0, 0}, 1},    {{0, 0, 0, 1, 1, 0}, 1},
        {{1, 0, 0, 0, -1, -2}, 0},   {{4, 0, 0, 0, -1, -2}, 2},
        {{1, 0, 1, -2, 0, 0}, 1},    {{1, 0, 1, 2, 0, 0.75}, 1},
        {{1, 0, 1, -4, 0, 3}, 0},    {{1e-200, 0, 1e-200, 0, 0, -1e-201}, 1},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        EXPECT(expect_implicit(cases[i].c, POINT(-1, -1), POINT(1, 1)) == cases[i].pieces, "%s",
               show_numbers(cases[i].c, 6));
}
END_TEST

TEST(only_an_ellipse_needs_no_box) {
    json_t *answer = ask(
        "/conic/render",
        "{'shape':{'type':'implicit','coefficients':[1,0,1,-8.4e6,-11.6e6,51279999999999.75]}}");
    ck_assert(json_is_true(at(answer, "curves/0/closed")));
    ck_assert_str_eq(dump(at(answer, "curves/0/conic/radii")), "[0.5,0.5]");
    refuse("missing_field", "/shape/box", "/conic/render",
           "{'shape':{'type':'implicit','coefficients':[1,0,-1,0,0,-1]}}");
    refuse("invalid_value", "/shape/coefficients", "/conic/render",
           "{'shape':{'type':'implicit','coefficients':[0,0,0,0,0,0]}}");
}
END_TEST

TEST(ellipses_within_rounding_of_a_circle_are_described) {
    seed(1);
    for (int i = 0; i < 300; i++) {
        double a = i < 30 ? 1 : uniform(0.5, 4), b = a * (1 + (pick(7) - 3) * 0x1p-52);
        double skew = (pick(3) - 1) * 0x1p-52;
        json_t *answer =
            ask("/conic/render",
                "{'shape':[{'type':'implicit','coefficients':%s},{'type':'ellipse','radii':%s},"
                "{'type':'svg','d':'M0 0A%.17g %.17g 30 0 1 0.5 0.5'}],'include':['segments']}",
                show_numbers((double[]){a, skew, b, 2, 2, -1}, 6),
                show_numbers((double[]){a, b}, 2), a, b);
        for (int k = 0; k < 3; k++) {
            const json_t *found = at(answer, "curves/%d/conic", k);
            ck_assert_double_ge(number_at(found, "radii/0"), number_at(found, "radii/1"));
            ck_assert_double_lt(number_at(found, "eccentricity"), 1e-6);
        }
    }
}
END_TEST
