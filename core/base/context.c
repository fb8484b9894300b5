/* A context's error and limits. */
#include "base/context.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define WORK_BETWEEN_QUESTIONS 2e7

cn_limits cn_default_limits(void) {
    return (cn_limits){.points = 2000000, .memory = (size_t)3 << 29, .work = 1e10};
}

const cn_error *cn_context_error(const cn_context *ctx) {
    return &ctx->error;
}

void cn_context_recover(cn_context *ctx) {
    ctx->error = (cn_error){.status = CN_OK};
}

void cn_context_restart(cn_context *ctx) {
    cn_context_recover(ctx);
    ctx->forecast = (cn_forecast){0};
    ctx->grace = 0;
    ctx->snap = -1;
    ctx->warnings = NULL;
    ctx->warning_count = 0;
    memset((void *)ctx->warning_codes, 0, sizeof ctx->warning_codes);
}

void cn_context_watch(cn_context *ctx, bool (*is_wanted)(void *asker), void *asker) {
    ctx->is_wanted = is_wanted;
    ctx->asker = asker;
    ctx->next_question = ctx->work + WORK_BETWEEN_QUESTIONS;
}

void cn_retry(cn_context *ctx) {
    if (cn_state(ctx) != CN_OUT_OF_MEMORY && cn_state(ctx) != CN_TOO_MANY_POINTS)
        cn_context_recover(ctx);
}

__attribute__((format(printf, 4, 0))) static void
record(cn_context *ctx, cn_status status, cn_place place, const char *format, va_list arguments) {
    ctx->error = (cn_error){.status = status, .place = place};
    vsnprintf(ctx->error.message, sizeof ctx->error.message, format, arguments);
}

cn_status cn_fail(cn_context *ctx, cn_status status, cn_place place, const char *format, ...) {
    if (cn_failed(ctx))
        return cn_state(ctx);
    va_list arguments;
    va_start(arguments, format);
    record(ctx, status, place, format, arguments);
    va_end(arguments);
    return status;
}

cn_status cn_restate(cn_context *ctx, cn_status status, cn_place place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    record(ctx, status, place, format, arguments);
    va_end(arguments);
    return status;
}

bool cn_points_fit(cn_context *ctx, double count, cn_place place) {
    double total = (double)ctx->points + count;
    if (!(total <= (1 + ctx->grace) * (double)ctx->limits.points))
        cn_fail(ctx, CN_TOO_MANY_POINTS, place,
                "The result needs at least %.8g points, and the limit is %zu. Ask for a coarser "
                "result, or for less geometry at a time.",
                total < 1e300 ? floor(total) : 1e300, ctx->limits.points);
    return !cn_failed(ctx);
}

bool cn_claim_points(cn_context *ctx, double count, cn_place place) {
    if (!cn_points_fit(ctx, count, place))
        return false;
    ctx->points += (size_t)count;
    return true;
}

bool cn_claim_control_points(cn_context *ctx, size_t count) {
    ctx->control_points += count;
    if (ctx->control_points > ctx->limits.points)
        cn_fail(ctx, CN_TOO_MANY_POINTS, CN_NOWHERE,
                "The geometry has more than %zu control points. Send less of it at a time.",
                ctx->limits.points);
    return !cn_failed(ctx);
}

bool cn_spend(cn_context *ctx, double work) {
    ctx->work += work;
    if (ctx->is_wanted && ctx->work > ctx->next_question) {
        if (ctx->is_wanted(ctx->asker))
            ctx->next_question = ctx->work + WORK_BETWEEN_QUESTIONS;
        else
            cn_fail(ctx, CN_OUT_OF_MEMORY, CN_NOWHERE,
                    "The work was stopped, as nobody waited for it. Ask again, and wait.");
    }
    if (ctx->work > (1 + ctx->grace) * ctx->limits.work)
        cn_fail(ctx, CN_TOO_MANY_POINTS, CN_NOWHERE,
                "This is more work than one job may take. Use a larger tolerance, a lower degree, "
                "or less geometry at a time.");
    return !cn_failed(ctx);
}
