/* What the straight lines of a surface ask of the points of a spline. A conic on the surface never
 * touches one, so a smooth spline follows a ruling all the way, or crosses them all one way. */
#pragma once

#include "biarc/nodes.h"

/* If the nodes, their given tangents and `through` (unless NULL) follow one ruling but for typing,
 * puts the nodes on it, with a warning, and gives them its direction.
 * Fails with CN_NO_SOLUTION where they turn back: along that ruling or, at a node with no given
 * tangent, round a cylinder or cone. */
cn_status cn_respect_rulings(cn_context *ctx, cn_nodes *nodes, const cn_vec *through);
