/* The access log: a JSON line a request, on standard error. It has no header and no query, where a
 * secret might be. */
#pragma once

#include "api.h"

typedef struct {
    char text[65];
} request_id;

/* The client's or the proxy's own, if it is given and plain; else a new one. */
request_id request_id_from(const char *given);

void log_request(const request_id *id, const char *method, const char *path,
                 const api_response *answer, double seconds);
