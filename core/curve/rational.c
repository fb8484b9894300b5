/* Bézier curves with weights of any sign, turned into segments with positive ones.
 *
 * Halving draws the weights towards the values of the denominator. Either they all come to share
 * its sign, or the halving closes in on one of its roots, which is a pole. */
#include "curve/curve.h"

#define WIDEST_WEIGHT_RATIO 1e100

/* A denominator that cancels to this share of the weights has too few digits left to draw with. */
#define POLE_THRESHOLD 1e-10

/* An inner weight lighter than this, against the ends, puts its control point needlessly far out.
 */
#define LIGHTEST_WEIGHT 0.05

typedef struct {
    cn_context *ctx;
    cn_curve *curve;
    const cn_rational *whole;
    cn_place place;
    double ratio;    /* from cn_poly_standardize */
    double heaviest; /* of the weights before halving */
} halving;

static cn_status fail_at_pole(const halving *h, double t) {
    t = h->ratio * t / (1 - t + h->ratio * t);
    return cn_fail(h->ctx, CN_HAS_POLE, h->place,
                   "The curve passes through infinity at t = %.4g, where its weights cancel. Give "
                   "them one sign, or make the negative ones smaller.",
                   h->whole->from + t * (h->whole->to - h->whole->from));
}

static cn_status add_part(const halving *h, cn_poly p, double from, double to) {
    cn_vec points[CN_MAX_DEGREE + 1];
    double weights[CN_MAX_DEGREE + 1] = {0}, heaviest = 0;
    for (int i = 0; i <= p.degree; i++) {
        points[i] = cn_add(h->whole->origin, cn_poly_control_point(p, i));
        weights[i] = cn_poly_weight(p, i);
        heaviest = cn_max(heaviest, weights[i]);
    }
    /* A weight of 0 beside a very short knot span can leave an end next to no weight. */
    if (2 * WIDEST_WEIGHT_RATIO * cn_min(weights[0], weights[p.degree]) < heaviest)
        return fail_at_pole(h, weights[0] < weights[p.degree] ? from : to);
    if (from == 0 && h->whole->start)
        points[0] = *h->whole->start;
    if (to == 1 && h->whole->end)
        points[p.degree] = *h->whole->end;
    cn_box box = cn_box_of(points, (size_t)p.degree + 1);
    cn_box_include(&box, h->whole->origin);
    double cancellation = cn_max(1, h->heaviest / cn_min(weights[0], weights[p.degree]));
    h->curve->deviation =
        cn_max(h->curve->deviation, DBL_EPSILON * p.degree * cancellation * cn_box_size(box));
    return cn_curve_add_segment(h->ctx, h->curve, p.degree, points, weights);
}

static bool weights_reach(cn_poly p, double share) {
    double least = share * cn_min(cn_poly_weight(p, 0), cn_poly_weight(p, p.degree));
    for (int i = 0; i <= p.degree; i++)
        if (!(cn_poly_weight(p, i) > cn_max(0, least)))
            return false;
    return true;
}

static cn_status halve(const halving *h, cn_poly p, double from, double to) {
    double room[CN_POLY_ROOM], middle = (from + to) / 2;
    if (!cn_spend(h->ctx, cn_poly_cost(p)))
        return cn_state(h->ctx);
    if ((from > 0 && cn_poly_weight(p, 0) <= POLE_THRESHOLD * h->heaviest) || to - from < 0x1p-50)
        return fail_at_pole(h, from);
    if (weights_reach(p, LIGHTEST_WEIGHT))
        return add_part(h, p, from, to);
    halve(h, cn_poly_split(p, 0.5, room), from, middle);
    return halve(h, p, middle, to);
}

cn_status cn_curve_add_rational(cn_context *ctx, cn_curve *curve, cn_rational rational,
                                cn_place weights) {
    cn_poly p = rational.poly;
    halving h = {ctx, curve, &rational, weights, 1, 0};
    if (cn_poly_weight(p, 0) < 0)
        for (int i = 0; i < cn_poly_length(p); i++)
            p.c[i] = -p.c[i];
    if (weights_reach(p, 1e-6))
        return add_part(&h, p, 0, 1);
    if (cn_poly_weight(p, 0) == 0 || cn_poly_weight(p, p.degree) == 0)
        return fail_at_pole(&h, cn_poly_weight(p, 0) == 0 ? 0 : 1);
    if (cn_poly_weight(p, p.degree) > 0)
        h.ratio = cn_poly_standardize(p);
    for (int i = 0; i <= p.degree; i++)
        h.heaviest = cn_max(h.heaviest, -cn_poly_weight(p, i));
    return halve(&h, p, 0, 1);
}

