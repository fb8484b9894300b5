/* The five routes. Each is a table of methods, which read a request and fill in a result. */
#pragma once

#include "names.h"
#include "read/geometry.h"
#include "result/result.h"

typedef struct {
    const char *name;
    void (*run)(field request, result *r);
    const result_kind *kind;
    const char *members;    /* beside the route's, and those that say how to sample its kind */
    const char *implied_by; /* a member that makes it the default, or NULL */
} method;

typedef struct {
    const char *path;
    const char *key;     /* the member that names the method */
    const char *members; /* that all its methods take */
    bool has_default;    /* the first method */
    method methods[16];  /* up to one that has no name */
} route_table;

extern const route_table route_render, route_biarc, route_join, route_patch, route_rotation;

/* Which of "shape", "points" and "keys" a file could be: by the method that the request names or
 * implies so far, or else by any of the route's. */
names_text members_taken(const route_table *way, field request);

/* Runs the method that the request names or implies. */
void run_method(const route_table *way, field request, result *r);

/* Makes the result of the whole curves, each with its first piece's label. Pieces of two layers or,
 * if `kinds` is given, of two kinds stay apart. A `gap` of 0 is the default. */
void chain_pieces(result *r, const curve_list *pieces, const size_t *kinds, double gap);

/* Reads the options of a fit, which waits until the format has said what it needs of the tolerance.
 */
void plan_fit(field request, result *r);

#define COLLINEATION_MEMBERS "center direction axis from to"
#define TOUCH_MEMBERS "edge at"

/* Methods that have files of their own. */
void biarc_toolpath(field request, result *r);
void join_spline(field request, result *r);
void join_chain(field request, result *r);
void join_fillet(field request, result *r);
void join_composite(field request, result *r);
void join_strip(field request, result *r);
void join_shaped_spline(field request, result *r);
