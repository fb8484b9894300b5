/* Both spacings on single curves, beside Open CASCADE and a plain sincos loop. */
#include <stdio.h>

#include "bench/core.h"
#include "bench/peers.h"

enum {
    STEPS = 4000
};

#define TOLERANCE 1e-3
#define FINE_TOLERANCE 1e-6

static const plain_conic circle = {CN_CIRCLE, 5, 5, 0, 2 * CN_PI},
                         ellipse = {CN_ELLIPSE, 5, 3, 0, 2 * CN_PI},
                         parabola = {CN_PARABOLA, 1, 0, -5, 5},
                         hyperbola = {CN_HYPERBOLA, 5, 3, -2, 2};

typedef struct {
    cn_curve curve;
    cn_flatten_options options;
} flattening;

static cn_curve conic_curve(cn_context *ctx, plain_conic c) {
    cn_conic conic = {c.kind, 2, cn_zero(), cn_vec2(1, 0), cn_vec2(0, 1), c.a, c.b};
    cn_conic_arc arc;
    cn_curve curve = cn_curve_new(2);
    if (c.kind == CN_PARABOLA || c.kind == CN_HYPERBOLA)
        cn_open_conic_arc(ctx, conic, c.from, c.to, &arc);
    else
        cn_ellipse_arc(ctx, conic, 0, 360, &arc);
    require_ok(ctx);
    cn_curve_add_conic(ctx, &curve, &arc);
    cn_curve_finish(ctx, &curve);
    require_ok(ctx);
    return curve;
}

/* An S, since an inflection is the hard part of a cubic. */
static cn_curve cubic_curve(cn_context *ctx) {
    const cn_vec points[] = {cn_vec2(0, 0), cn_vec2(4, 9), cn_vec2(7, -6), cn_vec2(10, 2)};
    cn_curve curve = cn_curve_new(2);
    cn_curve_add_bezier(ctx, &curve, 4, points, NULL);
    cn_curve_finish(ctx, &curve);
    require_ok(ctx);
    return curve;
}

static flattening fewest(cn_curve curve, double tolerance) {
    flattening f = {curve, cn_default_flatten_options()};
    f.options.tolerance = tolerance;
    return f;
}

static flattening uniform(cn_curve curve) {
    flattening f = {curve, cn_default_flatten_options()};
    f.options.spacing = CN_SPACING_UNIFORM;
    f.options.steps = STEPS;
    return f;
}

static cn_polyline flatten(cn_context *ctx, const flattening *f) {
    cn_polyline line;
    cn_flatten(ctx, &f->curve, f->options, &line);
    require_ok(ctx);
    return line;
}

static void run_conica(void *work) {
    cn_context *ctx = new_context();
    flatten(ctx, work);
    cn_context_free(ctx);
}

static void run_occt(void *work) {
    occt_flatten(work, TOLERANCE, NULL);
}

static void run_sincos(void *work) {
    double *xy = work;
    for (size_t i = 0; i <= STEPS; i++) {
        double sine, cosine;
        sincos((double)i * (2 * CN_PI / STEPS), &sine, &cosine);
        xy[2 * i] = ellipse.a * cosine;
        xy[2 * i + 1] = ellipse.b * sine;
    }
}

static cn_vec point_at(plain_conic c, double t) {
    if (c.kind == CN_PARABOLA)
        return cn_vec2(t, t * t / (4 * c.a));
    if (c.kind == CN_HYPERBOLA)
        return cn_vec2(c.a * cosh(t), c.b * sinh(t));
    return cn_vec2(c.a * cos(t), c.b * sin(t));
}

static double parameter_near(plain_conic c, cn_vec p, double near) {
    if (c.kind == CN_PARABOLA)
        return p.x[0];
    if (c.kind == CN_HYPERBOLA)
        return asinh(p.x[1] / c.b);
    return near + remainder(atan2(p.x[1] / c.b, p.x[0] / c.a) - near, 2 * CN_PI);
}

/* Checks that the vertices run along the whole arc, and returns the largest sag. In these
 * parameters, an arc is farthest from its chord halfway. */
