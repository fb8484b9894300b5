/* What a result of curves has besides, when a tool is to follow them. */
#pragma once

#include "result/approximation.h"
#include "result/machine.h"

/* Every format leaves this share of the tolerance for the printing of a program, so that the
 * preview shows the cuts that are made. */
#define PROGRAM_SHARE (1.0 / 6)

typedef struct {
    const cut_setting *setting;
    size_t nesting; /* CN_NO_INDEX if it is open or engraved */
    size_t stretch_count;
    cn_arcs *stretches; /* the whole curve, in parts: each second one is a tab */
} cut;

typedef struct {
    machine machine;
    cut_settings settings;
    bool from_corner, in_file_order;
    size_t drawing_count;
    result_curve *drawing; /* the curves before the offset */
    cut *cuts;             /* one for each curve of the result */
    size_t narrow_count;
    const cn_narrow *narrows; /* where the tool cannot go */
    cn_vec corner;            /* of the drawing, that was moved to the origin */
    double cut_length, travel_length;
} toolpath;

/* They follow the fit, in this order. */
extern const step step_offset, step_order;

/* Divides an outline into its stretches. */
void place_tabs(job *j, const machine *m, const cn_arcs *path, cut *c);

/* Warns where the cut of one part would take away the tabs of another. */
void check_room_for_tabs(job *j, const cn_paths *drawing, const cn_nesting *nesting,
                         cn_offset_options options);

double path_length(const cn_arcs *path);
