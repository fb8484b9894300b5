#include "toolpath/contour.h"

#include "biarc/arc.h"

#define ARC_WORK 60 /* to measure against an arc, or to cross two */

/* Between an arc and its chord. */
static double segment_area(const cn_arc2 *a) {
    double sweep = cn_arc2_sweep(a), length = 2 * a->half;
    return length * length *
           (fabs(sweep) < 1e-3 ? sweep / 12 : (sweep - sin(sweep)) / (2 * sweep * sweep));
}

cn_contour cn_contour_of(cn_context *ctx, cn_arc2 *arcs, size_t count) {
    cn_rect *boxes = cn_alloc(ctx, count, sizeof *boxes);
    if (!boxes || !arcs || !cn_spend(ctx, ARC_WORK * (double)count))
        return (cn_contour){.tree.ctx = ctx};
    cn_xy first = arcs->start, last = arcs[count - 1].end;
    cn_contour c = {.count = count,
                    .arcs = arcs,
                    .closed = first.x == last.x && first.y == last.y,
                    .box = cn_rect_empty()};
    for (size_t i = 0; i < count; i++) {
        boxes[i] = cn_arc2_box(&arcs[i]);
        c.box = cn_rect_union(c.box, boxes[i]);
        c.length += 2 * arcs[i].half;
        c.area += xy_cross(xy_sub(arcs[i].start, first), xy_sub(arcs[i].end, first)) / 2 +
                  segment_area(&arcs[i]);
    }
    c.tree = cn_box_tree_of(ctx, boxes, count);
    return c;
}

static int parts_of(const cn_arc *arc) {
    return arc->sweep > CN_PI + CN_TIE ? 2 : cn_equal(arc->start, arc->end) ? 0 : 1;
}

static cn_contour contour_of_path(cn_context *ctx, const cn_arcs *path, size_t index) {
    size_t count = 0;
    bool sound = path->dim == 2;
    for (const cn_arc *a = path->items; sound && a && a < path->items + path->count; a++) {
        sound = cn_in_range(a->start) && cn_in_range(a->end) && a->sweep >= 0 &&
                a->sweep <= 2 * CN_PI && cn_arc_length(a) <= CN_MAX_COORDINATE &&
                (a == path->items || cn_equal(a[-1].end, a->start));
        count += (size_t)parts_of(a);
    }
    if (!sound || count == 0)
        cn_fail(
            ctx, CN_INVALID_VALUE, cn_item("paths", index),
            "A path needs arcs in the plane that have some length, each from the end of the last.");
    cn_arc2 *arcs = cn_alloc_zeroed(ctx, count, sizeof *arcs), *next = arcs;
    for (const cn_arc *a = path->items; arcs && a && a < path->items + path->count; a++) {
        int parts = parts_of(a);
        cn_xy split = xy_of(parts == 2 ? cn_arc_at(a, 0.5).point : a->end);
        if (parts > 0)
            *next++ = cn_arc2_between(xy_of(a->start), split, cn_arc_signed_sweep(a, 2) / parts);
        if (parts > 1)
            *next++ = cn_arc2_between(split, xy_of(a->end), cn_arc_signed_sweep(a, 2) / parts);
    }
    return cn_contour_of(ctx, arcs, count);
}

cn_contour *cn_contours_of(cn_context *ctx, const cn_paths *paths) {
    cn_contour *contours = cn_alloc_zeroed(ctx, paths->count, sizeof *contours);
    for (size_t i = 0; i < paths->count && !cn_failed(ctx); i++)
        contours[i] = contour_of_path(ctx, &paths->items[i], i);
    return cn_failed(ctx) ? NULL : contours;
}

cn_contour cn_contour_reversed(cn_context *ctx, const cn_contour *c) {
    cn_arc2 *arcs = cn_alloc(ctx, c->count, sizeof *arcs);
    for (size_t i = 0; arcs && i < c->count; i++)
        arcs[i] = cn_arc2_reversed(&c->arcs[c->count - 1 - i]);
    return cn_contour_of(ctx, arcs, c->count);
}

