/* POST /biarc */
#include "read/machine.h"
#include "routes/routes.h"

static void set_spline(field request, result *r, const cn_spline *spline) {
    curves_set(r, &spline->curve);
    if (all_ok(request))
        r->curves.items[0].arcs = spline->arcs;
}

static void interpolate(field request, result *r) {
    cn_context *ctx = request.job->ctx;
    cn_waypoints waypoints = read_waypoints(request);
    field joint = member(request, "joint"), given = member(request, "through");
    cn_vec through = read_point_or(given, cn_zero());
    cn_biarc_options options = {
        (cn_joint_rule)read_keyword(joint, "auto equal_chord equal_k minimal_twist", CN_JOINT_AUTO),
        present(given) ? &through : NULL};
    expect_one_of(joint, given);
    cn_estimate estimate = (cn_estimate)read_keyword(member(request, "estimate"), "circle polygon",
                                                     CN_ESTIMATE_CIRCLE);
    field surface = member(request, "surface");
    cn_quadric quadric = present(surface) ? read_surface(surface) : (cn_quadric){0};
    cn_spline spline;
    if (all_ok(request) && cn_biarc_interpolate(ctx, present(surface) ? &quadric : NULL, &waypoints,
                                                options, estimate, &spline) == CN_OK)
        set_spline(request, r, &spline);
}

static void single_conic(field request, result *r) {
    cn_waypoints waypoints = read_waypoints(request);
    field given = member(request, "start_tangent");
    cn_vec tangent = read_point_or(given, cn_zero());
    cn_quadric quadric = read_surface(member(request, "surface"));
    cn_spline spline;
    if (all_ok(request) &&
        cn_quadric_conic_spline(request.job->ctx, &quadric, &waypoints,
                                present(given) ? &tangent : NULL, &spline) == CN_OK)
        set_spline(request, r, &spline);
}

static void fit(field request, result *r) {
    plan_fit(request, r);
    curve_list curves = read_shape(member(request, "shape"));
    curves_set_list(r, &curves);
}

const route_table route_biarc = {
    "/biarc",
    "method",
    "method",
    true,
    {
        {"interpolate", interpolate, &kind_curves,
         "points tangents closed surface joint through estimate", NULL},
        {"single_conic", single_conic, &kind_curves, "points surface start_tangent closed", NULL},
        {"fit", fit, &kind_curves, "shape corner_deg", "shape"},
        {"toolpath", biarc_toolpath, &kind_curves,
         "shape corner_deg gap order origin " MACHINE_MEMBERS, "machine"},
    }};
