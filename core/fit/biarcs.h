/* A smooth stretch of curve as few biarcs. */
#pragma once

#include "biarc/arc.h"

#define CN_WIDEST_ARC (1.99 * CN_PI) /* its ends and its middle must still tell the circle */

/* A chain of arcs in the making. */
typedef struct {
    cn_context *ctx;
    cn_arcs arcs;
    double limit, error;
    double noise; /* of a point */
} cn_fitting;

/* Adds an arc, or lengthens the last one by it if both are on one circle or line. */
void cn_fitting_add(cn_fitting *fitting, const cn_arc *arc, double error);

/* For a sampled stretch, `ends` holds the tangents to start and end with, each zero to have it
 * estimated. For any other it is NULL. */
void cn_fit_biarcs(cn_fitting *fitting, const cn_curve *stretch, const cn_vec *ends);
