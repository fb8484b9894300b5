/* A result of curves. */
#pragma once

#include "curve_list.h"
#include "result/approximation.h"
#include "result/report.h"
#include "result/toolpath.h"

#define PART_WEIGHT_POINTS 4U
#define PART_NURBS 8U
#define PART_LENGTH 16U
#define PART_AREA 32U
#define PART_BOX 64U
#define PART_DISTANCES 128U
#define PART_TANGENTS 256U

struct result_curve {
    cn_curve curve;
    curve_label label;
    cn_arcs arcs;          /* none, unless it is made of circular arcs */
    const cn_conic *conic; /* or NULL */
    cn_polyline polyline;
    cn_marks marks;
};

typedef struct {
    size_t count;
    result_curve *items;
    approximation approximation;
    bool joined;     /* the answer tells of each joint */
    bool keeps_arcs; /* an export that has arcs gets them, if all the curves are lines and circular
                        arcs */
    size_t open_count;
    const cn_open_end *open_ends; /* of a chain; else NULL */
    toolpath *toolpath;           /* or NULL */
} curves_result;

void curves_set_list(result *r, const curve_list *list);

/* One curve, with the job's `origin` as its label. */
void curves_set(result *r, const cn_curve *curve);

/* Takes over the library's verdict on a curve and, if all is well, makes it the result, with its
 * joints. `curve` is not read otherwise. */
void curves_set_joined(result *r, const cn_curve *curve);

/* The box of the curves, or the unit square if there are none or the job has failed. */
cn_box curves_box(const result *r);

/* The size of the largest coordinate in a box. */
double box_reach(cn_box box);

/* Settles the tolerance, if the request left it open, and returns it. */
double curves_tolerance(result *r);

/* Whether all the curves are circular arcs, each at one z, or will be once they are sampled. For a
 * result that `keeps_arcs`, it sees to that. */
bool curves_are_plane_arcs(result *r);
