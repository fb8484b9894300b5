/* The order of the cuts: always the nearest path that is ready, and then a local search. */
#include "toolpath/local_search.h"

/* A cut that starts at a joint leaves no mark on an edge, and takes one move less. So a start moves
 * to a joint within this share of its legs, or of its arc. */
#define JOINT_DETOUR 0.005

/* Returns how many paths each waits for. */
static size_t *list_outers(cn_tour *t, const cn_nesting *nesting) {
    size_t count = nesting ? nesting->holding_count : 0;
    size_t *waiting = cn_alloc_zeroed(t->ctx, t->count, sizeof *waiting);
    t->firsts = cn_alloc_zeroed(t->ctx, t->count + 1, sizeof *t->firsts);
    t->outers = cn_alloc(t->ctx, count, sizeof *t->outers);
    if (cn_failed(t->ctx))
        return NULL;
    for (size_t k = 0; k < count; k++) {
        t->firsts[nesting->holdings[k].inner]++;
        waiting[nesting->holdings[k].outer]++;
    }
    for (size_t i = 0; i < t->count; i++)
        t->firsts[i + 1] += t->firsts[i];
    for (size_t k = 0; k < count; k++)
        t->outers[--t->firsts[nesting->holdings[k].inner]] = nesting->holdings[k].outer;
    return waiting;
}

/* Each comes in its turn or, if it waits for others then, right after the last of them. */
static void keep_order(const cn_tour *t, size_t *waiting, size_t *sequence) {
    for (size_t i = 0, count = 0, done = 0; i < t->count; i++) {
        if (waiting[i] == 0)
            sequence[count++] = i;
        for (; done < count; done++)
            for (size_t k = t->firsts[sequence[done]]; k < t->firsts[sequence[done] + 1]; k++)
                if (--waiting[t->outers[k]] == 0 && t->outers[k] < i)
                    sequence[count++] = t->outers[k];
    }
}

/* Each path has two entries in the index: its two ends or, if it is closed, its box and nothing. */
typedef struct {
    cn_tour *tour;
    cn_rect *boxes;
    cn_box_tree tree; /* those that are not ready are empty */
    size_t *leaves;
} entries;

static void set_ready(entries *e, size_t path, bool ready) {
    for (size_t i = 2 * path; i < 2 * path + 2; i++)
        cn_box_tree_set(&e->tree, e->leaves[i],
                        ready && !(i % 2 && e->tour->contours[path].closed) ? e->boxes[i]
                                                                            : cn_rect_empty());
}

static cn_visit visit_by(const entries *e, size_t entry, cn_xy from) {
    const cn_contour *c = &e->tour->contours[entry / 2];
    cn_xy start = c->arcs->start, end = c->arcs[c->count - 1].end;
    if (c->closed)
        start = end = cn_contour_nearest(c, from).point;
    return (cn_visit){entry / 2, entry % 2 ? end : start, entry % 2 ? start : end};
}

static cn_visit nearest_visit(const entries *e, cn_xy from) {
    size_t guess = cn_box_tree_near(&e->tree, (double[]){from.x, from.y});
    cn_visit best = visit_by(e, guess, from);
    cn_box_search near = {&e->tree, xy_rect(from), xy_distance(from, best.in), 0};
    for (size_t entry; near.reach > 0 && cn_box_search_next(&near, &entry);) {
        cn_visit other = entry == guess ? best : visit_by(e, entry, from);
        if (xy_distance(from, other.in) < near.reach) {
            near.reach = xy_distance(from, other.in);
            best = other;
        }
    }
    return best;
}

