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

/* Whether the client has closed or reset the connection, with nothing left to read. */
bool watch_has_hung_up(const watch *w);

/* INFINITY for no deadline. */
void watch_until(watch *w, double deadline);

/* Shuts down the connections that are past their deadline. It also wakes the library for a client
 * that left in mid-request: if the end came with the last bytes, epoll has no event left to tell.
 */
void watch_sweep(void);

/* Whether bytes wait to be read on any connection. */
bool watch_any_unread(void);

size_t watch_count(void);

#endif
