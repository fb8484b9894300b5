/* Clients that are unusual, slow or gone. */
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>

#include "support/wire.h"

#define CHUNKED "POST /conic/render HTTP/1.1\r\nHost: test\r\nTransfer-Encoding: chunked\r\n\r\n"

/* Nothing is left of the other clients, and the next one is served. */
static void expect_rest(server *s) {
    AWAIT(server_metric(s, "connections") == 1 && server_metric(s, "long_requests") == 0 &&
          server_metric(s, "request_memory_bytes") == 0);
    ck_assert_int_eq(server_post(s, "/conic/render", CIRCLE).status, 200);
    server_stop(s, SIGTERM);
}

/* A connection or a request that lingers would outlast the test. */
static server start(const char *flags) {
    return server_start(say("serve --port 0 --grace 3600 --timeout 3600 %s", flags));
}

static void expect_circle(int wire) {
    ck_assert_str_eq(wire_read(wire).body, ask_raw("/conic/render", CIRCLE).body);
}

TEST(chunks_of_one_byte_with_a_trailer) {
    server s = start("");
    int wire = wire_open(&s, CHUNKED);
    for (const char *c = with_quotes(CIRCLE); *c; c++)
        wire_send(wire, say("1;note=x\r\n%c\r\n", *c));
    wire_send(wire, "0\r\nTrailer: x\r\n\r\n");
    expect_circle(wire);
    close(wire);
    expect_rest(&s);
}
END_TEST

TEST(a_client_may_wait_for_leave_to_send) {
    server s = start("");
    int wire = wire_open(&s, head_of(strlen(CIRCLE), "Expect: 100-continue\r\n"));
    ck_assert_int_eq(wire_read(wire).status, 100);
    wire_send(wire, with_quotes(CIRCLE));
    expect_circle(wire);
    close(wire);
    expect_rest(&s);
}
END_TEST

TEST(pipelined_answers_keep_their_order) {
    const char *bodies[] = {CIRCLE, LONG_CIRCLE,
                            "{",    "{'shape':{'type':'circle','radius':1},'steps':20000}",
                            "{}",   CIRCLE};
    char *all = "";
    for (size_t i = 0; i < COUNT(bodies); i++)
        all = say("%s%s", all, post_of(bodies[i]));
    server s = start("");
    int wire = wire_open(&s, all);
    for (size_t i = 0; i < COUNT(bodies); i++)
        EXPECT(strcmp(wire_read(wire).body, ask_raw("/conic/render", "%s", bodies[i]).body) == 0,
               "answer %zu differs", i);
    close(wire);
    expect_rest(&s);
}
END_TEST

TEST(http_1_0_closes_unless_asked_not_to) {
    const char *form = "POST /conic/render HTTP/1.0\r\n%sContent-Length: %zu\r\n\r\n%s";
    server s = start("");
    int wire =
        wire_open(&s, say(form, "Connection: keep-alive\r\n", strlen(CIRCLE), with_quotes(CIRCLE)));
    expect_circle(wire);
    wire_send(wire, say(form, "", strlen(CIRCLE), with_quotes(CIRCLE)));
    expect_circle(wire);
    ck_assert_uint_eq(wire_drain(wire), 0);
    expect_rest(&s);
}
END_TEST

TEST(head_and_options_have_no_body) {
    server s = start("");
    reply head = server_send(&s, (request){"HEAD", "/openapi.yaml", NULL, NULL});
    ck_assert(has_header(head, say("Content-Length: %zu", server_get(&s, "/openapi.yaml").size)));
    int wire =
        wire_open(&s, "HEAD /openapi.yaml HTTP/1.1\r\nHost: test\r\nConnection: close\r\n\r\n");
    ck_assert_uint_lt(wire_drain(wire), strlen(head.headers) + 100);
    reply options = server_send(&s, (request){"OPTIONS", "/join", NULL, NULL});
    ck_assert(options.status == 204 && options.size == 0 &&
              has_header(options, "Allow: POST, OPTIONS"));
    expect_rest(&s);
}
END_TEST

TEST(broken_http_ends_its_own_connection) {
    static const char *const texts[] = {
        "\x16\x03\x01 not HTTP\r\n\r\n",
        "GET\r\n\r\n",
        "GET / HTTP/9.9\r\n\r\n",
        "GET /healthz HTTP/1.1\r\nno colon\r\n\r\n",
        "POST /join HTTP/1.1\r\nHost: test\r\nContent-Length: -1\r\n\r\n",
        "POST /join HTTP/1.1\r\nHost: test\r\nContent-Length: 99999999999999999999999\r\n\r\n",
        CHUNKED "1\r\n{\r\nzz\r\n",
        CHUNKED "fffffffffffffffff\r\n{",
    };
    server s = start("");
    for (size_t i = 0; i < COUNT(texts); i++) {
        int wire = wire_open(&s, texts[i]);
        reply r = wire_read(wire);
        EXPECT(r.status == 0 || r.status >= 400, "text %zu: %s", i, r.headers);
        wire_drain(wire);
    }
    expect_rest(&s);
}
END_TEST