cn_status cn_curve_add_quadratic(cn_context *ctx, cn_curve *curve, cn_vec start, cn_vec lead,
                                 cn_vec end, double weight, cn_place place) {
    double room[3 * (CN_MAX_DIM + 1)];
    cn_poly p = {2, curve->dim + 1, room};
    for (int i = 0; i < 3; i++) {
        cn_store(cn_poly_at(p, i), curve->dim,
                 i == 0   ? cn_zero()
                 : i == 1 ? lead
                          : cn_sub(end, start));
        cn_poly_at(p, i)[curve->dim] = i == 1 ? weight : 1;
    }
    return cn_curve_add_rational(ctx, curve, (cn_rational){p, start, &start, &end, 0, 1}, place);
}

bool cn_check_weights(cn_context *ctx, const char *name, const double *weights, size_t count,
                      double *heaviest) {
    *heaviest = weights ? 0 : 1;
    for (size_t i = 0; weights && i < count; i++)
        *heaviest = cn_max(fabs(weights[i]), *heaviest);
    if (*heaviest == 0)
        cn_fail(ctx, CN_HAS_POLE, cn_at(name),
                "Every weight is 0, which puts the whole curve at infinity. Use positive weights.");
    for (size_t i = 0; weights && i < count && !cn_failed(ctx); i++)
        if (weights[i] != 0 && !(fabs(weights[i]) / *heaviest >= 1 / WIDEST_WEIGHT_RATIO))
            cn_fail(ctx, CN_INVALID_VALUE, cn_item(name, i),
                    "Weights must be finite, and within a factor of %g of one another.",
                    WIDEST_WEIGHT_RATIO);
    return !cn_failed(ctx);
}

bool cn_check_positive_weights(cn_context *ctx, const double *weights, size_t count) {
    double heaviest;
    for (size_t i = 0; weights && i < count; i++)
        if (!(weights[i] > 0))
            cn_fail(ctx, CN_INVALID_VALUE, cn_item("weights", i), "Here a weight must be above 0.");
    return cn_check_weights(ctx, "weights", weights, count, &heaviest);
}

static bool check_count(cn_context *ctx, const char *name, size_t count) {
    if (count < 2 || count > CN_MAX_DEGREE + 1)
        cn_fail(ctx, CN_INVALID_VALUE, cn_at(name),
                "A Bézier curve takes 2 to %d control points, and this has %zu.", CN_MAX_DEGREE + 1,
                count);
    return !cn_failed(ctx);
}

cn_status cn_curve_add_bezier(cn_context *ctx, cn_curve *curve, size_t count, const cn_vec *points,
                              const double *weights) {
    double heaviest, sizes[CN_MAX_DEGREE + 1];
    if (!check_count(ctx, "points", count) || !cn_check_points(ctx, "points", points, count) ||
        !cn_check_weights(ctx, "weights", weights, count, &heaviest))
        return cn_state(ctx);
    int degree = (int)count - 1;
    bool one_sign = true;
    for (int i = 0; weights && i <= degree; i++) {
        sizes[i] = weights[0] < 0 ? -weights[i] : weights[i];
        one_sign &= sizes[i] > 0;
    }
    if (one_sign)
        return cn_curve_add_segment(ctx, curve, degree, points, weights ? sizes : NULL);

    double room[CN_POLY_ROOM] = {0};
    cn_rational rational = {
        {degree, curve->dim + 1, room}, points[0], points, points + degree, 0, 1};
    for (int i = 0; i <= degree; i++) {
        double weight = weights[i] / heaviest, *c = cn_poly_at(rational.poly, i);
        cn_store(c, curve->dim, cn_scale(weight, cn_sub(points[i], points[0])));
        c[curve->dim] = weight;
    }
    return cn_curve_add_rational(ctx, curve, rational, cn_at("weights"));
}

cn_status cn_curve_add_homogeneous(cn_context *ctx, cn_curve *curve, size_t count,
                                   const cn_homogeneous *homogeneous) {
    double heaviest, weights[CN_MAX_DEGREE + 1] = {0}, room[CN_POLY_ROOM] = {0};
    if (!check_count(ctx, "homogeneous", count))
        return cn_state(ctx);
    int degree = (int)count - 1;
    for (int i = 0; i <= degree; i++)
        weights[i] = homogeneous[i].weight;
    if (!cn_check_weights(ctx, "homogeneous", weights, count, &heaviest))
        return cn_state(ctx);

    cn_vec ends[2] = {cn_zero(), cn_zero()};
    for (int k = 0; k < curve->dim && weights[0] != 0 && weights[degree] != 0; k++) {
        ends[0].x[k] = homogeneous[0].scaled.x[k] / weights[0];
        ends[1].x[k] = homogeneous[degree].scaled.x[k] / weights[degree];
    }
    cn_rational rational = {{degree, curve->dim + 1, room}, ends[0], &ends[0], &ends[1], 0, 1};
    for (int i = 0; i <= degree; i++) {
        double *c = cn_poly_at(rational.poly, i);
        for (int k = 0; k < curve->dim; k++)
            c[k] = fma(-weights[i], ends[0].x[k], homogeneous[i].scaled.x[k]) / heaviest;
        c[curve->dim] = weights[i] / heaviest;
    }
    return cn_curve_add_rational(ctx, curve, rational, cn_at("homogeneous"));
}
