/* Each limit, with its flag. The body's own is in serve.c. */
#include <signal.h>
#include <string.h>
#include <sys/resource.h>

#include "support/wire.h"

static void expect_problem(reply r, int status, const char *text) {
    EXPECT(r.status == status && strstr(r.body, text), "%s%.300s", r.headers, r.body);
    ck_assert(has_header(r, "Retry-After: 1") == (status == 503));
}

static char *repeated(char c, size_t count) {
    return memset(say("%*s", (int)count, ""), c, count);
}

TEST(an_announced_body_is_refused_before_it_is_sent) {
    static const struct {
        size_t length;
        const char *lines;
        int status;
    } rows[] = {
        {(size_t)1 << 40, "Authorization: Bearer t\r\n", 413},
        {1001, "Authorization: Bearer t\r\nExpect: 100-continue\r\n", 413},
        {(size_t)1 << 40, "", 401},
        {1000, "Expect: 100-continue\r\n", 401},
    };
    server s = server_start("CONICA_TOKEN=t serve --port 0 --max-body 1000");
    for (size_t i = 0; i < COUNT(rows); i++) {
        int wire = wire_open(&s, head_of(rows[i].length, rows[i].lines));
        ck_assert_int_eq(wire_read(wire).status, rows[i].status);
        ck_assert_uint_eq(wire_drain(wire), 0);
    }
    server_stop(&s, SIGTERM);
}
END_TEST

TEST(nesting_and_headers) {
    server s = server_start("serve --port 0");
    expect_problem(server_post(&s, "/join", repeated('[', 2049)), 400, "nesting");
    expect_problem(server_post(&s, "/join", repeated('[', 1000000)), 400, "nesting");
    expect_problem(server_post(&s, "/join", say("%s%s", repeated('[', 2048), repeated(']', 2048))),
                   422, "object");
    const char *filler = repeated('a', 33 << 10),
               *form = "GET /healthz?%s HTTP/1.1\r\nFiller: a%s\r\n\r\n";
    ck_assert_int_eq(wire_read(wire_open(&s, say(form, filler, ""))).status, 414);
    ck_assert_int_eq(wire_read(wire_open(&s, say(form, "", filler))).status, 431);
    ck_assert_int_eq(wire_read(wire_open(&s, say(form, "", filler + (5 << 10)))).status, 200);
    server_stop(&s, SIGTERM);
}
END_TEST

/* On either side of the quick path's own limit. */
LOOP_TEST(the_limit_on_points_is_exact, 2) {
    const char *form = "{'shape':{'type':'circle','radius':1},'steps':%d}";
    int most = _i ? 20000 : 100;
    server s = server_start(say("serve --port 0 --max-points %d", most));
    ck_assert_int_eq(server_post(&s, "/conic/render", say(form, most - 1)).status, 200);
    expect_problem(server_post(&s, "/conic/render", say(form, most)), 422,
                   say("limit is %d", most));
    server_stop(&s, SIGTERM);
}
END_TEST

TEST(what_can_never_fit_in_memory_is_not_told_to_try_again) {
    server s = server_start("serve --port 0 --max-memory 1048576");
    expect_problem(server_post(&s, "/conic/render", LONG_CIRCLE), 422, "too_many_points");
    expect_problem(server_post(&s, "/conic/render", say("%*s", 2 << 20, CIRCLE)), 413,
                   "--max-memory");
    for (int size = 100000; size < 1200000; size += 100000) {
        const char *body = say("%*s", size, "{'shape':{'type':'circle','radius':1},'steps':8000}");
        ck_assert_int_ne(server_post(&s, "/conic/render", body).status, 503);
    }
    AWAIT(server_metric(&s, "request_memory_bytes") == 0);
    server_stop(&s, SIGTERM);
}
END_TEST