TEST(trickling_and_idling_run_out) {
    server s = start("--timeout 1 --threads 1");
    int idle = wire_open(&s, ""),
        wires[] = {wire_open(&s, "POST /"), wire_open(&s, "POST /join HTTP/1.1\r\nCookie: "),
                   wire_open(&s, head_of(1000000, "")), wire_open(&s, CHUNKED "fffff\r\n")};
    for (size_t open = 1, round = 0; open > 0; round++, usleep(50000)) {
        EXPECT(round < 1000, "%zu clients trickle on", open);
        ck_assert_int_eq(server_post(&s, "/conic/render", CIRCLE).status, 200);
        open = 0;
        for (size_t i = 0; i < COUNT(wires); i++)
            open += wire_send(wires[i], "a");
    }
    ck_assert_uint_eq(wire_drain(idle), 0);
    expect_rest(&s);
}
END_TEST

TEST(a_client_that_stops_reading_is_dropped) {
    server s = start("--timeout 1 --threads 1");
    int wire = wire_open(&s, post_of(LONG_CIRCLE));
    AWAIT(server_metric(&s, "requests_total{route=\"/conic/render\",status=\"200\"}") == 1);
    AWAIT(server_metric(&s, "connections") == 1);
    ck_assert_int_eq(wire_read(wire).status, 0);
    expect_rest(&s);
}
END_TEST

LOOP_TEST(a_client_may_hang_up_at_any_stage, 2) {
    const char *whole = post_of(LONG_CIRCLE);
    server s = start("");
    int wires[] = {wire_open(&s, "POST /conic/render HTTP/1.1\r\nHo"),
                   wire_open(&s, say("%.*s", (int)strlen(whole) - 1, whole)), wire_open(&s, whole),
                   -1};
    ck_assert_int_eq(recv(wires[2], &(char){0}, 1, 0), 1);
    wires[3] = wire_open(&s, whole);
    AWAIT(server_metric(&s, "long_requests") == 1 ||
          recv(wires[3], &(char){0}, 1, MSG_DONTWAIT) == 1);
    for (size_t i = 0; i < COUNT(wires); i++)
        _i ? wire_reset(wires[i]) : (void)close(wires[i]);
    expect_rest(&s);
}
END_TEST

/* The last bytes and the end of the stream reach the server as one event. */
TEST(a_client_that_hangs_up_with_its_last_bytes_is_noticed) {
    server s = start("");
    server_pause(&s);
    close(wire_open(&s, "POST /co"));
    close(wire_open(&s, "POST /conic/render HTTP/1.1\r\nHo"));
    close(wire_open(&s, say("%s{", head_of(100, ""))));
    close(wire_open(&s, post_of(CIRCLE)));
    kill(s.pid, SIGCONT);
    AWAIT(server_metric(&s, "requests_total{route=\"/conic/render\",status=\"200\"}") == 1);
    expect_rest(&s);
}
END_TEST

/* Each serving thread has an epoll, and the kernel lists what that waits on. */
static int most_on_one_thread(const server *s) {
    int most = 0;
    for (int file = 0; file < 32; file++) {
        FILE *list = fopen(say("/proc/%d/fdinfo/%d", s->pid, file), "r");
        int count = 0;
        for (char line[256]; list && fgets(line, sizeof line, list);)
            count += strncmp(line, "tfd:", 4) == 0;
        most = count > most ? count : most;
        if (list)
            fclose(list);
    }
    return most;
}

TEST(a_burst_of_clients_is_shared_among_the_threads) {
    server s = start("--threads 2");
    int wires[8], idle = most_on_one_thread(&s);
    server_pause(&s);
    for (size_t i = 0; i < COUNT(wires); i++)
        wires[i] = wire_open(&s, post_of(CIRCLE));
    kill(s.pid, SIGCONT);
    for (size_t i = 0; i < COUNT(wires); i++)
        expect_circle(wires[i]);
    /* They are dealt by their file numbers, among which inherited ones leave gaps. */
    int most = most_on_one_thread(&s) - idle;
    EXPECT(most >= 4 && most <= 6, "one thread has %d of 8", most);
    for (size_t i = 0; i < COUNT(wires); i++)
        close(wires[i]);
    expect_rest(&s);
}
END_TEST
