#include "curve/chord.h"

#define TIGHTNESS 1.001  /* a bound this near to a distance found is good enough */
#define DEEPEST_SPLIT 30 /* by then the gap has shrunk below rounding */

cn_chord cn_chord_between(cn_context *ctx, const double *from, const double *to, int dim,
                          double noise) {
    cn_chord chord = {.ctx = ctx, .dim = dim, .noise = noise};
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
static void tighten_bound(cn_chord *chord, cn_poly p, int depth) {
    double farthest = 0, room[CN_POLY_ROOM];
    for (int i = 0; i <= p.degree; i++)
        farthest = cn_max(farthest, squared_distance(chord, cn_poly_at(p, i)));
    farthest = sqrt(farthest);
    if (!cn_spend(chord->ctx, 3 * cn_poly_length(p)) || depth == DEEPEST_SPLIT ||
        farthest <= TIGHTNESS * chord->found + chord->noise) {
        chord->bound = cn_max(chord->bound, farthest);
        return;
    }
    cn_poly before = cn_poly_split(p, 0.5, room);
    chord->ctx->work += cn_poly_cost(p);
    chord->found = cn_max(chord->found, sqrt(squared_distance(chord, p.c)));
    tighten_bound(chord, before, depth + 1);
    tighten_bound(chord, p, depth + 1);
}

void cn_chord_measure(cn_chord *chord, cn_poly piece) {
    double room[CN_POLY_ROOM];
    chord->found = cn_max(chord->found, sqrt(squared_distance(chord, piece.c)));
    chord->found =
        cn_max(chord->found, sqrt(squared_distance(chord, cn_poly_at(piece, piece.degree))));
    tighten_bound(chord, cn_poly_copy(piece, room), 0);
}

/* The common case, in closed form: usual pieces that advance along the chord. Else −1. */
static double measure_plane(const cn_path *path, double from, double to, size_t first,
                            size_t last) {
    if (!path->pieces[first].plane || !path->pieces[last].plane)
        return -1;
    cn_xy start = cn_plane_point(path->pieces[first].plane, from - (double)first);
    cn_xy end = cn_plane_point(path->pieces[last].plane, to - (double)last),
          chord = {end.x - start.x, end.y - start.y};
    double length = sqrt(chord.x * chord.x + chord.y * chord.y), highest = 0;
    if (length <= path->noise)
        return -1;
    for (size_t i = first; i <= last; i++) {
        const cn_plane_piece *piece = path->pieces[i].plane;
        if (!piece)
            return -1;
        double height = cn_plane_height(piece, cn_max(from - (double)i, 0),
                                        cn_min(to - (double)i, 1), start, chord);
        if (height < 0)
            return -1;
        if (i > first) {
            cn_xy joint = cn_plane_point(piece, 0);
            height =
                cn_max(height, fabs(chord.x * (joint.y - start.y) - chord.y * (joint.x - start.x)));
        }
        highest = cn_max(highest, height);
        path->ctx->work += 20;
    }
    return highest / length;
}

double cn_path_chord_error(const cn_path *path, double from, double to) {
    size_t first = cn_path_index(path, from), last = cn_path_index(path, to);
    last -= last > first && to == (double)last;
    double exact = measure_plane(path, from, to, first, last);
    if (exact >= 0)
        return exact;
    double head_room[CN_POLY_ROOM], tail_room[CN_POLY_ROOM];
    cn_poly head = cn_poly_copy(path->pieces[first].poly, head_room), tail = head;
    cn_poly_clip(head, from - (double)first, last > first ? 1 : to - (double)first);
    if (last > first) {
        tail = cn_poly_copy(path->pieces[last].poly, tail_room);
        cn_poly_clip(tail, 0, to - (double)last);
    }
    cn_chord chord =
        cn_chord_between(path->ctx, head.c, cn_poly_at(tail, tail.degree), path->dim, path->noise);
    cn_chord_measure(&chord, head);
    for (size_t i = first + 1; i <= last; i++)
        cn_chord_measure(&chord, i < last ? path->pieces[i].poly : tail);
    path->ctx->work += 2 * cn_poly_cost(head);
    return chord.bound;
}
