/* Drawings are full of coincidences: a slot exactly as wide as the tool, a radius equal to the
 * offset, edges in line. So each loop is offset by a small excess of its own, far above rounding
 * and far below the tolerance, which is taken off again at the end. Each attempt is checked: every
 * slice that is free must lie in a ring that is free all round. If one does not, rounding has
 * hidden a crossing, and the next attempt has more excess and shakes the corners too. */
#include "toolpath/region.h"

#include "base/snap.h"
#include "toolpath/polish.h"
#include "toolpath/slices.h"

#define ATTEMPTS 12
#define FIRST_EXCESS 4096 /* in roundings */
#define LEAST_EXCESS 256
#define DOUBT 16 /* a point that is too near by so many roundings may be free */

/* An attempt errs by five times its excess and by two crumbs. These shares keep it under half of
 * the tolerance, as a region of several holes takes two. */
#define MOST_EXCESS (1.0 / 32)
#define MOST_CRUMB (1.0 / 8)

/* What turns back by this much is a slot, and no mere corner that a round tool cannot fill. */
#define SLOT_TURN (CN_PI * 5 / 6)

typedef struct {
    cn_offsetting *o;
    const cn_loops *given;
    int winding, number;
    cn_xy origin; /* the loops are moved here, if they are far from it */
    double noise, excess, crumb;
    size_t shakes;
    cn_loop *loops;   /* moved and shaken; their distances have the excess */
    cn_box_tree tree; /* of all that is within their distances */
    bool *reached;    /* for each: some of its offset is free */
    cn_parallels parallels;
    cn_slices slices;
    double lost; /* the length of the free slices that are in no free ring */
    cn_xy lost_at;
    double moved;
} attempt;

/* From 0 to 1, and never near another of the first few. */
static double scattered(size_t index, double irrational) {
    return fmod((double)index * irrational, 1);
}

static cn_xy shaken(attempt *a, cn_xy point, double by) {
    static const double plastic = 1.324717957244746;
    size_t n = a->shakes++;
    /* The squares keep the shakes of neighbours from being in line. */
    cn_xy shake = {scattered(n * n % 65521, 1 / plastic) - 0.5,
                   scattered(n * n % 65519, 1 / (plastic * plastic)) - 0.5};
    return xy_along(xy_sub(point, a->origin), by, shake);
}

/* Without the arcs that are no longer than a shake. */
static cn_contour prepared(attempt *a, const cn_contour *c, double shake) {
    cn_arc2 *arcs = cn_alloc_zeroed(a->o->ctx, c->count + 1, sizeof *arcs);
    double least = c->length > 64 * a->excess ? a->excess : 0, run = 0;
    size_t count = 0;
    for (size_t i = 0; arcs && i < c->count; i++) {
        run += 2 * c->arcs[i].half;
        if (run > least) {
            arcs[count++] = c->arcs[i];
            run = 0;
        }
    }
    if (count == 2 && shake > 0) { /* no shake parts two arcs that share both their ends */
        arcs[count++] = cn_arc2_part(&arcs[1], 0, arcs[1].half);
        arcs[1] = cn_arc2_part(&arcs[1], -arcs[1].half, 0);
    }
    cn_xy seam = shaken(a, c->arcs->start, shake);
    for (size_t i = 0; i < count; i++)
        arcs[i] = cn_arc2_between(i > 0 ? arcs[i - 1].end : seam,
                                  i + 1 < count ? shaken(a, arcs[i].end, shake) : seam,
                                  cn_arc2_sweep(&arcs[i]));
    return cn_contour_of(a->o->ctx, count > 0 ? arcs : NULL, count);
}

static void prepare_loops(attempt *a) {
    static const double golden = 0.618033988749895;
    cn_context *ctx = a->o->ctx;
    size_t count = a->given->count;
    cn_rect *boxes = cn_alloc(ctx, count, sizeof *boxes);
    a->loops = cn_alloc(ctx, count, sizeof *a->loops);
    a->reached = cn_alloc_zeroed(ctx, count, sizeof *a->reached);
    a->crumb = MOST_CRUMB * a->o->tolerance;
    for (size_t i = 0; i < count && !cn_failed(ctx); i++) {
        cn_loop *loop = &a->loops[i];
        *loop = a->given->items[i];
        a->crumb = cn_min(a->crumb, cn_max(loop->distance / 16, 64 * a->excess));
        loop->contour =
            prepared(a, &loop->contour, a->number > 0 || loop->touches_itself ? a->excess / 4 : 0);
        loop->distance += a->excess * (1 - scattered(i + (size_t)a->number, golden) / 2);
        boxes[i] = cn_rect_grown(loop->contour.box, loop->distance);
    }
    a->tree = cn_box_tree_of(ctx, boxes, count);
}

/* Whether no loop is nearer than its distance, less `allowed`. */
static bool is_clear(const attempt *a, cn_xy point, double allowed) {
    cn_box_search near = {&a->tree, xy_rect(point), 0, 0};
    for (size_t i; cn_box_search_next(&near, &i);)
        if (a->loops[i].distance > allowed &&
            cn_contour_is_near(&a->loops[i].contour, point, a->loops[i].distance - allowed))
            return false;
    return true;
}