TEST(full_memory_refuses_large_requests_only) {
    enum {
        SIZE = 3 << 20
    };
    const char *large = say("%*s", SIZE, CIRCLE);
    server s = server_start(say("serve --port 0 --max-memory 4194304 --max-body %d", SIZE));
    int holder = wire_open(&s, say("%s%*s", head_of(SIZE, ""), SIZE - 1, ""));
    AWAIT(server_metric(&s, "request_memory_bytes") == SIZE);
    expect_problem(server_post(&s, "/conic/render", large), 503, "overloaded");
    ck_assert_int_eq(server_post(&s, "/conic/render", CIRCLE).status, 200);
    close(holder);
    AWAIT(server_metric(&s, "request_memory_bytes") == 0);
    ck_assert_int_eq(server_post(&s, "/conic/render", large).status, 200);
    server_stop(&s, SIGTERM);
}
END_TEST

TEST(few_open_files_lower_the_limit_on_connections) {
    ck_assert_int_eq(setrlimit(RLIMIT_NOFILE, &(struct rlimit){64, 64}), 0);
    server s = server_start_logged("serve --port 0 --threads 2");
    EXPECT(strstr(server_log(&s), "allow only 33 connections"), "%s", server_log(&s));
    for (int i = 0; i < 33; i++)
        ck_assert_int_eq(wire_read(wire_open(&s, post_of(CIRCLE))).status, 200);
    expect_problem(wire_read(wire_open(&s, post_of(CIRCLE))), 503, "too many connections");
    outcome hopeless = run_program("serve --port 0 --threads 32", "");
    EXPECT(hopeless.status != 0 && strstr(hopeless.err, "ulimit"), "%s", hopeless.err);
    server_stop(&s, SIGTERM);
}
END_TEST

TEST(connections_past_the_limit_are_told_and_may_probe) {
    server s = server_start("serve --port 0 --max-connections 2");
    ck_assert(server_metric(&s, "connections") == 1);
    int second = wire_open(&s, post_of(CIRCLE));
    ck_assert_int_eq(wire_read(second).status, 200);
    int silent = wire_open(&s, ""), extra = wire_open(&s, post_of(CIRCLE));
    expect_problem(wire_read(extra), 503, "too many connections");
    ck_assert_uint_eq(wire_drain(extra) + wire_drain(silent), 0);
    ck_assert_int_eq(run_program(say("health --port %u", s.port), "").status, 0);
    close(second);
    AWAIT(server_metric(&s, "connections") == 1);
    ck_assert_int_eq(wire_read(wire_open(&s, post_of(CIRCLE))).status, 200);
    server_stop(&s, SIGTERM);
}
END_TEST

static long shipped_memory(const char *path) {
    FILE *file = fopen(path, "r");
    char line[256];
    long bytes = 0;
    while (file && fgets(line, sizeof line, file))
        if (strstr(line, "CONICA_MAX_MEMORY"))
            bytes = strtol(strchr(line, '"') + 1, NULL, 10);
    ck_assert(file && fclose(file) == 0);
    return bytes;
}

TEST(the_shipped_memory_fits_the_largest_body) {
    enum {
        LIMIT = 16 << 20
    };
    char *body = keep(malloc(LIMIT));
    int size = sprintf(body, "{'shape':{'type':'polyline','points':[[0,1]");
    for (int i = 1; size < LIMIT - 64; i++)
        size += sprintf(body + size, ",[%d.0625,%d.515625]", i, i % 7);
    sprintf(body + size, "]}}");
    long memory = shipped_memory("docker/compose.yaml");
    ck_assert_int_eq(shipped_memory("docker/kubernetes.yaml"), memory);
    outcome fits = run_program(say("call /conic/render?format=f64 --max-memory %ld", memory), body);
    EXPECT(fits.status == 0, "%s", fits.err);
    outcome cramped = run_program("call /conic/render --max-memory 100000000", body);
    EXPECT(strstr(cramped.err, "--max-memory"), "%s", cramped.err);
}
END_TEST
