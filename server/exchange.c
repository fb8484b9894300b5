#include "exchange.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "access.h"
#include "metrics.h"
#include "pages.h"
#include "request_head.h"

/* Nothing tells beforehand how long a request will take. So a small one is first tried where it
 * came in, under limits that keep it to a few milliseconds, and only if it runs into one does it
 * start again on a worker. Limits never change an answer that is within them. */
enum {
    QUICK_BODY = 32 << 10,
    QUICK_POINTS = 10000,
    QUICK_MEMORY = 4 << 20,
    QUICK_WORK = 3000000
};

#define MOST_DISCARDED ((size_t)1 << 30)

static const char *const get_methods = "GET, HEAD, OPTIONS", *const post_methods = "POST, OPTIONS";

static void answer_page(exchange *e, const page *p) {
    e->built_in = true;
    e->answer = (api_response){.status = 200,
                               .media_type = p->media_type,
                               .body = (char *)p->bytes,
                               .size = (size_t)(p->end - p->bytes)};
    api_add_header(&e->answer, "Content-Security-Policy",
                   "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
                   "connect-src 'self'; "
                   "base-uri 'none'; form-action 'none'; frame-ancestors 'none'");
    api_add_header(&e->answer, "X-Content-Type-Options", "nosniff");
}

static void answer_method(exchange *e, const char *method, const char *allowed) {
    if (strcmp(method, "OPTIONS") == 0) {
        e->answer.status = 204;
        api_add_header(&e->answer, "Access-Control-Allow-Methods", allowed);
        api_add_header(&e->answer, "Access-Control-Allow-Headers",
                       "Authorization, Content-Type, Accept, X-Request-Id");
        api_add_header(&e->answer, "Access-Control-Max-Age", "7200");
    } else {
        e->answer = api_problem("method_not_allowed",
                                allowed == post_methods ? "This path takes POST, with a JSON body."
                                                        : "This path takes GET.");
    }
    api_add_header(&e->answer, "Allow", allowed);
}

static bool refuse_stranger(exchange *e) {
    if (!e->settings->token || bears_token(exchange_header(e, "Authorization"), e->settings->token))
        return false;
    e->answer = api_problem(
        "unauthorized", "Send the service's token, as the header \"Authorization: Bearer TOKEN\".");
    api_add_header(&e->answer, "WWW-Authenticate", "Bearer");
    return true;
}

static bool announces_more(const exchange *e, size_t most) {
    const char *length = exchange_header(e, "Content-Length");
    return length && strtoull(length, NULL, 10) > most;
}

static void open_route(exchange *e, const char *method) {
    if (strcmp(method, "POST") != 0)
        answer_method(e, method, post_methods);
    else if (refuse_stranger(e))
        return;
    else if (e->began_in == CLOSING || client_is_extra(e->client))
        e->answer =
            api_problem("overloaded", e->began_in == CLOSING
                                          ? "This server is stopping. Send the request again."
                                          : "There are too many connections. Try again later.");
    else
        e->body.too_large = announces_more(e, e->settings->max_body);
}

static void open_page(exchange *e, const char *method) {
    char path[64]; /* longer than that of any page */
    snprintf(path, sizeof path, "%.*s", (int)strcspn(e->target, "?"), e->target);
    bool readiness = strcmp(path, "/readyz") == 0, metrics = strcmp(path, "/metrics") == 0;
    const page *p = page_at(readiness ? "/healthz" : path);
    if (!p && !metrics)
        e->answer = body_answer(&e->body, (api_request){.target = e->target}, e->settings,
                                limits_of(e->settings));
    else if (strcmp(method, "GET") != 0 && strcmp(method, "HEAD") != 0)
        answer_method(e, method, get_methods);
    else if (readiness && e->began_in != SERVING)
        e->answer = api_problem("overloaded", "This server is stopping. Use another.");
    else if (p)
        answer_page(e, p);
    else if (!refuse_stranger(e))
        e->answer = metrics_page();
}

/* A client that is still sending would see a broken pipe in place of its refusal. */
bool exchange_open(exchange *e, const char *method) {
    if (e->route >= 0)
        open_route(e, method);
    else
        open_page(e, method);
    return announces_more(e, e->settings->max_body + MOST_DISCARDED) ||
           ((e->answer.status != 0 || e->body.too_large) && exchange_header(e, "Expect"));
}

static void compute(exchange *e, cn_limits limits, bool (*is_wanted)(void *)) {
    header_list accept = join_headers(e->connection, "Accept");
    api_request request = {
        .target = e->target, .accept = accept.text, .is_wanted = is_wanted, .asker = e->client};
    e->answer = body_answer(&e->body, request, e->settings, limits);
}

static bool is_waiting(void *asker) {
    return !client_has_hung_up(asker);
}

/* Clients that give up on a queue would otherwise keep it full of work that nobody reads. */
static void compute_on_worker(task *work) {
    exchange *e = (exchange *)work;
    e->body.memory.may_wait = true;
    if (client_has_hung_up(e->client))
        e->answer = api_problem("overloaded", "Keep the connection open until the answer comes.");
    else
        compute(e, limits_of(e->settings), is_waiting);
}

static void resume(task *work) {
    MHD_resume_connection(((exchange *)work)->connection);
}

static bool try_quickly(exchange *e) {
    cn_limits limits = limits_of(e->settings);
    limits.points = limits.points < QUICK_POINTS ? limits.points : QUICK_POINTS;
    limits.memory = limits.memory < QUICK_MEMORY ? limits.memory : QUICK_MEMORY;
    limits.work = QUICK_WORK;
    compute(e, limits, NULL);
    if (!e->answer.met_limit)
        return true;
    free(e->answer.body);
    e->answer = (api_response){0};
    return false;
}

bool exchange_answer(exchange *e) {
    if (e->answer.status != 0 || (e->body.size <= QUICK_BODY && try_quickly(e)))
        return true;
    if (!workers_reserve()) {
        e->answer = api_problem("overloaded",
                                "Every worker is busy, and the queue is full. Try again later.");
        return true;
    }
    deadline_set(e->client, INFINITY);
    e->work = (task){.run = compute_on_worker, .finish = resume};
    MHD_suspend_connection(e->connection);
    workers_submit(&e->work);
    return false;
}
