#include "curve/plane_piece.h"

#include "base/numeric.h"

/* From Bernstein's basis to that of powers, by forward differences. */
static void to_powers(cn_poly p, int component, double powers[4]) {
    double c[4] = {0}, binomial = 1;
    for (int i = 0; i <= p.degree; i++)
        c[i] = cn_poly_at(p, i)[component];
    for (int order = 0; order < 4; order++) {
        powers[order] = binomial * c[0];
        binomial = binomial * (p.degree - order) / (order + 1);
        for (int i = 0; i < 3; i++)
            c[i] = c[i + 1] - c[i];
    }
}

/* x′w − xw′. With a cubic, w is constant. */
static double heading_term(const double x[4], const double w[4], int power) {
    return power == 0   ? x[1] * w[0] - x[0] * w[1]
           : power == 1 ? 2 * (x[2] * w[0] - x[0] * w[2])
                        : x[2] * w[1] - x[1] * w[2] + 3 * x[3] * w[0];
}

bool cn_plane_piece_of(cn_poly p, cn_plane_piece *piece) {
    if (p.width != 3 || p.degree > 3)
        return false;
    double x[4], y[4], w[4];
    to_powers(p, 0, x);
    to_powers(p, 1, y);
    to_powers(p, 2, w);
    for (int i = 0; i < 4; i++)
        piece->point[i] = (cn_xy){x[i], y[i]};
    for (int i = 0; i < 3; i++) {
        piece->weight[i] = w[i];
        piece->heading[i] = (cn_xy){heading_term(x, w, i), heading_term(y, w, i)};
    }
    return p.degree < 3 || (w[1] == 0 && w[2] == 0 && w[3] == 0);
}

double cn_plane_height(const cn_plane_piece *p, double from, double to, cn_xy start, cn_xy chord) {
    double along[3], across[3], highest = 0;
    for (int i = 0; i < 3; i++) {
        along[i] = chord.x * p->heading[i].x + chord.y * p->heading[i].y;
        across[i] = chord.x * p->heading[i].y - chord.y * p->heading[i].x;
    }
    /* The Bernstein coefficients of the speed along the chord, over this range. */
    if (along[0] + from * (along[1] + from * along[2]) < 0 ||
        along[0] + to * (along[1] + to * along[2]) < 0 ||
        along[0] + (from + to) / 2 * along[1] + from * to * along[2] < 0)
        return -1;
    double discriminant = across[1] * across[1] - 4 * across[0] * across[2];
    if (!(discriminant > 0))
        return 0;
    double q = -(across[1] + copysign(sqrt(discriminant), across[1])) / 2;
    const double roots[2] = {across[0] / q, across[2] != 0 ? q / across[2] : -1};
    for (int i = 0; i < 2; i++)
        if (roots[i] > from && roots[i] < to) {
            cn_xy point = cn_plane_point(p, roots[i]);
            highest = cn_max(highest,
                             fabs(chord.x * (point.y - start.y) - chord.y * (point.x - start.x)));
        }
    return highest;
}
