/* NURBS to Bézier segments, by inserting both knots of each span until they are full (Boehm). */
#include "curve/curve.h"

/* Knot i in the short convention, which leaves out the first and the last. */
static double knot(const cn_nurbs *nurbs, size_t i) {
    size_t degree = (size_t)nurbs->degree;
    if (nurbs->knots)
        return nurbs->knots[nurbs->knot_count == nurbs->count + degree + 1 ? i + 1 : i];
    return cn_clamp((double)i + 1 - (double)degree, 0, (double)(nurbs->count - degree));
}

static bool check_knots(cn_context *ctx, const cn_nurbs *nurbs) {
    size_t degree = (size_t)nurbs->degree, full = nurbs->count + degree + 1;
    if (nurbs->knot_count != full && nurbs->knot_count != full - 2) {
        cn_fail(ctx, CN_INVALID_VALUE, cn_at("knots"),
                "%zu points of degree %zu take %zu knots, or %zu without the outer two, not %zu.",
                nurbs->count, degree, full, full - 2, nurbs->knot_count);
        return false;
    }
    for (size_t i = 0; i < nurbs->knot_count && !cn_failed(ctx); i++)
        if (!(fabs(nurbs->knots[i]) <= CN_MAX_COORDINATE) ||
            (i > 0 && nurbs->knots[i] < nurbs->knots[i - 1]))
            cn_fail(ctx, CN_INVALID_VALUE, cn_item("knots", i),
                    "Each knot must be at least the one before, and no larger than %g in size.",
                    CN_MAX_COORDINATE);
    if (knot(nurbs, degree - 1) == knot(nurbs, nurbs->count - 1))
        cn_fail(ctx, CN_INVALID_VALUE, cn_at("knots"),
                "The knots leave the curve no span. Make the inner ones rise.");
    return !cn_failed(ctx);
}

static void blend(cn_poly p, int target, int first, double t) {
    const double *a = cn_poly_at(p, first), *b = cn_poly_at(p, first + 1);
    for (int k = 0; k < p.width; k++)
        cn_poly_at(p, target)[k] = a[k] == b[k] ? a[k] : (1 - t) * a[k] + t * b[k];
}

/* Turns de Boor points into Bézier points. u holds the 2n knots around the span [u[n−1], u[n]]. */
static void isolate_span(cn_poly p, const double *u) {
    int n = p.degree;
    double from = u[n - 1], to = u[n];
    for (int level = 1; level < n; level++)
        for (int i = 0; i < n - level; i++)
            blend(p, i, i, (from - u[i + level - 1]) / (u[i + n] - u[i + level - 1]));
    for (int level = 1; level < n; level++)
        for (int i = n; i > level; i--)
            blend(p, i, i - 1, (to - from) / (u[n + i - level] - from));
}

/* Adds the span that the points from `first` on govern. */
static void add_span(cn_context *ctx, cn_curve *curve, const cn_nurbs *nurbs, size_t first,
                     double heaviest) {
    int n = nurbs->degree;
    double u[2 * CN_MAX_DEGREE] = {0}, room[CN_POLY_ROOM];
    const cn_vec *points = nurbs->points + first;
    for (int i = 0; i < 2 * n; i++)
        u[i] = knot(nurbs, first + (size_t)i);
    if (u[n - 1] == u[n])
        return;

    cn_rational span = {{n, curve->dim + 1, room}, points[0], NULL, NULL, u[n - 1], u[n]};
    for (int i = 0; i <= n; i++) {
        double weight = nurbs->weights ? nurbs->weights[first + (size_t)i] / heaviest : 1;
        cn_store(cn_poly_at(span.poly, i), curve->dim,
                 cn_scale(weight, cn_sub(points[i], points[0])));
        cn_poly_at(span.poly, i)[curve->dim] = weight;
    }
    isolate_span(span.poly, u);
    cn_spend(ctx, 4 * cn_poly_cost(span.poly));

    /* A full knot puts the curve on a control point. Elsewhere it goes on from the span before. */
    cn_vec reached = curve->count > 0 ? cn_curve_end(curve) : points[0];
    bool continues = curve->count > 0 && u[n - 1] > knot(nurbs, (size_t)n - 1);
    if (continues && u[0] == u[n - 1] && knot(nurbs, first - 1) == u[0] &&
        !cn_equal(reached, points[0]))
        cn_fail(
            ctx, CN_INVALID_VALUE, cn_at("knots"),
            "The knot %g stands more than %d times, which tears the curve. Repeat an inner knot "
            "at most as often as the degree.",
            u[0], n);
    span.start = continues ? &reached : u[0] == u[n - 1] ? &points[0] : NULL;
    span.end = u[n] == u[2 * n - 1] ? &points[n] : NULL;
    if (!cn_failed(ctx))
        cn_curve_add_rational(ctx, curve, span, cn_at("weights"));
}

cn_status cn_curve_add_nurbs(cn_context *ctx, cn_curve *curve, const cn_nurbs *nurbs) {
    double heaviest;
    if (nurbs->degree < 1 || nurbs->degree > CN_MAX_DEGREE)
        return cn_fail(ctx, CN_INVALID_VALUE, cn_at("degree"), "The degree must be 1 to %d.",
                       CN_MAX_DEGREE);
    size_t degree = (size_t)nurbs->degree;
    if (nurbs->count <= degree)
        return cn_fail(ctx, CN_INVALID_VALUE, cn_at("points"),
                       "Degree %zu needs %zu points or more, and there are %zu. Add points, or "
                       "lower the degree.",
                       degree, degree + 1, nurbs->count);
    if (!cn_check_points(ctx, "points", nurbs->points, nurbs->count) ||
        !cn_check_weights(ctx, "weights", nurbs->weights, nurbs->count, &heaviest) ||
        (nurbs->knots && !check_knots(ctx, nurbs)))
        return cn_state(ctx);
    for (size_t first = 0; first + degree < nurbs->count && !cn_failed(ctx); first++)
        add_span(ctx, curve, nurbs, first, heaviest);
    return cn_state(ctx);
}
