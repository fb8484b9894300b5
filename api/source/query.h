/* The query of a request's target, and the parts of a form that stand for it. */
#pragma once

#include "job.h"

typedef struct {
    const char *format; /* NULL if it is not given */
    length_units units;
    double feed;    /* in units a minute; 0 if it is not given */
    const char *y;  /* "up" or "down" in a picture, or NULL */
    const char *up; /* "y" or "z" in a scene, or NULL */
    json_t *fields; /* all else, to be laid over the request; or NULL */
} query;

void query_read(job *j, query *q, const char *target);

/* Adds one parameter. An empty value is as good as none. */
void query_add(job *j, query *q, slice name, slice value);
