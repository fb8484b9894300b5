/* From the arcs of a drawing to the cuts, in their order. */
#include "result/toolpath.h"

#include "read/field.h"
#include "result/result.h"

static bool is_closed(const cn_arcs *path) {
    return cn_equal(path->items->start, path->items[path->count - 1].end);
}

static const cut_setting *setting_of(const toolpath *t, const result_curve *c) {
    return &t->settings.items[setting_for(&t->settings, &c->label)];
}

/* The engraved curves of each setting come first, and then all others together. */
static size_t stage_of(const toolpath *t, const result_curve *c) {
    const cut_setting *s = setting_of(t, c);
    return s->engrave ? (size_t)(s - t->settings.items) : t->settings.count - 1;
}

/* Sorts the curves by stage. Returns where each stage starts, and where the last ends. */
static size_t *sort_by_stage(result *r) {
    const toolpath *t = r->curves.toolpath;
    size_t count = r->curves.count,
           *starts = job_alloc(r->job, t->settings.count + 2, sizeof *starts);
    result_curve *sorted = job_alloc(r->job, count, sizeof *sorted);
    if (!job_ok(r->job))
        return NULL;
    for (size_t i = 0; i < count; i++)
        starts[stage_of(t, &r->curves.items[i]) + 2]++;
    for (size_t k = 2; k <= t->settings.count; k++)
        starts[k] += starts[k - 1];
    for (size_t i = 0; i < count; i++)
        sorted[starts[stage_of(t, &r->curves.items[i]) + 1]++] = r->curves.items[i];
    r->curves.items = sorted;
    return starts;
}

static cn_paths paths_of(job *j, const result_curve *curves, size_t count) {
    cn_arcs *items = job_alloc(j, count, sizeof *items);
    for (size_t i = 0; items && i < count; i++)
        items[i] = curves[i].arcs;
    return (cn_paths){items ? count : 0, items};
}

/* Gives the library's error the line of the curve that it blames. */
static bool settle_paths(job *j, const result_curve *curves) {
    cn_place place = cn_context_error(j->ctx)->place;
    bool blamed = place.name && strcmp(place.name, "paths") == 0;
    return settle(blamed ? turn_to_shape(j, &curves[place.index].label) : field_root(j));
}

static void warn_narrow(result *r, const result_curve *curves, const cn_offsets *offsets) {
    static const char *const details[][2] = {
        [CN_NARROW_HOLE] =
            {"The closed curve",
             "leaves no room for the kerf, and is not cut. Widen it, or use a narrower tool"},
        [CN_NARROW_SLOT] =
            {"The slot",
             "is no wider than the kerf, and is not cut. Widen it, or use a narrower tool"},
        [CN_NARROW_GAP] = {"Two curves",
                           "overlap, or are within a kerf of each other, so they are cut as one. "
                           "If they are two cuts, set them further apart"}};
    for (size_t i = 0; i < offsets->narrow_count; i++) {
        const cn_narrow *n = &offsets->narrows[i];
        field_warn(turn_to_shape(r->job, &curves[n->path].label), "too_narrow",
                   "%s at (%.6g, %.6g) %s.", details[n->kind][0], n->point.x[0], n->point.x[1],
                   details[n->kind][1]);
    }
}

static double *half_kerfs(result *r, const result_curve *curves, size_t count) {
    double *distances = job_alloc(r->job, count, sizeof *distances);
    for (size_t i = 0; distances && i < count; i++) {
        distances[i] = setting_of(r->curves.toolpath, &curves[i])->kerf / 2;
        cn_vec start = curves[i].arcs.items->start;
        if (distances[i] > 0 && !is_closed(&curves[i].arcs))
            field_warn(
                turn_to_shape(r->job, &curves[i].label), "not_closed",
                "The curve that starts at (%.6g, %.6g) is open, so it is cut on its line, and what "
                "lies in it is no hole. If it should be closed, use a larger \"gap\".",
                start.x[0], start.x[1]);
    }
    r->job->origin = (curve_label){0};
    return distances;
}

/* The library also turns outlines counter-clockwise and holes clockwise. A pen follows the drawing.
 */
static bool needs_offset(const toolpath *t) {
    bool needed = t->machine.kind != MACHINE_PLOTTER;
    for (size_t k = 0; k < t->settings.count; k++)
        needed |= t->settings.items[k].kerf > 0;
    return needed;
}

static double offset(result *r, double tolerance) {
    job *j = r->job;
    toolpath *t = r->curves.toolpath;
    const size_t *starts = sort_by_stage(r);
    t->drawing = r->curves.items;
    t->drawing_count = r->curves.count;
    if (!starts || !needs_offset(t))
        return 0;
    size_t engraved = starts[t->settings.count - 1];
    const result_curve *through = t->drawing + engraved;
    cn_paths paths = paths_of(j, through, t->drawing_count - engraved);
    cn_offset_options options = {half_kerfs(r, through, paths.count), tolerance, r->tolerance};
    cn_nesting nesting = {0};
    cn_offsets cuts = {0};
    if (job_ok(j) && cn_nest(j->ctx, &paths, r->tolerance, &nesting) == CN_OK)
        cn_offset(j->ctx, &paths, &nesting, options, &cuts);
    result_curve *items = job_alloc(j, engraved + cuts.paths.count, sizeof *items);
    if (!settle_paths(j, through))
        return 0;
    warn_narrow(r, through, &cuts);
    j->origin = (curve_label){0};
    t->narrow_count = cuts.narrow_count;
    t->narrows = cuts.narrows;
    if (t->machine.tabs.count > 0)
        check_room_for_tabs(j, &paths, &nesting, options);
    memcpy(items, t->drawing, engraved * sizeof *items);
    for (size_t i = 0; i < cuts.paths.count; i++)
        items[engraved + i] =
            (result_curve){.label = through[cuts.sources[i]].label, .arcs = cuts.paths.items[i]};
    r->curves.items = items;
    r->curves.count = engraved + cuts.paths.count;
    return cuts.max_error;
}

