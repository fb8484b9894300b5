#include "curve/path.h"

#define TAME_WEIGHT_RATIO 8 /* beyond it, the parameter crowds into a corner of the piece */

/* A cusp is judged by the points this far before and after it: seen from the cusp, they lie in
 * one direction, to within CUSP_OPENING radians. */
#define CUSP_REACH (1.0 / 2048)
#define CUSP_OPENING 0.03

/* The cosine of a turn so sharp that, to a chord, it is like an inflection. */
#define HAIRPIN (-0.3)

static bool is_tame(cn_poly p) {
    double lightest = INFINITY, heaviest = 0;
    for (int i = 0; i <= p.degree; i++) {
        lightest = cn_min(lightest, cn_poly_weight(p, i));
        heaviest = cn_max(heaviest, cn_poly_weight(p, i));
    }
    return heaviest <= TAME_WEIGHT_RATIO * lightest;
}

/* Halving in standard form takes about the square root of the weights' ratio. */
static void add_tamed(cn_path *path, cn_poly p, const double *start) {
    if (!cn_spend(path->ctx, 2 * cn_poly_cost(p)))
        return;
    if (!is_tame(p))
        cn_poly_standardize(p);
    if (!is_tame(p)) {
        double room[CN_POLY_ROOM];
        add_tamed(path, cn_poly_split(p, 0.5, room), start);
        add_tamed(path, p, NULL);
        return;
    }
    cn_piece *pieces =
        cn_grow(path->ctx, path->pieces, &path->capacity, path->count + 1, sizeof *pieces);
    double *kept = cn_alloc(path->ctx, (size_t)cn_poly_length(p), sizeof *kept);
    cn_plane_piece *plane =
        p.width == 3 && p.degree <= 3 ? cn_alloc(path->ctx, 1, sizeof *plane) : NULL;
    if (pieces && kept) {
        path->pieces = pieces;
        pieces[path->count++] = (cn_piece){cn_poly_copy(p, kept), start,
                                           plane && cn_plane_piece_of(p, plane) ? plane : NULL};
    }
}

double cn_path_noise(const cn_curve *curve, double size) {
    int degree = 1;
    for (size_t i = 0; i < curve->count; i++)
        degree = curve->segments[i].degree > degree ? curve->segments[i].degree : degree;
    return (degree == 1 ? 6 : 12 + 2 * degree) * DBL_EPSILON * size;
}

cn_status cn_path_of(cn_context *ctx, const cn_curve *curve, cn_path *path) {
    double room[CN_POLY_ROOM], size = cn_box_size(cn_curve_hull_box(curve));
    *path = (cn_path){.ctx = ctx,
                      .dim = curve->dim,
                      .origin = cn_curve_start(curve),
                      .size = size,
                      .noise = cn_path_noise(curve, size)};
    path->pieces = cn_grow(ctx, NULL, &path->capacity, curve->count, sizeof *path->pieces);
    for (size_t i = 0; i < curve->count && !cn_failed(ctx); i++) {
        const cn_segment *segment = &curve->segments[i];
        add_tamed(path, cn_poly_lift(segment, path->origin, room), segment->points);
    }
    return cn_state(ctx);
}

cn_vec cn_path_offset(const cn_path *path, double s) {
    size_t index = cn_path_index(path, s);
    path->ctx->work += cn_poly_cost(path->pieces[index].poly);
    if (!path->pieces[index].plane)
        return cn_poly_point(path->pieces[index].poly, s - (double)index);
    cn_xy point = cn_plane_point(path->pieces[index].plane, s - (double)index);
    return cn_vec2(point.x, point.y);
}

cn_vec cn_path_point(const cn_path *path, double s) {
    size_t index = cn_path_index(path, s);
    if (s == (double)index && path->pieces[index].start)
        return cn_load(path->pieces[index].start, path->dim);
    return cn_add(path->origin, cn_path_offset(path, s));
}

void cn_stops_add(cn_context *ctx, cn_stops *stops, double s) {
    double *items = cn_grow(ctx, stops->items, &stops->capacity, stops->count + 1, sizeof *items);
    if (!items)
        return;
    size_t i = stops->count++;
    for (; i > 0 && items[i - 1] > s; i--)
        items[i] = items[i - 1];
    items[i] = s;
    stops->items = items;
}

