/* G-code. Without a machine it is the bare path, in the part of RS274/NGC that LinuxCNC and grbl
 * share. */
#include "read/field.h"
#include "write/formats.h"
#include "write/gcode_moves.h"
#include "write/program.h"

/* Up to here a double holds every printed digit, and a line stays under 80 bytes. */
#define LARGEST_COORDINATE 1e9

static void write_bare_path(gcode *g) {
    const result *r = g->result;
    gcode_warnings(g);
    put(g->out, g->unit->command);
    gcode_coordinate(g, "G90 G17 G94\nF", r->query.feed > 0 ? r->query.feed : g->unit->usual_feed);
    put(g->out, "\n");
    for (const result_curve *c = r->curves.items; c < r->curves.items + r->curves.count; c++)
        if (r->parts & PART_SAMPLED) {
            gcode_travel(g, cn_load(c->polyline.points, c->polyline.dim));
            gcode_cut_polyline(g, &c->polyline);
        } else {
            gcode_travel(g, c->arcs.items->start);
            gcode_cut_arcs(g, &c->arcs);
        }
    put(g->out, "M2\n");
}

void write_gcode(result *r, text *out) {
    gcode g = {.result = r,
               .out = out,
               .unit = gcode_unit_of(r),
               .slip = gcode_slip(r, curves_box(r)),
               .allowance = r->tolerance - r->max_error};
    (r->curves.toolpath ? write_program : write_bare_path)(&g);
    add_error(r, g.error);
}

double prepare_gcode(result *r) {
    const gcode_unit *u = gcode_unit_of(r);
    cn_box box = curves_box(r);
    bool arcs = curves_are_plane_arcs(r);
    double least = gcode_slip(r, box) * (arcs ? SLIPS_OF_AN_ARC : 1);
    if (r->curves.toolpath && r->curves.toolpath->machine.kind == NO_MACHINE)
        field_refuse(member(field_root(r->job), "machine"),
                     "\"laser\", \"mill\" or \"plotter\", to get a program");
    if (box_reach(box) > LARGEST_COORDINATE)
        job_fail(r->job, "invalid_value",
                 "G-code cannot hold a coordinate of %.10g. Move or scale the geometry to within "
                 "%g of the origin.",
                 box_reach(box), LARGEST_COORDINATE);
    if (!has_set_steps(&r->curves.approximation) && curves_tolerance(r) <= least)
        field_fail(member(field_root(r->job), "tolerance"), "tolerance_too_small",
                   "G-code in %s has %d decimals, which cannot hold a tolerance of %g. Use a "
                   "tolerance of %.2g or more.",
                   u->name, u->decimals, r->tolerance, 1.5 * least);
    r->parts = arcs ? 0 : PART_SAMPLED;
    if (arcs) /* The share keeps the chords of a huge radius few, at little cost in arcs. */
        return fmax(least, r->tolerance / 64) + (r->curves.toolpath ? blending_error(r) : 0);
    if (r->rounding.decimals == CN_ALL_DECIMALS || r->rounding.decimals > u->decimals)
        r->rounding.decimals = u->decimals;
    return 0;
}
