#include "watch.h"

#include <errno.h>
#include <math.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <time.h>

struct watch {
    int socket;
    bool extra;
    _Atomic double deadline;
    watch *before, *after;
};

/* The lock also keeps a socket open, and so its number its own, while it is being shut down. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static watch ring = {.before = &ring, .after = &ring};
static size_t count, served;

double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

watch *watch_open(int socket, size_t most) {
    watch *w = malloc(sizeof *w);
    if (!w)
        return NULL;
    pthread_mutex_lock(&lock);
    *w = (watch){socket, served >= most, INFINITY, &ring, ring.after};
    ring.after->before = w;
    ring.after = w;
    count++;
    served += !w->extra;
    pthread_mutex_unlock(&lock);
    return w;
}

void watch_close(watch *w) {
    if (!w)
        return;
    pthread_mutex_lock(&lock);
    w->before->after = w->after;
    w->after->before = w->before;
    count--;
    served -= !w->extra;
    pthread_mutex_unlock(&lock);
    free(w);
}

bool watch_is_extra(const watch *w) {
    return !w || w->extra;
}

static ssize_t peek(const watch *w) {
    char next;
    return recv(w->socket, &next, 1, MSG_PEEK | MSG_DONTWAIT);
}

bool watch_has_hung_up(const watch *w) {
    ssize_t size = w ? peek(w) : 1;
    return size == 0 || (size < 0 && errno != EAGAIN);
}

void watch_until(watch *w, double deadline) {
    if (w)
        atomic_store_explicit(&w->deadline, deadline, memory_order_relaxed);
}

void watch_sweep(void) {
    double now = seconds_now();
    pthread_mutex_lock(&lock);
    for (watch *w = ring.after; w != &ring; w = w->after)
        if (atomic_load_explicit(&w->deadline, memory_order_relaxed) < now)
            shutdown(w->socket, SHUT_RDWR);
        else if (watch_has_hung_up(w))
            shutdown(w->socket, SHUT_RD);
    pthread_mutex_unlock(&lock);
}

bool watch_any_unread(void) {
    bool unread = false;
    pthread_mutex_lock(&lock);
    for (const watch *w = ring.after; w != &ring && !unread; w = w->after)
        unread = peek(w) > 0;
    pthread_mutex_unlock(&lock);
    return unread;
}

size_t watch_count(void) {
    pthread_mutex_lock(&lock);
    size_t open = count;
    pthread_mutex_unlock(&lock);
    return open;
}
