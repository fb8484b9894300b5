/* Composite modified rational curves, after Kudličková.
 *
 * The polygon is cut at the touch points, and each joint is mended by the later piece's α₁ and α₂.
 * Two things are added to the paper. A piece is raised until each of its joints has weights of its
 * own, so that no change runs down the chain. And where the later piece alone would need a weight
 * that is negative, or far from its own, the earlier one gives way too. */
#include <stdlib.h>

#include "join/contact.h"
#include "join/modified.h"

/* The nearest that a touch may be to a vertex or another touch, as a share of its edge. */
#define MARGIN 1e-6

/* The factors by which a joint may lower a later piece's weights, and raise its α₂. */
#define MOST_LOSS 4
#define MOST_GAIN 16

/* Directions that are closer than this, in radians, are one. */
#define SAME_PLANE 1e-8

enum {
    MOST_VERTICES = CN_MAX_DEGREE - 1
};

typedef struct {
    cn_touch touch;
    size_t index; /* in the caller's list */
    cn_vec point;
} cut;

typedef struct {
    int count;
    cn_vec vertices[MOST_VERTICES];
    double alphas[MOST_VERTICES];
} piece;

static int by_place(const void *first, const void *second) {
    const cut *a = first, *b = second;
    if (a->touch.edge != b->touch.edge)
        return a->touch.edge < b->touch.edge ? -1 : 1;
    if (a->touch.at != b->touch.at)
        return a->touch.at < b->touch.at ? -1 : 1;
    return a->index < b->index ? -1 : 1;
}

static cn_status place_cut(cn_context *ctx, const cn_composite *c, size_t index, cut *out) {
    cn_touch touch = c->touch[index];
    cn_place place = cn_item("touch", index);
    if (touch.edge >= c->count - 1)
        return cn_fail(ctx, CN_INVALID_VALUE, place, "The polygon's edges are 0 to %zu.",
                       c->count - 2);
    if (!(touch.at >= MARGIN && touch.at <= 1 - MARGIN))
        return cn_fail(ctx, CN_INVALID_VALUE, place,
                       "A touch lies inside its edge: \"at\" must be from %g to %g.", MARGIN,
                       1 - MARGIN);
    const cn_vec *ends = c->points + touch.edge;
    *out = (cut){touch, index, cn_lerp(ends[0], ends[1], touch.at)};
    if (cn_min(cn_distance(out->point, ends[0]), cn_distance(out->point, ends[1])) <=
        cn_max(16 * cn_box_noise(cn_box_of(ends, 2)), CN_MIN_SIZE))
        return cn_fail(ctx, CN_DEGENERATE, place,
                       "Edge %zu is too short to touch. Move points %zu and %zu apart, or touch "
                       "another edge.",
                       touch.edge, touch.edge, touch.edge + 1);
    return CN_OK;
}

/* The touches in the polygon's order, or NULL after a failure. */
static const cut *sorted_cuts(cn_context *ctx, const cn_composite *c) {
    cut *cuts = cn_alloc(ctx, c->touch_count + 1, sizeof *cuts);
    for (size_t i = 0; i < c->touch_count && !cn_failed(ctx); i++)
        place_cut(ctx, c, i, &cuts[i]);
    if (cn_failed(ctx))
        return NULL;
    qsort(cuts, c->touch_count, sizeof *cuts, by_place);
    for (size_t i = 1; i < c->touch_count; i++)
        if (cuts[i].touch.edge == cuts[i - 1].touch.edge &&
            (cuts[i].touch.at - cuts[i - 1].touch.at < MARGIN ||
             cn_distance(cuts[i].point, cuts[i - 1].point) <=
                 16 * cn_box_noise(cn_box_at(cuts[i].point))))
            cn_fail(ctx, CN_DEGENERATE, cn_item("touch", cuts[i].index),
                    "Touch %zu is at the same point. Remove one of them, or change its \"at\".",
                    cuts[i - 1].index);
    return cn_failed(ctx) ? NULL : cuts;
}

