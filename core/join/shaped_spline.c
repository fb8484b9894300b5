/* A spline with shape parameters (Manocha and Barsky), put together from its basis functions. */
#include <string.h>

#include "join/contact.h"
#include "join/shaped_basis.h"

/* A denominator that cancels to this share of its terms at a knot is zero but for rounding. */
#define CANCELLED 1e-10

typedef struct {
    cn_context *ctx;
    const cn_shaped *spline;
    const cn_shaped_knot *knots;
    double heaviest;
    cn_curve *curve;
} assembly;

/* The index of point 0 to 3 of a span. */
static size_t point_of(const assembly *a, size_t span, size_t i) {
    return (span + i) % a->spline->count;
}

static double weight_of(const assembly *a, size_t span, size_t i) {
    return a->spline->weights ? a->spline->weights[point_of(a, span, i)] / a->heaviest : 1;
}

/* The list to blame for a span's basis: α, unless it is plain at all the knots that matter. */
static cn_place shaper_of(const assembly *a, size_t span) {
    for (size_t i = span + 1; i <= span + 5; i++) {
        const double *alpha = a->knots[i].alpha;
        if (alpha[0] != 1 || alpha[1] != 0 || alpha[2] != 0)
            return cn_at("alpha");
    }
    return cn_at("beta");
}

/* Weighs the functions, and brings the largest coefficient to 1. Fails if one is not finite. */
static bool weigh(const assembly *a, size_t span, cn_span_basis *basis) {
    double largest = DBL_MIN;
    for (size_t i = 0; i < 4; i++)
        for (int j = 0; j <= basis->degree; j++) {
            basis->of[i][j] *= weight_of(a, span, i);
            if (!isfinite(basis->of[i][j])) {
                cn_fail(a->ctx, CN_NO_SOLUTION, shaper_of(a, span),
                        "These values leave point %zu no finite basis function. Bring \"alpha\" "
                        "nearer to [1, 0, 0] and \"beta\" to [1, 0] at the knots round it.",
                        point_of(a, span, i));
                return false;
            }
            largest = cn_max(largest, fabs(basis->of[i][j]));
        }
    for (size_t i = 0; i < 4; i++)
        for (int j = 0; j <= basis->degree; j++)
            basis->of[i][j] /= largest;
    return true;
}

/* Fills in the span's homogeneous control points. */
static void combine(const assembly *a, size_t span, const cn_span_basis *basis, cn_rational *out) {
    int dim = a->spline->dim;
    cn_vec offsets[4];
    for (size_t i = 0; i < 4; i++)
        offsets[i] = cn_sub(a->spline->points[point_of(a, span, i)], out->origin);
    for (int j = 0; j <= basis->degree; j++) {
        cn_vec sum = cn_zero();
        double weight = 0, terms = 0, *c = cn_poly_at(out->poly, j);
        for (size_t i = 0; i < 4; i++) {
            sum = cn_add_scaled(sum, basis->of[i][j], offsets[i]);
            weight += basis->of[i][j];
            terms += fabs(basis->of[i][j]);
        }
        cn_store(c, dim, sum);
        c[dim] = (j == 0 || j == basis->degree) && fabs(weight) <= CANCELLED * terms ? 0 : weight;
    }
}

/* Keeps the sentence that places a pole, and adds the span and a cure that fits this spline. */
static void explain_pole(const assembly *a, size_t span) {
    cn_error pole = *cn_context_error(a->ctx);
    char *cure = strstr(pole.message, ". ");
    if (cure)
        *cure = '\0';
    cn_place place = shaper_of(a, span);
    const char *advice = "Bring \"alpha\" nearer to [1, 0, 0] and \"beta\" to [1, 0] there";
    for (size_t i = 0; i < 4; i++)
        if (!(weight_of(a, span, i) * weight_of(a, span, 1) > 0)) {
            place = cn_at("weights");
            advice = "Make the weights there positive";
        }
    cn_restate(a->ctx, CN_HAS_POLE, place,
               "%s. That is in span %zu, beside points %zu and %zu. %s.", pole.message, span,
               point_of(a, span, 1), point_of(a, span, 2), advice);
}

static void add_span(const assembly *a, size_t span) {
    const cn_shaped *s = a->spline;
    const cn_shaped_knot *knots = a->knots + span;
    cn_span_basis basis;
    if (knots[3].repeated)
        return;
    if (s->shaping == CN_SHAPING_CONTINUOUS)
        cn_continuous_basis(knots, &basis);
    else
        cn_discrete_basis(knots, &basis);
    if (!cn_spend(a->ctx, 300.0 * basis.degree) || !weigh(a, span, &basis))
        return;

    /* The second point acts at both ends, so a point given three times is met bit for bit. */
    double room[CN_POLY_ROOM];
    cn_rational rational = {.poly = {basis.degree, s->dim + 1, room},
                            .origin = s->points[point_of(a, span, 1)],
                            .from = knots[3].at,
                            .to = knots[3].at + knots[3].step};
    combine(a, span, &basis, &rational);
    cn_vec reached, seam;
    /* A knot that stands three times puts the curve on a point. */
    if (knots[1].repeated && knots[2].repeated)
        rational.start = &s->points[point_of(a, span, 0)];
    if (knots[4].repeated && knots[5].repeated)
        rational.end = &s->points[point_of(a, span, 3)];
    if (a->curve->count > 0) {
        reached = cn_curve_end(a->curve);
        seam = cn_curve_start(a->curve);
        rational.start = &reached;
        rational.end = s->closed && span + 1 == s->count ? &seam : rational.end;
    }
    if (cn_curve_add_rational(a->ctx, a->curve, rational, CN_NOWHERE) == CN_HAS_POLE)
        explain_pole(a, span);
}

static void check_seam(cn_context *ctx, const cn_curve *curve) {
    if (cn_measure_joint(&curve->segments[curve->count - 1], curve->segments).continuity < CN_G2)
        cn_warn(ctx, "less_smooth", cn_at("points"),
                "The seam is not G2: control points there are too near together, or coincide.");
}

cn_status cn_shaped_spline(cn_context *ctx, const cn_shaped *spline, cn_curve *curve) {
    assembly a = {.ctx = ctx, .spline = spline, .curve = curve};
    *curve = cn_curve_new(spline->dim);
    if (spline->dim < 2 || spline->dim > CN_MAX_DIM)
        return cn_fail(ctx, CN_INVALID_VALUE, cn_at("points"), "A curve has 2 to %d dimensions.",
                       CN_MAX_DIM);
    if (spline->count < (spline->closed ? 3U : 4U))
        return cn_fail(ctx, CN_INVALID_VALUE, cn_at("points"),
                       "A cubic spline needs 4 points or more, or 3 if it is closed, not %zu.",
                       spline->count);
    if (cn_check_points(ctx, "points", spline->points, spline->count) &&
        cn_check_weights(ctx, "weights", spline->weights, spline->count, &a.heaviest))
        a.knots = cn_shaped_knots(ctx, spline);
    for (size_t span = 0; a.knots && span < cn_shaped_spans(spline) && !cn_failed(ctx); span++)
        add_span(&a, span);
    if (cn_finish_smooth(ctx, curve, 0, curve->count, CN_G2, cn_at("points")) == CN_OK &&
        spline->closed)
        check_seam(ctx, curve);
    return cn_state(ctx);
}
