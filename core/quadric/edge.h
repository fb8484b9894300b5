/* The sides of patches: rational curves on a quadric. */
#pragma once

#include "curve/bernstein.h"
#include "quadric/quadric.h"

typedef struct {
    cn_vec from, to;
    cn_poly poly; /* homogeneous, measured from `from`, with end weights 1 */
    bool straight;
} cn_edge;

/* Where and how large the data is that an edge belongs to. */
typedef struct {
    cn_context *ctx;
    const cn_quadric *quadric;
    double size;
    cn_place place; /* to blame */
} cn_edge_site;

/* The section by the plane through the chord and the normal at its middle. */
bool cn_edge_normal(cn_edge_site site, cn_vec from, cn_vec to, cn_edge *edge);

/* The section by the plane through a point of the surface, whose weight is 1 or 0: the arc that
 * holds it, or the other. */
bool cn_edge_by_point(cn_edge_site site, cn_vec from, cn_vec to, cn_homogeneous point, bool holds,
                      cn_edge *edge);

/* The section that leaves `from` along a tangent. If there is none it returns false, but does not
 * fail. */
bool cn_edge_by_direction(cn_edge_site site, cn_vec from, cn_vec to, cn_vec direction,
                          cn_edge *edge);

/* A given curve, which must run between the two and lie on the surface, as nearly as typing can. */
bool cn_edge_along(cn_edge_site site, cn_vec from, cn_vec to, const cn_curve *curve, cn_edge *edge);

cn_edge cn_edge_reversed(cn_context *ctx, const cn_edge *edge);

void cn_edge_halve(cn_edge_site site, const cn_edge *edge, cn_edge halves[2]);

/* The unit tangent at one end, pointing into the edge. */
cn_vec cn_edge_leaving(const cn_edge *edge, bool at_end);

/* Control point `index`, measured from `origin`. */
cn_homogeneous cn_edge_control(const cn_edge *edge, int index, cn_vec origin);
