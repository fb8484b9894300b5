/* The callbacks of libmicrohttpd: they carry bytes between a connection and its exchange. */
#include <limits.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "acceptor.h"
#include "exchange.h"
#include "log.h"
#include "metrics.h"
#include "origins.h"
#include "request_head.h"

enum {
    CONNECTION_MEMORY = 32 << 10, /* bounds the request line and headers too */
    EXTRA_SECONDS = 1,            /* for an extra connection's request */
    SLOWEST_READER = 256 << 10,   /* bytes a second, beyond the timeout */
};

static struct MHD_Daemon *daemon_in_use;
static _Atomic phase current_phase;
static atomic_size_t in_flight;

static void await_client(const options *settings, client *c, double now) {
    deadline_set(c, now + (client_is_extra(c) ? EXTRA_SECONDS : (double)settings->timeout));
}

static void on_connection(void *settings, struct MHD_Connection *connection, void **state,
                          enum MHD_ConnectionNotificationCode event) {
    if (event == MHD_CONNECTION_NOTIFY_CLOSED) {
        client_close(*state);
        return;
    }
    int socket = MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd;
    *state = client_open(socket, ((const options *)settings)->max_connections);
    acceptor_handed_over();
    await_client(settings, *state, seconds_now());
}

static void *on_request_line(void *settings, const char *target,
                             struct MHD_Connection *connection) {
    target = target ? target : "";
    exchange *e = malloc(sizeof *e + strlen(target) + 2);
    if (!e)
        return NULL;
    /* Counted before the phase is read, so that no request slips in behind the last look. */
    atomic_fetch_add(&in_flight, 1);
    *e = (exchange){
        .settings = settings,
        .connection = connection,
        .client =
            MHD_get_connection_info(connection, MHD_CONNECTION_INFO_SOCKET_CONTEXT)->socket_context,
        .began_in = atomic_load(&current_phase),
        .started = seconds_now()};
    copy_plain_target(e->target, target);
    e->route = api_route_of(e->target);
    if (e->began_in == CLOSING)
        atomic_fetch_sub(&in_flight, 1);
    await_client(settings, e->client, e->started);
    return e;
}

static void on_end(void *settings, struct MHD_Connection *connection, void **state,
                   enum MHD_RequestTerminationCode reason) {
    (void)connection;
    (void)reason;
    exchange *e = *state;
    if (!e)
        return;
    await_client(settings, e->client, seconds_now());
    if (e->began_in != CLOSING)
        atomic_fetch_sub(&in_flight, 1);
    if (!e->built_in)
        free(e->answer.body);
    body_free(&e->body, 0);
    free(e);
    *state = NULL;
}

/* A page may send any header, such as a tracer's: those that it asks for do no harm here. */
static void allow_headers(const exchange *e, struct MHD_Response *response) {
    header_list asked = join_headers(e->connection, "Access-Control-Request-Headers");
    if (*asked.text)
        MHD_add_response_header(response, "Access-Control-Allow-Headers", asked.text);
    MHD_add_response_header(response, "Vary", "Access-Control-Request-Headers");
}

static void add_headers(const exchange *e, struct MHD_Response *response) {
    const char *origin = exchange_header(e, "Origin");
    if (e->answer.media_type)
        MHD_add_response_header(response, "Content-Type", e->answer.media_type);
    for (int i = 0; i < e->answer.header_count; i++)
        MHD_add_response_header(response, e->answer.headers[i].name, e->answer.headers[i].value);
    if (atomic_load(&current_phase) != SERVING || client_is_extra(e->client))
        MHD_add_response_header(response, "Connection", "close");
    /* Also with no Origin, or a cache could hand that answer to a page that sends one. */
    MHD_add_response_header(response, "Vary", "Origin");
    if (origin && is_welcome(origin, e->settings->origins)) {
        MHD_add_response_header(response, "Access-Control-Allow-Origin", origin);
        MHD_add_response_header(response, "Access-Control-Expose-Headers",
                                "Conica-Dimension, Conica-Max-Error, Conica-Warnings, "
                                "Conica-Warning-Codes, Retry-After, X-Request-Id");
        if (e->answer.status == MHD_HTTP_NO_CONTENT)
            allow_headers(e, response);
    }
}

