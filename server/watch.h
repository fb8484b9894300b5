/* A deadline for each connection. libmicrohttpd's own counts silence only, which a client that
 * trickles its request, or sips its answer, never lets run out. */
#ifndef SERVER_WATCH_H
#define SERVER_WATCH_H

#include <stdbool.h>
#include <stddef.h>

typedef struct watch watch;

/* Seconds on a clock that never jumps. */
double seconds_now(void);

/* NULL if there is no memory. A connection beyond the first `most` is an extra one. */
watch *watch_open(int socket, size_t most);
void watch_close(watch *w);

bool watch_is_extra(const watch *w);

/* INFINITY for no deadline. */
void watch_until(watch *w, double deadline);

/* Shuts down the connections that are past their deadline. */
void watch_sweep(void);

size_t watch_count(void);

#endif
