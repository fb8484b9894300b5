/* The real program, named by CONICA_PROGRAM. The kernel ends it when the test's process ends, so it
 * never outlives a failure.
 *
 * A command is words with spaces between. Its leading NAME=value words are the whole environment.
 * In a body, ' stands for ". What these return lives as long as an answer. */
#ifndef TESTS_SUPPORT_SERVER_H
#define TESTS_SUPPORT_SERVER_H

#include <curl/curl.h>
#include <sys/types.h>

#include "support/ask.h"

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
    CURL *client; /* keeps its connection between requests */
} server;

/* Returns once a command like "serve --port 0" is listening. */
server server_start(const char *command);

/* Sends a signal, and expects the exit status 0. */
void server_stop(server *s, int signal_number);

typedef struct {
    const char *method, *target;
    const char *body;   /* or NULL */
    const char *header; /* one more line, or NULL */
} request;

typedef struct {
    long status;
    long connections; /* that were opened for it */
    char *headers, *body;
    size_t size;
} reply;

reply server_send(const server *s, request r);
reply server_post(const server *s, const char *target, const char *body);

/* Sends the request from `count` new connections at once. */
reply *server_send_many(const server *s, request r, size_t count);

/* Whether the reply has a line like "Allow: POST". */
bool has_header(reply r, const char *line);

#endif
