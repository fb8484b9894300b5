/* The error of a biarc on a plane path, estimated from samples and in closed form. It is about 1%
 * off and no bound, but many times as quick: the search tries with it, and only what it settles on
 * is measured. */
#pragma once

#include "curve/path.h"

enum {
    CN_FIT_SAMPLES = 20
};

typedef struct {
    double x[CN_FIT_SAMPLES], y[CN_FIT_SAMPLES]; /* from the start, between the ends */
    cn_xy chord, tangents[2];
    cn_xy u, m; /* as in cn_biarc_family, times the chord's length */
} cn_sampled_span;

/* Whether all its pieces have the plane form. */
bool cn_path_is_plane(const cn_path *path);

/* The unit tangent; zero where the path all but stops. */
cn_xy cn_plane_tangent(const cn_path *path, double s);

/* False if the tangents are too far from the chord for an estimate. */
bool cn_sample_span(const cn_path *path, double from, double to, const cn_xy tangents[2],
                    cn_sampled_span *span);

/* For each arc of the family's member with that ratio. */
void cn_estimate_errors(const cn_sampled_span *span, double ratio, double errors[2]);