static double real_error(plain_conic c, size_t count, const double *xy) {
    double t = c.from, worst = 0;
    for (size_t i = 0; i < count; i++) {
        cn_vec p = cn_load(xy + 2 * i, 2);
        double next = parameter_near(c, p, t);
        require(cn_distance(p, point_at(c, i > 0 ? next : t)) < 1e-9, "a vertex is off its conic");
        if (i > 0)
            worst = fmax(worst, distance_to_edge(point_at(c, (t + next) / 2), point_at(c, t), p));
        t = next;
    }
    require(fabs(t - c.to) < 1e-9, "a polyline stops short of its conic's end");
    return worst;
}

static void compare_conic(const char *name, plain_conic conic) {
    if (!row_is_wanted(name))
        return;
    cn_context *ctx = new_context();
    flattening f = fewest(conic_curve(ctx, conic), TOLERANCE);
    cn_polyline line = flatten(ctx, &f);
    double error = real_error(conic, line.count, line.points);
    require(error <= TOLERANCE, "Conica broke the tolerance on a conic");

    occt_curve *peer = occt_curve_new(conic);
    size_t count = occt_flatten(peer, TOLERANCE, NULL);
    double *xy = allocate(ctx, count, 2 * sizeof *xy);
    occt_flatten(peer, TOLERANCE, xy);

    contender sides[] = {{.run = run_conica, .work = &f}, {.run = run_occt, .work = peer}};
    race(COUNT(sides), sides);
    print_comparison((comparison){
        name, "a curve", "Open CASCADE", 8, .ours = {sides[0].nanoseconds, line.count, error},
        .theirs = {sides[1].nanoseconds, count, real_error(conic, count, xy)}});
    occt_curve_free(peer);
    cn_context_free(ctx);
}

void compare_conics(void) {
    compare_conic("fewest-circle", circle);
    compare_conic("fewest-ellipse", ellipse);
    compare_conic("fewest-parabola", parabola);
    compare_conic("fewest-hyperbola", hyperbola);
}

void compare_uniform(void) {
    if (!row_is_wanted("uniform"))
        return;
    cn_context *ctx = new_context();
    flattening f = uniform(conic_curve(ctx, ellipse));
    cn_polyline line = flatten(ctx, &f);
    double *xy = allocate(ctx, STEPS + 1, 2 * sizeof *xy);
    run_sincos(xy);
    require(line.count == STEPS + 1, "uniform spacing gave the wrong number of points");
    for (size_t i = 0; i < 2 * line.count; i++)
        require(fabs(line.points[i] - xy[i]) < 1e-9, "uniform spacing and sincos disagree");

    contender sides[] = {{.run = run_conica, .work = &f}, {.run = run_sincos, .work = xy}};
    race(COUNT(sides), sides);
    print_comparison((comparison){"uniform", "a point", "a `sincos` loop", 10,
                                  .ours.nanoseconds = sides[0].nanoseconds / (STEPS + 1),
                                  .theirs.nanoseconds = sides[1].nanoseconds / (STEPS + 1)});
    cn_context_free(ctx);
}

void print_vertex_times(void) {
    if (!row_is_wanted("vertex"))
        return;
    cn_context *ctx = new_context();
    struct {
        const char *name;
        flattening f;
    } cases[] = {
        {.name = "plain `sincos` loop"},
        {"`uniform`, ellipse", uniform(conic_curve(ctx, ellipse))},
        {"`uniform`, hyperbola", uniform(conic_curve(ctx, hyperbola))},
        {"`fewest`, circle", fewest(conic_curve(ctx, circle), FINE_TOLERANCE)},
        {"`fewest`, ellipse", fewest(conic_curve(ctx, ellipse), FINE_TOLERANCE)},
        {"`fewest`, cubic", fewest(cubic_curve(ctx), FINE_TOLERANCE)},
    };
    contender all[COUNT(cases)] = {
        {.run = run_sincos, .work = allocate(ctx, STEPS + 1, 2 * sizeof(double))}};
    for (size_t i = 1; i < COUNT(cases); i++)
        all[i] = (contender){.run = run_conica, .work = &cases[i].f};
    race(COUNT(all), all);

    puts("\n| `vertex` | vertices | ns a vertex | time / `sincos` |\n|---|--:|--:|--:|");
    for (size_t i = 0; i < COUNT(cases); i++) {
        size_t count = i > 0 ? flatten(ctx, &cases[i].f).count : STEPS + 1;
        double each = all[i].nanoseconds / (double)count;
        printf("| %s | %zu | %.1f | %.2f |\n", cases[i].name, count, each,
               each * (STEPS + 1) / all[0].nanoseconds);
    }
    cn_context_free(ctx);
}
