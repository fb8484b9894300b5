/* The words and moves of G-code. A controller knows only the printed digits, so the moves are
 * worked out on their grid. */
#pragma once

#include "result/result.h"
#include "write/text.h"

/* Rounding moves a point by at most one slip. It moves an arc's centre by one slip, and so its
 * ends, seen from the centre, by two, both outward and along: in all by less than 1 + 2√2 slips,
 * whether the controller keeps the first radius or blends the two. */
#define SLIPS_OF_AN_ARC 4

typedef struct {
    const char *name, *command;
    double millimetres, usual_feed;
    int decimals;
    double steps; /* of the grid, in one unit */
} gcode_unit;

/* In steps of the grid. */
typedef struct {
    int64_t x[3];
} grid_point;

typedef struct {
    result *result;
    text *out;
    const gcode_unit *unit;
    double slip;
    double allowance; /* what the arcs' own error leaves of the tolerance */
    double error;     /* the most that has been used of it */
    bool semicolons;  /* start its comments */
    double new_feed;  /* for the next move that cuts to give; or 0 */
    grid_point at;
} gcode;

const gcode_unit *gcode_unit_of(const result *r);
double gcode_slip(const result *r, cn_box box);

/* These write what stands before the number, and then the number: with all its decimals, or with
 * those that it needs. */
void gcode_coordinate(const gcode *g, const char *before, double value);
void gcode_figure(const gcode *g, const char *before, double value);

/* These write whole lines. A comment keeps only the plainest characters of its text. */
void gcode_comment(const gcode *g, const char *title, const char *words);
void gcode_warnings(const gcode *g);
void gcode_travel(gcode *g, cn_vec to);
void gcode_plunge(gcode *g, double z);
void gcode_cut_polyline(gcode *g, const cn_polyline *line);
void gcode_cut_arcs(gcode *g, const cn_arcs *arcs);
