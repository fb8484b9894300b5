/* Request bytes to response bytes. Nothing here knows a socket, so `conica call` and the HTTP
 * server give the same answers. After api_init, any number of threads may call at once. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "conica/context.h"

typedef struct {
    const char *target; /* the path, with its query if it has one */
    const char *accept; /* the Accept header, or NULL */
    const char *body;
    size_t size;
    size_t max_body; /* for a body once it is inflated; 0 for the usual */
    /* Is told each warning of an answer that has no place for them. May be NULL. */
    void (*warn)(const char *code, const char *detail);
    size_t least_lifted; /* arrays of so many numbers bypass the JSON tree; 0 for the usual. It
                            changes no answer. */
    bool (*is_wanted)(void *asker); /* as for cn_context_watch; may be NULL */
    void *asker;
} api_request;

enum {
    API_ROUTE_COUNT = 5,
    API_MOST_HEADERS = 5,
    API_USUAL_MAX_BODY = 16 << 20,
};

typedef struct {
    const char *name;
    char value[320];
} api_header;

typedef struct {
    int status;
    const char *code; /* of a problem, else NULL */
    bool met_limit;   /* with higher limits, it or an item of it might be another answer */
    const char *media_type;
    char *body; /* from malloc, for the caller to free; NULL if even a problem found no memory */
    size_t size;
    int header_count;
    api_header headers[API_MOST_HEADERS];
} api_response;

/* Call once, before any thread starts. It sets jansson's allocator, and tunes malloc. */
void api_init(void);

/* The routes that do work, by number from 0; NULL past the last. */
const char *api_route_path(int route);

/* The number of the route that a target names, or −1. */
int api_route_of(const char *target);

api_response api_answer(api_request request, cn_limits limits);

/* The answer for a problem that the caller found. `code` is one of the interface's. */
api_response api_problem(const char *code, const char *detail);

void api_add_header(api_response *response, const char *name, const char *value);
