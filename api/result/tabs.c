/* Tabs: the bridges that keep a part in its stock. */
#include "read/field.h"
#include "result/toolpath.h"

#define MOST_COVERED 0.8 /* of an outline */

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

/* The path starts midway between two tabs, where the tool may plunge. */
void place_tabs(job *j, const machine *m, const cn_arcs *path, cut *c) {
    if (m->kind == MACHINE_MILL && m->tabs.height >= c->setting->depth)
        field_fail(member(member(field_root(j), "tabs"), "height"), "invalid_value",
                   "A tab of height %g fills a cut of depth %g. Make it lower.", m->tabs.height,
                   c->setting->depth);
    double span = m->tabs.width + c->setting->kerf;
    size_t tabs = tabs_that_fit(j, m, path, span);
    cn_arcs *stretches = job_alloc(j, 2 * tabs + 1, sizeof *stretches);
    cn_arc *parts = job_alloc(j, path->count + 2 * tabs, sizeof *parts);
    if (!parts || tabs == 0)
        return;
    double pitch = path_length(path) / (double)tabs, done = 0, from = 0;
    const cn_arc *arc = path->items;
    for (size_t k = 0; k <= 2 * tabs; k++) {
        double end = k == 2 * tabs
                         ? INFINITY
                         : (floor((double)k / 2) + 0.5) * pitch + (k % 2 ? span : -span) / 2;
        stretches[k] = (cn_arcs){.dim = 2, .items = parts};
        for (; arc < path->items + path->count; done += cn_arc_length(arc++), from = 0) {
            double to = fmin(1, (end - done) / cn_arc_length(arc));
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
