/* Waypoints made ready for a spline: checked, free of repeats, and each with a unit tangent. */
#ifndef CN_BIARC_NODES_H
#define CN_BIARC_NODES_H

#include "base/numeric.h"
#include "conica/biarc.h"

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
} cn_nodes;

static inline size_t cn_span_count(const cn_nodes *nodes) {
    return nodes->closed ? nodes->count : nodes->count - 1;
}

/* Counts on past the last node to the first. */
static inline cn_node *cn_node_at(const cn_nodes *nodes, size_t index) {
    return &nodes->items[index % nodes->count];
}

/* Leaves the tangents that are not given zero. */
cn_status cn_nodes_of(cn_context *ctx, const cn_waypoints *waypoints, cn_nodes *nodes);

/* The unit tangent at point `which` of the circle through three points, run through in order. */
cn_vec cn_circle_tangent(const cn_vec points[3], int which);

/* The tangent of the circle through a node and its neighbours; at an open end, the nearest three.
 */
cn_vec cn_estimate_tangent(const cn_nodes *nodes, size_t index);

#endif
