/* A context's error, warnings and limits. */
#include "base/context.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    MAX_WARNINGS = 100
};

cn_limits cn_default_limits(void) {
    return (cn_limits){.points = 2000000, .memory = (size_t)3 << 29, .work = 1e10};
}

const cn_error *cn_context_error(const cn_context *ctx) {
    return &ctx->error;
}

void cn_context_recover(cn_context *ctx) {
    ctx->error = (cn_error){.status = CN_OK};
}

void cn_retry(cn_context *ctx) {
    if (cn_state(ctx) != CN_OUT_OF_MEMORY && cn_state(ctx) != CN_TOO_MANY_POINTS)
        cn_context_recover(ctx);
}

cn_status cn_fail(cn_context *ctx, cn_status status, cn_place place, const char *format, ...) {
    if (cn_failed(ctx))
        return cn_state(ctx);
    ctx->error.status = status;
    ctx->error.place = place;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(ctx->error.message, sizeof ctx->error.message, format, arguments);
    va_end(arguments);
    return status;
}

/* Whether a code is new to the context, which then remembers it. */
static bool first_of_code(cn_context *ctx, const char *code) {
    for (size_t i = 0; i < CN_WARNING_CODES; i++) {
        if (!ctx->warning_codes[i]) {
            ctx->warning_codes[i] = code;
            return true;
        }
        if (strcmp(ctx->warning_codes[i], code) == 0)
            break;
    }
    return false;
}

static cn_warning *add_warning(cn_context *ctx, cn_warning filled) {
    cn_warning *warning = cn_alloc(ctx, 1, sizeof *warning);
    if (!warning)
        return NULL;
    *warning = filled;
    *(ctx->warnings ? &ctx->last_warning->next : &ctx->warnings) = warning;
    ctx->last_warning = warning;
    ctx->warning_count++;
    return warning;
}

void cn_warn(cn_context *ctx, const char *code, cn_place place, const char *format, ...) {
    if (!first_of_code(ctx, code) && ctx->warning_count >= MAX_WARNINGS) {
        cn_warning more = {"more_warnings", place, "Further warnings are left out.", NULL};
        if (first_of_code(ctx, more.code))
            add_warning(ctx, more);
        return;
    }
    cn_warning *warning = add_warning(ctx, (cn_warning){.code = code, .place = place});
    if (!warning)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(warning->message, sizeof warning->message, format, arguments);
    va_end(arguments);
}

const cn_warning *cn_context_take_warnings(cn_context *ctx) {
    const cn_warning *warnings = ctx->warnings;
    ctx->warnings = NULL;
    return warnings;
}

bool cn_points_fit(cn_context *ctx, double count, cn_place place) {
    double total = (double)ctx->points + count;
    if (!(total <= (double)ctx->limits.points))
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
    if (ctx->work > ctx->limits.work)
        cn_fail(ctx, CN_TOO_MANY_POINTS, CN_NOWHERE,
                "This is more work than one job may take. Use a larger tolerance, a lower degree, "
                "or less geometry at a time.");
    return !cn_failed(ctx);
}
