/* Good requests to start from: api/examples, and tests/fuzz/seeds.json, which has the fields,
 * shapes and surfaces that the examples leave out. It does without Check, so the fuzzers use it
 * too. */
#pragma once

#include <jansson.h>

enum {
    SEED_ROUTES = 5,
    EXPORTS = 11
};

typedef struct {
    const char *name, *path;
} seed_route;

extern const seed_route seed_routes[SEED_ROUTES];

/* The names of the formats other than JSON. */
extern const char *const export_names[EXPORTS];

/* Calls `use` with each file of tests/files and api/examples whose name ends so. */
void for_each_seed_file(const char *ending, void (*use)(const char *bytes, size_t size));

/* A new array of a route's requests. Aborts if a file cannot be read. */
json_t *load_seeds(const seed_route *route);
