/* The command line, and the environment. */
#include <signal.h>
#include <string.h>

#include "support/files.h"
#include "support/server.h"

#define SQUARE "{'shape':{'type':'circle','radius':1},'steps':4}"

static void expect_one_line(const char *command, const char *text) {
    outcome o = run_program(command, "");
    EXPECT(o.status != 0 && o.size == 0 && strstr(o.err, text) &&
               strchr(o.err, '\n') == o.err + strlen(o.err) - 1,
           "%s gave %d: %s", command, o.status, o.err);
}

TEST(help_and_version) {
    static const char *const rows[][2] = {
        {"--help", "conica call ROUTE"},       {"-h", "/quaternion/interp"},
        {"serve --help", "CONICA_MAX_POINTS"}, {"--version", "conica "},
        {"serve --version", "conica "},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        outcome o = run_program(rows[i][0], "");
        EXPECT(o.status == 0 && !*o.err && strstr(o.out, rows[i][1]), "%s: %s", rows[i][0], o.err);
    }
}
END_TEST

TEST(misuse_gets_one_line) {
    static const char *const rows[][2] = {
        {"", "serve, call and health"},
        {"start", "serve, call and health"},
        {"serve --prot 0", "--prot"},
        {"serve --port", "needs a value"},
        {"serve --port 65536", "0 to 65535"},
        {"serve --port=-1", "0 to 65535"},
        {"serve --port 0 --threads 0", "--threads"},
        {"serve --port 0 --max-body 1k", "--max-body"},
        {"serve --port 0 extra", "flags only"},
        {"PORT=http serve", "PORT"},
        {"CONICA_THREADS=all serve --port 0", "CONICA_THREADS"},
        {"CONICA_TOKEN=secret\n serve --port 0", "line break"},
        {"call", "takes a route"},
        {"call --port 0 /join", "--port"},
        {"call /join tests/absent.json", "tests/absent.json"},
    };
    for (size_t i = 0; i < COUNT(rows); i++)
        expect_one_line(rows[i][0], rows[i][1]);
}
END_TEST

TEST(a_port_in_use_gets_one_line) {
    static const char *const ways[][2] = {
        {"serve --port ", ""}, {"CONICA_PORT=", " serve"}, {"PORT=", " serve"}};
    server s = server_start("serve --port 0");
    for (size_t i = 0; i < COUNT(ways); i++)
        expect_one_line(say("%s%u%s", ways[i][0], s.port, ways[i][1]),
                        say("port %u: Address already in use", s.port));
    server_stop(&s, SIGINT);
}
END_TEST

static const struct {
    const char *command, *host;
    int status;
} settings[] = {
    {"serve --port=0", "127.0.0.1", 200},
    {"PORT=0 CONICA_HOST=localhost serve", "localhost", 200},
    {"PORT=bad CONICA_PORT=0 CONICA_MAX_BODY=10 serve", "127.0.0.1", 413},
    {"CONICA_PORT=bad CONICA_MAX_POINTS=4 serve --port 0 --host localhost", "localhost", 422},
    {"CONICA_MAX_POINTS=4 serve --port 0 --max-points 100", "127.0.0.1", 200},
};

LOOP_TEST(flags_come_before_variables, COUNT(settings)) {
    server s = server_start(settings[_i].command);
    ck_assert_str_eq(s.url, say("http://%s:%u", settings[_i].host, s.port));
    ck_assert_int_eq(server_post(&s, "/conic/render", SQUARE).status, settings[_i].status);
    server_stop(&s, SIGTERM);
}
END_TEST

TEST(call_reads_a_file_or_standard_input) {
    static const char *const commands[] = {"call /conic/render -", "call conic/render",
                                           "call /conic/render /dev/stdin"};
    for (size_t i = 0; i < COUNT(commands); i++)
        ck_assert_str_eq(run_program(commands[i], SQUARE).out,
                         ask_raw("/conic/render", SQUARE).body);
}
END_TEST

