/* The thread that accepts connections. Left to the library, whichever of its threads wakes first
 * takes a whole burst of clients and keeps them, while the others idle. Connections that are handed
 * to it are dealt out evenly. */
#pragma once

#include <microhttpd.h>
#include <stdbool.h>

/* While about `most` connections are open, further clients wait in the socket's backlog. */
bool acceptor_start(int socket, size_t most, struct MHD_Daemon *daemon);

/* To be called when the library takes up a connection. */
void acceptor_handed_over(void);

/* Whether a client has connected that the library has not yet taken up. */
bool acceptor_has_queue(void);

/* Closes the socket too. */
void acceptor_stop(void);
