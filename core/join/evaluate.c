/* Points of a curve, and the projective de Casteljau scheme of Geise and Jüttler.
 *
 * Their Brianchon point (d ∨ c) ∧ (a ∨ e) multiplies out to (1 − t)·d + t²·c. In that form it needs
 * no cross product, so it exists in any dimension, and where a, b and c are in line. */
#include "conica/projective.h"
#include "join/contact.h"

/* `below` is the level under this one, and `lower` the one under that. */
static cn_scheme_level level_of(cn_context *ctx, cn_poly level, cn_poly below, cn_poly lower,
                                cn_vec origin, double t) {
    int dim = level.width - 1;
    size_t count = (size_t)level.degree + 1, size = count * (size_t)dim;
    double *points = cn_alloc(ctx, 2 * size + count, sizeof *points), mixed[CN_MAX_DIM + 1];
    if (!points)
        return (cn_scheme_level){0};
    double *brianchon = points + size, *weights = brianchon + size;
    for (int i = 0; i <= level.degree; i++) {
        cn_store(points + (size_t)i * (size_t)dim, dim,
                 cn_add(origin, cn_poly_control_point(level, i)));
        weights[i] = cn_poly_weight(level, i);
        if (!lower.c)
            continue;
        for (int k = 0; k <= dim; k++)
            mixed[k] = (1 - t) * cn_poly_at(below, i)[k] + t * t * cn_poly_at(lower, i + 2)[k];
        cn_store(brianchon + (size_t)i * (size_t)dim, dim,
                 cn_add(origin, cn_poly_control_point((cn_poly){0, dim + 1, mixed}, 0)));
    }
    return (cn_scheme_level){count, points, weights, lower.c ? brianchon : NULL};
}

static cn_scheme scheme_at(cn_context *ctx, const cn_segment *segment, double t) {
    size_t count = (size_t)segment->degree + 1;
    cn_scheme_level *levels = cn_alloc(ctx, count, sizeof *levels);
    if (!levels)
        return (cn_scheme){0};
    double rooms[3][CN_POLY_ROOM];
    cn_vec origin = cn_segment_point(segment, 0);
    cn_poly below = cn_poly_lift(segment, origin, rooms[0]), lower = {0};
    double scale = segment->weights[0] / cn_poly_weight(below, 0);
    for (int i = 0; i < cn_poly_length(below); i++)
        below.c[i] *= scale;
    levels[0] = (cn_scheme_level){count, segment->points, segment->weights, NULL};
    for (size_t k = 1; k < count; k++) {
        cn_poly level = {below.degree - 1, below.width, rooms[k % 3]};
        for (int i = 0; i < cn_poly_length(level); i++)
            level.c[i] = (1 - t) * below.c[i] + t * below.c[i + below.width];
        levels[k] = level_of(ctx, level, below, lower, origin, t);
        lower = below;
        below = level;
    }
    return (cn_scheme){count, levels};
}

static size_t segment_at(const cn_curve *curve, double t) {
    return (size_t)cn_min(t, (double)curve->count - 1);
}

cn_status cn_curve_evaluate(cn_context *ctx, const cn_curve *curve, size_t count, const double *t,
                            cn_curve_sample *samples, cn_scheme *schemes) {
    double points = 0, work = 0;
    for (size_t i = 0; i < count; i++) {
        if (!(t[i] >= 0 && t[i] <= (double)curve->count))
            return cn_fail(ctx, CN_INVALID_VALUE, cn_item("t", i),
                           "The curve has %zu segments, so t must be from 0 to %zu.", curve->count,
                           curve->count);
        double degree = curve->segments[segment_at(curve, t[i])].degree;
        points += schemes ? cn_square(degree + 1) : 1;
        work += 600 + 10 * degree * degree;
    }
    if (!cn_claim_points(ctx, points, cn_at("t")) || !cn_spend(ctx, work))
        return cn_state(ctx);
    for (size_t i = 0; i < count && !cn_failed(ctx); i++) {
        size_t index = segment_at(curve, t[i]);
        cn_contact contact = cn_contact_at(&curve->segments[index], t[i] - (double)index);
        samples[i] = (cn_curve_sample){contact.point, contact.tangent,
                                       cn_contact_curvature(&contact, curve->dim)};
        if (schemes)
            schemes[i] = scheme_at(ctx, &curve->segments[index], t[i] - (double)index);
    }
    return cn_state(ctx);
}
