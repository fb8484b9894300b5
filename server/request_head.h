/* A request's target and headers, in each of the forms that RFC 9110 and 9112 allow. */
#pragma once

#include <microhttpd.h>

/* Copies a target without its scheme and authority, and with the needless escapes of its path
 * undone. `plain` has room for two bytes more than the target's length. */
void copy_plain_target(char *plain, const char *target);

/* The library leaves the space after a header's value. */
void trim_headers(struct MHD_Connection *connection);

typedef struct {
    char text[2048];
} header_list;

/* All the lines of one name as one list, as far as they fit. */
header_list join_headers(struct MHD_Connection *connection, const char *name);
