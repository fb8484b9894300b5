/* From a drawing to the way of a tool: what lies in what, the offset for the tool's width, and the
 * order of the cuts.
 *
 * A path is a chain of one arc or more in the plane, as cn_fit_arcs gives them. It is closed if it
 * ends exactly where it starts. Each function fails with CN_INVALID_VALUE on any other chain, and
 * names a path at fault as an item of "paths". */
#ifndef CONICA_TOOLPATH_H
#define CONICA_TOOLPATH_H

#include "conica/biarc.h"

CN_BEGIN_API

typedef struct {
    size_t count;
    cn_arcs *items;
} cn_paths;

/* One path lies in another, which is closed, or reaches into it. */
typedef struct {
    size_t inner, outer;
} cn_holding;

typedef struct {
    /* For each path: how many closed ones lie round it, each within the last. Of the closed, the
     * even are outlines and the odd holes. */
    const size_t *depths;
    const size_t *parents; /* the innermost of those, or CN_NO_INDEX */
    size_t holding_count;
    const cn_holding *holdings; /* all others follow from these, step by step */
} cn_nesting;

/* A closed path is held if it lies wholly inside another, and an open one if any of it does. So is
 * a notch, but at no greater depth: a closed path that crosses one of ten times its area. What is
 * within `slack` of a path is on it, and counts for neither side. */
cn_status cn_nest(cn_context *ctx, const cn_paths *paths, double slack, cn_nesting *nesting);

typedef struct {
    const double *distances; /* for each path; none is negative */
    double tolerance;
    double slack; /* a twist or a notch of about this size is noise in the drawing */
} cn_offset_options;

typedef enum {
    CN_NARROW_HOLE, /* nothing is left of the path */
    CN_NARROW_SLOT, /* the offset passes by a part of it */
    CN_NARROW_GAP,  /* its offset runs into another's */
} cn_narrow_kind;

/* A place that the tool cannot reach. */
typedef struct {
    cn_narrow_kind kind;
    size_t path;
    cn_vec point;
} cn_narrow;

typedef struct {
    cn_paths paths;
    const size_t *sources; /* of each: the first path that it runs along; they never fall */
    size_t narrow_count;
    const cn_narrow *narrows;
    double max_error; /* of any point's distance from the path that it runs along */
} cn_offsets;

/* Moves outlines outwards and holes inwards, with an arc round each corner. Where they overlap, it
 * gives the boundary of their union. Outlines come back counter-clockwise, holes clockwise, and
 * open paths as they are. Fails with CN_DEGENERATE on a path that crosses itself, with
 * CN_TOLERANCE_TOO_SMALL, and with CN_NO_SOLUTION if rounding leaves it in doubt how the offsets
 * cross. */
cn_status cn_offset(cn_context *ctx, const cn_paths *paths, const cn_nesting *nesting,
                    cn_offset_options options, cn_offsets *offsets);

typedef struct {
    cn_vec from;               /* where the tool is */
    const cn_nesting *nesting; /* each path comes after all that it holds; NULL for no such rule */
    bool as_given;             /* nothing changes but for that rule */
} cn_order_options;

/* Fills `sequence` with the paths' indices, in an order that takes little travel. It replaces a
 * closed path by one that starts elsewhere, and an open one by its reverse, where that saves some.
 * The search is bounded by counted work, in proportion to the paths. */
cn_status cn_order(cn_context *ctx, cn_paths *paths, cn_order_options options, size_t *sequence);

CN_END_API

#endif
