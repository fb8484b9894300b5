#include "acceptor.h"

#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>
#include <time.h>
#include <unistd.h>

#include "deadlines.h"

static struct {
    int socket;
    size_t most;
    struct MHD_Daemon *daemon;
    pthread_t thread;
    atomic_bool closed;
    atomic_int passing;
} acceptor;

static bool has_backlog(int milliseconds) {
    return poll(&(struct pollfd){.fd = acceptor.socket, .events = POLLIN}, 1, milliseconds) > 0;
}

/* False if there is no room, or no file descriptor, for a client just now. */
static bool accept_one(void) {
    struct sockaddr_storage address;
    socklen_t size = sizeof address;
    if (!has_backlog(-1) || clients_count() >= acceptor.most)
        return false;
    /* Counted before it leaves the backlog, so that it is always seen in one of the two. */
    atomic_fetch_add(&acceptor.passing, 1);
    int socket = accept(acceptor.socket, (struct sockaddr *)&address, &size);
    /* The library closes a client that it cannot take. */
    bool taken = socket >= 0 && MHD_add_connection(acceptor.daemon, socket,
                                                   (struct sockaddr *)&address, size) == MHD_YES;
    if (!taken)
        acceptor_handed_over();
    return taken;
}

static void *accept_clients(void *unused) {
    while (!atomic_load(&acceptor.closed))
        if (!accept_one() && !atomic_load(&acceptor.closed))
            nanosleep(&(struct timespec){0, 10000000}, NULL);
    return unused;
}

bool acceptor_start(int socket, size_t most, struct MHD_Daemon *daemon) {
    acceptor.socket = socket;
    acceptor.most = most;
    acceptor.daemon = daemon;
    return pthread_create(&acceptor.thread, NULL, accept_clients, NULL) == 0;
}

void acceptor_handed_over(void) {
    atomic_fetch_sub(&acceptor.passing, 1);
}

bool acceptor_has_queue(void) {
    return has_backlog(0) || atomic_load(&acceptor.passing) > 0;
}

void acceptor_stop(void) {
    atomic_store(&acceptor.closed, true);
    shutdown(acceptor.socket, SHUT_RDWR); /* wakes the thread */
    pthread_join(acceptor.thread, NULL);
    close(acceptor.socket);
}
