/* Long requests: the way from the quick path to a worker, and the queue. */
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>

#include "support/wire.h"

static void expect_as_call(const server *s, const char *target, const char *body) {
    reply r = server_post(s, target, body);
    outcome o = run_program(say("call %s", target), body);
    EXPECT(r.status == 200 ? r.size == o.size && memcmp(r.body, o.out, o.size) == 0
                           : strcmp(r.body, o.err) == 0,
           "%s differs for %.300s", target, body);
}

TEST(outgrowing_the_quick_path_changes_no_byte) {
    static const struct {
        const char *example, *target, *field;
        double value;
    } rows[] = {
        {"render-uniform", "/conic/render", "steps", 9999},
        {"render-uniform", "/conic/render?format=svg", "steps", 10000},
        {"render-uniform", "/conic/render", "steps", 3e6},
        {"render-uniform", "/conic/render?format=f32", "steps", 50000},
        {"biarc-fit", "/biarc", "tolerance", 1e-6},
        {"biarc-single_conic", "/biarc", "tolerance", 1e-7},
        {"join-strip", "/join", "tolerance", 1e-4},
        {"join-shaped_spline", "/join", "tolerance", 1e-8},
        {"patch-patch", "/quadric/patch?format=stl", "tolerance", 2e-5},
        {"rotation-squad", "/quaternion/interp", "tolerance_deg", 1e-6},
    };
    server s = server_start("serve --port 0");
    for (size_t i = 0; i < COUNT(rows); i++) {
        json_t *body =
            keep_json(json_load_file(say("api/examples/%s.json", rows[i].example), 0, NULL));
        ck_assert_int_eq(json_object_set_new(body, rows[i].field, json_real(rows[i].value)), 0);
        expect_as_call(&s, rows[i].target, dump(body));
    }
    expect_as_call(&s, "/conic/render", say("%*s", 40000, CIRCLE));
    AWAIT(server_metric(&s, "request_memory_bytes") == 0);
    server_stop(&s, SIGTERM);
}
END_TEST

TEST(a_full_queue_refuses_long_requests_only) {
    int wires[6], served = 0;
    server s = server_start("serve --port 0 --threads 1 --workers 1 --queue 1");
    server_pause(&s);
    for (size_t i = 0; i < COUNT(wires); i++)
        wires[i] = wire_open(&s, post_of(LONG_CIRCLE));
    int small = wire_open(&s, post_of(CIRCLE));
    kill(s.pid, SIGCONT);
    ck_assert_int_eq(wire_read(small).status, 200);
    for (size_t i = 0; i < COUNT(wires); i++) {
        reply r = wire_read(wires[i]);
        served += r.status == 200;
        EXPECT(r.status == 200 ||
                   (r.status == 503 && has_header(r, "Retry-After: 1") && strstr(r.body, "queue")),
               "%s", r.headers);
    }
    EXPECT(served >= 2 && served < (int)COUNT(wires), "%d were served", served);
    AWAIT(server_metric(&s, "request_memory_bytes") == 0);
    server_stop(&s, SIGTERM);
}
END_TEST

TEST(a_lone_client_never_finds_its_own_request_in_the_way) {
    server s = server_start("serve --port 0 --workers 1 --queue 0");
    const char *text = post_of(say("%*s", 40000, CIRCLE));
    int wire = wire_open(&s, "");
    for (int i = 0; i < 200; i++)
        EXPECT(wire_send(wire, text) && wire_read(wire).status == 200, "request %d failed", i);
    server_stop(&s, SIGTERM);
}
END_TEST

static long peak_kilobytes(const server *s) {
    char status[4096] = "";
    FILE *file = fopen(say("/proc/%d/status", s->pid), "r");
    ck_assert(file && fread(status, 1, sizeof status - 1, file) > 0 && fclose(file) == 0);
    return strtol(strstr(status, "VmHWM:") + strlen("VmHWM:"), NULL, 10);
}

TEST(work_is_not_begun_for_a_client_that_has_left) {
    server s = server_start("serve --port 0");
    long before = peak_kilobytes(&s);
    server_pause(&s);
    int wire = wire_open(&s, post_of("{'shape':{'type':'circle','radius':1},'steps':1900000}"));
    shutdown(wire, SHUT_WR);
    kill(s.pid, SIGCONT);
    ck_assert_int_ne(wire_read(wire).status, 200);
    ck_assert_int_lt(peak_kilobytes(&s) - before, 40000); /* half of the answer alone */
    server_stop(&s, SIGTERM);
}
END_TEST

TEST(work_stops_when_its_client_leaves) {
    server s = server_start("serve --port 0");
    const char *body = with_quotes("{'surface':{'type':'sphere'},'tolerance':3e-6}");
    int wire = wire_open(
        &s, say("POST /quadric/patch HTTP/1.1\r\nHost: a\r\nContent-Length: %zu\r\n\r\n%s",
                strlen(body), body));
    long before = peak_kilobytes(&s);
    AWAIT(server_metric(&s, "long_requests") == 1 && peak_kilobytes(&s) > before + 5000);
    close(wire);
    AWAIT(server_metric(&s, "long_requests") == 0);
    ck_assert_int_lt(peak_kilobytes(&s) - before, 100000); /* the whole takes several times that */
    server_stop(&s, SIGTERM);
}
END_TEST

TEST(a_batch_that_outgrows_the_quick_path_is_answered_whole) {
    server s = server_start("serve --port 0");
    const char *batch = "[" CIRCLE "," CIRCLE "]";
    ck_assert(strcmp(server_post(&s, "/conic/render?steps=6000", batch).body,
                     ask_raw("/conic/render?steps=6000", "%s", batch).body) == 0);
    server_stop(&s, SIGTERM);
}
END_TEST

/* There is memory to parse two or three of these at once. */
TEST(requests_that_run_out_of_memory_together_do_not_all_fail) {
    enum {
        ITEMS = 100000,
        CLIENTS = 6
    };
    char *body = say("[%*s0]", 3 * ITEMS, "");
    for (size_t i = 0; i < (size_t)3 * ITEMS; i++)
        body[i + 1] = "{},"[i % 3];
    server s = server_start("serve --port 0 --workers 6 --max-memory 80000000");
    const reply *replies = server_send_many(&s, (request){"POST", "/join", body, NULL}, CLIENTS);
    int parsed = 0;
    for (int i = 0; i < CLIENTS; i++) {
        parsed += replies[i].status == 422;
        EXPECT(replies[i].status == 503 || strstr(replies[i].body, "object"), "%s",
               replies[i].body);
    }
    ck_assert_int_ge(parsed, 2);
    AWAIT(server_metric(&s, "request_memory_bytes") == 0);
    server_stop(&s, SIGTERM);
}
END_TEST