static bool is_cusp(const cn_path *path, double s, double reach) {
    reach = cn_min(reach, cn_min(s, (double)path->count - s));
    cn_vec tip = cn_path_offset(path, s);
    cn_vec before = cn_sub(cn_path_offset(path, s - reach), tip);
    cn_vec after = cn_sub(cn_path_offset(path, s + reach), tip);
    return cn_min(cn_norm(before), cn_norm(after)) > 64 * path->noise &&
           cn_distance(cn_unit(before), cn_unit(after)) < CUSP_OPENING;
}

static void try_cusp(const cn_path *path, double s, cn_stops *cusps) {
    for (size_t i = cusps->count; i > 0 && cusps->items[i - 1] > s - CUSP_REACH; i--)
        if (cusps->items[i - 1] < s + CUSP_REACH)
            return;
    if (is_cusp(path, s, CUSP_REACH))
        cn_stops_add(path->ctx, cusps, s);
}

/* Whether every leg of the control polygon advances along its chord, so that the piece does. */
static bool advances(cn_poly p) {
    cn_vec previous = cn_poly_control_point(p, 0);
    cn_vec chord = cn_sub(cn_poly_control_point(p, p.degree), previous);
    for (int i = 1; i <= p.degree; i++) {
        cn_vec point = cn_poly_control_point(p, i);
        if (cn_dot(cn_sub(point, previous), chord) <= 0)
            return false;
        previous = point;
    }
    return true;
}

/* Where a curve turns back on itself, one of its coordinates does too. */
void cn_path_find_cusps(const cn_path *path, cn_stops *cusps) {
    double turns[CN_MAX_TURNS];
    for (size_t i = 0; i < path->count && !cn_failed(path->ctx); i++) {
        cn_poly p = path->pieces[i].poly;
        if (!path->pieces[i].start)
            try_cusp(path, (double)i, cusps);
        if (advances(p))
            continue;
        for (int k = 0; k < path->dim; k++) {
            int count = cn_poly_turns(p, k, turns);
            cn_spend(path->ctx, (1 + 32 * count) * cn_poly_cost(p));
            for (int j = 0; j < count; j++)
                try_cusp(path, (double)i + turns[j], cusps);
        }
    }
}

/* Follows a polygon point by point, and counts the changes in the side that it turns to. */
typedef struct {
    cn_vec point, leg;
    cn_vec bend[2]; /* the two legs of the last turn */
    size_t changes;
} turn_counter;

static void turn_to(turn_counter *counter, cn_vec point, double noise) {
    cn_vec a = counter->leg, b = cn_sub(point, counter->point);
    if (cn_norm(b) <= noise)
        return;
    b = cn_unit(b);
    counter->changes += cn_dot(a, b) < HAIRPIN;
    if (cn_dot(a, a) - cn_square(cn_dot(a, b)) > CN_ROUNDOFF) {
        /* The inner product of the two planes of turning, as bivectors. */
        cn_vec c = counter->bend[0], d = counter->bend[1];
        counter->changes += cn_dot(a, c) * cn_dot(b, d) < cn_dot(a, d) * cn_dot(b, c);
        counter->bend[0] = a;
        counter->bend[1] = b;
    }
    counter->point = point;
    counter->leg = b;
}

size_t cn_path_count_inflections(const cn_path *path) {
    turn_counter counter = {.changes = 0};
    for (size_t i = 0; i < path->count; i++)
        for (int j = 1; j <= path->pieces[i].poly.degree; j++)
            turn_to(&counter, cn_poly_control_point(path->pieces[i].poly, j), 64 * path->noise);
    return counter.changes;
}

bool cn_path_inflects(const cn_path *path, double from, double to) {
    static const double shares[] = {0.02, 0.04, 0.25, 0.5, 0.75, 0.96, 0.98, 1};
    turn_counter counter = {.point = cn_path_offset(path, from)};
    for (size_t i = 0; i < sizeof shares / sizeof *shares; i++)
        turn_to(&counter, cn_path_offset(path, from + shares[i] * (to - from)), path->noise);
    return counter.changes > 0;
}
