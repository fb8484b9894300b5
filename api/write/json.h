/* The members of a JSON answer, by subject. Each writes those that the result has. */
#ifndef API_WRITE_JSON_H
#define API_WRITE_JSON_H

#include "write/formats.h"
#include "write/json_text.h"

void json_curve_parts(text *t, const result *r);
void json_surface_parts(text *t, const result *r);
void json_track_parts(text *t, const result *r);

/* The member "segments". `turn` moves the fourth coordinate to the front. */
void json_segments(text *t, const cn_curve *curve, bool weight_points, bool turn);

#endif
