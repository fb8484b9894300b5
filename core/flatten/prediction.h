/* Chords of a smooth stretch in the plane: predicted, then verified. */
#pragma once

#include "flatten/trace.h"
#include "flatten/vertices.h"

/* Pieces that bend one way, and at much the same rate. Its vertices are evenly spread, and one
 * chord leads from its last to the next run's first. */
typedef struct {
    double from, to;    /* in predicted chords */
    double reaches[2];  /* of those leading chords into it; 0 at an end of the stretch */
    bool fixed[2];      /* the reach must not shrink with the other chords */
    size_t first, last; /* of its vertices */
} cn_run;

enum {
    CN_FEW_PIECES = 32,
    CN_FEW_VERTICES = 256,
    CN_VERTEX_LISTS = 6
};

/* Room that all stretches of a curve share. It starts in the struct, and grows into the context. */
typedef struct {
    cn_flat_pieces pieces;
    size_t run_count, run_room, vertex_room;
    cn_run *runs;
    double *lists;
    struct {
        cn_flat_piece pieces[CN_FEW_PIECES];
        cn_run runs[CN_FEW_PIECES];
        double lists[CN_VERTEX_LISTS * CN_FEW_VERTICES];
    } first_room;
} cn_predictor;

/* What the errors may be off by, as a share of the curve's size. */
#define CN_PREDICTION_NOISE 1e-11

void cn_predictor_start(cn_context *ctx, cn_predictor *p);

/* Adds the vertices after the start. It returns false, and adds none, if the search would do much
 * better. A stretch that is `alone` is the whole curve, and so one chord counts for more. */
bool cn_predict_stretch(cn_trace *trace, cn_predictor *p, const cn_segment *segments, size_t count,
                        double limit, bool alone);
