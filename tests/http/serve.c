/* The service, over HTTP. */
#include <signal.h>
#include <string.h>

#include "support/server.h"

static const struct {
    const char *target, *body, *type;
} works[] = {
    {"/conic/render", CIRCLE, "application/json"},
    {"/conic/render?format=svg", CIRCLE, "image/svg+xml"},
    {"/conic/render?format=csv", CIRCLE, "text/csv"},
    {"/conic/render?format=f32", CIRCLE, "application/octet-stream"},
    {"/biarc", "{'points':[[0,0],[2,1]],'tangents':[[1,0],[0,1]]}", "application/json"},
    {"/join",
     "{'method':'g2_weights','shape':{'type':'circle','radius':1,'sweep_deg':90},'points':[[0,1],[-"
     "1,1],[-2,0]]}",
     "application/json"},
    {"/quadric/patch", "{'surface':{'type':'sphere'},'corners':[[1,0,0],[0,1,0],[0,0,1]]}",
     "application/json"},
    {"/quaternion/interp", "{'keys':[[0,0,0,1],[0,0,1,0]]}", "application/json"},
};

LOOP_TEST(http_and_call_give_the_same_bytes, COUNT(works)) {
    server s = server_start("serve --port 0");
    reply r = server_post(&s, works[_i].target, works[_i].body);
    EXPECT(r.status == 200 && has_header(r, say("Content-Type: %s", works[_i].type)), "%s%s",
           r.headers, r.body);
    outcome o = run_program(say("call %s", works[_i].target), works[_i].body);
    ck_assert_int_eq(o.status, 0);
    ck_assert_str_eq(o.err, "");
    ck_assert(o.size > 0 && o.size == r.size && memcmp(o.out, r.body, r.size) == 0);
    server_stop(&s, SIGTERM);
}
END_TEST

TEST(statuses_and_headers_on_one_connection) {
    static const char problem[] = "Content-Type: application/problem+json";
    static const struct {
        request request;
        int status;
        const char *header, *text;
    } rows[] = {
        {{"GET", "/healthz", NULL, NULL}, 200, "Content-Type: application/json", "\"ok\""},
        {{"HEAD", "/healthz?probe=1", NULL, NULL}, 200, "Content-Type: application/json", ""},
        {{"GET", "/openapi.yaml", NULL, NULL}, 200, "Content-Type: application/yaml", "openapi:"},
        {{"GET", "/nowhere", NULL, NULL}, 404, problem, "\"not_found\""},
        {{"POST", "/conic", CIRCLE, NULL}, 404, problem, "/conic/render"},
        {{"GET", "/biarc", NULL, NULL}, 405, "Allow: POST, OPTIONS", "\"method_not_allowed\""},
        {{"PUT", "/join", "{}", NULL}, 405, "Allow: POST, OPTIONS", "\"method_not_allowed\""},
        {{"POST", "/healthz", "{}", NULL},
         405,
         "Allow: GET, HEAD, OPTIONS",
         "\"method_not_allowed\""},
        {{"POST", "/conic/render", CIRCLE, "Accept: model/stl"},
         406,
         problem,
         "\"format_not_available\""},
        {{"POST", "/conic/render", "", NULL}, 400, problem, "\"malformed_json\""},
        {{"POST", "/conic/render", "{}", NULL}, 422, problem, "\"missing_field\""},
        {{"POST", "/conic/render", CIRCLE, "Accept: text/csv"},
         200,
         "Conica-Dimension: 2",
         "curve,x,y"},
        {{"POST", "/conic/render", CIRCLE, "Content-Type: image/png"},
         200,
         "Content-Type: application/json",
         "curves"},
        {{"POST", "/conic/render", CIRCLE, "Transfer-Encoding: chunked"},
         200,
         "Content-Type: application/json",
         "curves"},
        {{"POST", "/conic/render", CIRCLE, "Expect: 100-continue"},
         200,
         "Content-Type: application/json",
         "curves"},
    };
    server s = server_start("serve --port 0");
    for (size_t i = 0; i < COUNT(rows); i++) {
        reply r = server_send(&s, rows[i].request);
        EXPECT(r.status == rows[i].status && has_header(r, rows[i].header) &&
                   strstr(r.body, rows[i].text),
               "row %zu: %s%.300s", i, r.headers, r.body);
        EXPECT(r.connections == (i == 0), "row %zu opened %ld connections", i, r.connections);
    }
    server_stop(&s, SIGTERM);
}
END_TEST

LOOP_TEST(the_body_limit_is_exact, 4) {
    int limit = _i < 2 ? 1000 : 16 << 20;
    server s = server_start(_i < 2 ? "serve --port 0 --max-body 1000" : "serve --port 0");
    const char *header = _i % 2 ? "Transfer-Encoding: chunked" : NULL;
    reply r =
        server_send(&s, (request){"POST", "/conic/render", say("%*s", limit + 1, CIRCLE), header});
    EXPECT(r.status == 413 && strstr(r.body, "\"body_too_large\""), "%s", r.headers);
    r = server_send(&s, (request){"POST", "/conic/render", say("%*s", limit, CIRCLE), header});
    ck_assert_int_eq(r.status, 200);
    server_stop(&s, SIGTERM);
}
END_TEST

LOOP_TEST(many_clients_get_identical_bytes, COUNT(works)) {
    enum {
        CLIENTS = 64
    };
    server s = server_start(_i == 1 ? "serve --port 0 --threads 1" : "serve --port 0 --threads 4");
    request r = {"POST", works[_i].target, works[_i].body, NULL};
    const reply *replies = server_send_many(&s, r, CLIENTS), alone = server_send(&s, r);
    for (int i = 0; i < CLIENTS; i++)
        EXPECT(replies[i].status == 200 && replies[i].size == alone.size &&
                   memcmp(replies[i].body, alone.body, alone.size) == 0,
               "client %d got %s", i, replies[i].headers);
    server_stop(&s, SIGTERM);
}
END_TEST
