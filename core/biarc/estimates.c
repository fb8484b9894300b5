/* In free space, tangents within a right angle of both chords keep each span under π/2 chords.
 * A surface has no such bound, so there the spline is measured, and shortened if it is long. */
#include "biarc/estimates.h"

#include "biarc/conic_kernel.h"
#include "biarc/kernel.h"
#include "biarc/surface_nodes.h"

#define TOO_LONG 1.6 /* times the polygon */

enum {
    DIRECTIONS = 24, /* that a tangent is tried in */
    SWEEPS = 3,
};

cn_vec cn_section_estimate(const cn_nodes *nodes, size_t index) {
    return nodes->surface ? cn_estimate_surface_tangent(nodes, index)
                          : cn_estimate_tangent(nodes, index);
}

static cn_vec chord_after(const cn_nodes *nodes, size_t index) {
    return cn_sub(cn_node_at(nodes, index + 1)->element.point,
                  cn_node_at(nodes, index)->element.point);
}

static cn_vec direction_at(const cn_nodes *nodes, size_t index, cn_vec v) {
    return cn_unit(
        nodes->surface ? cn_tangential(nodes->surface, nodes->items[index].element.point, v) : v);
}

/* On a surface, a right angle by its own measure is half a section. */
static bool runs_against(const cn_nodes *nodes, cn_vec tangent, cn_vec chord) {
    bool against = cn_dot(tangent, cn_unit(chord)) < -CN_TIE;
    return against && (!nodes->surface || cn_metric(nodes->surface, tangent, chord) *
                                                  cn_metric(nodes->surface, chord, chord) <=
                                              0);
}

/* For a node between two others. Returns whether that is not its section's tangent. */
static bool calm_tangent(const cn_nodes *nodes, size_t index, cn_estimate estimate,
                         cn_vec *tangent) {
    cn_vec before = chord_after(nodes, index + nodes->count - 1), after = chord_after(nodes, index);
    *tangent = estimate == CN_ESTIMATE_POLYGON ? direction_at(nodes, index, cn_add(before, after))
                                               : cn_section_estimate(nodes, index);
    if (cn_norm(*tangent) > 0.5 && !runs_against(nodes, *tangent, before) &&
        !runs_against(nodes, *tangent, after))
        return estimate == CN_ESTIMATE_POLYGON;
    cn_vec in = direction_at(nodes, index, before),
           bisector = cn_add(in, direction_at(nodes, index, after));
    /* At an exact reversal, any direction square to the chords. */
    for (int k = 0; k < nodes->dim && cn_norm(bisector) < 1e-6; k++) {
        cn_vec axis = cn_zero();
        axis.x[k] = 1;
        bisector = cn_reject(
            direction_at(nodes, index, k == 0 ? cn_any_normal(in, nodes->dim) : axis), in);
    }
    *tangent = cn_norm(bisector) < 1e-6 ? cn_section_estimate(nodes, index)
                                        : direction_at(nodes, index, bisector);
    return true;
}

/* An open end mirrors its neighbour's estimate in their chord. */
static cn_vec calm_end(const cn_nodes *nodes, size_t index, cn_estimate estimate) {
    size_t beside = index == 0 ? 1 : index - 1;
    cn_node pair[2] = {nodes->items[index == 0 ? 0 : beside], nodes->items[index == 0 ? 1 : index]};
    cn_node *known = &pair[index == 0];
    if (!calm_tangent(nodes, beside, estimate, &known->element.tangent))
        return cn_section_estimate(nodes, index);
    cn_nodes span = *nodes;
    known->given = true;
    span.items = pair;
    span.count = 2;
    return cn_section_estimate(&span, index > 0);
}

