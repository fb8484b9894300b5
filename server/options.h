/* The settings of `conica serve`, from flags and the environment. */
#ifndef SERVER_OPTIONS_H
#define SERVER_OPTIONS_H

#include <stdbool.h>
#include <stdio.h>

#include "conica/context.h"

typedef struct {
    const char *host;
    size_t port, threads;
    size_t max_body, max_points;
} options;

/* Reads the environment, and then the flags, which it removes from the arguments. With `serving`
 * false, only the limits on a request apply. After a fault it prints one line and returns false. */
bool read_options(int *count, char **arguments, bool serving, options *settings);

cn_limits limits_of(const options *settings);

void print_options(FILE *out);

#endif
