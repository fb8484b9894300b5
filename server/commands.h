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

/* Answers one request. The arguments are its route, and then any NAME=VALUE pairs and its file;
 * without one, or with "-", it reads standard input. */
int call(const options *settings, int count, char **arguments);
