/* A surface as CAD programs hold one: faces that share edges and vertices. */
#ifndef CONICA_BREP_H
#define CONICA_BREP_H

#include "conica/curve.h"
#include "conica/surface.h"

CN_BEGIN_API

/* The same points as a tensor patch. A triangle's first row is its first corner, and so a point. */
cn_status cn_patch_to_tensor(cn_context *ctx, const cn_patch *patch, cn_patch *tensor);

typedef struct {
    size_t vertices[2];
    cn_segment curve; /* from the first to the second */
} cn_brep_edge;

typedef struct {
    size_t edge;
    bool backwards;
} cn_brep_side;

typedef struct {
    cn_patch patch; /* a tensor patch; or, with no points, the plane through its sides */
    bool reversed;  /* the face's normal is against the patch's own */
    cn_vec normal;  /* of a plane */
    size_t side_count;
    const cn_brep_side *sides; /* counter-clockwise round the face's normal; none is a point */
    size_t shell;              /* the first face that it hangs together with */
} cn_brep_face;

typedef struct {
    size_t vertex_count, edge_count, face_count;
    const cn_vec *vertices; /* some may belong to no edge */
    const cn_brep_edge *edges;
    const cn_brep_face *faces;
    bool closed; /* each edge has two faces */
} cn_brep;

cn_status cn_surface_brep(cn_context *ctx, const cn_surface *surface, cn_brep *brep);

CN_END_API

#endif
