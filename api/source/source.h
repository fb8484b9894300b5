/* A request's bytes to its fields, whatever kind of body it has. */
#pragma once

#include "api.h"
#include "source/query.h"
#include "source/sniff.h"

typedef struct {
    query query;
    body_kind kind;
    slice body; /* unwrapped, and as UTF-8 */
} source;

/* Sets the job's root: the body if it is JSON, with the query laid over it. */
source source_open(job *j, const api_request *request);

/* Adds what a file holds to the root, as whichever of the members `taken` suits it. */
void source_hand_on(job *j, const source *s, const char *taken);
