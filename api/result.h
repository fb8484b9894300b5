/* What a route makes and a writer writes. A route fills in the exact geometry and what was asked
 * of it; result_sample then adds the polylines, mesh or samples that the chosen format needs. */
#ifndef API_RESULT_H
#define API_RESULT_H

#include "conica/conica.h"
#include "read/query.h"

typedef enum {
    RESULT_CURVES,
    RESULT_SURFACE,
    RESULT_TRACK,
    RESULT_REPORT, /* figures about geometry, and none of its own */
} result_kind;

/* The parts of an answer, as bits. */
enum {
    PART_EXACT = 1,   /* segments, or patches */
    PART_SAMPLED = 2, /* polyline, mesh, or quaternions */
    PART_WEIGHT_POINTS = 4,
    PART_VELOCITIES = 8,
    PART_MATRICES = 16,
};

typedef struct {
    cn_curve curve;
    cn_arcs arcs;          /* none, unless it is made of circular arcs */
    const cn_conic *conic; /* or NULL */
    cn_polyline polyline;
} result_curve;

typedef struct {
    job *job;
    query query;
    result_kind kind;
    int dim;
    unsigned parts;
    double tolerance; /* 0 for the default, until it is sampled */
    cn_rounding rounding;
    double reserve; /* of the tolerance, for what a writer of arcs will add to their error */
    double max_error;

    size_t curve_count;
    result_curve *curves;
    cn_spacing spacing;
    size_t steps;
    bool fit; /* the curves are yet to be replaced by arcs, which `max_error` is then about */
    double corner_deg;
    size_t joint_count;
    const cn_joint *joints; /* or NULL */

    size_t sample_count;
    const cn_curve_sample *samples; /* or NULL */
    const cn_scheme *schemes;       /* one for each sample, or NULL */

    cn_surface surface;
    cn_mesh mesh;
    size_t location_count;
    const cn_location *locations; /* or NULL */
    size_t chart_count;           /* with a second, the transition to it is wanted */
    const cn_chart *charts;

    const cn_motion *motion;
    cn_schedule schedule;
    bool scalar_first; /* the order wxyz */
    cn_track track;
    cn_curve path;
} result;

/* Makes it a result of these curves. */
void result_set_curves(result *r, const cn_curve *curves, size_t count);

/* The box that holds all its curves. It must have one. */
cn_box result_box(const result *r);

/* Computes the parts that it is to have. */
void result_sample(result *r);

/* Tells the library that its segments above this degree are about to be flattened or fitted. */
void result_plan(const result *r, int degree);

#endif
