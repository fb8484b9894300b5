/* Cubics that stand in for a plane segment of another kind, whose chords have no closed form. */
#pragma once

#include "base/xy.h"
#include "curve/curve.h"

enum {
    CN_MOST_STAND_INS = 96
};

typedef struct {
    const cn_segment *segment;
    double range[2];
    cn_xy points[4];
    double error; /* between the two, at equal shares of their parameters */
} cn_stand_in;

/* They are measured from `origin`. Returns how many; 0 if it takes too many, or the segment all but
 * stops. */
int cn_find_stand_ins(cn_context *ctx, const cn_segment *segment, cn_xy origin, double limit,
                      cn_stand_in cubics[CN_MOST_STAND_INS]);

/* False if it all but stops at its end, as at a cusp. */
bool cn_keeps_its_pace(const cn_stand_in *cubic);

/* The segment's own point. */
cn_xy cn_segment_xy(const cn_segment *segment, cn_xy origin, double t);
