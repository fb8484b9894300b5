/* Predicted chords, on smooth paths of lines, arcs and curves. The same path in space goes to the
 * search, which is their yardstick. */
#include "support/shapes.h"

enum {
    MOST_SEGMENTS = 12
};

typedef struct {
    size_t count;
    bezier segments[MOST_SEGMENTS];
    point points[MOST_SEGMENTS][8];
    double weights[MOST_SEGMENTS][8];
} path;

static point heading(double angle) {
    return POINT(cos(angle), sin(angle));
}

/* Each segment leaves as the last arrived, but for a kink that is no corner, or now and then one
 * that is. */
static void random_path(path *p) {
    point at = times(pick(2) * 1e3, in_cube(2));
    double angle = uniform(0, 7);
    p->count = 2 + pick(MOST_SEGMENTS - 1);
    for (size_t i = 0; i < p->count; i++) {
        int kind = pick(6), degree = (int[]){1, 2, 2, 3, 3, 3 + pick(5)}[kind];
        double leg = pow(10, uniform(-1.5, 0.5)), *w = p->weights[i];
        p->points[i][0] = at;
        w[0] = 1;
        for (int k = 1; k <= degree; k++) {
            double turn = k > 1 ? uniform(-2, 2) : (double[]){0, 0, 0, 5e-4, 1}[pick(5)];
            bool stops = kind == 4 && k == degree && pick(3) == 0;
            angle += stops ? 0 : turn;
            at = p->points[i][k] = plus(at,
                                        stops       ? 0
                                        : kind == 1 ? leg
                                                    : leg * uniform(0.2, 2),
                                        heading(angle));
            w[k] = kind == 5 || (kind == 2 && k == 1) ? uniform(0.4, 2.5) : 1;
            w[1] = kind == 1 && k == 2 ? cos(turn / 2) : w[1];
        }
        p->segments[i] = (bezier){(size_t)degree + 1, p->points[i], w};
    }
}

static json_t *flattened(const path *p, int dim, double tolerance) {
    const char *list = "";
    for (const bezier *b = p->segments; b < p->segments + p->count; b++)
        list = say("%s%s{'points':%s,'weights':%s}", list, *list ? "," : "",
                   show_points(b->points, b->count, dim), show_numbers(b->weights, b->count));
    json_t *answer =
        ask("/conic/render",
            "{'shape':{'type':'curve','segments':[%s]},'tolerance':%.17g,'include':['polyline']}",
            list, tolerance);
    EXPECT_NEAR(number_at(answer, "max_error"), 0, tolerance);
    return answer;
}

LOOP_TEST(smooth_paths_hold_the_tolerance_with_few_more_chords, 4) {
    double predicted = 0, searched = 0;
    for (int round = _i; round < 400; round += 4, forget_answers()) {
        path p = {0};
        seed(round);
        random_path(&p);
        double tolerance = pow(10, uniform(-4, -1)), fineness = tolerance / 200;
        dense_curve truth = {0};
        for (size_t i = 0; i < p.count; i++)
            dense_follow(&truth, bezier_at, &p.segments[i], 0, 1, fineness);
        json_t *answer = flattened(&p, 2, tolerance);
        expect_polyline(at(answer, "curves/0"), truth, number_at(answer, "max_error"), fineness);
        double count = (double)length_at(answer, "curves/0/polyline") - 1,
               least = (double)length_at(flattened(&p, 3, tolerance), "curves/0/polyline") - 1;
        EXPECT(count <= fmax(1.1 * least, least + 4), "round %d: %g chords, where %g do", round,
               count, least);
        predicted += count;
        searched += least;
    }
    EXPECT_NEAR(predicted / searched, 1, 0.02);
}
END_TEST

/* One shape of the tests of the search, at a tolerance that gives it many chords. */
LOOP_TEST(single_shapes_hold_a_fine_tolerance, 4) {
    for (int round = _i; round < 160; round += 4, forget_answers()) {
        seed(round);
        shape s = round % 3 ? random_bezier(2, 3 + pick(10), pick(2)) : random_nurbs(2);
        double tolerance = s.scale * pow(10, uniform(-5, -3.5)), fineness = tolerance / 100;
        json_t *answer = ask("/conic/render", "{'shape':%s,'tolerance':%.17g}", s.json, tolerance);
        expect_polyline(at(answer, "curves/0"), truth_of(s, fineness),
                        fmin(number_at(answer, "max_error"), tolerance), fineness);
    }
}
END_TEST