TEST(call_puts_problems_on_standard_error) {
    static const char *const rows[][2] = {{"call /nowhere", "not_found"},
                                          {"call /quadric/patch", "unknown_field"},
                                          {"call /conic/render --max-body 10", "body_too_large"},
                                          {"call /conic/render --max-points 4", "too_many_points"}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        outcome o = run_program(rows[i][0], SQUARE);
        ck_assert(o.status == 1 && o.size == 0);
        ck_assert_str_eq(text_at(keep_json(json_loads(o.err, 0, NULL)), "code"), rows[i][1]);
    }
}
END_TEST

TEST(call_mentions_the_warnings_of_an_export) {
    outcome o = run_program("call /conic/render?format=csv", "{'shape':[]}");
    ck_assert_int_eq(o.status, 0);
    ck_assert_str_eq(o.out, "curve,x,y\n");
    ck_assert_ptr_nonnull(strstr(o.err, "warning: empty: The list has no shape"));
}
END_TEST

TEST(call_takes_pairs_and_writes_the_format_of_its_output) {
    char folder[] = "/tmp/conica-XXXXXX";
    ck_assert_ptr_nonnull(mkdtemp(folder));
    const char *path = say("%s/out.NC", folder), *drawing = "api/examples/bracket.dxf";
    outcome o =
        run_program(say("call biarc tolerance=1e-2 %s -o %s layers=CUT", drawing, path), "");
    ck_assert(o.status == 0 && o.size == 0);
    const char *wanted =
        post("/biarc?tolerance=0.01&layers=CUT&format=gcode", file_at(drawing)).body;
    ck_assert_str_eq(file_at(path).bytes, wanted);

    o = run_program(say("call biarc %s layers=a&b -o %s", drawing, path), "");
    ck_assert(o.status == 1 && strstr(o.err, "a&b"));
    ck_assert_str_eq(file_at(path).bytes, wanted);
    ck_assert_int_eq(run_program(say("call biarc %s -o %s/no/out.svg", drawing, folder), "").status,
                     1);
    ck_assert_int_eq(run_program(say("call biarc %s %s", drawing, drawing), "").status, 2);
    ck_assert(unlink(path) == 0 && rmdir(folder) == 0);
}
END_TEST

/* With this setting the C library reports no AVX2, so the plain lanes run. */
TEST(vector_lanes_change_no_byte) {
    static const char *const cases[][2] = {
        {"/conic/render",
         "{'shape':{'type':'ellipse','radii':[5,3],'rotation_deg':20},'steps':3001}"},
        {"/conic/render", "{'shape':{'type':'hyperbola','radii':[1,2],'range':[-3,4],'center':[1,2,"
                          "3]},'steps':777}"},
        {"/conic/render", "{'shape':{'type':'svg','d':'M0 0H9A2 2 0 0 1 11 2C11 9 5 3 0 9Q-5 15 -4 "
                          "0'},'tolerance':1e-6}"},
        {"/conic/render", "{'shape':{'type':'bezier','points':[[0,0],[1,3],[2,-2],[5,1],[6,0]],'"
                          "weights':[1,2,1,3,1]},'tolerance':1e-6}"},
        {"/biarc", "{'shape':{'type':'svg','d':'M0 0C11 9 5 3 0 9'},'tolerance':1e-7}"},
        {"/quaternion/interp", "{'keys':[[0,0,0,1],[0.6,0,0,0.8],[0,0.6,0,0.8]],'timing':'constant_"
                               "speed','samples':999}"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        outcome wide = run_program(say("call %s", cases[i][0]), cases[i][1]);
        outcome plain = run_program(
            say("GLIBC_TUNABLES=glibc.cpu.hwcaps=-AVX2 call %s", cases[i][0]), cases[i][1]);
        ck_assert(wide.status == 0 && wide.size > 30000 && strcmp(wide.out, plain.out) == 0);
    }
}
END_TEST
