#include "write/gcode_moves.h"

#include <stdio.h>

enum {
    LONGEST_COMMENT = 70,
    MOST_ALIKE = 5 /* warnings of one code */
};

/* In millimetres. LinuxCNC takes half of the smallest for zero; small controllers work in floats,
 * and lose the arc beyond the largest. */
#define SMALLEST_RADIUS 0.003
#define LARGEST_RADIUS 1e4

const gcode_unit *gcode_unit_of(const result *r) {
    static const gcode_unit mm = {"millimetres", "G21\n", 1, 500, 4, 1e4};
    static const gcode_unit inch = {"inches", "G20\n", 25.4, 20, 5, 1e5};
    return r->job->units == UNITS_INCH ? &inch : &mm;
}

double gcode_slip(const result *r, cn_box box) {
    double steps = box.min.x[2] * gcode_unit_of(r)->steps;
    bool exact_z = box.min.x[2] == box.max.x[2] && steps == rint(steps);
    return cn_rounding_error((cn_rounding){.decimals = gcode_unit_of(r)->decimals}, exact_z ? 2 : 3,
                             box);
}

static grid_point on_grid(const gcode *g, cn_vec point) {
    grid_point rounded;
    for (int k = 0; k < 3; k++)
        rounded.x[k] = llrint(point.x[k] * g->unit->steps);
    return rounded;
}

/* With all its decimals: some controllers read a number that has no point as a count of steps. */
static void put_word(const gcode *g, const char *address, int64_t steps) {
    uint64_t size = (uint64_t)(steps < 0 ? -steps : steps), one = (uint64_t)g->unit->steps;
    char fraction[NUMBER_ROOM];
    print_integer(fraction, one + size % one);
    fraction[0] = '.';
    put(g->out, address);
    put(g->out, steps < 0 ? "-" : "");
    put_integer(g->out, size / one);
    put_bytes(g->out, fraction, (size_t)g->unit->decimals + 1);
}

void gcode_coordinate(const gcode *g, const char *before, double value) {
    put_word(g, before, llrint(value * g->unit->steps));
}

void gcode_figure(const gcode *g, const char *before, double value) {
    gcode_coordinate(g, before, value);
    if (g->out->fault)
        return;
    while (g->out->bytes[g->out->size - 1] == '0')
        g->out->size--;
    g->out->size -= g->out->bytes[g->out->size - 1] == '.';
}

static void end_move(gcode *g) {
    if (g->new_feed > 0)
        gcode_figure(g, " F", g->new_feed);
    g->new_feed = 0;
    put(g->out, "\n");
}

/* `center` is NULL for a straight move. */
static void put_move(gcode *g, const char *command, grid_point to, const grid_point *center) {
    put(g->out, command);
    put_word(g, " X", to.x[0]);
    put_word(g, " Y", to.x[1]);
    if (g->result->dim == 3)
        put_word(g, " Z", to.x[2]);
    if (center) {
        put_word(g, " I", center->x[0] - g->at.x[0]);
        put_word(g, " J", center->x[1] - g->at.x[1]);
    }
    end_move(g);
    g->at = to;
}

void gcode_travel(gcode *g, cn_vec to) {
    g->new_feed = 0;
    put_move(g, "G0", on_grid(g, to), NULL);
}

void gcode_plunge(gcode *g, double z) {
    gcode_coordinate(g, "G1 Z", z);
    end_move(g);
}

static void cut_line(gcode *g, cn_vec end) {
    grid_point to = on_grid(g, end);
    if (memcmp(&to, &g->at, sizeof to) != 0)
        put_move(g, "G1", to, NULL);
}

void gcode_cut_polyline(gcode *g, const cn_polyline *line) {
    for (size_t i = 1; i < line->count; i++)
        cut_line(g, cn_load(line->points + i * (size_t)line->dim, line->dim));
}

/* Each way to cut an arc returns how far it strays. The library counts these chords against the
 * limit on points before it makes them. */
static double cut_chords(gcode *g, cn_arc arc) {
    cn_context *ctx = g->result->job->ctx;
    cn_flatten_options options = cn_default_flatten_options();
    options.tolerance = g->allowance - g->slip;
    cn_curve curve;
    cn_polyline line;
    if (cn_arcs_curve(ctx, &(cn_arcs){g->result->dim, 1, 1, &arc}, &curve) != CN_OK ||
        cn_flatten(ctx, &curve, options, &line) != CN_OK)
        return 0;
    gcode_cut_polyline(g, &line);
    return line.max_error + g->slip;
}

/* In pieces that stay under half a turn when their ends are rounded. */
static double cut_round(gcode *g, const cn_arc *arc) {
    grid_point center = on_grid(g, cn_arc_center(arc));
    const char *command = cn_arc_signed_sweep(arc, 2) < 0 ? "G2" : "G3";
    int count = (int)ceil(arc->sweep / (CN_PI - 5 * g->slip / arc->radius));
    for (int i = 1; i <= count; i++)
        put_move(g, command, on_grid(g, cn_arc_at(arc, (double)i / count).point), &center);
    return SLIPS_OF_AN_ARC * g->slip;
}

static double cut_arc(gcode *g, const cn_arc *arc) {
    /* An arc that rises by more than a slip, on a radius that may be cut, is over ten slips long:
     * its rounded ends cannot meet or cross, which would cut a full circle. */
    double rise = 2 * arc->radius * pow(sin(arc->sweep / 4), 2);
    if (rise <= g->slip) {
        cut_line(g, arc->end);
        return rise + g->slip;
    }
    bool in_range = arc->radius * g->unit->millimetres >= SMALLEST_RADIUS &&
                    (arc->radius + 2 * g->slip) * g->unit->millimetres <= LARGEST_RADIUS;
    return in_range ? cut_round(g, arc) : cut_chords(g, *arc);
}

void gcode_cut_arcs(gcode *g, const cn_arcs *arcs) {
    for (size_t i = 0; i < arcs->count && job_ok(g->result->job); i++)
        g->error = fmax(g->error, cut_arc(g, &arcs->items[i]));
}

/* grbl acts on some bytes even inside a comment, and a bracket would end it. LinuxCNC acts on a
 * comment's first word, so that is never the user's. */
void gcode_comment(const gcode *g, const char *title, const char *words) {
    char line[LONGEST_COMMENT];
    int length = snprintf(line, sizeof line, "%s", title);
    for (const char *c = words; *c; c++) {
        if (is_letter(*c) || is_digit(*c) || strchr(" _.-", *c))
            line[length++] = *c;
        if (length == LONGEST_COMMENT - 1 || !c[1] ||
            (*c == ' ' && length > LONGEST_COMMENT - 14)) {
            put(g->out, g->semicolons ? "; " : "(");
            put_bytes(g->out, line, (size_t)length);
            put(g->out, g->semicolons ? "\n" : ")\n");
            length = snprintf(line, sizeof line, "- ");
        }
    }
}

void gcode_warnings(const gcode *g) {
    const job *j = g->result->job;
    bool wanted = j->file_options || j->drawing.read || g->result->curves.toolpath;
    for (const note *w = j->warnings; w && wanted; w = w->next) {
        int alike = 0;
        for (const note *before = j->warnings; before != w; before = before->next)
            alike += strcmp(before->code, w->code) == 0;
        char title[LONGEST_COMMENT];
        snprintf(title, sizeof title, "warning %s - ", w->code);
        if (alike <= MOST_ALIKE)
            gcode_comment(g, title,
                          alike < MOST_ALIKE ? w->detail : "The JSON answer has more of these.");
    }
}
