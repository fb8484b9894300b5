#include "curve/forecast.h"

#include "base/numeric.h"
#include "curve/bernstein.h"

/* About half a second. A job that is over sooner is never judged by its pace. */
#define TELLING_WORK 5e8

/* A job of more work would be refused too late, were its forecast a little low. So it may pass its
 * limits by a share that covers a forecast's error. */
#define LATE_WORK 1e9
#define GRACE 0.25

void cn_plan_start(cn_context *ctx, double tolerance) {
    ctx->forecast = (cn_forecast){.tolerance = tolerance};
}

void cn_plan_add(cn_context *ctx, const cn_curve *curve) {
    ctx->forecast.effort += cn_forecast_effort(ctx, curve);
}

/* Chords go with the root of the second differences (Wang), and each costs a de Casteljau pass. */
static double effort_of(const cn_segment *s, double tolerance) {
    double bend = 0;
    for (const double *p = s->points + s->dim; p < s->points + (size_t)s->degree * (size_t)s->dim;
         p += s->dim) {
        double square = 0;
        for (int k = 0; k < s->dim; k++)
            square += cn_square(p[k + s->dim] - 2 * p[k] + p[k - s->dim]);
        bend += sqrt(square);
    }
    return (1 + sqrt(bend / tolerance)) * cn_poly_cost((cn_poly){s->degree, s->dim + 1, NULL});
}

double cn_forecast_effort(const cn_context *ctx, const cn_curve *stretch) {
    double effort = 0;
    for (size_t i = 0; i < stretch->count && ctx->forecast.tolerance > 0; i++)
        if (stretch->segments[i].degree > 1)
            effort += effort_of(&stretch->segments[i], ctx->forecast.tolerance);
    return effort;
}

void cn_forecast_judge(cn_context *ctx, double points, double work) {
    if (points > (1 + ctx->grace) * (double)ctx->limits.points)
        cn_fail(ctx, CN_TOO_MANY_POINTS, cn_at("tolerance"),
                "The result needs about %.3g points, and the limit is %zu. Ask for a coarser "
                "result, or for less geometry at a time.",
                points, ctx->limits.points);
    else if (ctx->work + work > (1 + ctx->grace) * ctx->limits.work)
        cn_spend(ctx, work);
    else if (ctx->work + work > LATE_WORK)
        ctx->grace = GRACE;
}

void cn_forecast_advance(cn_context *ctx, double effort, double points, double work) {
    cn_forecast *forecast = &ctx->forecast;
    if (!(effort > 0))
        return;
    forecast->done += effort;
    forecast->points += points;
    forecast->work += work;
    if (forecast->work < TELLING_WORK)
        return;
    double times = forecast->effort / forecast->done;
    cn_forecast_judge(ctx, forecast->points * times, forecast->work * (times - 1));
}
