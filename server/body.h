/* A request's body, gathered piece by piece up to a limit. */
#pragma once

#include "api.h"
#include "memory_budget.h"
#include "options.h"

typedef struct {
    char *bytes;
    size_t size, room;
    bool too_large, no_memory; /* after either, what comes is discarded */
    account memory;            /* for the body, and then for its work and its answer */
} body;

void body_add(body *b, const char *bytes, size_t size, size_t limit);

/* Frees the bytes, and settles the account but for `kept`. */
void body_free(body *b, size_t kept);

/* The answer to the request with this body, or the problem with the body itself. */
api_response body_answer(body *b, api_request request, const options *settings, cn_limits limits);
