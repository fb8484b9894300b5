#include "support/wire.h"

#include <errno.h>
#include <netinet/in.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>

enum {
    PATIENCE_SECONDS = 50, /* under the server's usual timeout, so that this never ends a wait */
    MOST_HEAD = 4096
};

int wire_try(unsigned port) {
    struct sockaddr_in address = {
        .sin_family = AF_INET, .sin_port = htons(port), .sin_addr = {htonl(INADDR_LOOPBACK)}};
    const struct timeval patience = {PATIENCE_SECONDS, 0};
    int wire = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    EXPECT(wire >= 0, "cannot make a socket");
    setsockopt(wire, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
    if (connect(wire, (struct sockaddr *)&address, sizeof address) == 0)
        return wire;
    close(wire);
    return -1;
}

int wire_open(const server *s, const char *text) {
    int wire = wire_try(s->port);
    EXPECT(wire >= 0 && wire_send(wire, text), "cannot send to port %u", s->port);
    return wire;
}

bool wire_send(int wire, const char *text) {
    return send(wire, text, strlen(text), MSG_NOSIGNAL) == (ssize_t)strlen(text);
}

char *head_of(size_t length, const char *lines) {
    return say("POST /conic/render HTTP/1.1\r\nHost: test\r\nContent-Length: %zu\r\n%s\r\n", length,
               lines);
}

char *post_of(const char *body) {
    return say("%s%s", head_of(strlen(body), ""), with_quotes(body));
}

static size_t receive(int wire, char *bytes, size_t size) {
    size_t got = 0;
    for (ssize_t more = 1; got < size && more > 0; got += more > 0 ? more : 0) {
        more = recv(wire, bytes + got, size - got, 0);
        EXPECT(more >= 0 || errno != EAGAIN, "the server neither answers nor closes");
    }
    return got;
}

reply wire_read(int wire) {
    static const char length[] = "\r\nContent-Length:";
    reply r = {.headers = keep(calloc(MOST_HEAD, 1)), .body = ""};
    for (size_t i = 0; !strstr(r.headers, "\r\n\r\n"); i++)
        if (i + 1 == MOST_HEAD || receive(wire, r.headers + i, 1) == 0)
            return r;
    const char *line = strcasestr(r.headers, length);
    r.size = line ? strtoul(line + strlen(length), NULL, 10) : 0;
    r.body = keep(calloc(r.size + 1, 1));
    if (receive(wire, r.body, r.size) == r.size)
        r.status = strtol(r.headers + strlen("HTTP/1.1"), NULL, 10);
    return r;
}

size_t wire_drain(int wire) {
    char bytes[1 << 16];
    size_t total = 0;
    for (size_t size = 1; size > 0; total += size)
        size = receive(wire, bytes, sizeof bytes);
    close(wire);
    return total;
}

void wire_reset(int wire) {
    setsockopt(wire, SOL_SOCKET, SO_LINGER, &(struct linger){1, 0}, sizeof(struct linger));
    close(wire);
}
