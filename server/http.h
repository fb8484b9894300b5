/* HTTP, by libmicrohttpd with a pool of threads that each run epoll. */
#pragma once

#include "options.h"

/* So many more than the limit are let in, for a moment: to be refused, or to probe. */
enum {
    EXTRA_CONNECTIONS = 512
};

typedef enum {
    SERVING,
    DRAINING, /* /readyz fails, and each answer closes its connection */
    CLOSING,  /* and new work is refused */
} phase;

bool http_start(const options *settings, int socket);

void http_enter(phase next);

/* Whether a client has sent what the server has not yet looked at. */
bool http_has_unread(void);

/* The requests that began before CLOSING, and whose answers are not yet sent. */
size_t http_in_flight(void);

/* No request may be with the workers. */
void http_stop(void);
