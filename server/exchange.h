/* One request, from its first line to the end of its answer, and what it is to be answered. */
#pragma once

#include <microhttpd.h>

#include "body.h"
#include "deadlines.h"
#include "http.h"
#include "workers.h"

typedef struct {
    task work; /* first, so that a worker finds the exchange by it */
    const options *settings;
    struct MHD_Connection *connection;
    client *client;
    phase began_in;
    double started;
    int route;
    bool has_headers;
    body body;
    api_response answer; /* its status is 0 until there is one */
    bool built_in;       /* the answer's body is not to be freed */
    char target[];
} exchange;

static inline const char *exchange_header(const exchange *e, const char *name) {
    return MHD_lookup_connection_value(e->connection, MHD_HEADER_KIND, name);
}

/* Sets the answer if the headers alone decide it, so that the body need not be kept. Returns
 * whether to answer without waiting for the body: it is refused and not yet sent, or too large even
 * to discard.
 */
bool exchange_open(exchange *e, const char *method);

/* Sets the answer to a whole request. Or it hands it to a worker and returns false: the connection
 * is then suspended, and is resumed when the answer is set. */
bool exchange_answer(exchange *e);
