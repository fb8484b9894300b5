/* A deadline for each connection. libmicrohttpd's own counts silence only, which a client that
 * trickles its request, or sips its answer, never lets run out. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct client client;

/* Seconds on a clock that never jumps. */
double seconds_now(void);

/* NULL if there is no memory. A connection beyond the first `most` is an extra one. */
client *client_open(int socket, size_t most);
void client_close(client *c);

bool client_is_extra(const client *c);

/* Whether the client has closed or reset the connection, with nothing left to read. */
bool client_has_hung_up(const client *c);

/* INFINITY for no deadline. */
void deadline_set(client *c, double deadline);

/* Shuts down the connections that are past their deadline. It also wakes the library for a client
 * that left in mid-request: if the end came with the last bytes, epoll has no event left to tell.
 */
void deadlines_enforce(void);

/* Whether bytes wait to be read on any connection. */
bool clients_have_unread(void);

size_t clients_count(void);
