/* How large a surface is, and how large its mesh will be, before the work is spent. */
#pragma once

#include "mesh/triangulation.h"

/* The box of samples on a grid: a little inside the surface's own. */
cn_box cn_survey_box(cn_context *ctx, const cn_sheet *sheet);

/* About the vertices that a triangulation, not yet started, will end with. Fails if they or their
 * work are over the limits. `numbers` is as for cn_triangulation_start. */
double cn_expected_vertices(const cn_triangulation *t, cn_index *numbers);
