/* The program's settings, from flags and the environment. */
#pragma once

#include <stdbool.h>
#include <stdio.h>

#include "conica/context.h"

enum {
    MOST_ORIGIN_TEXT = 2048
};

typedef struct {
    const char *host;
    const char *output;             /* the file that a call writes, or NULL */
    const char *token;              /* or NULL */
    char origins[MOST_ORIGIN_TEXT]; /* with commas or spaces between */
    size_t port, threads, workers, queue;
    size_t max_body, max_points, max_memory, max_connections;
    size_t timeout, drain, grace; /* seconds */
    bool access_log;
} options;

/* Reads the flags, which it removes from the arguments, and then the environment. With `serving`
 * false, only the limits on a request apply. After a fault it prints one line and returns false. */
bool read_options(int *count, char **arguments, bool serving, options *settings);

cn_limits limits_of(const options *settings);

void print_options(FILE *out);