cn_arcs cn_contour_path(cn_context *ctx, const cn_contour *c) {
    cn_arcs path = {2, c->count, c->count, cn_alloc(ctx, c->count, sizeof *path.items)};
    for (size_t i = 0; path.items && i < c->count; i++)
        path.items[i] = cn_arc2_arc(&c->arcs[i]);
    return path;
}

double cn_contour_turn(const cn_contour *c, size_t arc) {
    const cn_arc2 *before = &c->arcs[arc], *after = &c->arcs[(arc + 1) % c->count];
    cn_xy in = cn_arc2_tangent(before, before->half), out = cn_arc2_tangent(after, -after->half);
    return atan2(xy_cross(in, out), xy_dot(in, out));
}

/* An arc counts as its chord, on a ray to the right, and as the region between the two. One test of
 * the side serves both, so a point on the chord is counted once. */
static int winding_of(const cn_arc2 *a, cn_xy point) {
    cn_xy chord = xy_sub(a->end, a->start);
    double side = xy_cross(chord, xy_sub(point, a->start));
    bool left = side != 0 ? side > 0 : chord.y != 0 ? chord.y < 0 : chord.x > 0;
    int rise = (a->end.y > point.y) - (a->start.y > point.y),
        turn = (a->curvature > 0) - (a->curvature < 0);
    bool between = left == (turn < 0) && turn * cn_arc2_side(a, point) > 0;
    return (left == (rise > 0) ? rise : 0) + (between ? turn : 0);
}

int cn_contour_winding(const cn_contour *c, cn_xy point) {
    cn_box_search ray = {&c->tree, {{point.x, point.y}, {INFINITY, point.y}}, 0, 0};
    int winding = 0;
    for (size_t i; cn_box_search_next(&ray, &i);)
        winding += winding_of(&c->arcs[i], point);
    return winding;
}

bool cn_contour_is_near(const cn_contour *c, cn_xy point, double distance) {
    cn_box_search near = {&c->tree, xy_rect(point), distance, 0};
    double position;
    for (size_t i; cn_box_search_next(&near, &i) && cn_spend(c->tree.ctx, ARC_WORK);)
        if (cn_arc2_distance(&c->arcs[i], point, &position) < distance)
            return true;
    return false;
}

cn_spot cn_contour_nearest(const cn_contour *c, cn_xy point) {
    cn_spot best = {.arc = cn_box_tree_near(&c->tree, (double[]){point.x, point.y})};
    cn_box_search near = {&c->tree, xy_rect(point),
                          cn_arc2_distance(&c->arcs[best.arc], point, &best.position), 0};
    for (size_t i, guess = best.arc;
         cn_box_search_next(&near, &i) && cn_spend(c->tree.ctx, ARC_WORK);) {
        double position,
            distance = i == guess ? INFINITY : cn_arc2_distance(&c->arcs[i], point, &position);
        if (distance < near.reach) {
            near.reach = distance;
            best = (cn_spot){.arc = i, .position = position};
        }
    }
    best.point = cn_arc2_point(&c->arcs[best.arc], best.position);
    return best;
}

double cn_contour_next_crossing(const cn_contour *c, const cn_arc2 *arc, double after) {
    double next = arc->half, overrun = CN_TIE * arc->half;
    cn_box_search near = {&c->tree, cn_arc2_box(arc), overrun, 0};
    for (size_t i; cn_box_search_next(&near, &i) && cn_spend(c->tree.ctx, ARC_WORK);) {
        cn_crossing found[2];
        for (int k = &c->arcs[i] == arc ? 0 : cn_arc2_crossings(arc, &c->arcs[i], overrun, found);
             k-- > 0;)
            if (found[k].positions[0] > after)
                next = cn_min(next, found[k].positions[0]);
    }
    return next;
}
