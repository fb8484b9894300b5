/* The one surface type, rational Bézier patches in space, and its meshes. */
#ifndef CONICA_SURFACE_H
#define CONICA_SURFACE_H

#include "conica/context.h"
#include "conica/rounding.h"

CN_BEGIN_API

/* A triangle's control point (i, j, k) belongs to uⁱvʲwᵏ; they are listed by falling i, then
 * falling j. A tensor patch's are listed row by row. Weights are positive, and 1 at the corners. */
typedef struct {
    bool tensor;
    int degree[2]; /* a triangle has the same in both */
    size_t count;
    const double *points; /* count points of 3 coordinates */
    const double *weights;
} cn_patch;

typedef struct {
    size_t count;
    const cn_patch *patches;
    const struct cn_sheet *sheet; /* how the patches hang together, for meshing */
} cn_surface;

typedef struct {
    size_t vertex_count, triangle_count;
    double *vertices, *normals; /* 3 numbers a vertex; normals have unit length */
    unsigned *triangles;        /* 3 indices each, counter-clockwise seen from the normals' side */
    double max_error;           /* bounds the distance from surface to mesh and back */
} cn_mesh;

typedef struct {
    double tolerance; /* 0 for the default */
    cn_rounding rounding;
} cn_mesh_options;

/* One mesh for all patches, with its vertices on them and no crack between them. A mesh that would
 * be too large is refused before it is built. Fails with CN_TOLERANCE_TOO_SMALL. */
cn_status cn_surface_mesh(cn_context *ctx, const cn_surface *surface, cn_mesh_options options,
                          cn_mesh *mesh);

CN_END_API

#endif
