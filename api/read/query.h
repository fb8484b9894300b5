/* The query of a request's target. */
#pragma once

#include "job.h"

typedef enum {
    UNITS_NOT_GIVEN,
    UNITS_MM,
    UNITS_INCH,
} length_units;

typedef struct {
    char format[32]; /* empty if it is not given */
    length_units units;
    double feed; /* in units a minute; 0 if it is not given */
} query;

query read_query(job *j, const char *target);
