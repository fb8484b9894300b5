#include "door.h"

#include <errno.h>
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
} door;

/* False if there is no room, or no file descriptor, for a client just now. */
static bool let_one_in(void) {
    struct sockaddr_storage address;
    socklen_t size = sizeof address;
    if (watch_count() >= door.most)
        return false;
    int client = accept(door.socket, (struct sockaddr *)&address, &size);
    if (client < 0)
        return errno == ECONNABORTED || errno == EINTR;
    /* The library closes the client if it cannot take it. */
    MHD_add_connection(door.daemon, client, (struct sockaddr *)&address, size);
    return true;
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

void door_close(void) {
    atomic_store(&door.closed, true);
    shutdown(door.socket, SHUT_RDWR); /* wakes accept */
    pthread_join(door.thread, NULL);
    close(door.socket);
}
