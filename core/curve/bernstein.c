#include "curve/bernstein.h"

#include <string.h>

#include "base/numeric.h"

cn_poly cn_poly_lift(const cn_segment *segment, cn_vec origin, double *room) {
    int dim = segment->dim;
    cn_poly p = {segment->degree, dim + 1, room};
    double heaviest = 0;
    for (int i = 0; i <= p.degree; i++)
        heaviest = cn_max(heaviest, segment->weights[i]);
    const double *point = segment->points;
    for (int i = 0; i <= p.degree; i++, point += dim) {
        double *c = cn_poly_at(p, i);
        c[dim] = segment->weights[i] / heaviest;
        for (int k = 0; k < dim; k++)
            c[k] = c[dim] * (point[k] - origin.x[k]);
    }
    return p;
}

static cn_vec project(const double *homogeneous, int dim) {
    cn_vec point = cn_zero();
    for (int k = 0; k < dim; k++)
        point.x[k] = homogeneous[k] / homogeneous[dim];
    return point;
}

cn_vec cn_poly_control_point(cn_poly p, int index) {
    return project(cn_poly_at(p, index), p.width - 1);
}

cn_poly cn_poly_copy(cn_poly p, double *room) {
    p.c = memcpy(room, p.c, (size_t)cn_poly_length(p) * sizeof *room);
    return p;
}

/* One level of de Casteljau's algorithm over the first `count` numbers. */
static void blend_forwards(cn_poly p, int count, double t) {
    for (int i = 0; i < count; i++)
        p.c[i] += t * (p.c[i + p.width] - p.c[i]);
}

static void keep_after(cn_poly p, double t) {
    for (int level = p.degree; level > 0; level--)
        blend_forwards(p, level * p.width, t);
}

static void keep_before(cn_poly p, double t) {
    for (int level = 1; level <= p.degree; level++)
        for (int i = cn_poly_length(p) - 1; i >= level * p.width; i--)
            p.c[i] = p.c[i - p.width] + t * (p.c[i] - p.c[i - p.width]);
}

void cn_poly_clip(cn_poly p, double from, double to) {
    if (to < 1)
        keep_before(p, to);
    if (from > 0)
        keep_after(p, from / to);
}

cn_poly cn_poly_split(cn_poly p, double t, double *room) {
    cn_poly before = {p.degree, p.width, room};
    for (int level = 0; level <= p.degree; level++) {
        for (int k = 0; k < p.width; k++)
            cn_poly_at(before, level)[k] = p.c[k];
        blend_forwards(p, (p.degree - level) * p.width, t);
    }
    return before;
}

void cn_poly_value(cn_poly p, double t, double *value) {
    double room[CN_POLY_ROOM];
    p = cn_poly_copy(p, room);
    keep_after(p, t);
    for (int k = 0; k < p.width; k++)
        value[k] = room[k];
}

cn_vec cn_poly_point(cn_poly p, double t) {
    double value[CN_MAX_DIM + 1] = {0};
    cn_poly_value(p, t, value);
    return project(value, p.width - 1);
}

double cn_poly_standardize(cn_poly p) {
    double first = cn_poly_weight(p, 0), last = cn_poly_weight(p, p.degree);
    double ratio = first == last ? 1 : pow(first / last, 1.0 / p.degree), factor = 1 / first;
    for (int i = 0; i <= p.degree; i++) {
        for (int k = 0; k < p.width; k++)
            cn_poly_at(p, i)[k] *= factor;
        factor *= ratio;
    }
    return ratio;
}