/* An inner vertex's weight, in the standard form whose end weights are 1. */
static double weight_of(const cn_composite *c, size_t index) {
    if (!c->weights)
        return 1;
    double first = c->weights[0], last = c->weights[c->count - 1];
    return c->weights[index] / first * pow(first / last, (double)index / (double)(c->count - 1));
}

/* Degree elevation of the rational Bézier curve on the same polygon. */
static void raise_degree(piece *p) {
    p->vertices[p->count] = p->vertices[p->count - 1];
    p->alphas[p->count] = 1;
    for (int i = p->count - 1; i > 0; i--) {
        double sum = p->alphas[i - 1] + p->alphas[i];
        p->vertices[i] = cn_lerp(p->vertices[i - 1], p->vertices[i], p->alphas[i] / sum);
        p->alphas[i] = sum;
    }
    p->count++;
}

/* The piece between two cuts, where NULL stands for an end of the polygon. */
static bool cut_piece(cn_context *ctx, const cn_composite *c, const cut *from, const cut *to,
                      piece *p) {
    size_t first = from ? from->touch.edge : 0, last = to ? to->touch.edge + 1 : c->count - 1;
    if (last - first >= MOST_VERTICES) {
        cn_fail(ctx, CN_INVALID_VALUE, cn_item("points", first + MOST_VERTICES),
                "Points %zu to %zu make one piece, which can have %d at most. Touch an edge "
                "between them.",
                first, last, MOST_VERTICES);
        return false;
    }
    int n = (int)(last - first);
    p->count = n + 1;
    for (int i = 1; i < n; i++) {
        p->vertices[i] = c->points[first + (size_t)i];
        p->alphas[i] = weight_of(c, first + (size_t)i) * cn_binomial(n, i);
    }
    p->vertices[0] = from ? from->point : c->points[first];
    p->vertices[n] = to ? to->point : c->points[last];
    p->alphas[0] = p->alphas[n] = 1;

    int solved = c->continuity == CN_COMPOSITE_G2 ? 2 : c->continuity == CN_COMPOSITE_C1;
    int room = 2 + solved * ((from != NULL) + (to != NULL));
    while (p->count < room || p->count % 2 == 0)
        raise_degree(p);
    return true;
}

/* A piece as a joint sees it. */
typedef struct {
    double leg;
    cn_vec reach; /* from V₁ to V₂ */
    double *alpha1, *alpha2;
} flank;

static flank flank_of(piece *p, bool at_end) {
    int end = at_end ? p->count - 1 : 0, step = at_end ? -1 : 1;
    int first = end + step, second = first + step;
    return (flank){cn_distance(p->vertices[first], p->vertices[end]),
                   cn_sub(p->vertices[second], p->vertices[first]), &p->alphas[first],
                   &p->alphas[second]};
}

static void match_speeds(flank before, flank after) {
    double speed = (*before.alpha1 + 1) * before.leg;
    *after.alpha1 = cn_max(speed / after.leg - 1, *after.alpha1 / MOST_LOSS);
    *before.alpha1 = cn_max((*after.alpha1 + 1) * after.leg / before.leg - 1, *before.alpha1);
}

/* At equal speeds, the curvatures agree if the vectors (α₂ − 1)·h do. Heights within `noise` are
 * none. */
static void match_curvatures(flank before, flank after, cn_vec tangent, double noise) {
    cn_vec a = cn_reject(before.reach, tangent), b = cn_reject(after.reach, tangent);
    double height_a = cn_norm(a), height_b = cn_norm(b);
    if (height_a > noise && height_b > noise && cn_distance(cn_unit(a), cn_unit(b)) <= SAME_PLANE) {
        /* The range holds 1, so the earlier weight only moves towards 1 and stays positive. */
        double wanted = 1 + (*before.alpha2 - 1) * height_a / height_b, own = *after.alpha2;
        *after.alpha2 = cn_clamp(wanted, cn_min(own, 1) / MOST_LOSS, cn_max(own, 1) * MOST_GAIN);
        if (*after.alpha2 != wanted)
            *before.alpha2 = 1 + (*after.alpha2 - 1) * height_b / height_a;
        return;
    }
    if (height_a > noise)
        *before.alpha2 = 1;
    if (height_b > noise)
        *after.alpha2 = 1;
}

