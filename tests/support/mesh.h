/* The patches and the mesh of an answer, and checks of them that share nothing with the library.
 * A check returns what is wrong, or NULL. All of it lives as long as an answer. */
#pragma once

#include "support/point.h"

typedef struct {
    bool tensor;
    int degree[2];
    size_t count;
    const point *points;
    const double *weights;
} patch;

/* A point of a patch, and the derivatives there. */
typedef struct {
    point at, ds, dt;
} patch_point;

patch *patches_of(const json_t *answer, size_t *count);

/* On a triangle, s and t are the shares of corners 1 and 2. On a tensor patch, s runs from row to
 * row and t along a row. */
patch_point patch_at(const patch *p, double s, double t);

/* Whether a point is within `reach` of one of an answer's patches. */
bool patches_reach(const json_t *answer, point target, double reach);

typedef struct {
    size_t vertex_count, count;
    const point *vertices, *normals;
    size_t (*triangles)[3];
} mesh;

mesh mesh_of(const json_t *answer);

/* Welded vertices, unit normals, triangles that have an area and face as their normals do, no crack
 * or T-junction, and V − E + F = `euler`: 2 for a closed surface, 1 for a disc. */
const char *mesh_topology_fault(const json_t *answer, int euler);

/* Mesh and patches are within max_error of each other, both ways, and that is within `tolerance`;
 * 0 stands for the default one. */
const char *mesh_distance_fault(const json_t *answer, double tolerance);
