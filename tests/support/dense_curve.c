#include "support/dense_curve.h"

#include <stdlib.h>
#include <string.h>

void dense_add(dense_curve *t, point p) {
    if (t->count == t->room) {
        t->room = 4 * t->room + 64;
        point *larger = keep(malloc(t->room * sizeof *larger));
        t->points = t->count > 0 ? memcpy(larger, t->points, t->count * sizeof *larger) : larger;
    }
    t->points[t->count++] = p;
}

static void follow(dense_curve *t, formula f, const void *subject, double from, double to,
                   double fineness, int depth) {
    point a = t->points[t->count - 1], b = f(subject, to);
    double middle = (from + to) / 2;
    /* The shares near the ends find a curve that turns back there. */
    static const double shares[] = {0.5, 0.06, 0.94, 0.004, 0.996};
    bool strays = depth < 4;
    for (size_t i = 0; i < COUNT(shares) && !strays && depth < 52; i++)
        strays = distance_to_chord(f(subject, from + shares[i] * (to - from)), a, b) >
                 2 * shares[i] * (1 - shares[i]) * fineness;
    if (strays) {
        follow(t, f, subject, from, middle, fineness, depth + 1);
        follow(t, f, subject, middle, to, fineness, depth + 1);
    } else {
        dense_add(t, b);
    }
}

void dense_follow(dense_curve *t, formula f, const void *subject, double from, double to,
                  double fineness) {
    dense_add(t, f(subject, from));
    follow(t, f, subject, from, to, fineness, 0);
}

dense_curve dense_of(formula f, const void *subject, double from, double to, double fineness) {
    dense_curve t = {0};
    dense_follow(&t, f, subject, from, to, fineness);
    return t;
}

point bezier_at(const void *subject, double t) {
    const bezier *b = subject;
    bool back = t > 0.5;
    double ratio = back ? (1 - t) / t : t / (1 - t), term = 1, total = 0;
    point sum = POINT(0), origin = b->points[back ? b->count - 1 : 0];
    for (size_t i = 0; i < b->count; i++) {
        size_t index = back ? b->count - 1 - i : i;
        double weight = term * (b->weights ? b->weights[index] : 1);
        sum = plus(sum, weight, minus(b->points[index], origin));
        total += weight;
        term *= ratio * (double)(b->count - 1 - i) / (double)(i + 1);
    }
    return plus(origin, 1 / total, sum);
}

bezier bezier_of(const json_t *segment) {
    bezier b;
    b.points = points_of(json_object_get(segment, "points"), &b.count);
    double *weights = keep(calloc(b.count + 1, sizeof *weights));
    const json_t *given = json_object_get(segment, "weights");
    EXPECT(b.count >= 2 && json_array_size(given) == b.count,
           "a segment needs a weight for each point");
    for (size_t i = 0; i < b.count; i++) {
        weights[i] = json_number_value(json_array_get(given, i));
        EXPECT(weights[i] > 0, "the weight %g is not positive", weights[i]);
    }
    b.weights = weights;
    return b;
}

point conic_at(const void *subject, double t) {
    const conic *c = subject;
    double along_u = c->kind == ELLIPSE ? cos(t) : c->kind == HYPERBOLA ? cosh(t) : t;
    double along_v = c->kind == ELLIPSE ? sin(t) : c->kind == HYPERBOLA ? sinh(t) : t * t;
    return plus(c->center, 1, plus(times(along_u, c->u), along_v, c->v));
}

dense_curve dense_of_points(const json_t *points) {
    dense_curve t;
    t.points = points_of(points, &t.count);
    t.room = t.count;
    return t;
}

dense_curve dense_of_segments(const json_t *curve, double fineness) {
    const json_t *segments = at(curve, "segments");
    dense_curve t = {0};
    for (size_t i = 0; i < json_array_size(segments); i++) {
        bezier b = bezier_of(json_array_get(segments, i));
        EXPECT(i == 0 || distance(t.points[t.count - 1], b.points[0]) == 0,
               "segment %zu starts on a gap", i);
        dense_follow(&t, bezier_at, &b, 0, 1, fineness);
    }
    return t;
}

/* A tree over runs of chords: each run is within its `width` of its own long chord. */
static double build(dense_curve t, double *widths, size_t node, size_t from, size_t to) {
    if (to - from < 2)
        return widths[node] = 0;
    size_t middle = (from + to) / 2;
    double left = build(t, widths, 2 * node, from, middle),
           right = build(t, widths, 2 * node + 1, middle, to);
    return widths[node] = fmax(left, right) +
                          distance_to_chord(t.points[middle], t.points[from], t.points[to]);
}

