/* Nanoseconds a vertex for both spacings, beside a plain sincos loop. Every round runs each case
 * once, so that a busy spell on the machine falls on all of them alike. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "conica/conica.h"

enum {
    ROUNDS = 21,
    STEPS = 4000,
    VERTICES_A_ROUND = 100000
};

#define TOLERANCE 1e-6
#define MAJOR 5.0
#define MINOR 3.0

typedef struct {
    const char *name;
    size_t (*run)(cn_context *ctx, const cn_curve *curve); /* returns the vertices made */
    cn_curve curve;
    size_t vertices;
    double nanoseconds[ROUNDS];
} trial;

/* Keeps the compiler from dropping the work. */
static const double *volatile sink;

static void check(const cn_context *ctx) {
    if (ctx && cn_context_error(ctx)->status == CN_OK)
        return;
    fprintf(stderr, "bench: %s\n", ctx ? cn_context_error(ctx)->message : "out of memory");
    exit(EXIT_FAILURE);
}

static cn_context *new_context(void) {
    cn_context *ctx = cn_context_new(cn_default_limits());
    check(ctx);
    return ctx;
}

static size_t run_sincos(cn_context *ctx, const cn_curve *unused) {
    (void)unused;
    double *points = cn_alloc(ctx, STEPS + 1, 2 * sizeof *points);
    check(ctx);
    for (size_t i = 0; i <= STEPS; i++) {
        double sine, cosine;
        sincos((double)i * (2 * CN_PI / STEPS), &sine, &cosine);
        points[2 * i] = MAJOR * cosine;
        points[2 * i + 1] = MINOR * sine;
    }
    sink = points;
    return STEPS + 1;
}

static size_t flatten(cn_context *ctx, const cn_curve *curve, cn_flatten_options options) {
    cn_polyline line = {0};
    cn_flatten(ctx, curve, options, &line);
    check(ctx);
    sink = line.points;
    return line.count;
}

static size_t run_uniform(cn_context *ctx, const cn_curve *curve) {
    cn_flatten_options options = cn_default_flatten_options();
    options.spacing = CN_SPACING_UNIFORM;
    options.steps = STEPS;
    return flatten(ctx, curve, options);
}

static size_t run_fewest(cn_context *ctx, const cn_curve *curve) {
    cn_flatten_options options = cn_default_flatten_options();
    options.tolerance = TOLERANCE;
    return flatten(ctx, curve, options);
}

static cn_curve make_conic(cn_context *ctx, cn_conic_kind kind, double a, double b) {
    cn_conic conic = {kind, 2, cn_zero(), cn_vec2(1, 0), cn_vec2(0, 1), a, b};
    cn_conic_arc arc;
    cn_curve curve = cn_curve_new(2);
    if (kind == CN_HYPERBOLA)
        cn_open_conic_arc(ctx, conic, -2, 2, &arc);
    else
        cn_ellipse_arc(ctx, conic, 0, 360, &arc);
    check(ctx);
    cn_curve_add_conic(ctx, &curve, &arc);
    cn_curve_finish(ctx, &curve);
    check(ctx);
    return curve;
}

/* An S, since an inflection is the hard part of a cubic. */
static cn_curve make_cubic(cn_context *ctx) {
    const cn_vec points[] = {cn_vec2(0, 0), cn_vec2(4, 9), cn_vec2(7, -6), cn_vec2(10, 2)};
    cn_curve curve = cn_curve_new(2);
    cn_curve_add_bezier(ctx, &curve, 4, points, NULL);
    cn_curve_finish(ctx, &curve);
    check(ctx);
    return curve;
}

static double now(void) {
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return (double)t.tv_sec * 1e9 + (double)t.tv_nsec;
}

/* Each call gets a context of its own, as a request does. */
static double measure(trial *t) {
    size_t made = 0;
    double start = now();
    while (made < VERTICES_A_ROUND) {
        cn_context *ctx = new_context();
        t->vertices = t->run(ctx, &t->curve);
        made += t->vertices;
        cn_context_free(ctx);
    }
    return (now() - start) / (double)made;
}

static int compare(const void *a, const void *b) {
    double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

int main(void) {
    cn_context *ctx = new_context();
    cn_curve ellipse = make_conic(ctx, CN_ELLIPSE, MAJOR, MINOR);
    trial trials[] = {
        {.name = "plain sincos loop", .run = run_sincos},
        {.name = "uniform, ellipse", .run = run_uniform, .curve = ellipse},
        {.name = "uniform, hyperbola",
         .run = run_uniform,
         .curve = make_conic(ctx, CN_HYPERBOLA, MAJOR, MINOR)},
        {.name = "fewest, circle",
         .run = run_fewest,
         .curve = make_conic(ctx, CN_CIRCLE, MAJOR, MAJOR)},
        {.name = "fewest, ellipse", .run = run_fewest, .curve = ellipse},
        {.name = "fewest, cubic", .run = run_fewest, .curve = make_cubic(ctx)},
    };
    trial *end = trials + sizeof trials / sizeof *trials;
    for (int round = 0; round < ROUNDS; round++)
        for (trial *t = trials; t < end; t++)
            t->nanoseconds[round] = measure(t);

    printf("Median of %d interleaved rounds, on one thread.\n\n", ROUNDS);
    puts("| case               | vertices | ns a vertex | time / sincos |\n"
         "|--------------------|---------:|------------:|--------------:|");
    for (trial *t = trials; t < end; t++) {
        qsort(t->nanoseconds, ROUNDS, sizeof *t->nanoseconds, compare);
        double median = t->nanoseconds[ROUNDS / 2];
        printf("| %-18s | %8zu | %11.1f | %13.2f |\n", t->name, t->vertices, median,
               median / trials->nanoseconds[ROUNDS / 2]);
    }
    cn_context_free(ctx);
    return EXIT_SUCCESS;
}
