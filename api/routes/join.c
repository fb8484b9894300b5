/* POST /join */
#include "routes/routes.h"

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
    if (before && cn_equal(cn_curve_end(&curves[count - 1]), cn_curve_start(curves)))
        joints[r->joint_count++] = cn_measure_joint(before, curves->segments);
    r->joints = joints;
}

static void answer_with(field request, const cn_curve *curve, result *r) {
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
    answer_with(request, &curve, r);
}

void route_join(field request, result *r) {
    static const method methods[] = {
        {"g2_weights", g2_weights, RESULT_CURVES, "shape points weights"},
        {0},
    };
    run_method(request, methods, false, r);
}
