/* Parameters of points on a quadric: in a stereographic chart, and on a patch. */
#ifndef CONICA_CHART_H
#define CONICA_CHART_H

#include "conica/quadric.h"

CN_BEGIN_API

typedef struct {
    cn_homogeneous center;       /* on the surface; with weight 0, at infinity */
    const cn_homogeneous *frame; /* 3 points that span the parameter plane; NULL for one parallel to
                                    the tangent plane at the centre */
} cn_projection;

typedef struct {
    cn_homogeneous center, frame[3]; /* as used */
    double forward[4][6];            /* x, y, z, w over r², s², t², rs, rt, st */
    double inverse[3][4];            /* r, s, t over x, y, z, w */
} cn_chart;

/* The quadratic map from a plane onto a quadric in space, and its linear inverse. A centre near the
 * surface is moved onto it, with a warning. Fails with CN_OFF_SURFACE, and with CN_DEGENERATE if
 * the centre is a cone's apex, or the frame spans no plane that misses the centre. */
cn_status cn_quadric_chart(cn_context *ctx, const cn_quadric *quadric, cn_projection projection,
                           cn_chart *chart);

/* Writes the parameters of `to` in terms of those of `from`, and returns their degree. It is 1 if
 * the charts share their centre, and each row then has 3 numbers, over r, s, t; else 2, as
 * `forward`. */
int cn_chart_transition(const cn_chart *from, const cn_chart *to, double rows[3][6]);

typedef struct {
    size_t patch;
    double parameters[3]; /* u, v, w, which add up to 1 */
} cn_location;

/* Finds points on the triangular patches of a quadric. It warns of one that is a little off them.
 * Fails with CN_OFF_SURFACE, and with CN_NO_SOLUTION for a point outside the patches. */
cn_status cn_quadric_locate(cn_context *ctx, const cn_quadric *quadric, const cn_surface *surface,
                            size_t count, const cn_vec *points, cn_location *locations);

CN_END_API

#endif