static void visit_nearest_first(cn_tour *t, size_t *waiting) {
    entries e = {t, cn_alloc(t->ctx, 2 * t->count, sizeof *e.boxes),
                 .leaves = cn_alloc(t->ctx, 2 * t->count, sizeof *e.leaves)};
    for (size_t i = 0; e.boxes && i < t->count; i++) {
        const cn_contour *c = &t->contours[i];
        e.boxes[2 * i] = c->closed ? c->box : xy_rect(c->arcs->start);
        e.boxes[2 * i + 1] = c->closed ? c->box : xy_rect(c->arcs[c->count - 1].end);
    }
    e.tree = cn_box_tree_of(t->ctx, e.boxes, 2 * t->count);
    if (!e.boxes || cn_failed(t->ctx))
        return;
    for (size_t leaf = 0; leaf < e.tree.count; leaf++)
        e.leaves[e.tree.items[leaf]] = leaf;
    for (size_t i = 0; i < t->count; i++)
        set_ready(&e, i, waiting[i] == 0);
    for (size_t place = 1; place <= t->count && !cn_failed(t->ctx); place++) {
        t->visits[place] = nearest_visit(&e, t->visits[place - 1].out);
        size_t path = t->visits[place].path;
        set_ready(&e, path, false);
        for (size_t k = t->firsts[path]; k < t->firsts[path + 1]; k++)
            if (--waiting[t->outers[k]] == 0)
                set_ready(&e, t->outers[k], true);
    }
}

static bool is_circle(const cn_contour *c) {
    return c->count == 2 &&
           fabs(cn_arc2_sweep(&c->arcs[0]) + cn_arc2_sweep(&c->arcs[1])) > 2 * CN_PI - CN_ROUNDOFF;
}

static cn_arcs restarted(cn_context *ctx, const cn_contour *c, cn_xy point, double legs) {
    cn_contour turned = {.arcs = cn_alloc(ctx, c->count + 1, sizeof *turned.arcs)};
    if (!turned.arcs)
        return (cn_arcs){0};
    cn_spot spot = cn_contour_nearest(c, point);
    const cn_arc2 *a = &c->arcs[spot.arc];
    bool split = a->half - fabs(spot.position) > JOINT_DETOUR * cn_max(legs, 2 * a->half);
    if (split && is_circle(c)) {
        cn_xy opposite = xy_along(a->start, 1, xy_sub(a->end, spot.point));
        turned.arcs[turned.count++] =
            cn_arc2_between(spot.point, opposite, copysign(CN_PI, a->curvature));
        turned.arcs[turned.count++] =
            cn_arc2_between(opposite, spot.point, copysign(CN_PI, a->curvature));
        return cn_contour_path(ctx, &turned);
    }
    for (size_t first = spot.arc + (!split && spot.position > 0); turned.count < c->count;
         turned.count++)
        turned.arcs[turned.count] = c->arcs[(first + turned.count) % c->count];
    if (split) {
        turned.arcs[0] = cn_arc2_part(a, spot.position, a->half);
        turned.arcs[turned.count++] = cn_arc2_part(a, -a->half, spot.position);
    }
    return cn_contour_path(ctx, &turned);
}

static void follow(const cn_tour *t, cn_paths *paths, size_t *sequence) {
    for (size_t place = 1; place <= t->count && !cn_failed(t->ctx); place++) {
        const cn_visit *v = &t->visits[place];
        const cn_contour *c = &t->contours[v->path];
        sequence[place - 1] = v->path;
        if (c->closed) {
            double legs = cn_leg_length(t, place - 1) + cn_leg_length(t, place);
            paths->items[v->path] = restarted(t->ctx, c, v->in, legs);
        } else if (v->in.x != c->arcs->start.x || v->in.y != c->arcs->start.y) {
            cn_contour back = cn_contour_reversed(t->ctx, c);
            paths->items[v->path] = cn_contour_path(t->ctx, &back);
        }
    }
}

cn_status cn_order(cn_context *ctx, cn_paths *paths, cn_order_options options, size_t *sequence) {
    cn_check_points(ctx, "from", &options.from, 1);
    cn_tour t = {.ctx = ctx,
                 .contours = cn_contours_of(ctx, paths),
                 .count = paths->count,
                 .visits = cn_alloc(ctx, paths->count + 1, sizeof *t.visits)};
    size_t *waiting = list_outers(&t, options.nesting);
    if (!waiting)
        return cn_state(ctx);
    if (options.as_given) {
        keep_order(&t, waiting, sequence);
        return CN_OK;
    }
    t.visits[0] = (cn_visit){CN_NO_INDEX, xy_of(options.from), xy_of(options.from)};
    visit_nearest_first(&t, waiting);
    if (!cn_failed(ctx))
        cn_improve_tour(&t);
    follow(&t, paths, sequence);
    return cn_state(ctx);
}
