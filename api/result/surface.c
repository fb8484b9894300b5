#include "result/result.h"

static void sample(result *r, double reserve) {
    cn_mesh_options options = {r->tolerance - reserve, r->rounding};
    if (r->parts & PART_SAMPLED &&
        cn_surface_mesh(r->job->ctx, &r->surface.exact, options, &r->surface.mesh) == CN_OK)
        r->max_error = r->surface.mesh.max_error;
}

const result_kind kind_surface = {"tolerance include decimals",
                                  "patches mesh nurbs",
                                  {PART_EXACT, PART_SAMPLED, PART_TENSORS},
                                  PART_EXACT | PART_SAMPLED,
                                  sample};
