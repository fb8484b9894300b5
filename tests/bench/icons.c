/* The icons of the optional data, beside cairo. Both sides start from paths that are built. */
#include <stdio.h>
#include <stdlib.h>

#include "bench/core.h"
#include "bench/peers.h"
#include "read/geometry.h"

/* The icons are drawn 256 pixels wide. */
#define PIXELS_A_UNIT 16.0

static double tolerance;

enum {
    PROBES_A_SEGMENT = 64
};

typedef struct {
    cn_curves curves;
    drawing *drawn;
} icon;

typedef struct {
    size_t count;
    icon *items;
} icon_set;

static json_t *load_paths(void) {
    char path[512];
    const char *folder = getenv("CONICA_TEST_DATA");
    snprintf(path, sizeof path, "%s/icons_bootstrap.json", folder ? folder : "../shared/data");
    json_t *paths = json_load_file(path, 0, NULL);
    if (!paths)
        fprintf(stderr, "skipped: no optional data at %s\n", path);
    return paths;
}

static icon_set build_icons(cn_context *ctx, json_t *paths) {
    icon_set set = {0, allocate(ctx, json_object_size(paths), sizeof(icon))};
    job j = {.ctx = ctx, .dim = 2};
    for (void *at = json_object_iter(paths); at; at = json_object_iter_next(paths, at)) {
        j.root = json_pack("{sssO}", "type", "svg", "d", json_object_iter_value(at));
        curve_list list = read_shape(field_root(&j));
        cn_curves curves = {list.count, list.items};
        json_decref(j.root);
        require(job_ok(&j), "an icon could not be read");
        set.items[set.count++] = (icon){curves, drawing_new(curves, PIXELS_A_UNIT, tolerance)};
    }
    return set;
}

static const cn_polyline *flatten(cn_context *ctx, cn_curves curves) {
    cn_flatten_options options = cn_default_flatten_options();
    options.tolerance = tolerance;
    cn_polyline *lines = allocate(ctx, curves.count, sizeof *lines);
    for (size_t i = 0; i < curves.count; i++)
        cn_flatten(ctx, &curves.items[i], options, &lines[i]);
    require_ok(ctx);
    return lines;
}

static void run_conica(void *work) {
    const icon_set *set = work;
    for (size_t i = 0; i < set->count; i++) {
        cn_context *ctx = new_context();
        flatten(ctx, set->items[i].curves);
        cn_context_free(ctx);
    }
}

static void run_cairo(void *work) {
    const icon_set *set = work;
    for (size_t i = 0; i < set->count; i++)
        drawing_flatten(set->items[i].drawn, NULL);
}

static cn_vec point_at(const cn_segment *s, double t) {
    cn_vec sum = cn_zero();
    double total = 0, binomial = 1;
    for (int i = 0; i <= s->degree; i++) {
        double share = s->weights[i] * binomial * pow(t, i) * pow(1 - t, s->degree - i);
        sum = cn_add_scaled(sum, share, cn_segment_point(s, i));
        total += share;
        binomial *= (s->degree - i) / (i + 1.0);
    }
    return cn_scale(1 / total, sum);
}

/* Adds an icon's edges to the score, with the farthest that its curves stray from them. The search
 * for a near edge goes on from the last one, and stops once it cannot raise the error. */
static void add_edges(score *total, cn_curves curves, size_t count, const cn_vec *ends) {
    size_t edge = 0;
    total->size += count + curves.count;
    for (const cn_curve *c = curves.items; c < curves.items + curves.count; c++)
        for (size_t i = 0; i < c->count * PROBES_A_SEGMENT; i++) {
            cn_vec p = point_at(&c->segments[i / PROBES_A_SEGMENT],
                                (double)(i % PROBES_A_SEGMENT) / PROBES_A_SEGMENT);
            double nearest = INFINITY;
            for (size_t tried = 0; tried < count; tried++, edge = (edge + 1) % count) {
                nearest = fmin(nearest, distance_to_edge(p, ends[2 * edge], ends[2 * edge + 1]));
                if (nearest <= total->error)
                    break;
            }
            total->error = fmax(total->error, nearest);
        }
}

static void score_icon(const icon *it, comparison *row) {
    cn_context *ctx = new_context();
    const cn_polyline *lines = flatten(ctx, it->curves);
    size_t room = drawing_flatten(it->drawn, NULL), count = 0;
    for (size_t i = 0; i < it->curves.count; i++)
        room += lines[i].count;
    cn_vec *ends = allocate(ctx, room, 2 * sizeof *ends);
    for (size_t i = 0; i < it->curves.count; i++)
        for (size_t k = 1; k < lines[i].count; k++, count++) {
            ends[2 * count] = cn_load(lines[i].points + 2 * (k - 1), 2);
            ends[2 * count + 1] = cn_load(lines[i].points + 2 * k, 2);
        }
    add_edges(&row->ours, it->curves, count, ends);
    add_edges(&row->theirs, it->curves, drawing_flatten(it->drawn, ends), ends);
    cn_context_free(ctx);
}

static void compare_at(const char *name, double pixels, double target) {
    json_t *paths = row_is_wanted(name) ? load_paths() : NULL;
    if (!paths)
        return;
    tolerance = pixels / PIXELS_A_UNIT;
    cn_context *ctx = new_context();
    icon_set set = build_icons(ctx, paths);
    comparison row = {.name = name, .unit = "all icons", .peer = "cairo", .target = target};
    for (size_t i = 0; i < set.count; i++)
        score_icon(&set.items[i], &row);
    require(row.ours.error <= tolerance, "Conica broke the tolerance on an icon");
    require(row.theirs.error <= 0.3 / PIXELS_A_UNIT, "cairo drew something other than the icon");

    contender sides[] = {{.run = run_conica, .work = &set}, {.run = run_cairo, .work = &set}};
    race(COUNT(sides), sides);
    row.ours.nanoseconds = sides[0].nanoseconds;
    row.theirs.nanoseconds = sides[1].nanoseconds;
    print_comparison(row);
    for (size_t i = 0; i < set.count; i++)
        drawing_free(set.items[i].drawn);
    cn_context_free(ctx);
    json_decref(paths);
}

void compare_icons(void) {
    compare_at("icons-0.1", 0.1, 3); /* cairo's default */
    compare_at("icons-0.01", 0.01, 5);
}
