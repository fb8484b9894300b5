/* Waypoints made ready for a spline: checked, free of repeats, and each with a unit tangent. */
#pragma once

#include "base/numeric.h"
#include "conica/biarc.h"

/* What one pass over a span costs, for cn_spend. */
#define CN_SPAN_WORK 20

typedef struct {
    cn_element element;
    size_t index; /* in the caller's list */
    bool given;   /* its tangent is the caller's */
} cn_node;

typedef struct {
    int dim;
    size_t count;
    cn_node *items;
    bool closed;
    cn_box box;
    const cn_quadric *surface; /* that they lie on, or NULL */
} cn_nodes;

static inline size_t cn_span_count(const cn_nodes *nodes) {
    return nodes->closed || nodes->count == 0 ? nodes->count : nodes->count - 1;
}

/* Counts on past the last node to the first. */
static inline cn_node *cn_node_at(const cn_nodes *nodes, size_t index) {
    return &nodes->items[nodes->count > 0 ? index % nodes->count : 0];
}

/* Leaves the tangents that are not given zero. */
cn_status cn_nodes_of(cn_context *ctx, const cn_waypoints *waypoints, cn_nodes *nodes);

/* Whether a point to pass through suits these nodes. If not, it fails. */
bool cn_check_through(cn_context *ctx, const cn_nodes *nodes, const cn_vec *through);

/* A node between its neighbours; at an open end, the nearest three. Returns its place among them.
 */
int cn_neighbourhood(const cn_nodes *nodes, size_t index, cn_vec points[3]);

/* The unit tangent at point `which` of the circle through three points, run through in order. */
cn_vec cn_circle_tangent(const cn_vec points[3], int which);

/* The tangent of the circle through a node and its neighbours; at an open end, the nearest three.
 */
cn_vec cn_estimate_tangent(const cn_nodes *nodes, size_t index);

/* Warns if the span from the caller's point `index` is too many chords long to be what was meant.
 */
void cn_warn_if_long(cn_context *ctx, size_t index, double chords, const char *cure);

/* Finishes the curve, which it first makes from the arcs if there are any. */
cn_status cn_spline_finish(cn_context *ctx, cn_spline *spline);
