#include "deadlines.h"

#include <errno.h>
#include <math.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <time.h>

struct client {
    int socket;
    bool extra;
    _Atomic double deadline;
    client *before, *after;
};

/* The lock also keeps a socket open, and so its number its own, while it is being shut down. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static client ring = {.before = &ring, .after = &ring};
static size_t count, served;

double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

client *client_open(int socket, size_t most) {
    client *c = malloc(sizeof *c);
    if (!c)
        return NULL;
    pthread_mutex_lock(&lock);
    *c = (client){socket, served >= most, INFINITY, &ring, ring.after};
    ring.after->before = c;
    ring.after = c;
    count++;
    served += !c->extra;
    pthread_mutex_unlock(&lock);
    return c;
}

void client_close(client *c) {
    if (!c)
        return;
    pthread_mutex_lock(&lock);
    c->before->after = c->after;
    c->after->before = c->before;
    count--;
    served -= !c->extra;
    pthread_mutex_unlock(&lock);
    free(c);
}

bool client_is_extra(const client *c) {
    return !c || c->extra;
}

static ssize_t peek(const client *c) {
    char next;
    return recv(c->socket, &next, 1, MSG_PEEK | MSG_DONTWAIT);
}

bool client_has_hung_up(const client *c) {
    ssize_t size = c ? peek(c) : 1;
    return size == 0 || (size < 0 && errno != EAGAIN);
}

void deadline_set(client *c, double deadline) {
    if (c)
        atomic_store_explicit(&c->deadline, deadline, memory_order_relaxed);
}

void deadlines_enforce(void) {
    double now = seconds_now();
    pthread_mutex_lock(&lock);
    for (client *c = ring.after; c != &ring; c = c->after)
        if (atomic_load_explicit(&c->deadline, memory_order_relaxed) < now)
            shutdown(c->socket, SHUT_RDWR);
        else if (client_has_hung_up(c))
            shutdown(c->socket, SHUT_RD);
    pthread_mutex_unlock(&lock);
}

bool clients_have_unread(void) {
    bool unread = false;
    pthread_mutex_lock(&lock);
    for (const client *c = ring.after; c != &ring && !unread; c = c->after)
        unread = peek(c) > 0;
    pthread_mutex_unlock(&lock);
    return unread;
}

size_t clients_count(void) {
    pthread_mutex_lock(&lock);
    size_t open = count;
    pthread_mutex_unlock(&lock);
    return open;
}
