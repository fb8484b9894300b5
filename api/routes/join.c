/* POST /join */
#include <strings.h>

#include "routes/routes.h"

static void g2_weights(field request, result *r) {
    size_t count;
    const cn_vec *points = read_points(member(request, "points"), 3, &count);
    const double *weights = read_weights(member(request, "weights"), count);
    cn_curve curve = read_one_curve(member(request, "shape"));
    if (all_ok(request))
        cn_join_g2_weights(request.job->ctx, &curve, count, points, weights);
    curves_set_joined(r, &curve);
}

static void g3_conic(field request, result *r) {
    cn_vec through = read_point(member(request, "through"));
    cn_curve curve = read_one_curve(member(request, "shape"));
    int poles = 0;
    if (all_ok(request))
        cn_join_g3_conic(request.job->ctx, &curve, through, &poles);
    curves_set_joined(r, &curve);
    if (poles > 0)
        note_figure(&request.job->problem, "poles", poles);
}

static void osculating_parabola(field request, result *r) {
    double leg = read_positive_or(member(request, "leg"), 0);
    cn_curve curve = read_one_curve(member(request, "shape"));
    if (all_ok(request))
        cn_join_osculating_parabola(request.job->ctx, &curve, leg);
    curves_set_joined(r, &curve);
}

static void blend(field request, result *r) {
    double tension[2] = {1, 1};
    field given = member(request, "tension");
    bool fairest = is_text(given) && length_of(given) < 2;
    if (fairest)
        read_keyword(given, "auto", -1);
    else if (is_number(given))
        tension[0] = tension[1] = read_number(given);
    else if (present(given))
        read_numbers_into(given, 2, tension);
    int order = read_keyword(member(request, "continuity"), "G1 G2 G3", 1);
    cn_curve curve = read_one_curve(member(request, "shape"));
    curve_label label = request.job->origin;
    cn_curve to = read_one_curve(member(request, "to"));
    request.job->origin = label;
    if (all_ok(request) && fairest)
        cn_fairest_tension(request.job->ctx, &curve, &to, (cn_continuity)(CN_G1 + order), tension);
    if (all_ok(request))
        cn_join_blend(request.job->ctx, &curve, &to, (cn_continuity)(CN_G1 + order), tension);
    curves_set_joined(r, &curve);
}

static void conic_spline(field request, result *r) {
    cn_waypoints waypoints = read_waypoints(request);
    double tension = read_number_or(member(request, "tension"), 1);
    cn_curve curve = cn_curve_new(2);
    if (all_ok(request))
        cn_conic_spline(request.job->ctx, &waypoints, tension, &curve);
    curves_set_joined(r, &curve);
}

static void inspect(field request, result *r) {
    curve_list curves = read_shape(member(request, "shape"));
    r->dim = request.job->dim;
    r->report.joints = measure_joints(request.job, curves.items, curves.count);
}

static void evaluate(field request, result *r) {
    report_result *report = &r->report;
    field locate = member(request, "locate");
    expect_one_of(member(request, "t"), locate);
    const cn_vec *points = present(locate) ? read_points(locate, 0, &report->sample_count) : NULL;
    double *t = points ? job_alloc(request.job, report->sample_count, 2 * sizeof *t)
                       : read_numbers(member(request, "t"), &report->sample_count);
    bool construction = read_flag(member(request, "construction"));
    cn_curve curve = read_one_curve(member(request, "shape"));
    size_t count = report->sample_count;
    report->samples = job_alloc(request.job, count, sizeof *report->samples);
    report->schemes = construction ? job_alloc(request.job, count, sizeof *report->schemes) : NULL;
    report->t = t;
    report->distances = points && t ? t + count : NULL;
    if (all_ok(request) && points)
        cn_curve_locate(request.job->ctx, &curve, count, points, t, t + count);
    if (all_ok(request))
        cn_curve_evaluate(request.job->ctx, &curve, count, t, report->samples, report->schemes);
    field shape = member(request, "shape");
    if (curve.count > 1 && present(member(shape, "type")) &&
        strcasecmp(read_text(member(shape, "type")), "bezier") == 0)
        field_warn(shape, "split",
                   "To make its weights positive, this curve was split, so t runs from 0 to %zu.",
                   curve.count);
    r->dim = curve.dim;
}

static void collineate(field given, const cn_curve *curve, cn_curve *image) {
    field direction = member(given, "direction");
    expect_members(given, COLLINEATION_MEMBERS);
    expect_one_of(member(given, "center"), direction);
    cn_collineation map = {
        .center = read_point(present(direction) ? direction : member(given, "center"))};
    read_points_into(member(given, "axis"), 2, map.axis);
    map.from = read_point(member(given, "from"));
    map.to = read_point(member(given, "to"));
    if (all_ok(given))
        (present(direction) ? cn_curve_collineate_parallel
                            : cn_curve_collineate)(given.job->ctx, curve, map, image);
    settle(given);
}

static void transform(field request, result *r) {
    field pace = member(request, "reparameterize"), map = member(request, "collineation");
    cn_curve curve = read_one_curve(member(request, "shape")), image = curve;
    expect_one_of(pace, map);
    if (present(map)) {
        collineate(map, &curve, &image);
    } else if (is_text(pace)) {
        bool standard = read_keyword(pace, "complement standard", -1) == 1;
        if (all_ok(request))
            (standard ? cn_curve_standardize : cn_curve_complement)(request.job->ctx, &curve,
                                                                    &image);
    } else if (!is_number(pace)) {
        field_refuse(pace, "a number between 0 and 1, \"standard\" or \"complement\", unless there "
                           "is a \"collineation\"");
    } else if (all_ok(request)) {
        cn_curve_reparameterize(request.job->ctx, &curve, read_number(pace), &image);
    }
    curves_set_joined(r, &image);
}

const route_table route_join = {
    "/join",
    "method",
    "method",
    false,
    {
        {"spline", join_spline, &kind_curves,
         "points closed start_tangent end_tangent corners parameters", "points"},
        {"chain", join_chain, &kind_curves, "shape gap", "shape"},
        {"fillet", join_fillet, &kind_curves, "shape radius continuity corner_deg gap", NULL},
        {"g2_weights", g2_weights, &kind_curves, "shape points weights", NULL},
        {"g3_conic", g3_conic, &kind_curves, "shape through", NULL},
        {"osculating_parabola", osculating_parabola, &kind_curves, "shape leg", NULL},
        {"blend", blend, &kind_curves, "shape to continuity tension", NULL},
        {"conic_spline", conic_spline, &kind_curves, "points tangents closed tension", NULL},
        {"composite", join_composite, &kind_curves, "points weights touch continuity", NULL},
        {"strip", join_strip, &kind_surface, "net rows alpha beta", NULL},
        {"shaped_spline", join_shaped_spline, &kind_curves,
         "points weights knots closed alpha beta shaping", NULL},
        {"inspect", inspect, &kind_report, "shape", NULL},
        {"evaluate", evaluate, &kind_report, "shape t locate construction", NULL},
        {"transform", transform, &kind_curves, "shape reparameterize collineation", NULL},
    }};
