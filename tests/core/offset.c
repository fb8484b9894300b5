/* cn_offset: the exact cases, and seeded loops against a judge. */
#include <stdlib.h>
#include <string.h>

#include "conica/conica.h"
#include "support/offset_judge.h"
#include "support/point.h"

#define C (4 - sqrt(3) - 2 * M_PI / 3)
#define QUARTER 0.41421356237309503 /* the bulge of a quarter turn */

typedef struct {
    size_t count;
    double corners[12][3]; /* x, y, and the bulge of the edge that follows */
} outline;

static const outline ell = {6, {{0, 0}, {20, 0}, {20, 10}, {10, 10}, {10, 20}, {0, 20}}},
                     rounded = {8,
                                {{2, 0},
                                 {18, 0, QUARTER},
                                 {20, 2},
                                 {20, 8, QUARTER},
                                 {18, 10},
                                 {2, 10, QUARTER},
                                 {0, 8},
                                 {0, 2, QUARTER}}},
                     dumbbell = {12,
                                 {{0, 0},
                                  {10, 0},
                                  {10, 4},
                                  {20, 4},
                                  {20, 0},
                                  {30, 0},
                                  {30, 10},
                                  {20, 10},
                                  {20, 6},
                                  {10, 6},
                                  {10, 10},
                                  {0, 10}}},
                     cavity = {12,
                               {{0, 0},
                                {20, 0},
                                {20, 20},
                                {11, 20},
                                {11, 15},
                                {15, 15},
                                {15, 5},
                                {5, 5},
                                {5, 15},
                                {9, 15},
                                {9, 20},
                                {0, 20}}},
                     notched = {6, {{0, 0}, {20, 0}, {20, 10}, {13, 10, -1}, {7, 10}, {0, 10}}};

/* Moved, turned, perhaps mirrored, and from any corner. */
static cn_arcs placed(const outline *o, int round) {
    double angle = round < 8 ? round * M_PI / 4 : uniform(0, 7), mirror = round % 3 == 2 ? -1 : 1;
    cn_vec along = cn_vec2(cos(angle), sin(angle)), across = cn_scale(mirror, cn_left(along)),
           corners[12];
    cn_vec shift =
        cn_scale((double[]){0, 100, 1e4, 5e6}[round % 4], cn_vec2(uniform(-1, 1), uniform(-1, 1)));
    for (size_t i = 0; i < o->count; i++)
        corners[i] = cn_add(shift, cn_combine(o->corners[i][0], along, o->corners[i][1], across));
    cn_arc *arcs = keep(calloc(o->count, sizeof *arcs));
    for (size_t k = 0; k < o->count; k++) {
        size_t i = (k + round) % o->count;
        cn_vec to = corners[(i + 1) % o->count], chord = cn_unit(cn_sub(to, corners[i]));
        double half = 2 * atan(mirror * o->corners[i][2]);
        arcs[k] = cn_arc_to(
            (cn_element){corners[i], cn_combine(cos(half), chord, -sin(half), cn_left(chord))}, to,
            1e-7);
    }
    return (cn_arcs){2, o->count, o->count, arcs};
}

static cn_status offset_one(cn_context *ctx, cn_arcs path, double offset, cn_offsets *cuts) {
    cn_nesting nesting = {(size_t[]){offset < 0}, (size_t[]){CN_NO_INDEX}, 0, NULL};
    return cn_offset(ctx, &(cn_paths){1, &path}, &nesting,
                     (cn_offset_options){(double[]){fabs(offset)}, 1e-4, 1e-3}, cuts);
}

