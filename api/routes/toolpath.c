/* POST /biarc: toolpaths. */
#include "read/machine.h"
#include "routes/routes.h"

#define USUAL_TOLERANCE 0.01 /* in millimetres; and the usual gap */

static void refuse_unscaled(field request) {
    field shape = member(request, "shape"),
          options = is_object(shape) && !shape.attached ? shape : request;
    field frame = member(options, "frame");
    if (is_text(frame) && names_find("file", text_of(frame), true) == 0)
        field_fail(
            frame, "invalid_value",
            "A machine needs real sizes, and frame=file ignores the drawing's units. Remove it.");
    else
        field_fail(member(options, "file_units"), "missing_field",
                   "The drawing states no units, and a machine needs real sizes. Set "
                   "\"file_units\" to \"mm\", \"cm\", \"m\", \"inch\" or \"ft\".");
}

/* Editors draw one behind the picture. As an outline, it makes a hole of every part. */
static void warn_of_background(job *j, const curve_list *pieces, double within) {
    cn_vec page = cn_load(j->drawing.page, 2);
    for (size_t i = 0; i < pieces->count && pieces->count > 1 && page.x[0] > 0 && job_ok(j); i++) {
        cn_box box = cn_curve_hull_box(&pieces->items[i]);
        if (strcmp(pieces->labels[i].color, "#ffffff") == 0 &&
            cn_norm(box.min) + cn_distance(box.max, page) <= within)
            field_warn(
                turn_to_shape(j, &pieces->labels[i]), "background",
                "This white shape fills the page, and is cut as the outline of all the others. If "
                "it is a background, delete it, or choose the \"colors\" to cut.");
    }
}

void biarc_toolpath(field request, result *r) {
    job *j = request.job;
    double usual = USUAL_TOLERANCE / millimetres_in(j->units),
           gap = read_positive_or(member(request, "gap"), usual);
    toolpath t = {.machine = read_machine(request)};
    if (r->query.feed > 0 && t.machine.kind == NO_MACHINE)
        field_refuse(member(request, "machine"),
                     "\"laser\", \"mill\" or \"plotter\", for the \"feed\"");
    t.settings = read_settings(request, &t.machine, r->query.feed);
    t.from_corner = read_keyword(member(request, "origin"), "drawing corner", 0) == 1;
    t.in_file_order = read_keyword(member(request, "order"), "shortest file", 0) == 1;
    r->query.feed = 0; /* they are the method's, whatever the format */
    r->query.units = UNITS_NOT_GIVEN;
    r->tolerance = r->tolerance > 0 ? r->tolerance : usual;
    plan_fit(request, r);
    add_step(&r->curves.approximation, step_offset);
    add_step(&r->curves.approximation, step_order);
    curve_list pieces = read_plane_shape(member(request, "shape"));
    if (j->drawing.unscaled && t.machine.kind != NO_MACHINE)
        refuse_unscaled(request);
    warn_of_background(j, &pieces, gap);
    const size_t *settings = match_settings(request, &t.machine, &t.settings, &pieces);
    chain_pieces(r, &pieces, settings, gap);
    r->curves.open_ends = NULL;
    r->curves.toolpath = job_alloc(j, 1, sizeof t);
    if (r->curves.toolpath)
        *r->curves.toolpath = t;
}
