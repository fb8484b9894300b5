/* Who may call: the token, origins, and the address. */
#include <signal.h>
#include <string.h>

#include "support/server.h"

TEST(the_token_guards_the_routes_and_the_metrics) {
    static const struct {
        const char *line;
        bool right;
    } rows[] = {
        {NULL, false},
        {"Authorization: Bearer sesame", true},
        {"authorization: bearer  sesame", true},
        {"Authorization: Bearer", false},
        {"Authorization: Bearer sesam", false},
        {"Authorization: Bearer Sesame", false},
        {"Authorization: Bearer sesamesesame", false},
        {"Authorization: Basic sesame", false},
        {"Authorization: sesame", false},
    };
    server s = server_start_logged("CONICA_TOKEN=sesame serve --port 0 --access-log");
    for (size_t i = 0; i < COUNT(rows); i++)
        for (int route = 0; route <= API_ROUTE_COUNT; route++) {
            const char *path = api_route_path(route);
            reply r = server_send(&s, path ? (request){"POST", path, "{}", rows[i].line}
                                           : (request){"GET", "/metrics", NULL, rows[i].line});
            EXPECT(r.status == (!rows[i].right ? 401
                                : path         ? 422
                                               : 200) &&
                       has_header(r, "WWW-Authenticate: Bearer") != rows[i].right,
                   "row %zu, route %d: %s", i, route, r.headers);
        }
    ck_assert_int_eq(server_get(&s, "/%6detrics").status, 401);
    ck_assert_int_eq(server_post(&s, "/join/?token=sesame", "{}").status, 401);
    ck_assert_int_eq(server_get(&s, "/healthz").status, 200);
    ck_assert_int_eq(server_get(&s, "/readyz").status, 200);
    ck_assert(strstr(server_log(&s), "unauthorized") && !strcasestr(server_log(&s), "sesam"));
    server_stop(&s, SIGTERM);
}
END_TEST

static bool welcomes(const server *s, const char *origin) {
    reply r = server_send(s, (request){"GET", "/healthz", NULL, say("Origin: %s", origin)});
    bool named = has_header(r, say("Access-Control-Allow-Origin: %s", origin));
    ck_assert(named || !strcasestr(r.headers, "Access-Control"));
    return named;
}

TEST(origins) {
    static const char *const welcome[] = {"http://localhost",       "https://localhost:5173",
                                          "http://127.0.0.1:80",    "http://[::1]:3000",
                                          "https://a.example",      "https://b.example",
                                          "https://c.example:8443", "http://app.localhost:3000",
                                          "https://d.example",      "http://e.example"};
    static const char *const strange[] = {"null",
                                          "http://localhost.example",
                                          "http://127.0.0.1.example",
                                          "http://localhost:80@example",
                                          "http://a.example",
                                          "https://a.example.test",
                                          "https://c.example",
                                          "http://notlocalhost",
                                          "https://x.f.example"};
    server s =
        server_start_logged("serve --port 0 --cors-origin https://a.example/,https://b.example "
                            "--cors-origin https://c.example:8443,https://D.example:443,"
                            "http://e.example/app?x,https://*.f.example,a.example");
    const char *log = server_log(&s);
    ck_assert(strstr(log, "\"https://*.f.example\"") && strstr(log, "\"a.example\"") &&
              !strstr(log, "e.example/"));
    for (size_t i = 0; i < COUNT(welcome); i++)
        EXPECT(welcomes(&s, welcome[i]), "%s is refused", welcome[i]);
    for (size_t i = 0; i < COUNT(strange); i++)
        EXPECT(!welcomes(&s, strange[i]), "%s is welcome", strange[i]);
    ck_assert(has_header(server_get(&s, "/openapi.yaml"), "Vary: Origin"));
    server_stop(&s, SIGTERM);
    s = server_start("serve --port 0 --cors-origin *");
    ck_assert(welcomes(&s, "https://any.example") && welcomes(&s, "null"));
    ck_assert(!welcomes(&s, "https://\xFF.example") && !welcomes(&s, "https://\x1B[2J"));
    server_stop(&s, SIGTERM);
}
END_TEST

TEST(a_page_can_read_errors_and_preflights) {
    static const char from[] = "Origin: http://localhost",
                      known[] = "Origin: http://localhost\nAuthorization: Bearer t";
    const struct {
        request request;
        int status;
    } rows[] = {
        {{"OPTIONS", "/join", NULL, from}, 204},
        {{"POST", "/conic/render?format=f32", CIRCLE, known}, 200},
        {{"POST", "/join", "{", known}, 400},
        {{"POST", "/join", "{}", from}, 401},
        {{"POST", "/nowhere", "{}", from}, 404},
        {{"GET", "/join", NULL, from}, 405},
        {{"POST", "/conic/render?format=stl", CIRCLE, known}, 406},
        {{"POST", "/join", say("%101s", ""), known}, 413},
        {{"POST", "/join", "{}", known}, 422},
    };
    server s = server_start("CONICA_TOKEN=t serve --port 0 --max-body 100");
    for (size_t i = 0; i < COUNT(rows); i++) {
        reply r = server_send(&s, rows[i].request);
        EXPECT(r.status == rows[i].status &&
                   has_header(r, "Access-Control-Allow-Origin: http://localhost") &&
                   strstr(r.headers, "Access-Control-Expose-Headers: Conica-Dimension,"),
               "row %zu: %s", i, r.headers);
    }
    reply preflight = server_send(
        &s, (request){"OPTIONS", "/join", NULL,
                      say("%s\nAccess-Control-Request-Headers: traceparent,x-a", from)});
    ck_assert(has_header(preflight, "Access-Control-Allow-Headers: traceparent,x-a"));
    ck_assert(has_header(preflight, "Access-Control-Allow-Methods: POST, OPTIONS"));
    ck_assert(
        strstr(preflight.headers, "Access-Control-Allow-Headers: Authorization, Content-Type"));
    server_stop(&s, SIGTERM);
}
END_TEST

LOOP_TEST(listening_beyond_loopback_with_no_token_warns, 3) {
    static const char *const commands[] = {"serve --port 0 --host 0.0.0.0",
                                           "CONICA_TOKEN=t serve --port 0 --host 0.0.0.0",
                                           "serve --port 0"};
    server s = server_start_logged(commands[_i]);
    const char *log = server_log(&s);
    EXPECT(_i == 0 ? strstr(log, "warning") && strstr(log, "CONICA_TOKEN") : !*log, "%s", log);
    ck_assert_int_eq(server_get(&s, "/healthz").status, 200);
    server_stop(&s, SIGTERM);
}
END_TEST
