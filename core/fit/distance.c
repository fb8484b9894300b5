/* With x along the arc's tangent and y towards its centre, F = κ(x² + y²)/2 − y is δ + κδ²/2 at the
 * distance δ outside the circle. Along a rational curve, F is a rational Bézier function, so its
 * control values bound it; and as they scale with F itself, a split or two make that tight.
 *
 * It bounds the distance back too: a curve that stays in a thin tube round half a circle or less,
 * and joins its ends, passes every point of it. */
#include "fit/distance.h"

#define TIGHTNESS 1.004  /* a bound this near to a distance found is good enough */
#define FINEST 5e-4      /* of what is hopeless: so is one within this */
#define DEEPEST_SPLIT 24 /* by then the gap has shrunk below rounding */

typedef struct {
    const cn_path *path;
    const cn_arc *arc;
    double curvature;
    double end[2], last[2]; /* the arc's end and its tangent there, in x and y */
    double slack;           /* how far past an end counts as rounding */
    double found, bound, hopeless;
} gap;

/* The curve in the arc's frame: x, y, the part square to both if there is one, and the weight. */
static cn_poly into_frame(const gap *g, cn_poly p, double *room) {
    int dim = p.width - 1;
    cn_poly q = {p.degree, dim == 2 ? 3 : dim + 3, room};
    cn_vec across = dim == 2 && g->curvature == 0 ? cn_left(g->arc->tangent) : g->arc->normal;
    for (int i = 0; i <= p.degree; i++) {
        const double *c = cn_poly_at(p, i);
        double *out = cn_poly_at(q, i), x = 0, y = 0;
        for (int k = 0; k < dim; k++) {
            x += (c[k] - c[dim] * g->arc->start.x[k]) * g->arc->tangent.x[k];
            y += (c[k] - c[dim] * g->arc->start.x[k]) * across.x[k];
        }
        for (int k = 0; k < dim && dim > 2; k++)
            out[2 + k] =
                c[k] - c[dim] * g->arc->start.x[k] - x * g->arc->tangent.x[k] - y * across.x[k];
        out[0] = x;
        out[1] = y;
        out[q.width - 1] = c[dim];
    }
    return q;
}

static double from_level(const gap *g, double level) {
    return fabs(2 * level / (1 + sqrt(cn_max(0, 1 + 2 * g->curvature * level))));
}

static double height_of(cn_poly p, int i) {
    double square = 0;
    for (int k = 2; k < p.width - 1; k++)
        square += cn_square(cn_poly_at(p, i)[k]);
    return square > 0 ? sqrt(square) / cn_poly_weight(p, i) : 0;
}

static double norm2(double x, double y) {
    return sqrt(x * x + y * y);
}

static bool is_beside(const gap *g, double x, double y) {
    return x >= -g->slack &&
           (x - g->end[0]) * g->last[0] + (y - g->end[1]) * g->last[1] <= g->slack;
}

/* The distance of a control point from the arc. */
static double distance_of(const gap *g, cn_poly p, int i) {
    double x = cn_poly_at(p, i)[0] / cn_poly_weight(p, i),
           y = cn_poly_at(p, i)[1] / cn_poly_weight(p, i);
    return norm2(height_of(p, i), is_beside(g, x, y)
                                      ? from_level(g, g->curvature * (x * x + y * y) / 2 - y)
                                      : cn_min(norm2(x, y), norm2(x - g->end[0], y - g->end[1])));
}

/* For a part that reaches past an end: no point is farther than its start is, plus its own size. */
static double rough_bound(const gap *g, cn_poly p) {
    double square = 0;
    for (int i = 1; i <= p.degree; i++) {
        double sum = 0;
        for (int k = 0; k < p.width - 1; k++)
            sum += cn_square(cn_poly_at(p, i)[k] / cn_poly_weight(p, i) -
                             p.c[k] / cn_poly_weight(p, 0));
        square = cn_max(square, sum);
    }
    return distance_of(g, p, 0) + sqrt(square);
}

/* F along a part of the curve, as a rational Bézier function of twice its degree. */
typedef struct {
    int degree;
    struct {
        double value, weight;
    } c[2 * CN_MAX_DEGREE + 1];
} levels;