static enum MHD_Result deliver(exchange *e, const char *method, const char *path) {
    struct MHD_Response *response =
        MHD_create_response_from_buffer(e->answer.size, e->answer.body, MHD_RESPMEM_PERSISTENT);
    if (!response)
        return MHD_NO;
    double now = seconds_now();
    body_free(&e->body, e->answer.size);
    add_headers(e, response);
    metrics_count(e->route, e->answer.status, now - e->started);
    if (e->settings->access_log) {
        request_id id = request_id_from(exchange_header(e, "X-Request-Id"));
        MHD_add_response_header(response, "X-Request-Id", id.text);
        log_request(&id, method, path, &e->answer, now - e->started);
    }
    await_client(e->settings, e->client, now + (double)e->answer.size / SLOWEST_READER);
    enum MHD_Result queued =
        MHD_queue_response(e->connection, (unsigned)e->answer.status, response);
    MHD_destroy_response(response);
    return queued;
}

/* Called for the headers, for each piece of the body, and once more at its end. An answer on the
 * first call closes the connection, which suits only a body that is not worth waiting for. */
static enum MHD_Result on_data(void *settings, struct MHD_Connection *connection, const char *path,
                               const char *method, const char *version, const char *piece,
                               size_t *size, void **state) {
    (void)version;
    exchange *e = *state;
    if (!e)
        return MHD_NO;
    if (!e->has_headers) {
        e->has_headers = true;
        trim_headers(connection);
        if (!exchange_open(e, method))
            return MHD_YES;
    } else if (*size > 0) {
        if (e->answer.status == 0)
            body_add(&e->body, piece, *size, ((const options *)settings)->max_body);
        *size = 0;
        return MHD_YES;
    }
    return exchange_answer(e) ? deliver(e, method, path) : MHD_YES;
}

bool http_start(const options *settings, int socket) {
    void *shared = (void *)settings;
    struct MHD_OptionItem items[] = {
        {MHD_OPTION_THREAD_POOL_SIZE, (intptr_t)(settings->threads > 1 ? settings->threads : 0),
         NULL},
        {MHD_OPTION_THREAD_STACK_SIZE, (intptr_t)THREAD_STACK, NULL},
        {MHD_OPTION_CONNECTION_LIMIT, INT_MAX, NULL},
        {MHD_OPTION_CONNECTION_TIMEOUT, (intptr_t)settings->timeout, NULL},
        {MHD_OPTION_CONNECTION_MEMORY_LIMIT, CONNECTION_MEMORY, NULL},
        {MHD_OPTION_END, 0, NULL},
    };
    daemon_in_use = MHD_start_daemon(
        MHD_USE_EPOLL_INTERNAL_THREAD | MHD_USE_NO_LISTEN_SOCKET | MHD_ALLOW_SUSPEND_RESUME, 0,
        NULL, NULL, on_data, shared, MHD_OPTION_ARRAY, items, MHD_OPTION_NOTIFY_CONNECTION,
        on_connection, shared, MHD_OPTION_URI_LOG_CALLBACK, on_request_line, shared,
        MHD_OPTION_NOTIFY_COMPLETED, on_end, shared, MHD_OPTION_END);
    return daemon_in_use &&
           acceptor_start(socket, settings->max_connections + EXTRA_CONNECTIONS, daemon_in_use);
}

void http_enter(phase next) {
    atomic_store(&current_phase, next);
}

bool http_has_unread(void) {
    return acceptor_has_queue() || clients_have_unread();
}

size_t http_in_flight(void) {
    return atomic_load(&in_flight);
}

void http_stop(void) {
    acceptor_stop();
    MHD_stop_daemon(daemon_in_use);
}
