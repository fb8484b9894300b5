/* POST /join */
#include "routes/join.h"

#include <strings.h>

/* Measures each joint in and between the curves, and the seam if the chain is closed. */
static void measure_joints(job *j, const cn_curve *curves, size_t count, result *r) {
    size_t segments = 0;
    for (size_t i = 0; i < count; i++)
        segments += curves[i].count;
    cn_joint *joints = job_alloc(j, segments, sizeof *joints);
    const cn_segment *before = NULL;
    for (size_t i = 0; joints && i < count; i++)
        for (size_t k = 0; k < curves[i].count; before = &curves[i].segments[k++])
            if (before)
                joints[r->joint_count++] = cn_measure_joint(before, &curves[i].segments[k]);
    if (before) {
        joints[r->joint_count] = cn_measure_joint(before, curves->segments);
        r->joint_count +=
            count == 1 ? curves->closed : joints[r->joint_count].continuity != CN_APART;
    }
    r->joints = joints;
}

void join_answer(field request, const cn_curve *curve, result *r) {
    if (!settle(request))
        return;
    result_set_curves(r, curve, 1);
    measure_joints(request.job, curve, 1, r);
}

static void g2_weights(field request, result *r) {
    size_t count;
    const cn_vec *points = read_points(member(request, "points"), 3, &count);
    const double *weights = read_weights(member(request, "weights"), count);
    cn_curve curve = read_one_curve(member(request, "shape"));
    if (all_ok(request))
        cn_join_g2_weights(request.job->ctx, &curve, count, points, weights);
    join_answer(request, &curve, r);
}

static void g3_conic(field request, result *r) {
    cn_vec through = read_point(member(request, "through"));
    cn_curve curve = read_one_curve(member(request, "shape"));
    int poles = 0;
    if (all_ok(request))
        cn_join_g3_conic(request.job->ctx, &curve, through, &poles);
    join_answer(request, &curve, r);
    if (poles > 0)
        request.job->problem.figures[0] = (problem_figure){"poles", poles};
}

static void osculating_parabola(field request, result *r) {
    double leg = read_positive_or(member(request, "leg"), 0);
    cn_curve curve = read_one_curve(member(request, "shape"));
    if (all_ok(request))
        cn_join_osculating_parabola(request.job->ctx, &curve, leg);
    join_answer(request, &curve, r);
}

static void blend(field request, result *r) {
    double tension[2] = {1, 1};
    field given = member(request, "tension");
    if (json_is_number(given.value))
        tension[0] = tension[1] = read_number(given);
    else if (present(given))
        read_numbers_into(given, 2, tension);
    int order = read_keyword(member(request, "continuity"), "G1 G2 G3", 1);
    cn_curve curve = read_one_curve(member(request, "shape"));
    cn_curve to = read_one_curve(member(request, "to"));
    if (all_ok(request))
        cn_join_blend(request.job->ctx, &curve, &to, (cn_continuity)(CN_G1 + order), tension);
    join_answer(request, &curve, r);
}

static void conic_spline(field request, result *r) {
    cn_waypoints waypoints = read_waypoints(request);
    double tension = read_number_or(member(request, "tension"), 1);
    cn_curve curve = cn_curve_new(2);
    if (all_ok(request))
        cn_conic_spline(request.job->ctx, &waypoints, tension, &curve);
    join_answer(request, &curve, r);
}

static void inspect(field request, result *r) {
    cn_curves curves = read_shape(member(request, "shape"));
    r->dim = request.job->dim;
    measure_joints(request.job, curves.items, curves.count, r);
}

static void evaluate(field request, result *r) {
    const double *t = read_numbers(member(request, "t"), &r->sample_count);
    bool construction = read_flag(member(request, "construction"));
    cn_curve curve = read_one_curve(member(request, "shape"));
    cn_curve_sample *samples = job_alloc(request.job, r->sample_count, sizeof *samples);
    cn_scheme *schemes =
        construction ? job_alloc(request.job, r->sample_count, sizeof *schemes) : NULL;
    if (all_ok(request))
        cn_curve_evaluate(request.job->ctx, &curve, r->sample_count, t, samples, schemes);
    field shape = member(request, "shape");
    if (curve.count > 1 && present(member(shape, "type")) &&
        strcasecmp(read_text(member(shape, "type")), "bezier") == 0)
        field_warn(shape, "split",
                   "To make its weights positive, this curve was split, so t runs from 0 to %zu.",
                   curve.count);
    r->dim = curve.dim;
    r->samples = samples;
    r->schemes = schemes;
}

static void collineate(field given, const cn_curve *curve, cn_curve *image) {
    expect_members(given, "center axis from to");
    cn_collineation map = {.center = read_point(member(given, "center"))};
    read_points_into(member(given, "axis"), 2, map.axis);
    map.from = read_point(member(given, "from"));
    map.to = read_point(member(given, "to"));
    if (all_ok(given))
        cn_curve_collineate(given.job->ctx, curve, map, image);
    settle(given);
}

static void transform(field request, result *r) {
    field pace = member(request, "reparameterize"), map = member(request, "collineation");
    cn_curve curve = read_one_curve(member(request, "shape")), image = curve;
    expect_one_of(pace, map);
    if (present(map)) {
        collineate(map, &curve, &image);
    } else if (json_is_string(pace.value)) {
        read_keyword(pace, "complement", -1);
        if (all_ok(request))
            cn_curve_complement(request.job->ctx, &curve, &image);
    } else if (!json_is_number(pace.value)) {
        field_refuse(
            pace, "a number between 0 and 1 or \"complement\", unless there is a \"collineation\"");
    } else if (all_ok(request)) {
        cn_curve_reparameterize(request.job->ctx, &curve, read_number(pace), &image);
    }
    join_answer(request, &image, r);
}

void route_join(field request, result *r) {
    static const method methods[] = {
        {"g2_weights", g2_weights, RESULT_CURVES, "shape points weights"},
        {"g3_conic", g3_conic, RESULT_CURVES, "shape through"},
        {"osculating_parabola", osculating_parabola, RESULT_CURVES, "shape leg"},
        {"blend", blend, RESULT_CURVES, "shape to continuity tension"},
        {"conic_spline", conic_spline, RESULT_CURVES, "points tangents closed tension"},
        {"composite", join_composite, RESULT_CURVES, "points weights touch continuity"},
        {"strip", join_strip, RESULT_SURFACE, "net rows alpha beta"},
        {"shaped_spline", join_shaped_spline, RESULT_CURVES,
         "points weights knots closed alpha beta shaping"},
        {"inspect", inspect, RESULT_REPORT, "shape"},
        {"evaluate", evaluate, RESULT_REPORT, "shape t construction"},
        {"transform", transform, RESULT_CURVES, "shape reparameterize collineation"},
        {0},
    };
    run_method(request, methods, false, r);
}
