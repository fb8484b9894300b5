/* Hermite cubics. The difference between one and the curve, parameter by parameter, is again a
 * rational Bézier curve: its control points bound the distance both ways. */
#include <string.h>

#include "conica/fit.h"
#include "curve/nearest.h"
#include "curve/path.h"
#include "curve/span_search.h"

enum {
    ROOM = CN_POLY_ROOM + 3 * (CN_MAX_DIM + 1),
    SPLITS = 3, /* which bring the bound within a few hundredths of the distance */
};

typedef struct {
    cn_context *ctx;
    cn_poly poly;
} piece;

/* Gives the part in standard form, where its pace is most even, and the cubic for it. */
static cn_poly hermite(cn_poly whole, double from, double to, double *room, cn_vec cubic[4]) {
    cn_poly p = cn_poly_copy(whole, room);
    cn_vec velocity;
    cn_poly_clip(p, from, to);
    cn_poly_standardize(p);
    cubic[0] = cn_poly_motion(p, 0, &velocity);
    cubic[1] = cn_add_scaled(cubic[0], 1.0 / 3, velocity);
    cubic[3] = cn_poly_motion(p, 1, &velocity);
    cubic[2] = cn_add_scaled(cubic[3], -1.0 / 3, velocity);
    return p;
}

static double reach_of(cn_poly p, int splits) {
    double room[ROOM], reach = 0;
    if (splits > 0) {
        reach = reach_of(cn_poly_split(p, 0.5, room), splits - 1);
        return cn_max(reach, reach_of(p, splits - 1));
    }
    for (int i = 0; i <= p.degree; i++)
        reach = cn_max(reach, cn_norm(cn_poly_control_point(p, i)));
    return reach;
}

static double cubic_error(const void *subject, double from, double to) {
    const piece *s = subject;
    double room[CN_POLY_ROOM], other[ROOM];
    cn_vec cubic[4];
    cn_poly p = hermite(s->poly, from, to, room, cubic),
            difference = {p.degree + 3, p.width, other};
    int dim = p.width - 1;
    memset(other, 0, (size_t)cn_poly_length(difference) * sizeof *other);
    for (int i = 0; i <= p.degree; i++)
        for (int j = 0; j <= 3; j++) {
            double share = cn_binomial(p.degree, i) * cn_binomial(3, j) /
                           cn_binomial(p.degree + 3, i + j),
                   *out = cn_poly_at(difference, i + j);
            for (int k = 0; k < dim; k++)
                out[k] += share * (cn_poly_at(p, i)[k] - cn_poly_weight(p, i) * cubic[j].x[k]);
            out[dim] += share * cn_poly_weight(p, i);
        }
    s->ctx->work += 30 * cn_poly_cost(difference);
    return reach_of(difference, SPLITS);
}

cn_status cn_fit_cubics(cn_context *ctx, const cn_curve *curve, double tolerance, cn_curve *cubics,
                        double *max_error) {
    cn_path path;
    double reserved = 0, error = 0, room[CN_POLY_ROOM];
    if (cn_path_of(ctx, curve, &path) != CN_OK)
        return cn_state(ctx);
    double limit =
        cn_error_budget(ctx, tolerance, cn_no_rounding(), curve->dim, cn_curve_hull_box(curve),
                        curve->deviation + 8 * path.noise, &reserved);
    *cubics = cn_curve_new(curve->dim);
    for (size_t i = 0; i < path.count && !cn_failed(ctx); i++) {
        piece s = {ctx, path.pieces[i].poly};
        cn_spans spans = {0};
        cn_find_spans(
            ctx,
            &(cn_error_gauge){.subject = &s, .error = cubic_error, .order = 3, .inner_points = 2},
            0, 1, limit, &spans);
        for (size_t k = 0; k < spans.count && !cn_failed(ctx); k++) {
            cn_vec cubic[4];
            hermite(s.poly, k > 0 ? spans.items[k - 1].end : 0, spans.items[k].end, room, cubic);
            for (int j = 1; j < 4; j++)
                cubic[j] = cn_add(path.origin, cubic[j]);
            cubic[0] = cubics->count > 0 ? cn_curve_end(cubics) : path.origin;
            if (k + 1 == spans.count)
                cubic[3] =
                    i + 1 == path.count ? cn_curve_end(curve) : cn_path_point(&path, (double)i + 1);
            cn_curve_add_segment(ctx, cubics, 3, cubic, NULL);
            error = cn_max(error, spans.items[k].error);
        }
    }
    cubics->closed = curve->closed;
    *max_error = cn_min(error + reserved, tolerance);
    return cn_state(ctx);
}
