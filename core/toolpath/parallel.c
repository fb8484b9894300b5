#include "toolpath/parallel.h"

/* Neighbours that cross by less than so many roundings might be found not to. */
#define SURE_CROSSING 64

/* This near to half a turn, rounding may have chosen the side. */
#define CUSP (CN_PI - 1e-6)

typedef struct {
    cn_context *ctx;
    cn_parallels *list;
    size_t loop;
    double distance, noise;
    bool both_sides;
} builder;

/* Returns its index. */
static size_t add(const builder *b, cn_arc2 arc, size_t element) {
    cn_parallels *list = b->list;
    if (!CN_GROW(b->ctx, list->items, list->count, list->room))
        return CN_NO_INDEX;
    list->items[list->count] = (cn_parallel){arc, b->loop, element, CN_NO_INDEX};
    return list->count++;
}

static void link(const builder *b, size_t from, size_t to) {
    if (from != CN_NO_INDEX)
        b->list->items[from].next = to;
}

/* At a slight turn, both are trimmed or lengthened to the point where they meet. */
static bool weld(const builder *b, size_t before, size_t after, double turn) {
    if (before == CN_NO_INDEX || after == CN_NO_INDEX || fabs(turn) > 1)
        return false;
    cn_arc2 *in = &b->list->items[before].arc, *out = &b->list->items[after].arc;
    double more = b->distance * tan(turn / 2);
    double bend = cn_max(1, b->distance * cn_max(fabs(in->curvature), fabs(out->curvature)));
    if (b->distance * turn * turn * bend > SURE_CROSSING * b->noise ||
        fabs(more) > cn_min(in->half, out->half) / 2)
        return false;
    if (fabs(more) > b->noise) {
        *in = cn_arc2_part(in, -in->half, in->half + more);
        *out = cn_arc2_part(out, -out->half - more, out->half);
    }
    out->start = in->end;
    link(b, before, after);
    return true;
}

static cn_arc2 round_corner(const cn_arc2 *before, double turn, double distance) {
    cn_xy tangent = cn_arc2_tangent(before, before->half),
          start = xy_along(before->end, -distance, xy_left(tangent));
    cn_arc2 circle = {start, start, start, tangent, 1 / distance, 0};
    return cn_arc2_part(&circle, 0, turn * distance);
}

/* At a cusp the two sides' parallels end at the same points. So the inner side, as the arcs' bends
 * have it, stops short. Returns whether this is that side. */
static bool withdraw(const builder *b, const cn_arc2 *in, const cn_arc2 *out, size_t before,
                     size_t after) {
    double length = cn_min(b->distance, cn_min(in->half, out->half)) / 2;
    cn_xy back = xy_sub(cn_arc2_point(in, in->half - length), in->end),
          ahead = xy_sub(cn_arc2_point(out, length - out->half), in->end);
    if (xy_cross(back, ahead) < 0)
        return false;
    if (before != CN_NO_INDEX) {
        cn_arc2 *a = &b->list->items[before].arc;
        *a = cn_arc2_part(a, -a->half, a->half * (1 - length / in->half));
    }
    if (after != CN_NO_INDEX) {
        cn_arc2 *a = &b->list->items[after].arc;
        *a = cn_arc2_part(a, a->half * (length / out->half - 1), a->half);
    }
    return true;
}

static void join(const builder *b, const cn_contour *c, size_t arc, size_t before, size_t after) {
    double turn = cn_contour_turn(c, arc);
    if (fabs(turn) > CUSP ? b->both_sides && withdraw(b, &c->arcs[arc],
                                                      &c->arcs[(arc + 1) % c->count], before, after)
                          : weld(b, before, after, turn) || turn <= 0)
        return;
    size_t corner =
        add(b, round_corner(&c->arcs[arc], turn < 0 ? turn + 2 * CN_PI : turn, b->distance),
            2 * arc + 1);
    link(b, before, corner);
    link(b, corner, after);
}

void cn_add_parallels(const cn_contour *c, size_t loop, double distance, double noise,
                      bool both_sides, cn_parallels *list) {
    const builder b = {c->tree.ctx, list, loop, distance, noise, both_sides};
    size_t first = CN_NO_INDEX, last = CN_NO_INDEX;
    for (size_t i = 0; i < c->count; i++) {
        cn_arc2 arc = c->arcs[i];
        size_t moved = cn_arc2_shift(&arc, distance) ? add(&b, arc, 2 * i) : CN_NO_INDEX;
        if (i == 0)
            first = moved;
        else
            join(&b, c, i - 1, last, moved);
        last = moved;
    }
    if (c->count > 0)
        join(&b, c, c->count - 1, last, first);
}
