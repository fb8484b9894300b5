#include "curve/move_ends.h"

cn_vec cn_follow_chord(const cn_vec from[2], const cn_vec to[2], cn_vec point) {
    cn_vec chord = cn_sub(from[1], from[0]), image = cn_sub(to[1], to[0]),
           offset = cn_sub(point, from[0]);
    cn_vec u = cn_unit(chord), v = cn_unit(image), between = cn_unit(cn_add(u, v));
    offset = cn_add_scaled(offset, -2 * cn_dot(offset, between), between);
    offset = cn_add_scaled(offset, -2 * cn_dot(offset, v), v);
    return cn_add_scaled(to[0], cn_norm(image) / cn_norm(chord), offset);
}

void cn_move_ends(cn_vec *points, const cn_segment *s, const cn_vec to[2]) {
    int n = s->degree;
    const cn_vec from[2] = {points[0], points[n]};
    if (cn_equal(from[0], to[0]) && cn_equal(from[1], to[1]))
        return;
    if (cn_is_elliptic(s)) {
        points[1] = cn_follow_chord(from, to, points[1]);
    } else if (n > 2) {
        points[1] = cn_add(points[1], cn_sub(to[0], from[0]));
        points[n - 1] = cn_add(points[n - 1], cn_sub(to[1], from[1]));
    }
    points[0] = to[0];
    points[n] = to[1];
}
