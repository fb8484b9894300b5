#include "write/program.h"

#include "result/machining.h"

#define BLENDING_SHARE 32 /* of the tolerance */

typedef struct {
    gcode *g;
    dialect dialect;
    double feed; /* that is in force, or 0 if that is not sure */
} program;

/* LinuxCNC's P word, on the grid. */
static double blending_of(const result *r) {
    double steps = gcode_unit_of(r)->steps;
    bool blends = r->curves.toolpath->machine.dialect == DIALECT_LINUXCNC;
    return blends ? floor(fmin(r->tolerance / BLENDING_SHARE, 1) * steps) / steps : 0;
}

/* It uses P twice: to merge short moves, and to round corners. */
double blending_error(const result *r) {
    return 2 * blending_of(r);
}

static void put_line(const gcode *g, const char *before, double figure) {
    gcode_figure(g, before, figure);
    put(g->out, "\n");
}

/* A mode that an earlier program may have left in another state is set too. */
static void put_modes(const gcode *g, dialect d) {
    put(g->out, g->unit->command);
    put(g->out, d == DIALECT_MARLIN ? "G90\n" : "G90\nG17\nG94\n");
    if (d != DIALECT_LINUXCNC)
        return;
    put(g->out, "G91.1\nG40\n");
    if (blending_of(g->result) > 0)
        put_line(g, "G64 P", blending_of(g->result));
    else
        put(g->out, "G61\n");
}

static void put_action(void *owner, const action *a) {
    program *p = owner;
    gcode *g = p->g;
    if (a->feed != p->feed)
        g->new_feed = p->feed = a->feed;
    switch (a->kind) {
    case ACT_LAYER:
        gcode_comment(g, "layer ", a->text);
        break;
    case ACT_TRAVEL:
        gcode_travel(g, a->path->items->start);
        break;
    case ACT_LIFT:
        gcode_coordinate(g, "G0 Z", a->value);
        put(g->out, "\n");
        break;
    case ACT_PLUNGE:
        gcode_plunge(g, a->value);
        break;
    case ACT_CUT:
        gcode_cut_arcs(g, a->path);
        break;
    case ACT_BEAM:
    case ACT_SPINDLE:
        put_line(g, a->kind == ACT_BEAM ? "M4 S" : "M3 S", a->value);
        break;
    case ACT_STOP:
        put(g->out, "M5\n");
        break;
    case ACT_DWELL:
        put_line(g, "G4 P", p->dialect == DIALECT_MARLIN ? ceil(1000 * a->value - 1e-6) : a->value);
        break;
    case ACT_COMMANDS:
        put(g->out, a->text);
        put(g->out, "\n");
        p->feed = 0;
        break;
    }
}

void write_program(gcode *g) {
    program p = {g, g->result->curves.toolpath->machine.dialect, 0};
    g->semicolons = p.dialect == DIALECT_MARLIN;
    g->allowance -= blending_error(g->result);
    gcode_warnings(g);
    put_modes(g, p.dialect);
    run_machine(g->result, put_action, &p);
    put(g->out, p.dialect == DIALECT_MARLIN ? "" : "M2\n");
    g->error += blending_error(g->result);
}
