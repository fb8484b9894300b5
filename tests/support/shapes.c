#include "support/shapes.h"

#include <stdlib.h>

shape random_conic(int kind) {
    int dim = kind == ELLIPSE ? 2 + pick(2) * pick(7) : 2;
    similarity s = random_similarity(dim);
    conic *c = keep(malloc(sizeof *c));
    double a = s.scale * uniform(0.5, 2), b = a * pow(10, uniform(-2, 0.3)),
           degrees = uniform(-360, 360);
    point x = POINT(cos(degrees * M_PI / 180), sin(degrees * M_PI / 180)),
          y = POINT(-x.x[1], x.x[0]);
    shape made = {
        .f = conic_at, .subject = c, .from = uniform(-2, 2), .scale = s.scale, .dim = dim};
    made.to = made.from + uniform(0.3, 3) * (made.from > 0 ? -1 : 1);
    if (kind == ELLIPSE) {
        double start = uniform(-400, 400),
               sweep = (pick(2) ? 360 : uniform(5, 360)) * (pick(2) ? 1 : -1);
        *c = (conic){ELLIPSE, s.shift, times(a, s.axes[0]),
                     times(b, turned(&s, POINT(uniform(-1, 1), 1)))};
        made.from = start * M_PI / 180;
        made.to = (start + sweep) * M_PI / 180;
        made.json =
            say("{'type':'ellipse','center':%s,'axes':[%s,%s],'start_deg':%.17g,'sweep_deg':%.17g}",
                show(c->center, dim), show(c->u, dim), show(c->v, dim), start, sweep);
    } else if (kind == HYPERBOLA) {
        *c = (conic){HYPERBOLA, s.shift, times(a, x), times(b, y)};
        made.json = say("{'type':'hyperbola','center':%s,'radii':[%.17g,%.17g],'rotation_deg':%."
                        "17g,'range':[%.17g,%.17g]}",
                        show(c->center, 2), a, b, degrees, made.from, made.to);
    } else {
        *c = (conic){PARABOLA, s.shift, x, times(1 / (4 * (b + a / 10)), y)};
        made.from *= s.scale;
        made.to *= s.scale;
        made.json = say("{'type':'parabola','vertex':%s,'focal_length':%.17g,'rotation_deg':%.17g,'"
                        "range':[%.17g,%.17g]}",
                        show(c->center, 2), b + a / 10, degrees, made.from, made.to);
    }
    return made;
}

shape random_bezier(int dim, int degree, bool rational) {
    similarity s = random_similarity(dim);
    size_t count = (size_t)degree + 1;
    point *points = keep(calloc(count, sizeof *points));
    double *weights = keep(calloc(count, sizeof *weights));
    for (size_t i = 0; i < count; i++) {
        points[i] = degree > 2 && i % 2 && pick(8) == 0 ? points[i - 1] : moved(&s, in_cube(dim));
        weights[i] = rational ? exp(uniform(-1.5, 1.5)) : 1;
    }
    bezier *b = keep(malloc(sizeof *b));
    *b = (bezier){count, points, weights};
    return (shape){say("{'type':'bezier','points':%s,'weights':%s}",
                       show_points(points, count, dim), show_numbers(weights, count)),
                   bezier_at,
                   b,
                   0,
                   1,
                   s.scale,
                   dim};
}

static double basis(const double *knots, size_t i, int degree, double t, double end) {
    if (degree == 0)
        return t < end ? knots[i] <= t && t < knots[i + 1] : knots[i] < t && t <= knots[i + 1];
    double left = knots[i + degree] - knots[i], right = knots[i + degree + 1] - knots[i + 1];
    if (t < knots[i] || t > knots[i + degree + 1])
        return 0;
    return (left > 0 ? (t - knots[i]) / left * basis(knots, i, degree - 1, t, end) : 0) +
           (right > 0
                ? (knots[i + degree + 1] - t) / right * basis(knots, i + 1, degree - 1, t, end)
                : 0);
}

point nurbs_at(const void *subject, double t) {
    const nurbs *n = subject;
    point sum = POINT(0);
    double total = 0;
    for (size_t i = 0; i < n->count; i++) {
        double weight = n->weights[i] * basis(n->knots, i, n->degree, fmin(t, n->knots[n->count]),
                                              n->knots[n->count]);
        sum = plus(sum, weight, minus(n->points[i], n->points[0]));
        total += weight;
    }
    return plus(n->points[0], 1 / total, sum);
}

shape random_nurbs(int dim) {
    similarity s = random_similarity(dim);
    nurbs *n = keep(malloc(sizeof *n));
    n->degree = 2 + pick(3);
    n->count = (size_t)n->degree + 1 + pick(6);
    bool clamped = pick(2), rhino = pick(2);
    for (size_t i = 0; i < n->count; i++) {
        n->points[i] = moved(&s, in_cube(dim));
        n->weights[i] = uniform(0.5, 2);
    }
    size_t knots = n->count + n->degree + 1;
    n->knots[0] = uniform(-5, 5);
    for (size_t i = 1; i < knots; i++)
        n->knots[i] = n->knots[i - 1] +
                      (clamped && (i <= (size_t)n->degree || i > n->count) ? 0 : uniform(0.2, 2));
    return (shape){say("{'type':'nurbs','degree':%d,'points':%s,'weights':%s,'knots':%s}",
                       n->degree, show_points(n->points, n->count, dim),
                       show_numbers(n->weights, n->count),
                       show_numbers(n->knots + rhino, knots - 2 * (size_t)rhino)),
                   nurbs_at,
                   n,
                   n->knots[n->degree],
                   n->knots[n->count],
                   s.scale,
                   dim};
}

shape random_shape(int number) {
    int dim = 2 + (number / 8 % 3 == 2) * (1 + pick(2) * pick(6));
    switch (number % 8) {
    case 3:
    case 4:
        return random_bezier(dim, 3, false);
    case 5:
        return random_bezier(dim, 2 + pick(7), true);
    case 6:
        return random_nurbs(dim);
    case 7:
        return random_bezier(dim, 2, true);
    default:
        return random_conic(number % 8);
    }
}
