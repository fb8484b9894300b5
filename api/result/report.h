/* A result of figures about geometry, with none of its own. Each list may be NULL. */
#pragma once

#include "conica/conica.h"
#include "job.h"

typedef struct {
    size_t count;
    cn_joint *items;
} joint_list;

typedef struct {
    joint_list joints;
    size_t sample_count;
    cn_curve_sample *samples;
    const double *t, *distances; /* where the samples were located */
    cn_scheme *schemes;          /* one for each sample */
    size_t chart_count;          /* with a second, the transition to it is wanted */
    cn_chart *charts;
} report_result;

/* Measures each joint in and between the curves, and the seam if the chain is closed. */
joint_list measure_joints(job *j, const cn_curve *curves, size_t count);
