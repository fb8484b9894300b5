#include "curve/plan.h"

#include "base/numeric.h"
#include "curve/bernstein.h"

/* About half a second. A job that is over sooner is never judged by its pace. */
#define TELLING_WORK 5e8

void cn_plan_start(cn_context *ctx, double tolerance) {
    ctx->plan = (cn_plan){.tolerance = tolerance};
}

void cn_plan_add(cn_context *ctx, const cn_curve *curve) {
    ctx->plan.effort += cn_plan_effort(ctx, curve);
}

/* Chords go with the root of the second differences (Wang), and each costs a de Casteljau pass. */
static double effort_of(const cn_segment *s, double tolerance) {
    double bend = 0;
    for (int i = 1; i < s->degree; i++)
        bend += cn_distance(cn_sub(cn_segment_point(s, i + 1), cn_segment_point(s, i)),
                            cn_sub(cn_segment_point(s, i), cn_segment_point(s, i - 1)));
    return (1 + sqrt(bend / tolerance)) * cn_poly_cost((cn_poly){s->degree, s->dim + 1, NULL});
}

double cn_plan_effort(const cn_context *ctx, const cn_curve *stretch) {
    double effort = 0;
    for (size_t i = 0; i < stretch->count && ctx->plan.tolerance > 0; i++)
        if (stretch->segments[i].degree > 1)
            effort += effort_of(&stretch->segments[i], ctx->plan.tolerance);
    return effort;
}

void cn_plan_advance(cn_context *ctx, double effort, double points, double work) {
    cn_plan *plan = &ctx->plan;
    if (!(effort > 0))
        return;
    plan->done += effort;
    plan->points += points;
    plan->work += work;
    if (plan->work < TELLING_WORK)
        return;
    double times = plan->effort / plan->done, rest = plan->work * (times - 1);
    if (plan->points * times > (double)ctx->limits.points)
        cn_fail(ctx, CN_TOO_MANY_POINTS, cn_at("tolerance"),
                "The result needs about %.2g points, and the limit is %zu. Ask for a coarser "
                "result, or for less geometry at a time.",
                plan->points * times, ctx->limits.points);
    else if (ctx->work + rest > ctx->limits.work)
        cn_spend(ctx, rest);
}