static bool is_in_region(const attempt *a, cn_xy point) {
    cn_box_search near = {&a->tree, xy_rect(point), 0, 0};
    int winding = 0;
    for (size_t i; cn_box_search_next(&near, &i);)
        winding += cn_contour_winding(&a->loops[i].contour, point);
    return winding == a->winding;
}

/* A short parallel that is too near all along would only make crossings: with a wide tool, nearly
 * all of them. */
static void drop_buried(attempt *a) {
    cn_parallel *all = a->parallels.items;
    size_t *places = cn_alloc(a->o->ctx, a->parallels.count, sizeof *places), count = 0;
    for (size_t i = 0; places && i < a->parallels.count; i++) {
        bool buried = all[i].arc.half < a->loops[all[i].loop].distance / 2 &&
                      !is_clear(a, all[i].arc.middle, all[i].arc.half + a->excess);
        places[i] = buried ? CN_NO_INDEX : count;
        all[count] = all[i];
        count += !buried;
    }
    for (size_t i = 0; i < count; i++)
        all[i].next = all[i].next == CN_NO_INDEX ? CN_NO_INDEX : places[all[i].next];
    a->parallels.count = count;
}

/* A loop that is twisted, as a shaken one may be, shows some of its left side too. */
static void make_parallels(attempt *a) {
    for (size_t i = 0; i < a->tree.count; i++) {
        const cn_loop *loop = &a->loops[i];
        bool both_sides = loop->touches_itself || a->number >= 2;
        cn_add_parallels(&loop->contour, i, loop->distance, a->noise, both_sides, &a->parallels);
        if (!both_sides)
            continue;
        size_t first = a->parallels.count;
        cn_contour back = cn_contour_reversed(a->o->ctx, &loop->contour);
        cn_add_parallels(&back, i, loop->distance, a->noise, true, &a->parallels);
        for (size_t k = first; k < a->parallels.count; k++)
            a->parallels.items[k].element = CN_NO_INDEX;
    }
    drop_buried(a);
}

static const cn_parallel *parallel_of(const attempt *a, const cn_slice *s) {
    return &a->parallels.items[s->parallel];
}

static cn_xy middle_of(const attempt *a, const cn_slice *s) {
    return cn_arc2_point(&parallel_of(a, s)->arc, (s->from + s->to) / 2);
}

static cn_slice *after(const attempt *a, const cn_slice *s) {
    return s->next == CN_NO_INDEX ? NULL : &a->slices.items[s->next];
}

static void count_if_free(attempt *a, const cn_slice *s) {
    cn_xy middle = middle_of(a, s);
    if (is_clear(a, middle, DOUBT * a->noise) && is_in_region(a, middle)) {
        a->lost += s->to - s->from;
        a->lost_at = middle;
    }
}

/* A chain that is no ring. A short stretch just after diving or just before surfacing may be too
 * shallow to tell from a free one. */
static void check_chain(attempt *a, cn_slice *first) {
    while (first) {
        cn_slice *last = first;
        double length = last->to - last->from;
        while (last->end == CN_AT_JOINT && after(a, last)) {
            last = after(a, last);
            length += last->to - last->from;
        }
        bool submerged =
            length <= a->crumb && (first->start == CN_DIVING || last->end == CN_SURFACING);
        for (; first != after(a, last); first = after(a, first)) {
            first->seen = true;
            if (!submerged)
                count_if_free(a, first);
        }
    }
}

static void add_narrow(const attempt *a, cn_narrow_kind kind, size_t loop, cn_xy point) {
    cn_offsetting *o = a->o;
    if (CN_GROW(o->ctx, o->narrows, o->narrow_count, o->narrow_room))
        o->narrows[o->narrow_count++] =
            (cn_narrow){kind, a->loops[loop].source, xy_vec(xy_along(point, 1, a->origin))};
}

/* Whether the elements between two turn back, and lead well away from the tool at `point`. */
static bool skips_a_slot(const attempt *a, const cn_loop *loop, size_t from, size_t to,
                         cn_xy point) {
    const cn_contour *c = &loop->contour;
    double turn = 0, most = 0, depth = 0;
    for (size_t e = (from + 1) % (2 * c->count); e != to && cn_spend(a->o->ctx, 40);
         e = (e + 1) % (2 * c->count)) {
        const cn_arc2 *arc = &c->arcs[e / 2];
        turn = cn_max(0, turn - (e % 2 ? cn_contour_turn(c, e / 2) : cn_arc2_sweep(arc)));
        most = cn_max(most, turn);
        depth = cn_max(depth, xy_distance(point, e % 2 ? arc->end : arc->middle) - loop->distance);
        if (most >= SLOT_TURN && depth > 2 * a->o->slack)
            return true;
    }
    return false;
}

static void note_crossing(const attempt *a, const cn_slice *diving) {
    const cn_parallel *p = parallel_of(a, diving), *q = parallel_of(a, after(a, diving));
    cn_xy point = cn_arc2_point(&p->arc, diving->to);
    if (p->loop != q->loop)
        add_narrow(a, CN_NARROW_GAP, p->loop, point);
    else if (p->element != CN_NO_INDEX && q->element != CN_NO_INDEX &&
             skips_a_slot(a, &a->loops[p->loop], p->element, q->element, point))
        add_narrow(a, CN_NARROW_SLOT, p->loop, point);
}

