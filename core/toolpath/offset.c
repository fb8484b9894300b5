/* Divides a drawing into the regions that the tool moves in. Material lies between them, so each is
 * offset alone: a hole with the outlines in it, or outlines that are near each other. */
#include "base/snap.h"
#include "base/sort.h"
#include "base/union_find.h"
#include "toolpath/region.h"
#include "toolpath/self_crossing.h"

typedef struct {
    cn_offsetting o;
    const cn_nesting *nesting;
    const double *distances;
    size_t count;
    cn_contour *contours;
    size_t *leaders;        /* of the regions */
    cn_loops holes, border; /* of the region at hand */
    cn_loops cuts;
} drawing;

static bool is_hole(const drawing *d, size_t i) {
    return d->nesting->depths[i] % 2 == 1;
}

static bool moves(const drawing *d, size_t i) {
    return i != CN_NO_INDEX && d->contours[i].closed && d->distances[i] > 0;
}

static bool is_in_hole(const drawing *d, size_t i) {
    return !is_hole(d, i) && moves(d, d->nesting->parents[i]);
}

static bool may_merge(const drawing *d, size_t i, size_t j) {
    return moves(d, j) && d->nesting->depths[i] == d->nesting->depths[j] &&
           (is_hole(d, i) ? d->distances[i] == d->distances[j] : !is_in_hole(d, j));
}

static void find_regions(drawing *d) {
    cn_rect *boxes = cn_alloc(d->o.ctx, d->count, sizeof *boxes);
    if (!boxes)
        return;
    for (size_t i = 0; i < d->count; i++)
        boxes[i] = cn_rect_grown(d->contours[i].box, is_hole(d, i) ? 0 : d->distances[i]);
    cn_box_tree tree = cn_box_tree_of(d->o.ctx, boxes, d->count);
    for (size_t i = 0; i < tree.count; i++) {
        cn_box_search near = {&tree, boxes[i], d->o.tolerance, 0};
        if (moves(d, i) && is_in_hole(d, i))
            cn_unite(d->leaders, i, d->nesting->parents[i]);
        else if (moves(d, i))
            for (size_t j; cn_box_search_next(&near, &j);)
                if (may_merge(d, i, j))
                    cn_unite(d->leaders, i, j);
    }
}

static cn_contour turned(cn_context *ctx, const cn_contour *c, bool clockwise) {
    return c->closed && (c->area < 0) != clockwise ? cn_contour_reversed(ctx, c) : *c;
}

static cn_loop loop_of(const drawing *d, size_t i, bool clockwise) {
    cn_xy place;
    cn_simplicity simplicity = cn_contour_simplicity(&d->contours[i], d->o.slack, &place);
    if (simplicity == CN_CROSSING)
        cn_fail(d->o.ctx, CN_DEGENERATE, cn_item("paths", i),
                "The closed curve crosses itself at %s, so it has no one side to be offset to. "
                "Redraw it there, or leave it without an offset.",
                cn_label_of(xy_vec(place), 2).text);
    return (cn_loop){turned(d->o.ctx, &d->contours[i], clockwise), d->distances[i], i,
                     simplicity == CN_TOUCHING};
}

/* Holes that overlap are one hole. Their union is their offset by nothing, as if they were
 * outlines. */
static double add_united_holes(drawing *d) {
    double distance = d->holes.items->distance;
    for (size_t i = 0; i < d->holes.count; i++)
        d->holes.items[i].distance = 0;
    size_t first = d->border.count;
    double error = cn_offset_region(&d->o, &d->holes, 0, &d->border);
    for (cn_loop *loop = d->border.items + first;
         loop < d->border.items + d->border.count && !cn_failed(d->o.ctx); loop++) {
        cn_xy place;
        loop->contour = cn_contour_reversed(d->o.ctx, &loop->contour);
        loop->distance = distance;
        loop->touches_itself =
            cn_contour_simplicity(&loop->contour, d->o.slack, &place) != CN_SIMPLE;
    }
    return error;
}

