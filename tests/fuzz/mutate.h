/* Changes to a request that leave it JSON, so that most of them reach the geometry. */
#pragma once

#include <jansson.h>

/* Makes a few changes, in place. New members are taken from `donors`, an array of requests. */
void mutate_request(json_t *request, const json_t *donors, unsigned seed);

/* A number near `old`, or one that is hard in itself. */
double mutate_number(double old, unsigned seed);
