#include "curve/ruler.h"

#include "curve/nearest.h"

#define PRECISION 1e-13 /* of a stretch's length, against the path's size */
#define STRAIGHT 1.01   /* its length against its chord */

/* Of a piece's parameter. So far beside a standstill, the path has its direction there. */
#define BESIDE 1e-8

enum {
    DEEPEST = 40,
    MOST_ROUNDS = 60
};

double cn_poly_quadrature(cn_poly poly, double from, double to, bool area) {
    static const double nodes[4] = {0.1834346424956498, 0.5255324099163290, 0.7966664774136267,
                                    0.9602898564975363};
    static const double weights[4] = {0.3626837833783620, 0.3137066458778873, 0.2223810344533745,
                                      0.1012285362903763};
    double sum = 0, half = (to - from) / 2;
    for (int i = 0; i < 8; i++) {
        cn_vec velocity, point = cn_poly_motion(
                             poly, from + half + (i % 2 ? half : -half) * nodes[i / 2], &velocity);
        sum += weights[i / 2] * (area ? cn_cross2(point, velocity) / 2 : cn_norm(velocity));
    }
    return half * sum;
}

static void add_stretches(cn_ruler *r, size_t piece, double from, double to, int depth) {
    cn_context *ctx = r->path->ctx;
    cn_poly poly = r->path->pieces[piece].poly;
    double middle = (from + to) / 2, fine = PRECISION * r->path->size;
    cn_stretch s = {piece,
                    from,
                    to,
                    r->length,
                    cn_poly_quadrature(poly, from, to, false),
                    {cn_poly_point(poly, from), cn_poly_point(poly, to)}};
    double halves =
        cn_poly_quadrature(poly, from, middle, false) + cn_poly_quadrature(poly, middle, to, false);
    if (!cn_spend(ctx, 60 * cn_poly_cost(poly)))
        return;
    if (depth < DEEPEST && (fabs(halves - s.length) > fine ||
                            s.length > STRAIGHT * cn_distance(s.ends[0], s.ends[1]) + fine)) {
        add_stretches(r, piece, from, middle, depth + 1);
        add_stretches(r, piece, middle, to, depth + 1);
    } else if (CN_GROW(ctx, r->items, r->count, r->room)) {
        r->items[r->count++] = s;
        r->length += s.length;
    }
}

/* The speed has a kink at a cusp, which the rule may not see: so it is cut there. */
cn_status cn_ruler_of(const cn_path *path, cn_ruler *ruler) {
    cn_stops cusps = {0};
    *ruler = (cn_ruler){.path = path};
    cn_path_find_cusps(path, &cusps);
    for (size_t i = 0, cusp = 0; i < path->count && !cn_failed(path->ctx); i++) {
        double from = 0;
        for (; cusp < cusps.count && cusps.items[cusp] < (double)(i + 1); cusp++) {
            double to = cusps.items[cusp] - (double)i;
            if (to > from)
                add_stretches(ruler, i, from, to, 0);
            from = to;
        }
        add_stretches(ruler, i, from, 1, 0);
    }
    return cn_state(path->ctx);
}

static cn_poly poly_of(const cn_ruler *r, const cn_stretch *s) {
    return r->path->pieces[s->piece].poly;
}

double cn_ruler_distance(const cn_ruler *ruler, double s, size_t *stretch) {
    const cn_stretch *at = ruler->items + *stretch;
    for (; *stretch + 1 < ruler->count && (double)at->piece + at->to <= s; ++*stretch)
        at++;
    cn_spend(ruler->path->ctx, 20 * cn_poly_cost(poly_of(ruler, at)));
    return at->before +
           cn_poly_quadrature(poly_of(ruler, at), at->from, s - (double)at->piece, false);
}

/* Where a measure that rises over a stretch from 0 to `whole` reaches a goal, by Newton's steps
 * within a bracket. The measure is the advance along `way`, or without one the length. */
static double solve(const cn_ruler *r, const cn_stretch *s, const cn_vec *way, double goal,
                    double whole) {
    if (!(goal > 0 && goal < whole))
        return goal > 0 ? s->to : s->from;
    cn_poly poly = poly_of(r, s);
    double low = s->from, high = s->to, t = low + (high - low) * goal / whole;
    for (int i = 0; i < MOST_ROUNDS && cn_spend(r->path->ctx, 20 * cn_poly_cost(poly)); i++) {
        cn_vec velocity, point = cn_poly_motion(poly, t, &velocity);
        double over = (way ? cn_dot(cn_sub(point, s->ends[0]), *way)
                           : cn_poly_quadrature(poly, s->from, t, false)) -
                      goal;
        if (fabs(over) <= r->path->noise)
            break;
        *(over > 0 ? &high : &low) = t;
        t -= over / (way ? cn_dot(velocity, *way) : cn_norm(velocity));
        t = t > low && t < high ? t : (low + high) / 2;
    }
    return t;
}

double cn_ruler_parameter(const cn_ruler *ruler, double distance, size_t *stretch) {
    const cn_stretch *at = ruler->items + *stretch;
    /* A distance that misses a corner by rounding is that corner. */
    double hair = PRECISION * ruler->path->size;
    for (; *stretch + 1 < ruler->count && at[1].before <= distance + hair; ++*stretch)
        at++;
    double goal = distance - at->before;
    return (double)at->piece + solve(ruler, at, NULL, goal > hair ? goal : 0, at->length);
}

double cn_ruler_locate(const cn_ruler *ruler, cn_vec point, double slack, double after,
                       size_t *stretch) {
    for (; *stretch < ruler->count && cn_spend(ruler->path->ctx, 40); ++*stretch) {
        const cn_stretch *at = ruler->items + *stretch;
        double to_end = cn_distance(point, at->ends[1]), end = (double)at->piece + at->to;
        if (end <= after || cn_distance(point, at->ends[0]) + to_end > at->length + 2 * slack)
            continue;
        cn_vec chord = cn_sub(at->ends[1], at->ends[0]), way = cn_safe_unit(chord);
        double t = to_end <= slack ? at->to
                                   : solve(ruler, at, &way, cn_dot(cn_sub(point, at->ends[0]), way),
                                           cn_norm(chord));
        if (cn_distance(cn_poly_point(poly_of(ruler, at), t), point) <= 2 * slack)
            return cn_max((double)at->piece + t, after);
    }
    return NAN;
}

cn_vec cn_path_heading(const cn_path *path, double s, bool arriving) {
    size_t piece = cn_path_index(path, s);
    piece -= arriving && piece > 0 && s == (double)piece;
    cn_poly poly = path->pieces[piece].poly;
    double t = s - (double)piece, side = arriving ? -1 : 1;
    double reach =
        cn_distance(cn_poly_control_point(poly, 0), cn_poly_control_point(poly, poly.degree / 2)) +
        cn_distance(cn_poly_control_point(poly, 0), cn_poly_control_point(poly, poly.degree));
    cn_vec velocity;
    cn_poly_motion(poly, t, &velocity);
    for (int i = 0; i < 4 && cn_norm(velocity) <= BESIDE * reach + path->noise; i++)
        cn_poly_motion(poly, cn_clamp(t + side * BESIDE * pow(100, i), 0, 1), &velocity);
    return cn_safe_unit(velocity);
}
