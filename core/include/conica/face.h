/* Quadrics about an axis, and their faces: the bands and sectors that CAD parts are made of. */
#ifndef CONICA_FACE_H
#define CONICA_FACE_H

#include "conica/quadric.h"

CN_BEGIN_API

/* The points origin + r·(cos φ·spokes[0] + sin φ·spokes[1]) + h·axis, where
 * r² = terms[0] + terms[1]·h + terms[2]·h². The axis has length 1, and the spokes, which are square
 * to it, at most that. The first lies along the x axis as projected, or along y if the axis is x.
 * Make one with the functions below, which fail with CN_INVALID_VALUE on sizes out of range. */
typedef struct {
    cn_vec origin, spokes[2], axis;
    double terms[3];
} cn_axial;

/* By three semi-axes that are square to one another, or nearly so. The third is its axis. */
cn_status cn_axial_ellipsoid(cn_context *ctx, cn_vec center, const cn_vec axes[3],
                             cn_axial *surface);
cn_status cn_axial_cylinder(cn_context *ctx, cn_vec center, cn_vec axis, double radius,
                            cn_axial *surface);
cn_status cn_axial_cone(cn_context *ctx, cn_vec apex, cn_vec axis, double half_angle_deg,
                        cn_axial *surface);
cn_status cn_axial_paraboloid(cn_context *ctx, cn_vec vertex, cn_vec axis, double focal_length,
                              cn_axial *surface);

/* r²/a² − h²/c² = 1 for one sheet, and −1 for two. */
cn_status cn_axial_hyperboloid(cn_context *ctx, cn_vec center, cn_vec axis, const double radii[2],
                               int sheets, cn_axial *surface);

cn_status cn_axial_quadric(cn_context *ctx, const cn_axial *surface, cn_quadric *quadric);

typedef struct {
    double heights[2]; /* in either order; each may be an apex or a pole */
    double start_deg, sweep_deg;
    bool caps; /* close a whole turn with flat ends; they are in the mesh and the boundary, but are
                  no patches */
} cn_band;

/* Tensor patches whose rows go round the axis, and whose normals point away from it. A rim's
 * vertices in the mesh depend only on the surface, its height, the angles and the mesh's options.
 * Fails with CN_INVALID_VALUE on heights that the surface does not span in one piece, and with
 * CN_DEGENERATE on a face of no area. */
cn_status cn_axial_face(cn_context *ctx, const cn_axial *surface, cn_band band, cn_surface *face);

CN_END_API

#endif
