/* Triangles in the parameter planes of many patches, joined across the patches' sides. */
#pragma once

#include <stdint.h>

#include "mesh/sheet.h"

/* Edge 3f + i runs from node i of face f to the next. A link to a twin edge carries CN_RIM if the
 * edge lies on a patch's side, where it may be split but never flipped. */
typedef uint32_t cn_index;
#define CN_RIM ((cn_index)1 << 31)
#define CN_OPEN (~(cn_index)0)

/* Neighbours whose normals have a cosine below this lie on two sides of a brim. */
#define CN_FACING_APART (-0.5)

typedef struct {
    cn_v3 point, normal;
} cn_vertex;

/* A vertex as one patch sees it. */
typedef struct {
    cn_uv uv;
    cn_metric metric; /* in which a triangle of circumradius 1 has just the error allowed */
    cn_index vertex, patch;
    /* On the rim: the edge that leaves it there, the side that is on, and how far along. */
    cn_index rim_edge;
    int side;
    double along, rim_error;
} cn_mesh_node;

typedef struct {
    cn_index nodes[3], twins[3];
    double error; /* negative until it is measured */
    bool waiting;
} cn_face;

typedef struct {
    size_t count, capacity;
    cn_index *items;
} cn_indices;

typedef struct {
    cn_context *ctx;
    const cn_sheet *sheet;
    double limit; /* on a face's error */
    double size;
    size_t vertex_count, vertex_room, node_count, node_room, face_count, face_room;
    cn_vertex *vertices;
    cn_mesh_node *nodes;
    cn_face *faces;
    cn_indices changed; /* faces that were written, for the caller to clear */
    cn_indices suspects;
} cn_triangulation;

void cn_indices_add(cn_context *ctx, cn_indices *list, size_t index);

static inline cn_index cn_next_edge(cn_index edge) {
    return edge % 3 == 2 ? edge - 2 : edge + 1;
}

static inline cn_index cn_twin(const cn_triangulation *t, cn_index edge) {
    return t->faces[edge / 3].twins[edge % 3];
}

/* The node that an edge starts on, or that the edge `ahead` places after it does. */
static inline cn_index cn_edge_node(const cn_triangulation *t, cn_index edge, cn_index ahead) {
    return t->faces[edge / 3].nodes[(edge + ahead) % 3];
}

static inline cn_uv cn_uv_lerp(cn_uv a, cn_uv b, double share) {
    return (cn_uv){a.s + share * (b.s - a.s), a.t + share * (b.t - a.t)};
}

/* Twice the area; positive counter-clockwise. */
static inline double cn_uv_area(cn_uv a, cn_uv b, cn_uv c) {
    return (b.s - a.s) * (c.t - a.t) - (b.t - a.t) * (c.s - a.s);
}

/* Starts with one or two faces a tile, and room for about `expected` vertices. `numbers` receives,
 * for each vertex of the sheet, its index here or CN_OPEN. The nodes follow the tiles' corners. */
void cn_triangulation_start(cn_triangulation *t, double expected, cn_index *numbers);

/* Whether the edge is the diagonal of a convex quadrilateral of one patch. */
bool cn_can_flip(const cn_triangulation *t, cn_index edge);
void cn_flip(cn_triangulation *t, cn_index edge);

/* These add a vertex, and flip edges round it until its faces are Delaunay in the metric. */
void cn_split_face(cn_triangulation *t, cn_index face, cn_uv uv);
/* Returns the new node. */
cn_index cn_split_edge(cn_triangulation *t, cn_index edge, double share);

/* The parameter on its side at which the rim edge from a node ends. */
double cn_rim_end(const cn_triangulation *t, cn_index node);

/* Merges the vertices of each side that is a single point, and drops the faces that stood on it. */
void cn_weld_points(const cn_triangulation *t, cn_mesh *mesh);

/* Adds vertices until every face holds the limit. It should end with about `expected` of them, and
 * fails early if, at its pace, that is too much work. */
void cn_refine(cn_triangulation *t, double expected);
