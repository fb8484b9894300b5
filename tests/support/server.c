#include "support/server.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    MOST_WORDS = 32
};

static pid_t spawn(const char *command, int in, int out, int err) {
    char *program = getenv("CONICA_PROGRAM"), *rest = say("%s", command);
    char *arguments[MOST_WORDS] = {program ? program : "build/conica"},
         *variables[MOST_WORDS] = {NULL};
    for (int a = 1, v = 0; rest && *rest && a + v + 1 < MOST_WORDS;) {
        char *word = strsep(&rest, " ");
        if (a == 1 && *word != '-' && strchr(word, '='))
            variables[v++] = word;
        else
            arguments[a++] = word;
    }
    pid_t parent = getpid(), child = fork();
    EXPECT(child >= 0, "cannot fork");
    if (child > 0)
        return child;
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && getppid() == parent && dup2(in, 0) >= 0 &&
        dup2(out, 1) >= 0 && dup2(err, 2) >= 0)
        execve(arguments[0], arguments, variables);
    _exit(127);
}

static int exit_status(pid_t pid) {
    int status = 0;
    EXPECT(waitpid(pid, &status, 0) == pid && WIFEXITED(status), "it crashed: status %#x", status);
    return WEXITSTATUS(status);
}

static int scratch_file(const char *text) {
    int file = memfd_create("scratch", MFD_CLOEXEC);
    EXPECT(file >= 0 && pwrite(file, text, strlen(text), 0) >= 0, "cannot make a scratch file");
    return file;
}

/* Reads a scratch file, and closes it. */
static char *contents(int file, size_t *size) {
    *size = lseek(file, 0, SEEK_END);
    char *bytes = keep(calloc(*size + 1, 1));
    EXPECT(pread(file, bytes, *size, 0) == (ssize_t)*size, "cannot read a scratch file");
    close(file);
    return bytes;
}

outcome run_program(const char *command, const char *input) {
    int in = scratch_file(with_quotes(input)), out = scratch_file(""), err = scratch_file("");
    outcome o = {.status = exit_status(spawn(command, in, out, err))};
    o.err = contents(err, &o.size);
    o.out = contents(out, &o.size);
    close(in);
    return o;
}

static server start(const char *command, int log) {
    static const char ready[] = "listening on http://";
    int ends[2];
    char line[128] = "";
    EXPECT(pipe2(ends, O_CLOEXEC) == 0, "cannot make a pipe");
    server s = {.pid = spawn(command, 0, ends[1], log), .log = log, .client = curl_easy_init()};
    close(ends[1]);
    for (size_t i = 0; i + 1 < sizeof line && read(ends[0], line + i, 1) == 1 && line[i] != '\n';)
        i++;
    close(ends[0]);
    EXPECT(strncmp(line, ready, strlen(ready)) == 0 && strchr(line, '\n'), "%s printed \"%s\"",
           command, line);
    line[strcspn(line, "\n")] = '\0';
    snprintf(s.url, sizeof s.url, "%s", strstr(line, "http"));
    s.port = strtoul(strrchr(line, ':') + 1, NULL, 10);
    return s;
}

server server_start(const char *command) {
    return start(command, STDERR_FILENO);
}

server server_start_logged(const char *command) {
    return start(command, scratch_file(""));
}

char *server_log(const server *s) {
    struct stat file;
    EXPECT(fstat(s->log, &file) == 0, "there is no log");
    char *text = keep(calloc(file.st_size + 1, 1));
    EXPECT(pread(s->log, text, file.st_size, 0) == file.st_size, "cannot read the log");
    return text;
}

void server_pause(const server *s) {
    ck_assert(kill(s->pid, SIGSTOP) == 0 && waitpid(s->pid, NULL, WUNTRACED) == s->pid);
}

void server_stop(server *s, int signal_number) {
    kill(s->pid, signal_number);
    ck_assert_int_eq(exit_status(s->pid), 0);
    curl_easy_cleanup(s->client);
    if (s->log != STDERR_FILENO)
        close(s->log);
    *s = (server){0};
}