typedef struct {
    dense_curve to;
    const double *widths;
    point p;
    double best, enough;
    size_t chord;
} search;

static void descend(search *s, size_t node, size_t from, size_t to) {
    double away = s->best > s->enough
                      ? distance_to_chord(s->p, s->to.points[from], s->to.points[to])
                      : INFINITY;
    if (away - s->widths[node] >= s->best)
        return;
    if (to - from < 2) {
        s->best = away;
        s->chord = from;
        return;
    }
    descend(s, 2 * node, from, (from + to) / 2);
    descend(s, 2 * node + 1, (from + to) / 2, to);
}

double farthest(dense_curve from, dense_curve to, int parts) {
    double *widths = keep(calloc(4 * to.count + 4, sizeof *widths));
    search s = {.to = to, .widths = widths};
    build(to, widths, 1, 0, to.count - 1);
    for (size_t i = 0; i <= (from.count - 1) * parts; i++) {
        s.p = from.points[i / parts];
        if (i % parts > 0)
            s.p = plus(s.p, (double)(i % parts) / parts, minus(from.points[i / parts + 1], s.p));
        s.best = distance_to_chord(s.p, to.points[s.chord], to.points[s.chord + (to.count > 1)]);
        descend(&s, 1, 0, to.count - 1);
        EXPECT(isfinite(s.best), "a point is not finite");
        s.enough = fmax(s.enough, s.best);
    }
    return s.enough;
}

double apart(dense_curve a, dense_curve b) {
    return fmax(farthest(a, b, 2), farthest(b, a, 2));
}

double expect_polyline(const json_t *curve, dense_curve truth, double bound, double fineness) {
    dense_curve line = dense_of_points(at(curve, "polyline"));
    point first = line.points[0], last = line.points[line.count - 1];
    double noise = 1e-15 * norm(first) + 1e-9 * fineness;
    for (size_t i = 1; i < line.count; i++)
        EXPECT(distance(line.points[i - 1], line.points[i]) > 0, "vertex %zu repeats", i);
    EXPECT(!json_is_true(at(curve, "closed")) || distance(first, last) == 0,
           "the loop is not closed");
    EXPECT_NEAR(distance(first, truth.points[0]), 0, fineness);
    EXPECT_NEAR(distance(last, truth.points[truth.count - 1]), 0, fineness);
    EXPECT_NEAR(farthest(line, truth, 1), 0, fineness + noise);
    double found = farthest(truth, line, 1);
    EXPECT_NEAR(found, 0, bound + noise);
    EXPECT_NEAR(farthest(line, truth, 4), 0, bound + fineness + noise);
    if (json_object_get(curve, "segments"))
        EXPECT_NEAR(apart(dense_of_segments(curve, fineness), truth), 0, 2 * fineness + noise);
    return found;
}

static double chord_error(const point *points, int from, int to) {
    double worst = 0;
    for (int i = from + 1; i < to; i += 1 + (to - from) / 128)
        worst = fmax(worst, distance_to_chord(points[i], points[from], points[to]));
    return worst;
}

size_t fewest_chords(formula f, const void *subject, double from, double to, int count,
                     double tolerance) {
    point *points = keep(calloc(count + 1, sizeof *points));
    int *chords = keep(calloc(count + 1, sizeof *chords)), reached = 0;
    for (int i = 0; i <= count; i++)
        points[i] = f(subject, from + (to - from) * i / count);
    /* A chord that ends among points that are already as near can gain nothing. */
    for (int i = 0; i < count; i++)
        for (int j = i + 1; j <= count && (i == 0 || chords[i] > 0); j++) {
            if (j <= reached && chords[j] > 0 && chords[j] <= chords[i] + 1)
                continue;
            double error = chord_error(points, i, j);
            if (error > 1.5 * tolerance)
                break;
            if (error <= tolerance) {
                chords[j] = chords[i] + 1;
                reached = j > reached ? j : reached;
            }
        }
    return chords[count];
}

double dense_length(dense_curve t) {
    double length = 0;
    for (size_t i = 1; i < t.count; i++)
        length += distance(t.points[i - 1], t.points[i]);
    return length;
}
