/* Lengths in a patch's parameter plane, measured by the error that they bring. */
#pragma once

#include "mesh/triangulation.h"

/* The second fundamental form with both curvatures made positive, scaled so that a triangle of
 * circumradius 1 is about `limit` from the surface. A straight direction gets the curvature at
 * which `size` is well within that; *ruled then comes back true. */
cn_metric cn_metric_at(const cn_sample *sample, double limit, double size, bool *ruled);

/* Coordinates in which a metric is Euclidean: (xs·s + xt·t, yt·t), from some origin. */
typedef struct {
    cn_uv origin;
    double xs, xt, yt;
} cn_frame;

cn_frame cn_frame_of(cn_metric metric, cn_uv origin);

/* The frame of the mean metric of some nodes, with its origin at the first. */
cn_frame cn_mean_frame(const cn_triangulation *t, const cn_index *nodes, int count);

static inline cn_uv cn_into_frame(const cn_frame *frame, cn_uv uv) {
    double s = uv.s - frame->origin.s, t = uv.t - frame->origin.t;
    return (cn_uv){frame->xs * s + frame->xt * t, frame->yt * t};
}

static inline cn_uv cn_out_of_frame(const cn_frame *frame, cn_uv p) {
    double t = p.t / frame->yt;
    return (cn_uv){frame->origin.s + (p.s - frame->xt * t) / frame->xs, frame->origin.t + t};
}

static inline double cn_uv_square(cn_uv a, cn_uv b) {
    return cn_square(a.s - b.s) + cn_square(a.t - b.t);
}
