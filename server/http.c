/* conica serve: HTTP by libmicrohttpd, with a pool of threads that each run epoll. */
#include <microhttpd.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "body.h"
#include "commands.h"
#include "listener.h"
#include "pages.h"

enum {
    IDLE_SECONDS = 60,
    CONNECTION_MEMORY = 32 << 10
};

/* One request, from its first line to the end of its answer. */
typedef struct {
    body body;
    bool begun;
    char target[];
} exchange;

static void *begin(void *unused, const char *target, struct MHD_Connection *connection) {
    (void)unused;
    (void)connection;
    size_t size = strlen(target) + 1;
    exchange *e = calloc(1, sizeof *e + size);
    if (e)
        memcpy(e->target, target, size);
    return e;
}

static void finish(void *unused, struct MHD_Connection *connection, void **state,
                   enum MHD_RequestTerminationCode reason) {
    (void)unused;
    (void)connection;
    (void)reason;
    exchange *e = *state;
    if (e)
        body_free(&e->body);
    free(e);
    *state = NULL;
}

static enum MHD_Result deliver(struct MHD_Connection *connection, const api_response *answer,
                               enum MHD_ResponseMemoryMode mode) {
    struct MHD_Response *response =
        MHD_create_response_from_buffer(answer->size, answer->body, mode);
    if (!response) {
        free(mode == MHD_RESPMEM_MUST_FREE ? answer->body : NULL);
        return MHD_NO;
    }
    MHD_add_response_header(response, MHD_HTTP_HEADER_CONTENT_TYPE, answer->media_type);
    for (int i = 0; i < answer->header_count; i++)
        MHD_add_response_header(response, answer->headers[i].name, answer->headers[i].value);
    enum MHD_Result queued = MHD_queue_response(connection, (unsigned)answer->status, response);
    MHD_destroy_response(response);
    return queued;
}

static api_response wrong_method(const char *allowed) {
    char detail[80];
    snprintf(detail, sizeof detail, "This path takes %s.", allowed);
    api_response answer = api_problem("method_not_allowed", detail);
    api_header *allow = &answer.headers[answer.header_count++];
    allow->name = MHD_HTTP_HEADER_ALLOW;
    snprintf(allow->value, sizeof allow->value, "%s", allowed);
    return answer;
}

static const char *header(struct MHD_Connection *connection, const char *name) {
    return MHD_lookup_connection_value(connection, MHD_HEADER_KIND, name);
}

static enum MHD_Result respond(const options *settings, struct MHD_Connection *connection,
                               const char *path, const char *method, exchange *e) {
    const page *p = page_at(path);
    if (p && (strcmp(method, "GET") == 0 || strcmp(method, "HEAD") == 0))
        return deliver(
            connection,
            &(api_response){.status = 200,
                            .media_type = p->media_type,
                            .body = (char *)p->bytes,
                            .size = (size_t)(p->end - p->bytes),
                            .header_count = 1,
                            .headers = {{"Content-Security-Policy",
                                         "default-src 'none'; script-src 'self'; style-src 'self'; "
                                         "img-src 'self'; connect-src 'self'; base-uri 'none'; "
                                         "form-action 'none'; frame-ancestors 'none'"}}},
            MHD_RESPMEM_PERSISTENT);
    api_response answer = p ? wrong_method("GET, HEAD")
                          : api_route_of(e->target) >= 0 && strcmp(method, "POST") != 0
                              ? wrong_method("POST")
                              : body_answer(&e->body, e->target,
                                            header(connection, MHD_HTTP_HEADER_ACCEPT), settings);
    body_free(&e->body);
    return deliver(connection, &answer, MHD_RESPMEM_MUST_FREE);
}

/* Called for the headers, for each piece of the body, and once more at its end. An answer on the
 * first call closes the connection, which suits only a body that is too large to wait for. */
static enum MHD_Result receive(void *subject, struct MHD_Connection *connection, const char *path,
                               const char *method, const char *version, const char *piece,
                               size_t *size, void **state) {
    (void)version;
    const options *settings = subject;
    exchange *e = *state;
    if (!e)
        return MHD_NO;
    if (!e->begun) {
        const char *length = header(connection, MHD_HTTP_HEADER_CONTENT_LENGTH);
        e->begun = true;
        e->body.too_large = length && strtoull(length, NULL, 10) > settings->max_body;
        return e->body.too_large ? respond(settings, connection, path, method, e) : MHD_YES;
    }
    if (*size == 0)
        return respond(settings, connection, path, method, e);
    body_add(&e->body, piece, *size, settings->max_body);
    *size = 0;
    return MHD_YES;
}

int serve(const options *settings) {
    listener l;
    if (!listener_open(settings->host, settings->port, &l))
        return EXIT_FAILURE;
    sigset_t stops;
    sigemptyset(&stops);
    sigaddset(&stops, SIGINT);
    sigaddset(&stops, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &stops, NULL);
    signal(SIGPIPE, SIG_IGN);

    struct MHD_Daemon *daemon = MHD_start_daemon(
        MHD_USE_EPOLL_INTERNAL_THREAD | MHD_USE_ITC, 0, NULL, NULL, receive, (void *)settings,
        MHD_OPTION_LISTEN_SOCKET, l.socket, MHD_OPTION_THREAD_POOL_SIZE,
        (unsigned)(settings->threads > 1 ? settings->threads : 0), MHD_OPTION_THREAD_STACK_SIZE,
        (size_t)8 << 20, MHD_OPTION_CONNECTION_TIMEOUT, (unsigned)IDLE_SECONDS,
        MHD_OPTION_CONNECTION_MEMORY_LIMIT, (size_t)CONNECTION_MEMORY, MHD_OPTION_URI_LOG_CALLBACK,
        begin, NULL, MHD_OPTION_NOTIFY_COMPLETED, finish, NULL, MHD_OPTION_END);
    if (!daemon) {
        fprintf(stderr, "conica: cannot start %zu threads; try fewer with --threads\n",
                settings->threads);
        return EXIT_FAILURE;
    }
    printf(strchr(settings->host, ':') ? "listening on http://[%s]:%u\n"
                                       : "listening on http://%s:%u\n",
           settings->host, l.port);
    fflush(stdout);
    int caught;
    sigwait(&stops, &caught);
    MHD_stop_daemon(daemon);
    return EXIT_SUCCESS;
}
