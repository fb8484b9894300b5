/* A polynomial bridge whose end derivatives are those of two curves by arc length, at set speeds.
 */
#include "join/contact.h"

#define WIDEST_TENSION 1e6

/* The first control points at an end, from its forward differences. At the far end, the speed is
 * negative. */
static void lead_off(const cn_contact *c, int order, double speed, cn_vec points[4]) {
    double n = 2 * order + 1, first = speed / n, second = first * speed / (n - 1),
           third = second * speed / (n - 2);
    cn_vec jerk = cn_add_scaled(c->twist, -cn_dot(c->bend, c->bend), c->tangent);
    for (int i = 0; i <= order; i++) {
        cn_vec offset = cn_combine(i * first, c->tangent, i * (i - 1) * second / 2, c->bend);
        points[i] = cn_add(c->point, i == 3 ? cn_add_scaled(offset, third, jerk) : offset);
    }
}

cn_status cn_join_blend(cn_context *ctx, cn_curve *curve, const cn_curve *to,
                        cn_continuity continuity, const double tension[2]) {
    int order = (int)continuity - CN_G0;
    if (order < 1 || order > 3)
        return cn_fail(ctx, CN_INVALID_VALUE, cn_at("continuity"), "A blend is G1, G2 or G3.");
    for (size_t i = 0; i < 2; i++)
        if (!(tension[i] >= 1 / WIDEST_TENSION && tension[i] <= WIDEST_TENSION))
            return cn_fail(ctx, CN_INVALID_VALUE, cn_item("tension", i),
                           "A tension must be from %g to %g.", 1 / WIDEST_TENSION, WIDEST_TENSION);
    cn_contact ends[2];
    if (cn_curve_contact(ctx, curve, true, order, "shape", &ends[0]) != CN_OK ||
        cn_curve_contact(ctx, to, false, order, "to", &ends[1]) != CN_OK)
        return cn_state(ctx);
    double gap = cn_distance(ends[0].point, ends[1].point);
    if (gap <= CN_ROUNDOFF * cn_box_size(cn_segment_box(to->segments)) +
                   4 * cn_box_noise(cn_box_at(ends[0].point)))
        return cn_fail(ctx, CN_DEGENERATE, cn_at("to"),
                       "This starts where the shape ends, so there is no gap to bridge. Trim one "
                       "of them, or \"inspect\" their joint.");
    cn_vec points[8], far[4];
    lead_off(&ends[0], order, tension[0] * gap, points);
    lead_off(&ends[1], order, -tension[1] * gap, far);
    for (int i = 0; i <= order; i++)
        points[2 * order + 1 - i] = far[i];
    size_t bridge = curve->count;
    cn_curve_add_segment(ctx, curve, 2 * order + 1, points, NULL);
    cn_curve_add_curve(ctx, curve, to);
    return cn_finish_smooth(ctx, curve, bridge, 1, continuity, cn_at("tension"));
}