/* Of the biarc that `auto` takes; infinite if there is none. */
static double span_length(cn_context *ctx, const cn_nodes *nodes, size_t index) {
    cn_element from = cn_node_at(nodes, index)->element, to = cn_node_at(nodes, index + 1)->element;
    if ((!nodes->closed && (index + 1) % nodes->count == 0) || !cn_spend(ctx, 1000))
        return 0;
    if (cn_is_round(nodes->surface)) {
        cn_biarc_family family =
            cn_biarc_family_of(nodes->dim, from, to, cn_quadric_normal(nodes->surface, from.point));
        cn_biarc biarc;
        return cn_biarc_by_rule(&family, CN_JOINT_AUTO, &biarc) ? cn_biarc_length(&biarc)
                                                                : INFINITY;
    }
    cn_conic_family family;
    cn_conic_biarc biarc;
    if (cn_conic_family_of(nodes->surface, from, to, &family) ||
        !cn_conic_biarc_by_rule(&family, CN_JOINT_AUTO, &biarc))
        return INFINITY;
    return cn_section_length_bound(&biarc.first) + cn_section_length_bound(&biarc.second);
}

static double length_in_polygons(cn_context *ctx, const cn_nodes *nodes) {
    double length = 0, polygon = 0;
    for (size_t i = 0; i < cn_span_count(nodes); i++) {
        length += span_length(ctx, nodes, i);
        polygon += cn_norm(chord_after(nodes, i));
    }
    return length / polygon;
}

/* Turns one tangent to where its two spans are shortest. */
static void shorten_at(cn_context *ctx, const cn_nodes *nodes, size_t index, double offset) {
    cn_vec *tangent = &nodes->items[index].element.tangent, first = *tangent, best = first;
    cn_vec aside =
        cn_reject(direction_at(nodes, index, chord_after(nodes, index + nodes->count - 1)), first);
    cn_vec other = cn_reject(direction_at(nodes, index, chord_after(nodes, index)), first);
    aside = cn_norm(aside) > cn_norm(other) ? aside : other;
    double least = INFINITY;
    for (int i = 0; i < DIRECTIONS && cn_norm(aside) > 1e-6; i++) {
        double angle = i == 0 ? 0 : 2 * CN_PI * (i - offset) / DIRECTIONS;
        *tangent =
            direction_at(nodes, index, cn_combine(cos(angle), first, sin(angle), cn_unit(aside)));
        double length =
            span_length(ctx, nodes, index + nodes->count - 1) + span_length(ctx, nodes, index);
        best = length < least ? *tangent : best;
        least = cn_min(length, least);
    }
    *tangent = best;
}

static void set_tangents(const cn_nodes *nodes, cn_estimate estimate, bool calm) {
    for (size_t i = 0; i < nodes->count; i++) {
        cn_vec *tangent = &nodes->items[i].element.tangent;
        if (nodes->items[i].given)
            continue;
        if (!calm)
            *tangent = cn_section_estimate(nodes, i);
        else if (!nodes->closed && (i == 0 || i + 1 == nodes->count))
            *tangent = calm_end(nodes, i, estimate);
        else
            calm_tangent(nodes, i, estimate, tangent);
    }
}

/* Whether each tangent is within 45° of its chords. */
static bool is_gentle(const cn_nodes *nodes) {
    bool gentle = true;
    for (size_t i = 0; i < 2 * cn_span_count(nodes) && gentle; i++)
        gentle = cn_dot(cn_node_at(nodes, (i + 1) / 2)->element.tangent,
                        cn_unit(chord_after(nodes, i / 2))) > sqrt(0.5);
    return gentle;
}

void cn_estimate_tangents(cn_context *ctx, const cn_nodes *nodes, cn_estimate estimate) {
    bool has_choice = nodes->count > 2 && !(nodes->surface && nodes->dim == 2);
    set_tangents(nodes, estimate, has_choice);
    if (!nodes->surface || !has_choice || is_gentle(nodes))
        return;
    /* A bisector may cross a ruling, where the section's tangent does not. */
    double length = length_in_polygons(ctx, nodes);
    if (isinf(length)) {
        set_tangents(nodes, estimate, false);
        length = length_in_polygons(ctx, nodes);
    }
    for (int sweep = 0; sweep < SWEEPS && length > TOO_LONG && isfinite(length); sweep++) {
        for (size_t i = 0; i < nodes->count && !cn_failed(ctx); i++)
            if (!nodes->items[i].given)
                shorten_at(ctx, nodes, i, (double)sweep / SWEEPS);
        length = length_in_polygons(ctx, nodes);
    }
}
