/* The program's commands. Each returns the exit status. */
#pragma once

#include "options.h"

enum {
    EXIT_USAGE = 2
};

/* Serves until SIGINT or SIGTERM. */
int serve(const options *settings);

/* Asks the server that these settings would start whether it is up. */
int health(const options *settings);

/* Answers one request from a file, or from standard input if `path` is NULL or "-". */
int call(const options *settings, const char *route, const char *path);
