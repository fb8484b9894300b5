/* The listening socket. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    int socket;
    unsigned port; /* the real one, if 0 was asked for */
    bool loopback;
} listener;

/* After a fault it prints one line and returns false. */
bool listener_open(const char *host, size_t port, listener *l);
