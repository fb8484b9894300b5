/* Two replicas behind nginx, with the configuration in docker/. */
#include <netinet/in.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include "support/wire.h"

enum {
    CLIENTS = 12,
    RESTARTS = 6
};

/* A port that stays ours between restarts: the socket is bound, but never listens. */
static unsigned reserve_port(void) {
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof address;
    int s = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    ck_assert(setsockopt(s, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int)) == 0 &&
              bind(s, (struct sockaddr *)&address, size) == 0 &&
              getsockname(s, (struct sockaddr *)&address, &size) == 0);
    return ntohs(address.sin_port);
}

static char *replaced(const char *text, const char *old, const char *new) {
    const char *place = strstr(text, old);
    EXPECT(place, "docker/nginx.conf has no \"%s\"", old);
    return say("%.*s%s%s", (int)(place - text), text, new, place + strlen(old));
}

/* Only the addresses change, and the places of files. */
static void configure(const char *path, unsigned front, const unsigned *ports) {
    char original[8192] = "";
    FILE *file = fopen("docker/nginx.conf", "r");
    ck_assert(file && fread(original, 1, sizeof original - 1, file) > 0 && fclose(file) == 0);
    char *text = replaced(original, "listen 8080;", say("listen 127.0.0.1:%u;", front));
    text = replaced(text, "server conica:8080 max_fails=0;",
                    say("server 127.0.0.1:%u max_fails=0; server 127.0.0.1:%u max_fails=0;",
                        ports[0], ports[1]));
    text = replaced(text, "http {",
                    "http { client_body_temp_path .; proxy_temp_path .; fastcgi_temp_path .; "
                    "uwsgi_temp_path .; scgi_temp_path .;");
    file = fopen(path, "w");
    ck_assert(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

static pid_t start_nginx(const char *folder) {
    pid_t child = fork();
    if (child != 0)
        return child;
    const char *path = getenv("PATH");
    setenv("PATH", say("%s:/usr/sbin", path ? path : ""), 1);
    /* Its log would be a line for each refusal that it recovers from. */
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && freopen(say("%s/log", folder), "w", stderr))
        execlp("nginx", "nginx", "-p", folder, "-c", "nginx.conf", "-g",
               "daemon off; master_process off; pid pid;", NULL);
    _exit(127);
}

static const char *body_of(int client) {
    return client % 4 ? CIRCLE : "{'shape':{'type':'circle','radius':1},'steps':12000}";
}

/* Each client takes its answer and asks again at once, so requests are always under way. */
static void take_turns(const int *wires, char *const *answers, bool again) {
    for (int i = 0; i < CLIENTS; i++) {
        reply r = wire_read(wires[i]);
        EXPECT(r.status == 200 && strcmp(r.body, answers[i]) == 0, "%s%.300s", r.headers, r.body);
        EXPECT(!again || wire_send(wires[i], post_of(body_of(i))), "nginx hung up");
    }
}

static bool has_exited(const server *s) {
    siginfo_t info = {0};
    return waitid(P_PID, s->pid, &info, WEXITED | WNOHANG | WNOWAIT) == 0 && info.si_pid != 0;
}

TEST(a_rolling_restart_loses_no_request) {
    char folder[] = "/tmp/conica-proxy-XXXXXX", *answers[CLIENTS];
    unsigned ports[] = {reserve_port(), reserve_port()};
    server front = {.port = reserve_port()}, replicas[2];
    for (int i = 0; i < 2; i++)
        replicas[i] = server_start(say("serve --port %u", ports[i]));
    ck_assert_ptr_nonnull(mkdtemp(folder));
    configure(say("%s/nginx.conf", folder), front.port, ports);
    front.pid = start_nginx(folder);
    AWAIT(close(wire_try(front.port)) == 0);

    int wires[CLIENTS];
    for (int i = 0; i < CLIENTS; i++) {
        answers[i] = ask_raw("/conic/render", "%s", body_of(i)).body;
        wires[i] = wire_open(&front, post_of(body_of(i)));
    }
    for (int restart = 0; restart < RESTARTS; restart++) {
        server *s = &replicas[restart % 2];
        do
            take_turns(wires, answers, true);
        while (server_metric(s, "requests_total{route=\"/conic/render\",status=\"200\"}") <
                   CLIENTS ||
               server_metric(&replicas[1 - restart % 2],
                             "requests_total{route=\"/conic/render\",status=\"200\"}") == 0);
        kill(s->pid, SIGTERM);
        while (!has_exited(s))
            take_turns(wires, answers, true);
        server_stop(s, 0);
        take_turns(wires, answers, true);
        *s = server_start(say("serve --port %u", ports[restart % 2]));
    }
    take_turns(wires, answers, false);

    const char *body = with_quotes(CIRCLE);
    int wire =
        wire_open(&front, say("%s%s", head_of(strlen(body), "Accept-Encoding: gzip\r\n"), body));
    char head[1024] = "";
    ck_assert(read(wire, head, sizeof head - 1) > 0 && strstr(head, "Content-Encoding: gzip"));
    reply refusal = wire_read(wire_open(&front, head_of(17 << 20, "")));
    ck_assert(refusal.status == 413 && has_header(refusal, "Access-Control-Allow-Origin: *") &&
              has_header(refusal, "Content-Type: application/problem+json"));
    ck_assert_str_eq(text_at(keep_json(json_loads(refusal.body, 0, NULL)), "code"),
                     "body_too_large");

    kill(front.pid, SIGTERM);
    waitpid(front.pid, NULL, 0);
    for (int i = 0; i < 2; i++)
        server_stop(&replicas[i], SIGTERM);
    unlink(say("%s/nginx.conf", folder));
    unlink(say("%s/log", folder));
    rmdir(folder);
}
END_TEST
