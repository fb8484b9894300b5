/* Two curves, and a bridge between them. */
#include "join/bridge.h"

#define WIDEST_TENSION 1e6
#define OVERSHOOT 5   /* times the fairest bridge's bending */
#define STRAIGHT 0.01 /* a bending too small to compare: a turn of about 6° */

static cn_status bridge_between(cn_context *ctx, const cn_curve *curve, const cn_curve *to,
                                cn_continuity continuity, cn_bridge *bridge) {
    cn_contact *ends = bridge->ends;
    bridge->order = (int)continuity - CN_G0;
    if (bridge->order < 1 || bridge->order > 3)
        return cn_fail(ctx, CN_INVALID_VALUE, cn_at("continuity"), "A blend is G1, G2 or G3.");
    if (cn_curve_contact(ctx, curve, true, bridge->order, "shape", &ends[0]) != CN_OK ||
        cn_curve_contact(ctx, to, false, bridge->order, "to", &ends[1]) != CN_OK)
        return cn_state(ctx);
    if (cn_distance(ends[0].point, ends[1].point) <=
        CN_ROUNDOFF * cn_box_size(cn_segment_box(to->segments)) +
            4 * cn_box_noise(cn_box_at(ends[0].point)))
        return cn_fail(ctx, CN_DEGENERATE, cn_at("to"),
                       "This starts where the shape ends, so there is no gap to bridge. Trim one "
                       "of them, or \"inspect\" their joint.");
    return CN_OK;
}

cn_status cn_fairest_tension(cn_context *ctx, const cn_curve *curve, const cn_curve *to,
                             cn_continuity continuity, double tension[2]) {
    cn_bridge bridge;
    if (bridge_between(ctx, curve, to, continuity, &bridge) == CN_OK)
        cn_bridge_fairest(ctx, &bridge, tension);
    return cn_state(ctx);
}

static void warn_if_unfair(cn_context *ctx, const cn_bridge *bridge, const cn_curve *from,
                           const cn_curve *to, const double tension[2]) {
    const cn_contact *ends = bridge->ends;
    if (cn_distance(ends[1].point, cn_curve_start(from)) <
        (1 - CN_TIE) * cn_distance(ends[0].point, ends[1].point))
        cn_warn(ctx, "far_end", cn_at("shape"),
                "The bridge leaves from the end of this curve, and its start is nearer. If that is "
                "meant, give it \"reverse\": true.");
    if (cn_distance(ends[0].point, cn_curve_end(to)) <
        (1 - CN_TIE) * cn_distance(ends[0].point, ends[1].point))
        cn_warn(ctx, "far_end", cn_at("to"),
                "The bridge goes to the start of this curve, and its end is nearer. If that is "
                "meant, give it \"reverse\": true.");
    /* No bridge turns less than this, which spares most of them the search. */
    cn_vec chord = cn_unit(cn_sub(ends[1].point, ends[0].point));
    double turn = cn_angle(ends[0].tangent, chord) + cn_angle(chord, ends[1].tangent), fairest[2];
    double bending = cn_bridge_bending(bridge, tension);
    if (bending > cn_max(STRAIGHT, OVERSHOOT * turn * turn) &&
        bending > OVERSHOOT * cn_bridge_fairest(ctx, bridge, fairest))
        cn_warn(ctx, "overshoot", cn_at("tension"),
                "The bridge bends over %d times as much as it needs to. Set \"tension\" to "
                "\"auto\", which here is [%.2g, %.2g].",
                OVERSHOOT, fairest[0], fairest[1]);
}

cn_status cn_join_blend(cn_context *ctx, cn_curve *curve, const cn_curve *to,
                        cn_continuity continuity, const double tension[2]) {
    for (size_t i = 0; i < 2; i++)
        if (!(tension[i] >= 1 / WIDEST_TENSION && tension[i] <= WIDEST_TENSION))
            return cn_fail(ctx, CN_INVALID_VALUE, cn_item("tension", i),
                           "A tension must be from %g to %g.", 1 / WIDEST_TENSION, WIDEST_TENSION);
    cn_bridge bridge;
    cn_vec points[8];
    size_t before = curve->count;
    if (bridge_between(ctx, curve, to, continuity, &bridge) != CN_OK)
        return cn_state(ctx);
    cn_bridge_points(&bridge, tension, points);
    if (cn_curve_add_segment(ctx, curve, 2 * bridge.order + 1, points, NULL) == CN_OK)
        warn_if_unfair(ctx, &bridge, curve, to, tension);
    cn_curve_add_curve(ctx, curve, to);
    return cn_finish_smooth(ctx, curve, before, 1, continuity, cn_at("tension"));
}