/* False if the part may reach past an end of the arc. */
static bool find_levels(const gap *g, cn_poly p, levels *f) {
    int n = p.degree;
    double x[CN_MAX_DEGREE + 1], y[CN_MAX_DEGREE + 1], w[CN_MAX_DEGREE + 1], binomial = 1;
    for (int i = 0; i <= n; i++) {
        double weight = cn_poly_weight(p, i);
        if (!is_beside(g, cn_poly_at(p, i)[0] / weight, cn_poly_at(p, i)[1] / weight))
            return false;
        x[i] = binomial * cn_poly_at(p, i)[0];
        y[i] = binomial * cn_poly_at(p, i)[1];
        w[i] = binomial * weight;
        binomial = binomial * (n - i) / (i + 1);
    }
    f->degree = 2 * n;
    double share = 1;
    for (int k = 0; k <= 2 * n; k++) {
        double level = 0, weight = 0;
        for (int i = k > n ? k - n : 0, j = k - i; i <= n && j >= 0; i++, j--) {
            level += g->curvature / 2 * (x[i] * x[j] + y[i] * y[j]) - y[i] * w[j];
            weight += w[i] * w[j];
        }
        f->c[k].value = share * level;
        f->c[k].weight = share * weight;
        share *= (double)(k + 1) / (k < 2 * n ? 2 * n - k : 1);
    }
    return true;
}

static double level_bound(const gap *g, const levels *f) {
    double low = 0, high = 0;
    for (int k = 0; k <= f->degree; k++) {
        double level = f->c[k].value / f->c[k].weight;
        low = cn_min(low, level);
        high = cn_max(high, level);
    }
    return cn_max(from_level(g, low), from_level(g, high));
}

/* Whether to take a bound as it is. If so, it is taken. */
static bool settles(gap *g, double bound, int depth, double work) {
    bool more =
        cn_spend(g->path->ctx, work) && depth < DEEPEST_SPLIT && g->found <= g->hopeless &&
        bound > cn_max(TIGHTNESS * g->found, g->found + FINEST * g->hopeless) + g->path->noise;
    g->bound = more ? g->bound : cn_max(g->bound, bound);
    return !more;
}

/* In the plane F is all that matters, so it is halved in the curve's place. */
static void tighten_levels(gap *g, levels *f, int depth) {
    int n = f->degree;
    if (settles(g, level_bound(g, f), depth, 20 + n * n))
        return;
    levels before;
    before.degree = n;
    for (int k = 0; k <= n; k++) {
        before.c[k] = f->c[0];
        for (int i = 0; i < n - k; i++) {
            f->c[i].value = (f->c[i].value + f->c[i + 1].value) / 2;
            f->c[i].weight = (f->c[i].weight + f->c[i + 1].weight) / 2;
        }
    }
    g->found = cn_max(g->found, from_level(g, f->c[0].value / f->c[0].weight));
    tighten_levels(g, &before, depth + 1);
    tighten_levels(g, f, depth + 1);
}

static void tighten_bound(gap *g, cn_poly p, int depth) {
    double room[CN_POLY_ROOM + 2 * (CN_MAX_DEGREE + 1)], height = 0;
    levels f;
    bool beside = find_levels(g, p, &f);
    if (beside && g->path->dim == 2) {
        g->path->ctx->work += 6 * cn_poly_cost(p);
        tighten_levels(g, &f, depth);
        return;
    }
    for (int i = 0; i <= p.degree; i++)
        height = cn_max(height, height_of(p, i));
    if (settles(g, beside ? norm2(height, level_bound(g, &f)) : rough_bound(g, p), depth,
                30 + 6 * cn_poly_cost(p)))
        return;
    cn_poly before = cn_poly_split(p, 0.5, room);
    g->found = cn_max(g->found, distance_of(g, p, 0));
    tighten_bound(g, before, depth + 1);
    tighten_bound(g, p, depth + 1);
}

double cn_path_arc_error(const cn_path *path, double from, double to, const cn_arc *arc,
                         double expected, double hopeless) {
    cn_phase at = cn_phase_at(1, arc->sweep);
    double length = cn_arc_length(arc), room[CN_POLY_ROOM + 2 * (CN_MAX_DEGREE + 1)];
    gap g = {.path = path,
             .arc = arc,
             .curvature = arc->sweep > 0 ? 1 / arc->radius : 0,
             .end = {arc->sweep > 0 ? arc->radius * at.s : length, arc->radius * at.c},
             .last = {at.slope, at.s},
             .slack = 1e-4 * hopeless + path->noise,
             .hopeless = hopeless};
    /* Errors far below the limit need not be told apart. */
    g.found = cn_max(hopeless / 256, expected);
    size_t first = cn_path_index(path, from), last = cn_path_index(path, to);
    last -= last > first && to == (double)last;
    for (size_t i = first; i <= last && g.found <= hopeless; i++) {
        cn_poly p = into_frame(&g, path->pieces[i].poly, room);
        cn_poly_clip(p, cn_max(from - (double)i, 0), cn_min(to - (double)i, 1));
        g.found = cn_max(g.found, distance_of(&g, p, p.degree));
        tighten_bound(&g, p, 0);
    }
    if (g.found > hopeless)
        return g.found;
    bool thin = arc->sweep <= CN_PI && g.bound * g.curvature < 0.5;
    return g.bound + (thin ? 2 * g.slack : length);
}
