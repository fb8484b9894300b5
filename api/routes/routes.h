/* The five routes. Each reads its request, and fills in a result or records a problem. */
#ifndef API_ROUTES_ROUTES_H
#define API_ROUTES_ROUTES_H

#include "read/geometry.h"
#include "result.h"

void route_render(field request, result *r);
void route_biarc(field request, result *r);
void route_join(field request, result *r);
void route_patch(field request, result *r);
void route_rotation(field request, result *r);

typedef struct {
    const char *name;
    void (*run)(field request, result *r);
    result_kind kind;
    const char *members; /* beside "method", and those that say how to sample its kind of result */
} method;

/* Runs the method that the request names. `methods` ends with one that has no name; if `optional`,
 * the first is the default. */
void run_method(field request, const method *methods, bool optional, result *r);

/* Reads "include", "decimals" and "tolerance", as far as the result's kind has them. */
void read_sampling(field request, result *r);

#endif
