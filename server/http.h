/* HTTP, by libmicrohttpd with a pool of threads that each run epoll. */
#ifndef SERVER_HTTP_H
#define SERVER_HTTP_H

#include "options.h"

typedef enum {
    SERVING,
    DRAINING, /* /readyz fails, and each answer closes its connection */
    CLOSING,  /* and new work is refused */
} phase;

bool http_start(const options *settings, int socket);

void http_enter(phase next);

/* The requests that began before CLOSING, and whose answers are not yet sent. */
size_t http_in_flight(void);

/* No request may be with the workers. */
void http_stop(void);

#endif