typedef struct {
    CURL *client;
    struct curl_slist *lines;
    int headers, body;
} transfer;

static size_t collect(const char *bytes, size_t size, size_t count, void *file) {
    return write(*(const int *)file, bytes, size * count);
}

static void prepare(transfer *t, CURL *client, const server *s, request r) {
    *t = (transfer){client, NULL, scratch_file(""), scratch_file("")};
    for (char *rest = r.header ? say("%s", r.header) : NULL; rest;)
        t->lines = curl_slist_append(t->lines, strsep(&rest, "\n"));
    curl_easy_reset(client);
    curl_easy_setopt(client, CURLOPT_URL, say("http://127.0.0.1:%u%s", s->port, r.target));
    curl_easy_setopt(client, CURLOPT_NOPROXY, "*");
    curl_easy_setopt(client, CURLOPT_CUSTOMREQUEST, r.method);
    curl_easy_setopt(client, CURLOPT_NOBODY, (long)(strcmp(r.method, "HEAD") == 0));
    if (r.body)
        curl_easy_setopt(client, CURLOPT_POSTFIELDS, with_quotes(r.body));
    curl_easy_setopt(client, CURLOPT_HTTPHEADER, t->lines);
    curl_easy_setopt(client, CURLOPT_HEADERFUNCTION, collect);
    curl_easy_setopt(client, CURLOPT_HEADERDATA, &t->headers);
    curl_easy_setopt(client, CURLOPT_WRITEFUNCTION, collect);
    curl_easy_setopt(client, CURLOPT_WRITEDATA, &t->body);
}

static reply conclude(const transfer *t) {
    reply r = {0};
    curl_easy_getinfo(t->client, CURLINFO_RESPONSE_CODE, &r.status);
    curl_easy_getinfo(t->client, CURLINFO_NUM_CONNECTS, &r.connections);
    r.headers = contents(t->headers, &r.size);
    r.body = contents(t->body, &r.size);
    curl_slist_free_all(t->lines);
    return r;
}

reply server_send(const server *s, request r) {
    transfer t;
    prepare(&t, s->client, s, r);
    CURLcode code = curl_easy_perform(s->client);
    EXPECT(code == CURLE_OK, "%s %s: %s", r.method, r.target, curl_easy_strerror(code));
    return conclude(&t);
}

reply server_post(const server *s, const char *target, const char *body) {
    return server_send(s, (request){"POST", target, body, NULL});
}

reply server_get(const server *s, const char *target) {
    return server_send(s, (request){"GET", target, NULL, NULL});
}

double server_metric(const server *s, const char *name) {
    const char *start = say("\nconica_%s ", name),
               *line = strstr(server_get(s, "/metrics").body, start);
    EXPECT(line, "there is no metric %s", name);
    return strtod(line + strlen(start), NULL);
}

reply *server_send_many(const server *s, request r, size_t count) {
    transfer *transfers = keep(calloc(count, sizeof *transfers));
    reply *replies = keep(calloc(count, sizeof *replies));
    CURLM *all = curl_multi_init();
    for (size_t i = 0; i < count; i++) {
        prepare(&transfers[i], curl_easy_init(), s, r);
        curl_easy_setopt(transfers[i].client, CURLOPT_FRESH_CONNECT, 1L);
        curl_multi_add_handle(all, transfers[i].client);
    }
    for (int running; curl_multi_perform(all, &running) == CURLM_OK && running > 0;)
        curl_multi_poll(all, NULL, 0, 1000, NULL);
    for (size_t i = 0; i < count; i++) {
        replies[i] = conclude(&transfers[i]);
        curl_multi_remove_handle(all, transfers[i].client);
        curl_easy_cleanup(transfers[i].client);
    }
    curl_multi_cleanup(all);
    return replies;
}

bool has_header(reply r, const char *line) {
    return strcasestr(r.headers, say("\r\n%s\r\n", line)) != NULL;
}
