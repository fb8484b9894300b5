/* A toolpath in the part of RS274/NGC that LinuxCNC and grbl share.
 *
 * A controller knows only the printed digits, so the moves are worked out on their grid. Rounding
 * moves a point by at most `slip`. It moves an arc's centre by one slip, and so its ends, seen from
 * the centre, by two, both outward and along: in all by less than 1 + 2√2 slips, whether the
 * controller keeps the first radius or blends the two. */
#include <stdio.h>

#include "read/field.h"
#include "write/formats.h"
#include "write/number.h"

#define SLIPS_OF_AN_ARC 4

/* In millimetres. LinuxCNC takes half of the smallest for zero; small controllers work in floats,
 * and lose the arc beyond the largest. */
#define SMALLEST_RADIUS 0.003
#define LARGEST_RADIUS 1e4

/* Up to here a double holds every printed digit, and a line has at most 70 bytes. */
#define LARGEST_COORDINATE 1e9

typedef struct {
    const char *name, *command;
    double millimetres, usual_feed;
    int decimals;
    double steps; /* of the grid, in one unit */
} unit;

/* In steps of the grid. */
typedef struct {
    int64_t x[3];
} position;

typedef struct {
    result *result;
    text *out;
    const unit *unit;
    double slip;
    double allowance; /* what the arcs' own error leaves of the tolerance */
    double error;     /* the most that has been used of it */
    position at;
} toolpath;

static const unit *unit_of(const result *r) {
    static const unit mm = {"millimetres", "G21\n", 1, 500, 4, 1e4};
    static const unit inch = {"inches", "G20\n", 25.4, 20, 5, 1e5};
    return r->job->units == UNITS_INCH ? &inch : &mm;
}

static double slip_in(const result *r, cn_box box) {
    double steps = box.min.x[2] * unit_of(r)->steps;
    bool exact_z = box.min.x[2] == box.max.x[2] && steps == rint(steps);
    return cn_rounding_error((cn_rounding){.decimals = unit_of(r)->decimals}, exact_z ? 2 : 3, box);
}

static position on_grid(const toolpath *p, cn_vec point) {
    position rounded;
    for (int k = 0; k < 3; k++)
        rounded.x[k] = llrint(point.x[k] * p->unit->steps);
    return rounded;
}

/* With all its decimals: some controllers read a number that has no point as a count of steps. */
static void put_word(const toolpath *p, const char *address, int64_t steps) {
    uint64_t size = (uint64_t)(steps < 0 ? -steps : steps), one = (uint64_t)p->unit->steps;
    char fraction[NUMBER_ROOM];
    print_integer(fraction, one + size % one);
    fraction[0] = '.';
    put(p->out, address);
    put(p->out, steps < 0 ? "-" : "");
    put_integer(p->out, size / one);
    put_bytes(p->out, fraction, (size_t)p->unit->decimals + 1);
}

/* `center` is NULL for a straight move. */
static void put_move(toolpath *p, const char *command, position to, const position *center) {
    put(p->out, command);
    put_word(p, " X", to.x[0]);
    put_word(p, " Y", to.x[1]);
    if (p->result->dim == 3)
        put_word(p, " Z", to.x[2]);
    if (center) {
        put_word(p, " I", center->x[0] - p->at.x[0]);
        put_word(p, " J", center->x[1] - p->at.x[1]);
    }
    put(p->out, "\n");
    p->at = to;
}

static void cut_line(toolpath *p, cn_vec end) {
    position to = on_grid(p, end);
    if (memcmp(&to, &p->at, sizeof to) != 0)
        put_move(p, "G1", to, NULL);
}

static void cut_polyline(toolpath *p, const cn_polyline *line) {
    for (size_t i = 1; i < line->count; i++)
        cut_line(p, cn_load(line->points + i * (size_t)line->dim, line->dim));
}

/* Each way to cut an arc returns how far it strays. The library counts these chords against the
 * limit on points before it makes them. */
static double cut_chords(toolpath *p, cn_arc arc) {
    cn_context *ctx = p->result->job->ctx;
    cn_flatten_options options = cn_default_flatten_options();
    options.tolerance = p->allowance - p->slip;
    cn_curve curve;
    cn_polyline line;
    if (cn_arcs_curve(ctx, &(cn_arcs){p->result->dim, 1, 1, &arc}, &curve) != CN_OK ||
        cn_flatten(ctx, &curve, options, &line) != CN_OK)
        return 0;
    cut_polyline(p, &line);
    return line.max_error + p->slip;
}