static double offset_region(drawing *d, const cn_keyed *members, size_t count) {
    cn_context *ctx = d->o.ctx;
    size_t holes = 0;
    for (size_t k = 0; k < count; k++)
        holes += is_hole(d, members[k].item);
    d->holes.count = d->border.count = 0;
    for (size_t k = 0; k < count; k++) {
        bool hole = is_hole(d, members[k].item);
        cn_loops_add(ctx, hole && holes > 1 ? &d->holes : &d->border,
                     loop_of(d, members[k].item, hole && holes == 1));
    }
    double error = holes > 1 && !cn_failed(ctx) ? add_united_holes(d) : 0;
    if (d->border.count > 0 && !cn_failed(ctx))
        error += cn_offset_region(&d->o, &d->border, holes > 0 ? -1 : 0, &d->cuts);
    return error;
}

static double offset_regions(drawing *d) {
    cn_context *ctx = d->o.ctx;
    cn_keyed *members = cn_alloc_zeroed(ctx, d->count, sizeof *members);
    size_t count = 0;
    for (size_t i = 0; members && i < d->count; i++)
        if (moves(d, i))
            members[count++] = (cn_keyed){cn_leader_of(d->leaders, i), i};
        else
            cn_loops_add(
                ctx, &d->cuts,
                (cn_loop){.contour = turned(ctx, &d->contours[i], is_hole(d, i)), .source = i});
    cn_sort(ctx, members, count);
    double error = 0;
    for (size_t first = 0, k = 1; k <= count && !cn_failed(ctx); k++)
        if (k == count || members[k].key != members[first].key) {
            error = cn_max(error, offset_region(d, members + first, k - first));
            first = k;
        }
    return error;
}

static void hand_over(const drawing *d, const cn_paths *paths, cn_offsets *offsets) {
    cn_context *ctx = d->o.ctx;
    size_t count = d->cuts.count, *sources = cn_alloc(ctx, count, sizeof *sources);
    cn_arcs *cuts = cn_alloc(ctx, count, sizeof *cuts);
    cn_keyed *order = cn_alloc_zeroed(ctx, count, sizeof *order);
    if (cn_failed(ctx))
        return;
    for (size_t i = 0; i < count; i++)
        order[i] = (cn_keyed){d->cuts.items[i].source, i};
    cn_sort(ctx, order, count);
    for (size_t i = 0; i < count; i++) {
        const cn_loop *cut = &d->cuts.items[order[i].item];
        sources[i] = cut->source;
        cuts[i] =
            cut->contour.closed ? cn_contour_path(ctx, &cut->contour) : paths->items[cut->source];
    }
    *offsets = (cn_offsets){{count, cuts}, sources, d->o.narrow_count, d->o.narrows, 0};
}

cn_status cn_offset(cn_context *ctx, const cn_paths *paths, const cn_nesting *nesting,
                    cn_offset_options options, cn_offsets *offsets) {
    for (size_t i = 0; i < paths->count; i++)
        if (options.distances[i] != 0)
            cn_check_size(ctx, cn_item("distances", i), options.distances[i]);
    cn_check_size(ctx, cn_at("tolerance"), options.tolerance);
    drawing d = {.o = {.ctx = ctx,
                       .tolerance = options.tolerance,
                       .slack = cn_max(options.slack, options.tolerance)},
                 .nesting = nesting,
                 .distances = options.distances,
                 .count = paths->count,
                 .contours = cn_contours_of(ctx, paths),
                 .leaders = cn_sets_of(ctx, paths->count)};
    if (!d.leaders || cn_failed(ctx))
        return cn_state(ctx);
    find_regions(&d);
    double error = offset_regions(&d);
    hand_over(&d, paths, offsets);
    offsets->max_error = error;
    return cn_state(ctx);
}
