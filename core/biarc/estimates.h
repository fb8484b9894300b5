/* The tangents that a biarc spline is not given, such that it makes no wide loop. */
#pragma once

#include "biarc/nodes.h"

/* That of the circle or plane section through the node and its neighbours, however wide it is. */
cn_vec cn_section_estimate(const cn_nodes *nodes, size_t index);

void cn_estimate_tangents(cn_context *ctx, const cn_nodes *nodes, cn_estimate estimate);