LOOP_TEST(the_exact_cases_hold_anywhere, 8) {
    const struct {
        const outline *shape;
        double offset;
        size_t loops, arcs, slots;
        double area, length;
    } rows[] = {{&ell, 1, 1, 11, 0, 379 + 5 * M_PI / 4, 78 + 5 * M_PI / 2},
                {&ell, -1, 1, 7, 0, 225 - M_PI / 4, 70 + M_PI / 2},
                {&rounded, -2, 1, 4, 0, 96, 44},
                {&rounded, -3, 1, 4, 0, 56, 36},
                {&dumbbell, -2, 2, 14, 2, 72 + 2 * C, 44 + 4 * M_PI / 3},
                {&cavity, 2, 2, 18, 2, 524 + 4 * M_PI - 2 * C, 100 + 16 * M_PI / 3},
                {&notched, 1, 1, 12, 0, 254 - M_PI / 2, 54 + 5 * M_PI},
                {&ell, 1e-6, 1, 11, 0, 300 + 80e-6, 80 + 1e-6 * (5 * M_PI / 2 - 2)}},
      *row = &rows[_i];
    seed(_i);
    for (int round = 0; round < 200; round++) {
        cn_context *ctx = cn_context_new(cn_default_limits());
        cn_offsets cuts;
        EXPECT(offset_one(ctx, placed(row->shape, round), row->offset, &cuts) == CN_OK,
               "round %d: %s", round, cn_context_error(ctx)->message);
        double area = 0, length = 0,
               within = fabs(row->offset) < 1 ? 5e-6
                        : round % 4 == 3      ? 2e-6
                                              : 1e-8;
        size_t arcs = 0;
        for (const cn_arcs *cut = cuts.paths.items; cut < cuts.paths.items + cuts.paths.count;
             arcs += cut++->count)
            for (const cn_arc *a = cut->items; a < cut->items + cut->count; a++) {
                double sweep = cn_arc_signed_sweep(a, 2);
                length += a->sweep > 0 ? a->radius * a->sweep : cn_distance(a->start, a->end);
                area += (cn_cross2(cn_sub(a->start, cut->items->start),
                                   cn_sub(a->end, cut->items->start)) +
                         a->radius * a->radius * (sweep - sin(sweep))) /
                        2;
            }
        EXPECT(cuts.paths.count == row->loops &&
                   (arcs == row->arcs || (fabs(row->offset) < 1 && arcs == 6)),
               "round %d: %zu loops of %zu arcs", round, cuts.paths.count, arcs);
        EXPECT(cuts.narrow_count <= row->slots && (cuts.narrow_count > 0) == (row->slots > 0),
               "round %d: %zu narrow places", round, cuts.narrow_count);
        EXPECT_NEAR(area, copysign(row->area, row->offset), 40 * within);
        EXPECT_NEAR(length, row->length, within);
        cn_context_free(ctx);
    }
}
END_TEST

TEST(a_hole_as_wide_as_the_tool_is_not_cut) {
    for (int round = 0; round < 100; round++) {
        cn_context *ctx = cn_context_new(cn_default_limits());
        cn_offsets cuts;
        ck_assert(offset_one(ctx, placed(&rounded, round), -5, &cuts) == CN_OK);
        EXPECT(cuts.paths.count == 0 && cuts.narrow_count == 1 &&
                   cuts.narrows->kind == CN_NARROW_HOLE,
               "round %d", round);
        ck_assert(offset_one(ctx, placed(&rounded, round), -4.999, &cuts) == CN_OK);
        EXPECT(cuts.paths.count == 1 && cuts.narrow_count == 0, "round %d", round);
        cn_context_free(ctx);
    }
}
END_TEST

TEST(bad_arguments_are_named) {
    cn_context *ctx = cn_context_new(cn_default_limits());
    cn_offsets cuts;
    cn_arcs broken = placed(&ell, 0);
    broken.items[2].start.x[0] += 1e-9;
    ck_assert(offset_one(ctx, broken, 1, &cuts) == CN_INVALID_VALUE);
    ck_assert_str_eq(cn_context_error(ctx)->place.name, "paths");
    cn_context_recover(ctx);
    ck_assert(offset_one(ctx, placed(&ell, 0), NAN, &cuts) == CN_INVALID_VALUE);
    ck_assert_str_eq(cn_context_error(ctx)->place.name, "distances");
    cn_context_recover(ctx);
    ck_assert(offset_one(ctx, placed(&(outline){4, {{0, 0}, {6, 6}, {6, 0}, {0, 6}}}, 0), 1,
                         &cuts) == CN_DEGENERATE);
    ck_assert_ptr_nonnull(strstr(cn_context_error(ctx)->message, "(3, 3)"));
    cn_context_free(ctx);
}
END_TEST

LOOP_TEST(seeded_loops_are_cut_all_round, 4) {
    size_t judged = 0, cuts;
    seed(_i);
    for (int round = 0; round < 1000; round++) {
        uint8_t bytes[120];
        for (size_t i = 0; i < sizeof bytes; i++)
            bytes[i] = (uint8_t)pick(256);
        const char *fault = offset_fault(bytes, sizeof bytes, &cuts);
        EXPECT(!fault, "round %d: %s", round, fault);
        judged += cuts > 0;
    }
    ck_assert_uint_gt(judged, 250);
}
END_TEST
