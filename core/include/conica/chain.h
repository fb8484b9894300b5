/* Loose pieces, in any order and direction, to whole curves. */
#ifndef CONICA_CHAIN_H
#define CONICA_CHAIN_H

#include "conica/curve.h"

CN_BEGIN_API

typedef struct {
    size_t count;
    const cn_curve *items; /* finished, and of one dimension */
    const size_t
        *groups; /* pieces of two groups are never joined or compared; NULL for one group */
    double gap;  /* ends this near are joined; 0 for 1e-5 of the box's diagonal */
} cn_pieces;

typedef struct {
    cn_vec point;
    size_t piece;
    /* To another open end within 100 gaps, told at one of the two; else 0. */
    double miss;
} cn_open_end;

typedef struct {
    cn_curves curves;
    const size_t *firsts; /* each curve's earliest piece, which keeps its direction; rising */
    const bool *dropped;  /* for each piece: whether it lies on another */
    size_t open_count;
    const cn_open_end *open_ends;
} cn_chains;

/* Drops the pieces that lie wholly on others, and joins the rest; where more than two ends meet, by
 * the straightest way. No point moves by more than the gap, and arcs stay exact arcs. */
cn_status cn_chain(cn_context *ctx, const cn_pieces *pieces, cn_chains *chains);

CN_END_API

#endif
