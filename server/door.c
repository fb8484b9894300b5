#include "door.h"

#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>
#include <time.h>
#include <unistd.h>

#include "watch.h"

static struct {
    int socket;
    size_t most;
    struct MHD_Daemon *daemon;
    pthread_t thread;
    atomic_bool closed;
    atomic_int passing;
} door;

static bool is_knocked_at(int milliseconds) {
    return poll(&(struct pollfd){.fd = door.socket, .events = POLLIN}, 1, milliseconds) > 0;
}

/* False if there is no room, or no file descriptor, for a client just now. */
static bool let_one_in(void) {
    struct sockaddr_storage address;
    socklen_t size = sizeof address;
    if (!is_knocked_at(-1) || watch_count() >= door.most)
        return false;
    /* Counted before it leaves the backlog, so that it is always seen in one of the two. */
    atomic_fetch_add(&door.passing, 1);
    int client = accept(door.socket, (struct sockaddr *)&address, &size);
    /* The library closes a client that it cannot take. */
    bool taken = client >= 0 && MHD_add_connection(door.daemon, client, (struct sockaddr *)&address,
                                                   size) == MHD_YES;
    if (!taken)
        door_passed();
    return taken;
}

static void *keep_door(void *unused) {
    while (!atomic_load(&door.closed))
        if (!let_one_in() && !atomic_load(&door.closed))
            nanosleep(&(struct timespec){0, 10000000}, NULL);
    return unused;
}

bool door_open(int socket, size_t most, struct MHD_Daemon *daemon) {
    door.socket = socket;
    door.most = most;
    door.daemon = daemon;
    return pthread_create(&door.thread, NULL, keep_door, NULL) == 0;
}

void door_passed(void) {
    atomic_fetch_sub(&door.passing, 1);
}

bool door_has_queue(void) {
    return is_knocked_at(0) || atomic_load(&door.passing) > 0;
}

void door_close(void) {
    atomic_store(&door.closed, true);
    shutdown(door.socket, SHUT_RDWR); /* wakes the thread */
    pthread_join(door.thread, NULL);
    close(door.socket);
}
