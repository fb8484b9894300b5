/* Triangles on a quadric that share their sides, on their way to being patches. */
#pragma once

#include "mesh/sheet.h"
#include "quadric/fill.h"

typedef struct {
    size_t corners[3];
    size_t twins[3]; /* 3·piece + side, or CN_NO_INDEX */
    cn_edge edges[3];
    int sense;     /* as cn_outline_sense gives it */
    int depth;     /* how often it was halved */
    size_t source; /* the caller's triangle */
    bool filled;
    cn_net net;
} cn_patchwork_piece;

typedef struct {
    cn_edge_site site;            /* its place names the list of triangles */
    const cn_homogeneous *center; /* with weight 1 or 0; or NULL */
    bool projected;               /* every edge lies in a plane through the centre */
    size_t vertex_count, vertex_room, count, room;
    cn_vec *vertices;
    cn_patchwork_piece *pieces;
} cn_patchwork;

/* Fills every piece, halving those that cannot be filled, and their neighbours with them. */
cn_status cn_patchwork_fill(cn_patchwork *patchwork);

/* The surface of a filled patchwork. */
cn_status cn_patchwork_surface(const cn_patchwork *patchwork, cn_surface *surface);

/* What a quadric's sheet has as its subject. */
typedef struct {
    cn_quadric quadric;
    cn_v3 rows[3], slope; /* the equation, seen from the sheet's origin */
    double least, most;   /* of M's eigenvalues and 0 */
    const cn_patchwork_piece *pieces;
} cn_quadric_sheet;