/* The lower left corner of the cuts. */
static cn_vec corner_of(const result *r) {
    cn_box box = cn_box_at(r->curves.items->arcs.items->start), part;
    for (size_t i = 0; i < r->curves.count; i++) {
        cn_curve curve;
        if (cn_arcs_curve(r->job->ctx, &r->curves.items[i].arcs, &curve) == CN_OK &&
            cn_curve_box(r->job->ctx, &curve, &part) == CN_OK)
            cn_box_include(&box, part.min);
    }
    return box.min;
}

static cn_arcs moved(job *j, cn_arcs path, cn_vec origin) {
    cn_arc *arcs = job_alloc(j, path.count, sizeof *arcs);
    for (size_t i = 0; arcs && i < path.count; i++) {
        arcs[i] = path.items[i];
        arcs[i].start = cn_sub(arcs[i].start, origin);
        arcs[i].end = cn_sub(arcs[i].end, origin);
    }
    return arcs ? (cn_arcs){2, path.count, path.count, arcs} : path;
}

static void move_to_corner(result *r) {
    toolpath *t = r->curves.toolpath;
    cn_vec corner = t->corner = corner_of(r);
    for (size_t i = 0; i < r->curves.count; i++)
        r->curves.items[i].arcs = moved(r->job, r->curves.items[i].arcs, corner);
    for (size_t i = 0; t->drawing != r->curves.items && i < t->drawing_count; i++)
        t->drawing[i].arcs = moved(r->job, t->drawing[i].arcs, corner);
    r->job->drawing.page[0] = r->job->drawing.page[1] = 0;
}

static cn_arcs reversed(job *j, cn_arcs path) {
    cn_arc *arcs = job_alloc(j, path.count, sizeof *arcs);
    for (size_t i = 0; arcs && i < path.count; i++)
        arcs[i] = cn_arc_reversed(&path.items[path.count - 1 - i]);
    return arcs ? (cn_arcs){2, path.count, path.count, arcs} : path;
}

/* Orders the curves from `first` on, which are of one stage. The tool is at `*tool`, before and
 * after. */
static void order_stage(result *r, size_t first, size_t count, cn_vec *tool) {
    job *j = r->job;
    toolpath *t = r->curves.toolpath;
    result_curve *curves = r->curves.items + first;
    bool through = !setting_of(t, curves)->engrave;
    cn_paths paths = paths_of(j, curves, count);
    cn_nesting nesting = {0};
    cn_order_options options = {
        *tool, through && t->machine.kind != MACHINE_PLOTTER ? &nesting : NULL, t->in_file_order};
    size_t *sequence = job_alloc(j, count, sizeof *sequence);
    curve_label *labels = job_alloc(j, count, sizeof *labels);
    if (job_ok(j) && (!through || cn_nest(j->ctx, &paths, r->tolerance, &nesting) == CN_OK))
        cn_order(j->ctx, &paths, options, sequence);
    if (!settle_paths(j, curves) || !paths.items)
        return;
    for (size_t i = 0; i < count; i++)
        labels[i] = curves[i].label;
    for (size_t i = 0; i < count; i++) {
        cn_arcs path = paths.items[sequence[i]];
        bool nested = nesting.depths && is_closed(&path);
        curves[i] = (result_curve){.label = labels[sequence[i]],
                                   .arcs = nested && t->machine.climb ? reversed(j, path) : path};
        t->cuts[first + i] =
            (cut){setting_of(t, &curves[i]), nested ? nesting.depths[sequence[i]] : CN_NO_INDEX, 1,
                  &curves[i].arcs};
        t->travel_length += cn_distance(*tool, path.items->start);
        t->cut_length += path_length(&path);
        *tool = path.items[path.count - 1].end;
    }
}

static double order(result *r, double tolerance) {
    (void)tolerance;
    toolpath *t = r->curves.toolpath;
    if (t->from_corner && r->curves.count > 0)
        move_to_corner(r);
    const size_t *starts = sort_by_stage(r);
    t->cuts = job_alloc(r->job, r->curves.count, sizeof *t->cuts);
    cn_vec tool = cn_zero();
    for (size_t k = 0; k < t->settings.count && job_ok(r->job); k++)
        if (starts[k + 1] > starts[k])
            order_stage(r, starts[k], starts[k + 1] - starts[k], &tool);
    for (result_curve *c = NULL; (c = next_curve(r, c));) {
        cut *made = &t->cuts[c - r->curves.items];
        cn_arcs_curve(r->job->ctx, &c->arcs, &c->curve);
        if (made->nesting != CN_NO_INDEX && made->nesting % 2 == 0 && t->machine.tabs.count > 0)
            place_tabs(r->job, &t->machine, &c->arcs, made);
    }
    return 0;
}

/* An offset is exact but for crumbs, so nearly all of the tolerance goes to the fit. */
const step step_offset = {offset, 0.1}, step_order = {order, 0};
