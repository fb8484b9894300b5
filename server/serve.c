/* conica serve: starting, keeping the deadlines, and stopping without losing a request. */
#include <malloc.h>
#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "access.h"
#include "commands.h"
#include "deadlines.h"
#include "http.h"
#include "listener.h"
#include "origins.h"
#include "workers.h"

#define CATCH_UP_SECONDS 2

/* Each connection is an open file. With too few of those, clients and probes would wait unanswered,
 * so the limit on connections gives way. False if it cannot serve at all. */
static bool fit_open_files(options *settings) {
    struct rlimit files;
    if (getrlimit(RLIMIT_NOFILE, &files) != 0)
        return true;
    if (setrlimit(RLIMIT_NOFILE, &(struct rlimit){files.rlim_max, files.rlim_max}) == 0)
        files.rlim_cur = files.rlim_max;
    size_t own = 16 + 2 * settings->threads, allowed = files.rlim_cur;
    if (allowed >= own + settings->max_connections + EXTRA_CONNECTIONS)
        return true;
    if (allowed < own + 4) {
        fprintf(stderr, "conica: %zu open files are too few; raise ulimit -n\n", allowed);
        return false;
    }
    size_t most = (allowed - own) / 4 * 3;
    if (most < settings->max_connections) {
        fprintf(stderr,
                "conica: warning: %zu open files allow only %zu connections; raise ulimit -n, or "
                "lower --max-connections\n",
                allowed, most);
        settings->max_connections = most;
    }
    return true;
}

static void prepare_process(sigset_t *stops) {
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

static bool has_work(void) {
    return http_in_flight() + workers_load() > 0;
}

/* Keeps the deadlines for that long, or until a signal; and if there is a `reason`, only while it
 * holds. Whether a signal came. */
static bool keep_deadlines(const sigset_t *stops, double seconds, bool (*reason)(void)) {
    const struct timespec pause = {0, reason ? 5000000 : 200000000};
    double end = seconds_now() + seconds;
    while (seconds_now() < end && (!reason || reason())) {
        if (sigtimedwait(stops, NULL, &pause) >= 0)
            return true;
        deadlines_enforce();
        return_memory();
    }
    return false;
}

int serve(const options *given) {
    options fitted = *given, *settings = &fitted;
    listener l;
    sigset_t stops;
    /* Such as the line break that ends a file of secrets: no client could send it. */
    if (settings->token && !is_visible_ascii(settings->token)) {
        fputs("conica: CONICA_TOKEN must be ASCII, with no space or line break\n", stderr);
        return EXIT_USAGE;
    }
    if (!fit_open_files(settings) || !listener_open(settings->host, settings->port, &l))
        return EXIT_FAILURE;
    warn_of_useless_origins(settings->origins);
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

    keep_deadlines(&stops, INFINITY, NULL);
    http_enter(DRAINING);
    keep_deadlines(&stops, (double)settings->drain, NULL);
    /* Requests that were sent before the signal may still lie unread. */
    bool hurried = keep_deadlines(&stops, CATCH_UP_SECONDS, http_has_unread);
    http_enter(CLOSING);
    keep_deadlines(&stops, hurried ? 0 : (double)settings->grace, has_work);
    if (!workers_stop()) {
        /* The library aborts if it is stopped with a connection suspended. */
        fputs("conica: stopping with requests unfinished; raise --grace to wait for them\n",
              stderr);
        _exit(EXIT_SUCCESS);
    }
    http_stop();
    return EXIT_SUCCESS;
}
