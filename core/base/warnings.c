/* A context's warnings. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/context.h"

#define MAX_WARNINGS 100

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
