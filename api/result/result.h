/* What a method makes and a writer writes. The method fills in the exact geometry; its kind then
 * adds the polylines, mesh or samples that the chosen format needs. */
#pragma once

#include "result/curves.h"
#include "result/report.h"
#include "result/surface.h"
#include "result/track.h"
#include "source/query.h"

/* The parts of an answer are bits. Each kind has these two, and numbers its others from the third.
 */
enum {
    PART_EXACT = 1,   /* segments, or patches */
    PART_SAMPLED = 2, /* polyline, mesh, or quaternions */
};

typedef struct {
    const char *members;    /* of the request: those that say how to sample */
    const char *part_names; /* that "include" takes, */
    unsigned parts[12];     /* and what each stands for */
    unsigned usual_parts;
    /* Computes the parts. It leaves `reserve` of the tolerance to the writer. May be NULL. */
    void (*sample)(result *r, double reserve);
} result_kind;

extern const result_kind kind_curves, kind_surface, kind_track, kind_report;

struct result {
    job *job;
    query query;
    int method; /* its row in the route's table */
    int dim;
    unsigned parts;
    double tolerance; /* 0 for the default */
    cn_rounding rounding;
    double max_error; /* of a track: in degrees if it has that tolerance, and NaN with none */
    const result_kind *kind;
    union {
        curves_result curves;
        surface_result surface;
        track_result track;
        report_result report;
    };
};
