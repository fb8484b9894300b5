/* How smoothly two segments meet. */
#include "curve/path.h"
#include "join/contact.h"

/* Two values agree if they differ by less than this share: of the size, of a radian, and of the
 * larger of the two or what the size makes natural. */
#define SAME_POINT 1e-9
#define SAME_DIRECTION 1e-7
#define SAME_DERIVATIVE 1e-6

static bool agree(cn_vec a, cn_vec b, double natural, double noise) {
    return cn_distance(a, b) <=
           SAME_DERIVATIVE * cn_max(natural, cn_max(cn_norm(a), cn_norm(b))) + 2 * noise;
}

cn_joint cn_measure_joint(const cn_segment *before, const cn_segment *after) {
    cn_contact a = cn_contact_of(before, true), b = cn_contact_of(after, false);
    double size = cn_max(cn_box_size(cn_segment_box(before)), cn_box_size(cn_segment_box(after)));
    double angle = cn_angle(a.tangent, b.tangent), natural = cn_max(1 / size, cn_norm(a.bend));
    cn_joint joint = {
        .point = a.point,
        .gap = cn_distance(a.point, b.point),
        .angle_deg = cn_degrees(angle),
        .curvature = {cn_contact_curvature(&a, before->dim), cn_contact_curvature(&b, after->dim)}};
    int order = a.order < b.order ? a.order : b.order;
    if (joint.gap > SAME_POINT * size + cn_box_noise(cn_box_at(a.point)))
        joint.continuity = CN_APART;
    else if (angle > SAME_DIRECTION + cn_min(2 * (a.tangent_noise + b.tangent_noise), 0.01))
        joint.continuity = CN_G0;
    else if (order < 2 || !agree(a.bend, b.bend, 1 / size, a.bend_noise + b.bend_noise))
        joint.continuity = CN_G1;
    else if (order < 3 || !agree(a.twist, b.twist, natural / size, a.twist_noise + b.twist_noise))
        joint.continuity = CN_G2;
    else
        joint.continuity = CN_G3;
    return joint;
}

bool cn_has_cusp(cn_context *ctx, const cn_curve *curve, size_t index) {
    cn_curve one = cn_curve_slice(curve, index, 1);
    cn_path path;
    cn_stops cusps = {0};
    if (one.segments->degree > 2 && cn_path_of(ctx, &one, &path) == CN_OK)
        cn_path_find_cusps(&path, &cusps);
    return cusps.count > 0;
}

cn_status cn_finish_smooth(cn_context *ctx, cn_curve *curve, size_t first, size_t count,
                           cn_continuity promised, cn_place place) {
    cn_curve_finish(ctx, curve);
    for (size_t i = first; i <= first + count && i < curve->count && cn_spend(ctx, 3000); i++) {
        if (i > 0 &&
            cn_measure_joint(&curve->segments[i - 1], &curve->segments[i]).continuity < promised)
            cn_warn(ctx, "less_smooth", place,
                    "The joint before segment %zu is not G%d: control points there are too near "
                    "together or coincide, or a knot is repeated.",
                    i, (int)promised - CN_G0);
        if (i < first + count && cn_has_cusp(ctx, curve, i))
            cn_warn(ctx, "less_smooth", place, "Segment %zu stops and turns back, in a cusp.", i);
    }
    return cn_state(ctx);
}