/* In pieces that stay under half a turn when their ends are rounded. */
static double cut_round(toolpath *p, const cn_arc *arc) {
    position center = on_grid(p, cn_arc_center(arc));
    const char *command = cn_arc_signed_sweep(arc, 2) < 0 ? "G2" : "G3";
    int count = (int)ceil(arc->sweep / (CN_PI - 5 * p->slip / arc->radius));
    for (int i = 1; i <= count; i++)
        put_move(p, command, on_grid(p, cn_arc_at(arc, (double)i / count).point), &center);
    return SLIPS_OF_AN_ARC * p->slip;
}

static double cut_arc(toolpath *p, const cn_arc *arc) {
    /* An arc that rises by more than a slip, on a radius that may be cut, is over ten slips long:
     * its rounded ends cannot meet or cross, which would cut a full circle. */
    double rise = 2 * arc->radius * pow(sin(arc->sweep / 4), 2);
    if (rise <= p->slip) {
        cut_line(p, arc->end);
        return rise + p->slip;
    }
    bool in_range = arc->radius * p->unit->millimetres >= SMALLEST_RADIUS &&
                    (arc->radius + 2 * p->slip) * p->unit->millimetres <= LARGEST_RADIUS;
    return in_range ? cut_round(p, arc) : cut_chords(p, *arc);
}

static void cut_curve(toolpath *p, const result_curve *c) {
    if (p->result->parts & PART_SAMPLED) {
        put_move(p, "G0", on_grid(p, cn_load(c->polyline.points, c->polyline.dim)), NULL);
        cut_polyline(p, &c->polyline);
        return;
    }
    put_move(p, "G0", on_grid(p, c->arcs.items[0].start), NULL);
    for (size_t i = 0; i < c->arcs.count && job_ok(p->result->job); i++)
        p->error = fmax(p->error, cut_arc(p, &c->arcs.items[i]));
}

/* grbl acts on some bytes even inside a comment, and a bracket would end it. */
static void put_warnings(const job *j, text *out) {
    enum {
        LONGEST_COMMENT = 70
    };
    for (const note *w = j->warnings; w && (j->file_options || j->drawing.read); w = w->next) {
        char line[LONGEST_COMMENT];
        int length = snprintf(line, sizeof line, "warning %s - ", w->code);
        for (const char *c = w->detail; *c; c++) {
            bool plain = is_letter(*c) || is_digit(*c) || strchr(" _.-", *c);
            if (plain)
                line[length++] = *c;
            if (length == LONGEST_COMMENT - 1 || !c[1] ||
                (*c == ' ' && length > LONGEST_COMMENT - 14)) {
                put(out, "(");
                put_bytes(out, line, (size_t)length);
                put(out, ")\n");
                length = snprintf(line, sizeof line, "- ");
            }
        }
    }
}

void write_gcode(result *r, text *out) {
    toolpath p = {.result = r,
                  .out = out,
                  .unit = unit_of(r),
                  .slip = slip_in(r, curves_box(r)),
                  .allowance = r->tolerance - r->max_error};
    double feed = r->query.feed > 0 ? r->query.feed : p.unit->usual_feed;
    put_warnings(r->job, out);
    put(out, p.unit->command);
    put_word(&p, "G90 G17 G94\nF", llrint(feed * p.unit->steps));
    put(out, "\n");
    for (size_t i = 0; i < r->curves.count; i++)
        cut_curve(&p, &r->curves.items[i]);
    put(out, "M2\n");
    add_error(r, p.error);
}

double prepare_gcode(result *r) {
    const unit *u = unit_of(r);
    cn_box box = curves_box(r);
    bool arcs = curves_are_plane_arcs(r);
    double least = slip_in(r, box) * (arcs ? SLIPS_OF_AN_ARC : 1);
    if (box_reach(box) > LARGEST_COORDINATE)
        job_fail(r->job, "invalid_value",
                 "G-code cannot hold a coordinate of %.10g. Move or scale the geometry to within "
                 "%g of the origin.",
                 box_reach(box), LARGEST_COORDINATE);
    if (r->curves.approximation.flattening.steps == 0 && curves_tolerance(r) <= least)
        field_fail(member(field_root(r->job), "tolerance"), "tolerance_too_small",
                   "G-code in %s has %d decimals, which cannot hold a tolerance of %g. Use a "
                   "tolerance of %.2g or more.",
                   u->name, u->decimals, r->tolerance, 1.5 * least);
    r->parts = arcs ? 0 : PART_SAMPLED;
    if (arcs) /* The share keeps the chords of a huge radius few, at little cost in arcs. */
        return fmax(least, r->tolerance / 64);
    if (r->rounding.decimals == CN_ALL_DECIMALS || r->rounding.decimals > u->decimals)
        r->rounding.decimals = u->decimals;
    return 0;
}
