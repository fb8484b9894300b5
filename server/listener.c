#include "listener.h"

#include <errno.h>
#include <netdb.h>
#include <netinet/in.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

static int listen_at(const struct addrinfo *address) {
    int on = 1, s = socket(address->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    if (s < 0 || (setsockopt(s, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on) == 0 &&
                  bind(s, address->ai_addr, address->ai_addrlen) == 0 && listen(s, SOMAXCONN) == 0))
        return s;
    int cause = errno;
    close(s);
    errno = cause;
    return -1;
}

static void describe(listener *l) {
    union {
        struct sockaddr any;
        struct sockaddr_in v4;
        struct sockaddr_in6 v6;
    } address = {.v6 = {0}};
    socklen_t size = sizeof address;
    getsockname(l->socket, &address.any, &size);
    bool v6 = address.any.sa_family == AF_INET6;
    l->port = ntohs(v6 ? address.v6.sin6_port : address.v4.sin_port);
    l->loopback = v6 ? IN6_IS_ADDR_LOOPBACK(&address.v6.sin6_addr)
                     : ntohl(address.v4.sin_addr.s_addr) >> 24 == 127;
}

bool listener_open(const char *host, size_t port, listener *l) {
    char service[24];
    snprintf(service, sizeof service, "%zu", port);
    struct addrinfo *addresses,
        hints = {.ai_flags = AI_PASSIVE | AI_NUMERICSERV, .ai_socktype = SOCK_STREAM};
    int fault = getaddrinfo(host, service, &hints, &addresses);
    if (fault != 0) {
        fprintf(stderr,
                "conica: cannot listen on \"%s\": %s; give --host an address of this machine\n",
                host, gai_strerror(fault));
        return false;
    }
    /* Of a name's addresses, clients are surest to try the IPv4 one. */
    const struct addrinfo *chosen = addresses;
    for (const struct addrinfo *a = addresses->ai_next; a && chosen->ai_family != AF_INET;
         a = a->ai_next)
        chosen = a->ai_family == AF_INET ? a : chosen;
    l->socket = listen_at(chosen);
    if (l->socket < 0)
        fprintf(stderr, "conica: cannot listen on %s port %zu: %s; choose another %s\n", host, port,
                strerror(errno), errno == EADDRNOTAVAIL ? "--host" : "--port");
    else
        describe(l);
    freeaddrinfo(addresses);
    return l->socket >= 0;
}
