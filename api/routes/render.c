/* POST /conic/render */
#include <stdint.h>

#include "routes/routes.h"

static void render(field request, result *r) {
    curve_list curves = read_shape(member(request, "shape"));
    curves_set_list(r, &curves);
    for (result_curve *c = NULL; (c = next_curve(r, c));) {
        cn_conic_arc arc;
        cn_conic *conic =
            cn_conic_recognize(&c->curve, &arc) ? job_alloc(r->job, 1, sizeof *conic) : NULL;
        if (conic)
            *conic = arc.conic;
        c->conic = conic;
    }
}

static void fewest(field request, result *r) {
    if (present(member(request, "steps")))
        field_fail(
            member(request, "steps"), "unknown_field",
            "The spacing \"fewest\" takes a \"tolerance\", not \"steps\". Remove one of the two.");
    r->curves.approximation.angle_deg = read_positive_or(member(request, "angle_deg"), 0);
    render(request, r);
}

static void uniform(field request, result *r) {
    field steps = member(request, "steps");
    expect_one_of(member(request, "tolerance"), steps);
    r->curves.approximation.flattening.spacing = CN_SPACING_UNIFORM;
    r->curves.approximation.flattening.steps = present(steps) ? read_count(steps, 1, SIZE_MAX) : 0;
    render(request, r);
}

static void length(field request, result *r) {
    field steps = member(request, "steps"), apart = member(request, "step");
    if (present(member(request, "tolerance")))
        field_fail(
            member(request, "tolerance"), "unknown_field",
            "The spacing \"length\" takes \"steps\" or \"step\", and \"max_error\" tells what "
            "they achieve. Remove the tolerance.");
    if (!present(steps) && !present(apart))
        field_refuse(steps, "the number of chords, or their length along the curve as \"step\"");
    expect_one_of(steps, apart);
    r->curves.approximation.by_length = true;
    r->curves.approximation.step = read_positive_or(apart, 0);
    uniform(request, r);
}

const route_table route_render = {"/conic/render",
                                  "spacing",
                                  "shape spacing steps",
                                  true,
                                  {
                                      {"fewest", fewest, &kind_curves, "angle_deg", NULL},
                                      {"uniform", uniform, &kind_curves, "", "steps"},
                                      {"length", length, &kind_curves, "step", "step"},
                                  }};
