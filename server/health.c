/* conica health: a probe for images that have no shell and no curl. */
#include <netdb.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <unistd.h>

#include "commands.h"

static bool answers(const struct addrinfo *address) {
    static const char request[] = "GET /healthz HTTP/1.0\r\n\r\n";
    const struct timeval patience = {3, 0};
    char reply[13] = "";
    int s = socket(address->ai_family, SOCK_STREAM, 0);
    bool well = s >= 0 && setsockopt(s, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience) == 0 &&
                setsockopt(s, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof patience) == 0 &&
                connect(s, address->ai_addr, address->ai_addrlen) == 0 &&
                send(s, request, sizeof request - 1, MSG_NOSIGNAL) > 0 &&
                recv(s, reply, sizeof reply - 1, MSG_WAITALL) > 0 && strcmp(reply + 8, " 200") == 0;
    if (s >= 0)
        close(s);
    return well;
}

int health(const options *settings) {
    const char *host = strcmp(settings->host, "0.0.0.0") == 0 ? "127.0.0.1"
                       : strcmp(settings->host, "::") == 0    ? "::1"
                                                              : settings->host;
    char service[24];
    snprintf(service, sizeof service, "%zu", settings->port);
    struct addrinfo *addresses, hints = {.ai_flags = AI_NUMERICSERV, .ai_socktype = SOCK_STREAM};
    bool well = false;
    if (getaddrinfo(host, service, &hints, &addresses) == 0) {
        for (const struct addrinfo *a = addresses; a && !well; a = a->ai_next)
            well = answers(a);
        freeaddrinfo(addresses);
    }
    if (!well)
        fprintf(stderr, "conica: no healthy server on %s port %s\n", host, service);
    return well ? EXIT_SUCCESS : EXIT_FAILURE;
}
