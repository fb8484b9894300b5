/* What an operator sees: metrics, the access log, the probe, and the build. */
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "support/wire.h"

static size_t lines_in(const char *text) {
    size_t count = 0;
    for (; *text; text++)
        count += *text == '\n';
    return count;
}

TEST(metrics_count_requests_under_fixed_labels) {
    server s = server_start("serve --port 0");
    size_t lines = lines_in(server_get(&s, "/metrics").body);
    for (int i = 0; i < 3; i++) {
        server_post(&s, say("/conic/render?format=%s", i ? "svg" : "json"), CIRCLE);
        server_get(&s, say("/made/up/%d", i));
    }
    server_post(&s, "/conic/render/", "{}");
    ck_assert(server_metric(&s, "requests_total{route=\"/conic/render\",status=\"200\"}") == 3);
    ck_assert(server_metric(&s, "requests_total{route=\"/conic/render\",status=\"422\"}") == 1);
    ck_assert(server_metric(&s, "requests_total{route=\"other\",status=\"404\"}") == 3);
    ck_assert(server_metric(&s, "request_duration_seconds_count{route=\"/conic/render\"}") == 4);
    ck_assert(server_metric(
                  &s, "request_duration_seconds_bucket{route=\"/conic/render\",le=\"+Inf\"}") == 4);
    ck_assert(server_metric(&s, "request_duration_seconds_sum{route=\"/conic/render\"}") > 0);
    ck_assert_uint_eq(lines_in(server_get(&s, "/metrics").body), lines);
    server_stop(&s, SIGTERM);
}
END_TEST

TEST(hostile_text_stays_text_in_the_log) {
    char *long_path = "";
    for (int i = 0; i < 300; i++)
        long_path = say("%s%%E2%%82%%AC", long_path);
    const struct {
        const char *start, *id, *path;
        bool keeps_id;
    } rows[] = {
        {"GET /healthz?secret=1", "Trace-1.a_b", "/healthz", true},
        {"GET /%0A{%22status%22:1}%5C", "\",\"status\":1", "/\n{\"status\":1}\\", false},
        {"GET /%1B[2J%FF%C0%80", "\x1B[2J\xFF", "/\x1B[2J\uFFFD\uFFFD\uFFFD", false},
        {"G\"\xFF /%25s%25n", "%s%n", "/%s%n", false},
        {say("GET /a%s", long_path), say("%0500d", 1), NULL, false},
    };
    server s = server_start_logged("serve --port 0 --access-log");
    for (size_t i = 0, read = 0; i < COUNT(rows); i++) {
        reply r =
            wire_read(wire_open(&s, say("%s HTTP/1.1\r\nHost: test\r\nX-Request-Id: %s\r\n\r\n",
                                        rows[i].start, rows[i].id)));
        const char *line = server_log(&s) + read;
        read += strlen(line);
        /* The parser refuses bad UTF-8 and bare control characters. */
        json_t *entry = keep_json(json_loads(line, JSON_REJECT_DUPLICATES, NULL));
        EXPECT(entry && lines_in(line) == 1 && keep_json(json_loads(r.body, 0, NULL)),
               "row %zu: %s", i, line);
        ck_assert(number_at(entry, "status") == r.status && number_at(entry, "bytes") == r.size);
        ck_assert(has_header(r, say("X-Request-Id: %s", text_at(entry, "request_id"))));
        ck_assert((strcmp(text_at(entry, "request_id"), rows[i].id) == 0) == rows[i].keeps_id);
        if (rows[i].path)
            ck_assert_str_eq(text_at(entry, "path"), rows[i].path);
    }
    server_stop(&s, SIGTERM);
}
END_TEST

TEST(health_tells_whether_a_server_is_up) {
    server s = server_start("CONICA_TOKEN=t serve --port 0");
    const char *command = say("CONICA_PORT=%u health", s.port);
    outcome o = run_program(command, "");
    ck_assert(o.status == 0 && o.size == 0 && !*o.err);
    server_stop(&s, SIGTERM);
    o = run_program(command, "");
    ck_assert(o.status == 1 && strstr(o.err, "no healthy server"));
}
END_TEST

#ifndef __SANITIZE_ADDRESS__
TEST(the_build_is_hardened) {
    static const char *const marks[] = {"Flags:.* PIE",     "GNU_RELRO",        "BIND_NOW",
                                        "GNU_STACK.* RW  ", "__stack_chk_fail", "__v*snprintf_chk"};
    const char *program = getenv("CONICA_PROGRAM");
    for (size_t i = 0; i < COUNT(marks); i++) {
        const char *command = say("readelf -W -l -d --dyn-syms %s | grep -q '%s'",
                                  program ? program : "build/conica", marks[i]);
        EXPECT(system(command) == 0, "readelf does not show %s", marks[i]); // NOLINT(cert-env33-c)
    }
}
END_TEST
#endif