static void mend_joint(const cn_composite *c, const cut *joint, piece *earlier, piece *later) {
    flank before = flank_of(earlier, true), after = flank_of(later, false);
    const cn_vec *edge = c->points + joint->touch.edge;
    if (c->continuity >= CN_COMPOSITE_C1)
        match_speeds(before, after);
    if (c->continuity == CN_COMPOSITE_G2)
        match_curvatures(before, after, cn_unit(cn_sub(edge[1], edge[0])),
                         4 * cn_box_noise(cn_box_of(edge, 2)));
}

static void add_piece(cn_context *ctx, const piece *p, cn_curve *curve) {
    cn_vec points[MOST_VERTICES + 1];
    double weights[MOST_VERTICES + 1];
    cn_modified_bezier(p->count, p->vertices, p->alphas, points, weights);
    cn_curve_add_segment(ctx, curve, p->count, points, weights);
}

static cn_status check_polygon(cn_context *ctx, const cn_composite *c) {
    if (c->count < 2)
        return cn_fail(ctx, CN_INVALID_VALUE, cn_at("points"), "Give 2 points or more.");
    if (!cn_check_points(ctx, "points", c->points, c->count) ||
        !cn_check_positive_weights(ctx, c->weights, c->count))
        return cn_state(ctx);
    if (cn_box_size(cn_box_of(c->points, c->count)) < CN_MIN_SIZE)
        return cn_fail(ctx, CN_DEGENERATE, cn_at("points"),
                       "All points are in one place. Move them apart.");
    if (c->weights && (c->weights[0] != 1 || c->weights[c->count - 1] != 1))
        cn_warn(ctx, "normalized", cn_at("weights"),
                "The first and last weights must be 1, so all were scaled to make them so.");
    return CN_OK;
}

static cn_status finish(cn_context *ctx, cn_composite_continuity asked, cn_curve *curve) {
    cn_continuity promised = asked == CN_COMPOSITE_G2   ? CN_G2
                             : asked == CN_COMPOSITE_G0 ? CN_G0
                                                        : CN_G1;
    if (cn_finish_smooth(ctx, curve, 0, curve->count, promised, cn_at("points")) == CN_OK &&
        curve->closed &&
        cn_measure_joint(&curve->segments[curve->count - 1], curve->segments).continuity < promised)
        cn_warn(ctx, "less_smooth", cn_at("points"),
                "The curve ends where it starts, and that seam is not G%d: only touches are "
                "smoothed.",
                (int)promised - CN_G0);
    return cn_state(ctx);
}

cn_status cn_composite_curve(cn_context *ctx, const cn_composite *composite, cn_curve *curve) {
    *curve = cn_curve_new(composite->dim);
    const cut *cuts = check_polygon(ctx, composite) == CN_OK ? sorted_cuts(ctx, composite) : NULL;
    size_t joints = composite->touch_count;
    piece pieces[2];
    if (!cuts || !cut_piece(ctx, composite, NULL, joints > 0 ? cuts : NULL, pieces))
        return cn_state(ctx);
    for (size_t i = 0; i < joints; i++) {
        piece *earlier = &pieces[i % 2], *later = &pieces[(i + 1) % 2];
        if (!cn_spend(ctx, 1000) ||
            !cut_piece(ctx, composite, &cuts[i], i + 1 < joints ? &cuts[i + 1] : NULL, later))
            return cn_state(ctx);
        mend_joint(composite, &cuts[i], earlier, later);
        add_piece(ctx, earlier, curve);
    }
    add_piece(ctx, &pieces[joints % 2], curve);
    return finish(ctx, composite->continuity, curve);
}
