/* SIGTERM, with --drain and --grace. An hour stands for a wait that must be cut short. */
#include <signal.h>
#include <string.h>

#include "support/wire.h"

/* A request that the server has surely seen, and whose body is still to come. */
static int begin(const server *s, const char *body) {
    int wire = wire_open(s, head_of(strlen(body), "Expect: 100-continue\r\n"));
    ck_assert_int_eq(wire_read(wire).status, 100);
    return wire;
}

TEST(draining_serves_on_but_is_not_ready) {
    server s = server_start("serve --port 0 --drain 3600");
    ck_assert_int_eq(server_get(&s, "/readyz").status, 200);
    kill(s.pid, SIGTERM);
    AWAIT(server_get(&s, "/readyz").status == 503);
    ck_assert_int_eq(server_get(&s, "/healthz").status, 200);
    reply r = server_post(&s, "/conic/render", LONG_CIRCLE);
    ck_assert(r.status == 200 && has_header(r, "Connection: close"));
    server_stop(&s, SIGTERM);
}
END_TEST

LOOP_TEST(requests_in_flight_finish_and_new_ones_are_refused, 2) {
    const char *body = _i ? LONG_CIRCLE : CIRCLE;
    server s = server_start(say("serve --port 0 --grace 3600 --drain %d", _i));
    int idle = wire_open(&s, ""), wire = begin(&s, body);
    kill(s.pid, SIGTERM);
    AWAIT(server_post(&s, "/conic/render", CIRCLE).status == 503);
    wire_send(wire, with_quotes(body));
    ck_assert(strcmp(wire_read(wire).body, ask_raw("/conic/render", "%s", body).body) == 0);
    server_stop(&s, 0);
    ck_assert_uint_eq(wire_drain(idle), 0);
}
END_TEST

LOOP_TEST(requests_that_came_before_the_signal_are_answered, 2) {
    server s = server_start(say("serve --port 0 --threads %d", _i + 1));
    int wires[40];
    server_pause(&s);
    for (size_t i = 0; i < COUNT(wires); i++)
        wires[i] = wire_open(&s, post_of(CIRCLE));
    kill(s.pid, SIGTERM);
    kill(s.pid, SIGCONT);
    for (size_t i = 0; i < COUNT(wires); i++)
        ck_assert_int_eq(wire_read(wires[i]).status, 200);
    server_stop(&s, 0);
}
END_TEST

LOOP_TEST(grace_ends_by_itself_or_by_a_signal, 2) {
    server s = server_start(say("serve --port 0 --timeout 3600 --grace %d", _i ? 3600 : 1));
    int wire = begin(&s, CIRCLE);
    kill(s.pid, SIGTERM);
    if (_i)
        AWAIT(server_get(&s, "/readyz").status == 503);
    server_stop(&s, _i ? SIGINT : 0);
    ck_assert_uint_eq(wire_drain(wire), 0);
}
END_TEST

TEST(it_exits_cleanly_with_work_on_the_workers) {
    server s = server_start_logged("serve --port 0 --workers 1 --grace 0");
    for (int i = 0; i < 30; i++)
        wire_open(&s, post_of(LONG_CIRCLE));
    AWAIT(server_metric(&s, "long_requests") > 1);
    kill(s.pid, SIGTERM);
    AWAIT(strstr(server_log(&s), "raise --grace"));
    server_stop(&s, 0);
}
END_TEST
