/* Waypoints made ready for a spline on a quadric. */
#pragma once

#include "biarc/nodes.h"
#include "biarc/section.h"

/* As cn_nodes_of, with the points snapped onto the surface and the tangents projected. The point
 * `through`, unless NULL, counts towards the data's size and is snapped too. */
cn_status cn_surface_nodes_of(cn_context *ctx, const cn_quadric *surface,
                              const cn_waypoints *waypoints, cn_vec *through, cn_nodes *nodes);

/* The unit tangent nearest a direction that the caller gave. Warns if they differ, and fails with
 * CN_DEGENERATE if there is none. */
cn_vec cn_project_tangent(cn_context *ctx, const cn_quadric *surface, cn_vec point,
                          cn_vec direction, cn_place place);

/* The tangent of the plane section through a node and its neighbours; at an open end, the nearest
 * three. The nodes before this one must have their tangents. */
cn_vec cn_estimate_surface_tangent(const cn_nodes *nodes, size_t index);
