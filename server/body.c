#include "body.h"

#include <stdlib.h>
#include <string.h>

#define CURE "Send less at a time, or raise --max-memory."

void body_free(body *b, size_t kept) {
    budget_settle(&b->memory, kept);
    free(b->bytes);
    b->bytes = NULL;
    b->size = b->room = 0;
}

void body_add(body *b, const char *bytes, size_t size, size_t limit) {
    b->too_large |= size > limit - b->size;
    if (!b->too_large && !b->no_memory && size > b->room - b->size) {
        size_t room = 2 * b->size + size < limit ? 2 * b->size + size : limit;
        char *larger = budget_admit(&b->memory, room - b->room) ? realloc(b->bytes, room) : NULL;
        if (larger)
            b->bytes = larger;
        else
            b->no_memory = true;
        b->room = room;
    }
    if (b->too_large || b->no_memory) {
        body_free(b, 0);
    } else if (size > 0) {
        memcpy(b->bytes + b->size, bytes, size);
        b->size += size;
    }
}

api_response body_answer(body *b, api_request request, const options *settings, cn_limits limits) {
    if (b->too_large) {
        char detail[160];
        snprintf(
            detail, sizeof detail,
            "The body is over the limit of %zu bytes. Send less at a time, or raise --max-body.",
            settings->max_body);
        return api_problem("body_too_large", detail);
    }
    /* "Try again" would be a false hope for a request that does not fit even alone. */
    if (b->no_memory && b->memory.beyond_all)
        return api_problem("body_too_large",
                           "The body is too large for this server's memory. " CURE);
    if (b->no_memory)
        return api_problem("overloaded", "There is no memory for this body. Try again later.");
    limits.admit = budget_admit;
    limits.owner = &b->memory;
    request.body = b->bytes;
    request.size = b->size;
    request.max_body = settings->max_body;
    api_response answer = api_answer(request, limits);
    if (answer.status == 503 && b->memory.beyond_all) {
        free(answer.body);
        answer =
            api_problem("too_many_points", "This takes more memory than the server has. " CURE);
    }
    b->memory.beyond_all = false;
    budget_settle(&b->memory, b->room + answer.size);
    return answer;
}
