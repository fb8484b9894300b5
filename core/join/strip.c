/* Strips of (2,2)-rational patches, after Kudličková. A patch is the product of two modified curves
 * on three vertices. The derivative across a seam is β + 1 times the step between the two rows
 * beside it, so mirroring the middle row in the seam keeps it. */
#include "join/modified.h"
#include "mesh/bicubic.h"

#define STRONGEST_PULL 1e3
#define SPIKE 1e3 /* the longest leg of a patch's net, against the shortest that is not zero */

/* A patch as the answer has it, as the mesher has it, and room for its rims. */
typedef struct {
    double points[4][4][3], weights[4][4];
    cn_bicubic local;
    double rims[4][16];
} panel;

static cn_sample sample(const cn_sheet *sheet, size_t patch, cn_uv uv) {
    const panel *panels = sheet->subject;
    return cn_bicubic_sample(&panels[patch].local, uv, sheet->noise);
}

static double error(const cn_sheet *sheet, size_t patch, const cn_site corners[3]) {
    const panel *panels = sheet->subject;
    return cn_bicubic_error(&panels[patch].local, corners);
}

/* Blames the row that the caller gave for this patch. */
static cn_place place_of(size_t patch) {
    return patch == 0 ? cn_at("net") : cn_item("rows", patch - 1);
}

/* All rows of the strip, 3 points each: patch i has rows 2i to 2i + 2. NULL after a failure. */
static const cn_vec *whole_net(cn_context *ctx, const cn_strip *strip) {
    size_t count = 9 + 6 * strip->row_count;
    cn_vec *net = cn_alloc(ctx, count, sizeof *net);
    for (size_t i = 0; net && i < count; i++) {
        size_t row = i / 3, patch = row < 3 ? 0 : (row - 1) / 2;
        net[i] = row < 3   ? strip->net[row][i % 3]
                 : row % 2 ? cn_lerp(net[i - 3], net[i - 6], -1)
                           : strip->rows[3 * (patch - 1) + i % 3];
        if (!cn_in_range(net[i]))
            cn_fail(ctx, CN_INVALID_VALUE, place_of(patch),
                    "The strip reaches beyond %g. Scale it down.", CN_MAX_COORDINATE);
        else if (!cn_equal(net[i], cn_vec_of(cn_v3_of(net[i]))))
            cn_fail(ctx, CN_INVALID_VALUE, place_of(patch),
                    "A strip lies in space. Give its points 3 coordinates.");
    }
    return cn_failed(ctx) ? NULL : net;
}

static bool is_spiked(const cn_vec net[9], double noise) {
    double shortest = INFINITY, longest = 0;
    for (size_t i = 0; i < 6; i++) {
        const cn_vec *in_row = net + i + i / 2;
        double legs[2] = {cn_distance(net[i], net[i + 3]), cn_distance(in_row[0], in_row[1])};
        for (int k = 0; k < 2; k++) {
            shortest = legs[k] > noise ? cn_min(shortest, legs[k]) : shortest;
            longest = cn_max(longest, legs[k]);
        }
    }
    return longest > SPIKE * shortest;
}

static void fill_panel(const cn_strip *strip, const cn_vec net[9], cn_vec origin, panel *p) {
    cn_vec rows[3][4], column[4];
    double along[4], across[4];
    for (size_t i = 0; i < 3; i++)
        cn_modified_bezier(3, net + 3 * i, (const double[]){1, strip->alpha, 1}, rows[i], along);
    for (int j = 0; j < 4; j++) {
        cn_modified_bezier(3, (const cn_vec[]){rows[0][j], rows[1][j], rows[2][j]},
                           (const double[]){1, strip->beta, 1}, column, across);
        for (int i = 0; i < 4; i++) {
            double weight = p->weights[i][j] = p->local.c[i][j][3] = across[i] * along[j];
            cn_store(p->points[i][j], 3, column[i]);
            cn_store(p->local.c[i][j], 3, cn_scale(weight, cn_sub(column[i], origin)));
        }
    }
}

/* Seam i has the vertices 2i and 2i + 1. Side 3 of a tile is its first row, and side 1 its last. */
static cn_tile tile_of(panel *p, size_t index, size_t count) {
    cn_tile tile = {.sides = 4,
                    .corners = {2 * index, 2 * index + 2, 2 * index + 3, 2 * index + 1},
                    .twins = {CN_NO_INDEX, index + 1 < count ? 4 * (index + 1) + 3 : CN_NO_INDEX,
                              CN_NO_INDEX, index > 0 ? 4 * (index - 1) + 1 : CN_NO_INDEX}};
    for (int side = 0; side < 4; side++)
        tile.rims[side] = cn_bicubic_rim(&p->local, side, p->rims[side]);
    return tile;
}

static bool check_pull(cn_context *ctx, const char *name, double pull) {
    if (!(pull > 0 && pull <= STRONGEST_PULL))
        cn_fail(ctx, CN_INVALID_VALUE, cn_at(name), "\"%s\" must be above 0, and %g at most.", name,
                STRONGEST_PULL);
    return !cn_failed(ctx);
}

cn_status cn_strip_surface(cn_context *ctx, const cn_strip *strip, cn_surface *surface) {
    size_t count = strip->row_count + 1;
    if (!check_pull(ctx, "alpha", strip->alpha) || !check_pull(ctx, "beta", strip->beta) ||
        !cn_claim_control_points(ctx, 16 * count))
        return cn_state(ctx);
    const cn_vec *net = whole_net(ctx, strip);
    panel *panels = cn_alloc(ctx, count, sizeof *panels);
    cn_patch *patches = cn_alloc(ctx, count, sizeof *patches);
    cn_tile *tiles = cn_alloc(ctx, count, sizeof *tiles);
    cn_vec *vertices = cn_alloc(ctx, count + 1, 2 * sizeof *vertices);
    cn_sheet *sheet = cn_alloc(ctx, 1, sizeof *sheet);
    if (!net || !panels || !patches || !tiles || !vertices || !sheet)
        return cn_state(ctx);

    cn_box box = cn_box_of(net, 3 + 6 * count);
    *sheet = (cn_sheet){.origin = cn_lerp(box.min, box.max, 0.5),
                        .vertex_count = 2 * count + 2,
                        .tile_count = count,
                        .vertices = vertices,
                        .tiles = tiles,
                        .noise = 1e-13 * cn_box_size(box) + cn_box_noise(box),
                        .cost = 1200,
                        .may_fold = true,
                        .subject = panels,
                        .sample = sample,
                        .error = error};
    for (size_t i = 0; i <= count; i++) {
        vertices[2 * i] = net[6 * i];
        vertices[2 * i + 1] = net[6 * i + 2];
    }
    for (size_t i = 0; i < count && cn_spend(ctx, 20 * sheet->cost); i++) {
        panel *p = &panels[i];
        fill_panel(strip, net + 6 * i, sheet->origin, p);
        patches[i] = (cn_patch){true, {3, 3}, 16, (double *)p->points, (double *)p->weights};
        tiles[i] = tile_of(p, i, count);
        sheet->spiked |= is_spiked(net + 6 * i, sheet->noise);
        tiles[i].folds = cn_bicubic_folds(&p->local, sheet->noise);
        if (!cn_bicubic_has_area(&p->local, cn_max(sheet->noise, CN_MIN_SIZE)))
            cn_fail(ctx, CN_DEGENERATE, place_of(i),
                    "Patch %zu has no area: it is a point or a curve. Spread its points, both "
                    "along the rows and across them.",
                    i);
    }
    *surface = (cn_surface){count, patches, sheet};
    return cn_state(ctx);
}
