/* The query of a request's target. */
#ifndef API_READ_QUERY_H
#define API_READ_QUERY_H

#include "job.h"

typedef struct {
    char format[32]; /* each is empty if it is not given */
    char units[32];
    char feed[32];
} query;

query read_query(job *j, const char *target);

#endif
