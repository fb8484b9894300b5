/* Closing a loop of one conic a span by moving its points. */
#pragma once

#include "biarc/nodes.h"

/* Moves the nodes on their surface until a first tangent comes back in line with itself, to within
 * the angle `noise`. Returns the largest move. That is infinite, and the nodes of no further use,
 * if typing cannot account for it, or they are not an even number in 3 dimensions. */
double cn_mend_seam(cn_context *ctx, cn_nodes *nodes, cn_vec tangent, double noise);
