/* POST /biarc */
#include <stdio.h>

#include "read/machine.h"
#include "routes/routes.h"

static void set_spline(field request, result *r, const cn_spline *spline) {
    curves_set(r, &spline->curve);
    if (all_ok(request))
        r->curves.items[0].arcs = spline->arcs;
}

/* Conics cannot follow every path on a surface. */
static void name_the_cure(field request, const cn_quadric *surface, const cn_waypoints *waypoints) {
    note *problem = &request.job->problem;
    if (settle(request) || !present(member(request, "surface")) ||
        strcmp(problem->code, "no_solution") != 0)
        return;
    cn_curve trial;
    cn_context_recover(request.job->ctx);
    if (cn_quadric_spline(request.job->ctx, surface, waypoints, false, &trial) != CN_OK)
        return;
    size_t used = strlen(problem->detail);
    snprintf(problem->detail + used, sizeof problem->detail - used,
             " The method \"surface_spline\" follows the points whichever way they turn.");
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
    name_the_cure(request, &quadric, &waypoints);
}

static void surface_spline(field request, result *r) {
    cn_waypoints waypoints = read_waypoints(request);
    bool g2 = read_keyword(member(request, "continuity"), "G1 G2", 1) == 1;
    cn_quadric quadric = read_surface(member(request, "surface"));
    cn_curve curve;
    if (all_ok(request) &&
        cn_quadric_spline(request.job->ctx, &quadric, &waypoints, g2, &curve) == CN_OK)
        curves_set(r, &curve);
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
    name_the_cure(request, &quadric, &waypoints);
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
         "points tangents closed surface snap joint through estimate", NULL},
        {"single_conic", single_conic, &kind_curves, "points surface snap start_tangent closed",
         NULL},
        {"surface_spline", surface_spline, &kind_curves,
         "points tangents closed surface snap continuity", NULL},
        {"fit", fit, &kind_curves, "shape corner_deg", "shape"},
        {"toolpath", biarc_toolpath, &kind_curves,
         "shape corner_deg gap order origin " MACHINE_MEMBERS, "machine"},
    }};
