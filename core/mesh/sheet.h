/* What the mesher needs to know of a surface. Points are measured from the sheet's origin. */
#pragma once

#include "base/vector3.h"
#include "conica/surface.h"
#include "curve/bernstein.h"

typedef struct {
    double s, t;
} cn_uv;

/* The quadratic form ss·s² + 2·st·s·t + tt·t² on the parameter plane. */
typedef struct {
    double ss, st, tt;
} cn_metric;

typedef struct {
    cn_v3 point, normal; /* the normal has unit length, and is on the side of ds × dt */
    cn_v3 ds, dt;
    cn_metric bending; /* the second fundamental form */
} cn_sample;

/* A corner of a flat triangle. */
typedef struct {
    cn_uv uv;
    cn_v3 point, normal;
} cn_site;

/* A patch's domain is the triangle (0,0), (1,0), (0,1), or the unit square. Side i runs from corner
 * i to the next, and has the same parameter as its twin, backwards. */
typedef struct {
    int sides;
    size_t corners[4]; /* indices of the sheet's vertices */
    size_t twins[4];   /* 4·patch + side, or CN_NO_INDEX */
    cn_poly rims[4];   /* the sides as homogeneous curves, from any origin */
    bool folds;        /* its normal is known to turn over, so faces need not agree with it */
} cn_tile;

typedef struct cn_sheet cn_sheet;

struct cn_sheet {
    cn_vec origin;
    size_t vertex_count, tile_count;
    const cn_vec *vertices; /* exact, and not from the origin */
    const cn_tile *tiles;
    double noise; /* bounds the rounding error of a sample */
    double cost;  /* the work of a sample, or of an error */
    bool regular; /* the surface is known to have a normal everywhere */
    /* It may fold, or come back to where it was, so that a small flat triangle says nothing of the
     * surface over it. Then `error` must be finite. */
    bool may_fold;
    bool spiked; /* so that a fine mesh may need far more than any coarser one shows */
    bool capped; /* planes close its open rims */
    const void *subject;
    /* A mesher of its own, which leaves the functions below unused; or NULL. */
    cn_status (*mesh)(cn_context *ctx, const cn_sheet *sheet, cn_mesh_options options,
                      cn_mesh *mesh);
    cn_sample (*sample)(const cn_sheet *sheet, size_t patch, cn_uv uv);
    /* Bounds the distance between a flat triangle and the surface over it, both ways. */
    double (*error)(const cn_sheet *sheet, size_t patch, const cn_site corners[3]);
};
