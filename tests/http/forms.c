/* The forms of a request that RFC 9110 and 9112 allow. */
#include <signal.h>
#include <string.h>

#include "support/wire.h"

static reply exchange(const server *s, const char *first_line, const char *lines) {
    const char *body = with_quotes(CIRCLE);
    int wire = wire_open(s, say("%s HTTP/1.1\r\nHost: a\r\n%sContent-Length: %zu\r\n\r\n%s",
                                first_line, lines, strlen(body), body));
    reply r = wire_read(wire);
    close(wire);
    return r;
}

TEST(a_target_may_be_absolute_or_escaped) {
    static const struct {
        const char *line;
        int status;
    } rows[] = {{"POST http://a/conic/render?steps=4", 200},
                {"POST HTTPS://a:1/%63onic/%72ender", 200},
                {"GET http://a", 200},
                {"GET http://a/h%65althz?x", 200},
                {"POST /conic%2Frender", 404},
                {"POST /conic/render%00", 404},
                {"POST /conic/render%", 404}};
    server s = server_start("serve --port 0");
    for (size_t i = 0; i < COUNT(rows); i++)
        EXPECT(exchange(&s, rows[i].line, "").status == rows[i].status, "%s", rows[i].line);
    server_stop(&s, SIGTERM);
}
END_TEST

TEST(headers_may_be_repeated_and_padded) {
    server s = server_start("CONICA_TOKEN=t serve --port 0");
    reply r = exchange(&s, "POST /conic/render",
                       "Authorization: Bearer t \t\r\nOrigin: http://localhost \r\n"
                       "Accept: model/stl\r\naccept: text/csv\r\n");
    ck_assert(r.status == 200 && strstr(r.headers, "text/csv"));
    ck_assert(has_header(r, "Access-Control-Allow-Origin: http://localhost"));
    server_stop(&s, SIGTERM);
}
END_TEST

TEST(a_client_that_is_still_sending_gets_its_413) {
    server s = server_start("serve --port 0 --max-body 1000");
    const char *piece = say("%1000000s", "");
    int wire = wire_open(&s, head_of(40000000, ""));
    for (int i = 0; i < 40; i++)
        ck_assert(wire_send(wire, piece));
    ck_assert_int_eq(wire_read(wire).status, 413);
    server_stop(&s, SIGTERM);
}
END_TEST
