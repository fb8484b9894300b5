/* The real program, named by CONICA_PROGRAM. The kernel ends it when the test's process ends, so it
 * never outlives a failure.
 *
 * A command is words with spaces between. Its leading NAME=value words are the whole environment.
 * In a body, ' stands for ". What these return lives as long as an answer. */
#pragma once

#include <curl/curl.h>
#include <sys/types.h>
#include <unistd.h>

#include "support/ask.h"

#define CIRCLE "{'shape':{'type':'circle','radius':1}}"

/* A small request with an answer of 12 MB: too long for the quick path, and for a socket's buffers.
 */
#define LONG_CIRCLE "{'shape':{'type':'circle','radius':1},'steps':300000}"

/* Waits for something that must come about. The limit is far beyond any honest delay. */
#define AWAIT(condition)                                      \
    for (int tries = 0; !(condition); tries++, usleep(10000)) \
    EXPECT(tries < 6000, "it never came about that %s", #condition)

typedef struct {
    int status;
    char *out, *err; /* each with a NUL after it */
    size_t size;     /* of `out` */
} outcome;

/* Runs a command to its end, with `input` on standard input. */
outcome run_program(const char *command, const char *input);

typedef struct {
    pid_t pid;
    unsigned port;
    char url[64]; /* as it printed it */
    int log;
    CURL *client; /* keeps its connection between requests */
} server;

/* Returns once a command like "serve --port 0" is listening. */
server server_start(const char *command);

/* The same, but its standard error is kept for server_log. */
server server_start_logged(const char *command);
char *server_log(const server *s);

/* Returns once it stands still. All that is sent before SIGCONT then reaches it at once. */
void server_pause(const server *s);

/* Sends a signal (0 for none), and expects the exit status 0. */
void server_stop(server *s, int signal_number);

typedef struct {
    const char *method, *target;
    const char *body;   /* or NULL */
    const char *header; /* more lines, with \n between, or NULL */
} request;

typedef struct {
    long status;
    long connections; /* that were opened for it */
    char *headers, *body;
    size_t size;
} reply;

/* These connect to 127.0.0.1, whatever the server listens on. */
reply server_send(const server *s, request r);
reply server_post(const server *s, const char *target, const char *body);
reply server_get(const server *s, const char *target);

/* The value of a line of /metrics, named without "conica_". */
double server_metric(const server *s, const char *name);

/* Sends the request from `count` new connections at once. */
reply *server_send_many(const server *s, request r, size_t count);

/* Whether the reply has a line like "Allow: POST". */
bool has_header(reply r, const char *line);
