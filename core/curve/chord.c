#include "curve/chord.h"

#define TIGHTNESS 1.001
enum {
    DEEPEST_SPLIT = 30
};

cn_chord cn_chord_between(const double *from, const double *to, int dim, double noise) {
    cn_chord chord = {.dim = dim, .noise = noise};
    double square = 0;
    for (int k = 0; k < dim; k++) {
        chord.start[k] = from[k] / from[dim];
        chord.direction[k] = to[k] / to[dim] - chord.start[k];
        square += cn_square(chord.direction[k]);
    }
    chord.length = sqrt(square);
    for (int k = 0; k < dim; k++)
        chord.direction[k] = chord.length > 0 ? chord.direction[k] / chord.length : 0;
    return chord;
}

static double squared_distance(const cn_chord *chord, const double *homogeneous) {
    double offset[CN_MAX_DIM] = {0}, along = 0, square = 0, scale = 1 / homogeneous[chord->dim];
    for (int k = 0; k < chord->dim; k++) {
        offset[k] = homogeneous[k] * scale - chord->start[k];
        along += offset[k] * chord->direction[k];
    }
    along = cn_clamp(along, 0, chord->length);
    for (int k = 0; k < chord->dim; k++)
        square += cn_square(offset[k] - along * chord->direction[k]);
    return square;
}

/* The distance to a segment is convex, so the farthest control point bounds it. Halving closes the
 * gap between that bound and the curve's own points fourfold each time. */
static void narrow(cn_chord *chord, cn_poly p, int depth) {
    double farthest = 0, room[CN_POLY_ROOM];
    for (int i = 0; i <= p.degree; i++)
        farthest = cn_max(farthest, squared_distance(chord, cn_poly_at(p, i)));
    farthest = sqrt(farthest);
    chord->work += 3 * cn_poly_length(p);
    if (farthest <= TIGHTNESS * chord->found + chord->noise || depth == DEEPEST_SPLIT) {
        chord->bound = cn_max(chord->bound, farthest);
        return;
    }
    cn_poly before = cn_poly_split(p, 0.5, room);
    chord->work += cn_poly_cost(p);
    chord->found = cn_max(chord->found, sqrt(squared_distance(chord, p.c)));
    narrow(chord, before, depth + 1);
    narrow(chord, p, depth + 1);
}

/* The common case in closed form: a plane conic or polynomial cubic that stays between the chord's
 * ends. Its height above the chord has its extremes at the roots of a quadratic. */
static bool measure_exactly(cn_chord *chord, cn_poly p) {
    if (chord->dim != 2 || p.degree > 3 || chord->length == 0)
        return false;
    double room[8] = {0}, turns[CN_MAX_TURNS], value[2];
    cn_poly height = {p.degree, 2, room};
    for (int i = 0; i <= p.degree; i++) {
        const double *c = cn_poly_at(p, i);
        double x = c[0] - c[2] * chord->start[0], y = c[1] - c[2] * chord->start[1];
        double along = x * chord->direction[0] + y * chord->direction[1], slack = chord->noise / 4;
        if (along < -slack * c[2] || along > (chord->length + slack) * c[2] ||
            (p.degree == 3 && c[2] != p.c[2]))
            return false;
        cn_poly_at(height, i)[0] = y * chord->direction[0] - x * chord->direction[1];
        cn_poly_at(height, i)[1] = c[2];
    }
    const double *last = cn_poly_at(height, p.degree);
    double highest = cn_max(fabs(room[0] / room[1]), fabs(last[0] / last[1]));
    for (int i = cn_poly_turns(height, 0, turns) - 1; i >= 0; i--) {
        cn_poly_value(height, turns[i], value);
        highest = cn_max(highest, fabs(value[0] / value[1]));
    }
    chord->found = cn_max(chord->found, highest);
    chord->bound = cn_max(chord->bound, highest);
    chord->work += 50;
    return true;
}

void cn_chord_measure(cn_chord *chord, cn_poly piece) {
    double room[CN_POLY_ROOM];
    if (measure_exactly(chord, piece))
        return;
    chord->found = cn_max(chord->found, sqrt(squared_distance(chord, piece.c)));
    chord->found =
        cn_max(chord->found, sqrt(squared_distance(chord, cn_poly_at(piece, piece.degree))));
    narrow(chord, cn_poly_copy(piece, room), 0);
}

double cn_path_chord_error(const cn_path *path, double from, double to) {
    size_t first = cn_path_index(path, from), last = cn_path_index(path, to);
    last -= last > first && to == (double)last;
    double head_room[CN_POLY_ROOM], tail_room[CN_POLY_ROOM];
    cn_poly head = cn_poly_copy(path->pieces[first].poly, head_room), tail = head;
    cn_poly_clip(head, from - (double)first, last > first ? 1 : to - (double)first);
    if (last > first) {
        tail = cn_poly_copy(path->pieces[last].poly, tail_room);
        cn_poly_clip(tail, 0, to - (double)last);
    }
    cn_chord chord =
        cn_chord_between(head.c, cn_poly_at(tail, tail.degree), path->dim, path->noise);
    cn_chord_measure(&chord, head);
    for (size_t i = first + 1; i <= last; i++)
        cn_chord_measure(&chord, i < last ? path->pieces[i].poly : tail);
    path->ctx->work += chord.work + 2 * cn_poly_cost(head);
    return chord.bound;
}