static void keep_ring(attempt *a, const cn_slice *s, size_t count, cn_loops *out) {
    cn_rough_arc *ring = cn_alloc(a->o->ctx, count, sizeof *ring);
    cn_loop kept = {.source = CN_NO_INDEX};
    for (size_t i = 0; ring && i < count; i++, s = after(a, s)) {
        const cn_parallel *p = parallel_of(a, s);
        const cn_loop *given = &a->given->items[p->loop];
        ring[i] = (cn_rough_arc){cn_arc2_part(&p->arc, s->from, s->to),
                                 a->loops[p->loop].distance - given->distance};
        kept.source = given->source < kept.source ? given->source : kept.source;
        a->reached[p->loop] = true;
        if (s->end == CN_DIVING)
            note_crossing(a, s);
    }
    kept.contour = cn_polish(a->o->ctx, ring, count, a->crumb, a->origin, &a->moved);
    cn_loops_add(a->o->ctx, out, kept);
}

static void check_ring(attempt *a, cn_slice *first, cn_loops *out) {
    size_t count = 0;
    double length = 0;
    bool clear = true;
    for (cn_slice *s = first; !s->seen; s = after(a, s), count++) {
        s->seen = true;
        length += s->to - s->from;
        clear = clear && is_clear(a, middle_of(a, s), DOUBT * a->noise);
    }
    if (!clear)
        for (const cn_slice *s = first; count-- > 0; s = after(a, s))
            count_if_free(a, s);
    else if (length > 4 * a->crumb && is_in_region(a, middle_of(a, first)))
        keep_ring(a, first, count, out);
}

static bool succeeds(attempt *a, cn_loops *out) {
    prepare_loops(a);
    make_parallels(a);
    a->slices = cn_slices_of(a->o->ctx, &a->parallels, a->noise);
    for (size_t i = 0; i < a->slices.count; i++)
        if (!a->slices.items[i].follows)
            check_chain(a, &a->slices.items[i]);
    for (size_t i = 0; i < a->slices.count && a->lost <= a->crumb; i++)
        if (!a->slices.items[i].seen)
            check_ring(a, &a->slices.items[i], out);
    for (size_t i = 0; i < a->tree.count; i++) {
        const cn_rect *box = &a->loops[i].contour.box;
        if (!a->reached[i])
            add_narrow(a, CN_NARROW_HOLE, i,
                       (cn_xy){(box->min[0] + box->max[0]) / 2, (box->min[1] + box->max[1]) / 2});
    }
    return a->lost <= a->crumb;
}

/* Sets the origin, the noise and the first excess. */
static attempt first_attempt(cn_offsetting *o, const cn_loops *loops, int winding) {
    attempt a = {.o = o, .given = loops, .winding = winding};
    cn_rect all = cn_rect_empty();
    for (const cn_loop *loop = loops->items; loop < loops->items + loops->count; loop++)
        all = cn_rect_union(all, cn_rect_grown(loop->contour.box, loop->distance));
    cn_box box = {cn_load(all.min, 2), cn_load(all.max, 2)};
    double given_noise = cn_box_noise(box);
    if (cn_box_reach(box) > 8 * cn_box_size(box))
        a.origin = xy_of(box.min);
    a.noise = cn_box_noise(
        (cn_box){cn_sub(box.min, xy_vec(a.origin)), cn_sub(box.max, xy_vec(a.origin))});
    double least = cn_max(LEAST_EXCESS * a.noise, 8 * given_noise),
           most = MOST_EXCESS * o->tolerance;
    if (least > most)
        cn_fail(o->ctx, CN_TOLERANCE_TOO_SMALL, cn_at("tolerance"),
                "Doubles cannot hold an offset of this size so closely. Use a tolerance %.2g times "
                "as large.",
                1.5 * least / most);
    a.excess = cn_clamp(FIRST_EXCESS * a.noise, least, most);
    return a;
}

double cn_offset_region(cn_offsetting *o, const cn_loops *loops, int winding, cn_loops *out) {
    attempt next = first_attempt(o, loops, winding);
    for (size_t kept = out->count, narrows = o->narrow_count; !cn_failed(o->ctx); next.number++) {
        attempt a = next;
        if (succeeds(&a, out))
            return 5 * a.excess + a.moved;
        if (a.number + 1 == ATTEMPTS)
            cn_fail(o->ctx, CN_NO_SOLUTION, cn_item("paths", loops->items->source),
                    "Rounding leaves it in doubt how the offsets cross near %s. Use a larger "
                    "tolerance, or change the offset slightly.",
                    cn_label_of(xy_vec(xy_along(a.lost_at, 1, a.origin)), 2).text);
        out->count = kept;
        o->narrow_count = narrows;
        next.excess = cn_min(4 * a.excess, MOST_EXCESS * o->tolerance);
        next.shakes = a.shakes;
    }
    return 0;
}
