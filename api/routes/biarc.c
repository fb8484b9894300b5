/* POST /biarc */
#include "routes/routes.h"

static void interpolate(field request, result *r) {
    cn_context *ctx = request.job->ctx;
    cn_waypoints waypoints = read_waypoints(request);
    field joint = member(request, "joint"), given = member(request, "through");
    cn_vec through = read_point_or(given, cn_zero());
    cn_biarc_options options = {
        (cn_joint_rule)read_keyword(joint, "auto equal_chord equal_k minimal_twist", CN_JOINT_AUTO),
        present(given) ? &through : NULL};
    expect_one_of(joint, given);
    cn_arcs arcs;
    cn_curve curve;
    if (!all_ok(request) || cn_biarc_spline(ctx, &waypoints, options, &arcs) != CN_OK ||
        cn_arcs_curve(ctx, &arcs, &curve) != CN_OK)
        return;
    result_set_curves(r, &curve, 1);
    if (all_ok(request))
        r->curves[0].arcs = arcs;
}

/* The fitting itself waits until the format has said what it needs of the tolerance. */
static void fit(field request, result *r) {
    r->fit = true;
    r->corner_deg =
        read_number_or(member(request, "corner_deg"), cn_default_fit_options().corner_deg);
    if (!present(member(request, "include")))
        r->parts = PART_EXACT;
    cn_curves curves = read_shape(member(request, "shape"));
    result_set_curves(r, curves.items, curves.count);
}

void route_biarc(field request, result *r) {
    static const method methods[] = {
        {"interpolate", interpolate, RESULT_CURVES, "points tangents closed joint through"},
        {"fit", fit, RESULT_CURVES, "shape corner_deg"},
        {0},
    };
    run_method(request, methods, true, r);
}
