/* conica serve: starting, keeping the deadlines, and stopping without losing a request. */
#include <malloc.h>
#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "commands.h"
#include "guard.h"
#include "http.h"
#include "listener.h"
#include "watch.h"
#include "workers.h"

static void prepare_process(sigset_t *stops) {
    struct rlimit files;
    if (getrlimit(RLIMIT_NOFILE, &files) == 0)
        setrlimit(RLIMIT_NOFILE, &(struct rlimit){files.rlim_max, files.rlim_max});
    sigemptyset(stops);
    sigaddset(stops, SIGINT);
    sigaddset(stops, SIGTERM);
    pthread_sigmask(SIG_BLOCK, stops, NULL);
    signal(SIGPIPE, SIG_IGN);
}

/* Freed memory is kept for the next request, but only for a second or two. */
static void return_memory(void) {
#ifdef __GLIBC__
    static double due;
    if (seconds_now() > due && workers_load() == 0) {
        malloc_trim(0);
        due = seconds_now() + 2;
    }
#endif
}

/* Keeps the deadlines for that long, or until a signal; if `hurry`, only while requests are in
 * flight. */
static void keep_watch(const sigset_t *stops, double seconds, bool hurry) {
    const struct timespec pause = {0, hurry ? 5000000 : 200000000};
    double end = seconds_now() + seconds;
    while (seconds_now() < end && !(hurry && http_in_flight() + workers_load() == 0) &&
           sigtimedwait(stops, NULL, &pause) < 0) {
        watch_sweep();
        return_memory();
    }
}

int serve(const options *settings) {
    listener l;
    sigset_t stops;
    /* Such as the line break that ends a file of secrets: no client could send it. */
    if (settings->token && !is_visible_ascii(settings->token)) {
        fputs("conica: CONICA_TOKEN must be ASCII, with no space or line break\n", stderr);
        return EXIT_USAGE;
    }
    if (!listener_open(settings->host, settings->port, &l))
        return EXIT_FAILURE;
    prepare_process(&stops);
    if (!workers_start(settings->workers, settings->queue) || !http_start(settings, l.socket)) {
        fputs("conica: cannot start so many threads; lower --threads or --workers\n", stderr);
        return EXIT_FAILURE;
    }
    if (!l.loopback && !settings->token)
        fprintf(stderr,
                "conica: warning: listening on %s with no token; set CONICA_TOKEN, or keep it "
                "behind a proxy\n",
                settings->host);
    printf(strchr(settings->host, ':') ? "listening on http://[%s]:%u\n"
                                       : "listening on http://%s:%u\n",
           settings->host, l.port);
    fflush(stdout);

    keep_watch(&stops, INFINITY, false);
    http_enter(DRAINING);
    keep_watch(&stops, (double)settings->drain, false);
    http_enter(CLOSING);
    keep_watch(&stops, (double)settings->grace, true);
    if (!workers_stop()) {
        /* The library aborts if it is stopped with a connection suspended. */
        fputs("conica: stopping with requests unfinished; raise --grace to wait for them\n",
              stderr);
        _exit(EXIT_SUCCESS);
    }
    http_stop();
    return EXIT_SUCCESS;
}
