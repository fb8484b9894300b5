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

/* An array of requests. One with no object in it is more likely a list of points. */
bool is_batch(const json_t *root);

/* Makes one of them the job's root, with the query laid over it. */
void source_take_item(job *j, const query *q, json_t *request);
