/* The members of a JSON answer, by the kind of its result. */
#pragma once

#include "write/formats.h"
#include "write/json_text.h"

void json_curves(text *t, const result *r);
void json_surface(text *t, const result *r);
void json_track(text *t, const result *r);
void json_report(text *t, const result *r);

/* The members that say where a problem or a warning arose, and how often. */
void json_figures(text *t, const note *n);

/* Items of the member "joints". */
void json_joint_items(text *t, joint_list joints, int dim);

/* The member "segments". `turn` moves the fourth coordinate to the front. */
void json_segments(text *t, const cn_curve *curve, bool weight_points, bool turn);
