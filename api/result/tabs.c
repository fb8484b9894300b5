/* Tabs: the bridges that keep a part in its stock. */
#include "read/field.h"
#include "result/toolpath.h"

#define MOST_COVERED 0.8 /* of an outline */
#define STRAIGHT 0.999   /* a stretch whose chord is this share of its length */
#define NO_GAIN 1e-6
#define TAB_WORK 5000

enum {
    SLIDES = 16
}; /* each way, by a quarter of a tab */

double path_length(const cn_arcs *path) {
    double length = 0;
    for (size_t i = 0; i < path->count; i++)
        length += cn_arc_length(&path->items[i]);
    return length;
}

/* Between two shares of its length. */
static cn_arc part_of(const cn_arc *arc, double from, double to) {
    cn_element start = cn_arc_at(arc, from);
    double side = arc->sweep == 0 ? 0 : cn_cross2(arc->tangent, arc->normal);
    return (cn_arc){start.point,   cn_arc_at(arc, to).point,
                    start.tangent, cn_scale(side, cn_left(start.tangent)),
                    arc->radius,   arc->sweep * (to - from)};
}

/* The tool passes over a tab's width and its own. */
static size_t tabs_that_fit(job *j, const machine *m, const cn_arcs *path, double span) {
    double most = floor(MOST_COVERED * path_length(path) / span);
    if (most >= (double)m->tabs.count)
        return m->tabs.count;
    field_warn(member(member(field_root(j), "tabs"), "count"), "tabs_reduced",
               "The outline at (%.6g, %.6g) has room for %.0f of the %zu tabs. Make them narrower.",
               path->items->start.x[0], path->items->start.x[1], most, m->tabs.count);
    return (size_t)most;
}

typedef struct {
    const cn_arcs *path;
    double *starts; /* of each arc, along the path */
} ruler;

static cn_vec point_at(const ruler *r, double length) {
    size_t low = 0, high = r->path->count;
    while (high - low > 1)
        *(r->starts[(low + high) / 2] <= length ? &low : &high) = (low + high) / 2;
    const cn_arc *arc = &r->path->items[low];
    return cn_arc_at(arc, fmin(1, (length - r->starts[low]) / cn_arc_length(arc))).point;
}

/* Between the tool's two stops. Less the kerf, it is what is left standing. */
static double chord_of(const ruler *r, double middle, double span) {
    return cn_distance(point_at(r, middle - span / 2), point_at(r, middle + span / 2));
}

/* A tab at a corner would be cut through. It moves to the nearest straight place within `room` or,
 * where there is none, grows. */
static void find_ends(const ruler *r, double middle, double chord, double room, double ends[2]) {
    double best = middle, widest = chord_of(r, middle, chord), span = chord;
    for (int i = 2; i < 2 * SLIDES && widest < STRAIGHT * chord; i++) {
        double shift = floor(i / 2.0) * chord / 4, place = middle + (i % 2 ? -shift : shift);
        if (shift + chord / 2 <= room && chord_of(r, place, chord) > widest + NO_GAIN * chord)
            widest = chord_of(r, best = place, chord);
    }
    for (int i = 0; i < SLIDES && widest < STRAIGHT * chord; i++) {
        span = fmin(span + chord - widest, 2 * (room - fabs(best - middle)));
        widest = chord_of(r, best, span);
    }
    ends[0] = best - span / 2;
    ends[1] = best + span / 2;
}

/* The path starts midway between two tabs, where the tool may plunge. */
static double *ends_of_stretches(job *j, const cn_arcs *path, size_t tabs, double chord) {
    ruler r = {path, job_alloc(j, path->count + 1, sizeof *r.starts)};
    double *ends = job_alloc(j, 2 * tabs + 1, sizeof *ends);
    if (!ends || !cn_spend(j->ctx, TAB_WORK * (double)tabs))
        return NULL;
    for (size_t i = 0; i < path->count; i++)
        r.starts[i + 1] = r.starts[i] + cn_arc_length(&path->items[i]);
    double pitch = r.starts[path->count] / (double)tabs;
    for (size_t k = 0; k < tabs; k++)
        find_ends(&r, ((double)k + 0.5) * pitch, chord, (1 + MOST_COVERED) / 4 * pitch,
                  &ends[2 * k]);
    ends[2 * tabs] = INFINITY;
    return ends;
}

void place_tabs(job *j, const machine *m, const cn_arcs *path, cut *c) {
    if (m->kind == MACHINE_MILL && m->tabs.height >= c->setting->depth)
        field_fail(member(member(field_root(j), "tabs"), "height"), "invalid_value",
                   "A tab of height %g fills a cut of depth %g. Make it lower.", m->tabs.height,
                   c->setting->depth);
    double chord = m->tabs.width + c->setting->kerf, done = 0, from = 0;
    size_t tabs = tabs_that_fit(j, m, path, chord);
    const double *ends = tabs > 0 ? ends_of_stretches(j, path, tabs, chord) : NULL;
    cn_arcs *stretches = job_alloc(j, 2 * tabs + 1, sizeof *stretches);
    cn_arc *parts = job_alloc(j, path->count + 2 * tabs, sizeof *parts);
    if (!parts || !ends)
        return;
    const cn_arc *arc = path->items;
    for (size_t k = 0; k <= 2 * tabs; k++) {
        stretches[k] = (cn_arcs){.dim = 2, .items = parts};
        for (; arc < path->items + path->count; done += cn_arc_length(arc++), from = 0) {
            double to = fmin(1, (ends[k] - done) / cn_arc_length(arc));
            if (to > from)
                parts[stretches[k].count++] = part_of(arc, from, to);
            from = fmax(from, to);
            if (to < 1)
                break;
        }
        parts += stretches[k].count;
    }
    c->stretch_count = 2 * tabs + 1;
    c->stretches = stretches;
}

/* Two parts within two kerfs of each other have no stock between them: their offsets by a whole
 * kerf meet. */
void check_room_for_tabs(job *j, const cn_paths *drawing, const cn_nesting *nesting,
                         cn_offset_options options) {
    double *kerfs = job_alloc(j, drawing->count, sizeof *kerfs);
    for (size_t i = 0; kerfs && i < drawing->count; i++)
        kerfs[i] = nesting->depths[i] % 2 ? 0 : 2 * options.distances[i];
    options.distances = kerfs;
    cn_offsets swept;
    if (!kerfs || cn_offset(j->ctx, drawing, nesting, options, &swept) != CN_OK)
        return;
    for (size_t i = 0; i < swept.narrow_count; i++)
        if (swept.narrows[i].kind == CN_NARROW_GAP) {
            field_warn(member(field_root(j), "tabs"), "tabs_reduced",
                       "Parts such as those at (%.6g, %.6g) leave no stock between them, so one's "
                       "cut takes away the other's tabs. Set them over two kerfs apart.",
                       swept.narrows[i].point.x[0], swept.narrows[i].point.x[1]);
            return;
        }
}
