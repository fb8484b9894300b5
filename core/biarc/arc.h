/* The library's own ways to build and read circular arcs. */
#pragma once

#include "conic/conic.h"
#include "conica/biarc.h"

cn_arc cn_arc_line(cn_vec from, cn_vec to);

/* The same points as a conic arc. Not for a line. */
cn_conic_arc cn_arc_conic(const cn_arc *arc, int dim);

cn_status cn_curve_add_arc(cn_context *ctx, cn_curve *curve, const cn_arc *arc);

void cn_arcs_add(cn_context *ctx, cn_arcs *arcs, const cn_arc *arc);
