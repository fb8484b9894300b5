/* POST /conic/render */
#include <stdint.h>

#include "routes/routes.h"

static void read_spacing(field request, result *r) {
    field steps = member(request, "steps");
    r->spacing = (cn_spacing)read_keyword(member(request, "spacing"), "fewest uniform",
                                          present(steps) ? CN_SPACING_UNIFORM : CN_SPACING_FEWEST);
    if (!present(steps))
        return;
    if (r->spacing != CN_SPACING_UNIFORM)
        field_fail(
            steps, "unknown_field",
            "The spacing \"fewest\" takes a \"tolerance\", not \"steps\". Remove one of the two.");
    expect_one_of(member(request, "tolerance"), steps);
    r->steps = read_count(steps, 1, SIZE_MAX);
}

void route_render(field request, result *r) {
    if (!expect_members(request, "shape spacing steps tolerance include decimals"))
        return;
    read_sampling(request, r);
    read_spacing(request, r);
    cn_curves curves = read_shape(member(request, "shape"));
    result_set_curves(r, curves.items, curves.count);
    for (size_t i = 0; i < r->curve_count; i++) {
        cn_conic_arc arc;
        cn_conic *conic = cn_conic_recognize(&r->curves[i].curve, &arc)
                              ? job_alloc(request.job, 1, sizeof *conic)
                              : NULL;
        if (conic)
            *conic = arc.conic;
        r->curves[i].conic = conic;
    }
}
