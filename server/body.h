/* A request's body, gathered piece by piece up to a limit. */
#ifndef SERVER_BODY_H
#define SERVER_BODY_H

#include "api.h"
#include "options.h"

typedef struct {
    char *bytes;
    size_t size, room;
    bool too_large, no_memory; /* after either, what comes is discarded */
} body;

void body_add(body *b, const char *bytes, size_t size, size_t limit);

void body_free(body *b);

/* The answer to the request with this body, or the problem with the body itself. */
api_response body_answer(const body *b, const char *target, const char *accept,
                         const options *settings);

#endif
