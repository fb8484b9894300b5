#include "biarc/rulings.h"

#include "biarc/section.h"

/* In radians. A move that turns the normal farther is no slip of typing, however long the data. */
#define MOST_TURN 0.02

static cn_vec point_at(const cn_nodes *nodes, size_t index) {
    return cn_node_at(nodes, index)->element.point;
}

/* The ruling through a point that runs nearest to `way`. False if there is none. */
static bool ruling_near(const cn_quadric *surface, cn_vec point, cn_vec way, cn_element *ruling) {
    cn_vec u = cn_safe_unit(cn_tangential(surface, point, way));
    cn_vec v = cn_reject(cn_tangential(surface, point, cn_quadric_times(surface, u)), u);
    if (cn_norm(v) > 64 * DBL_EPSILON) {
        v = cn_unit(cn_tangential(surface, point, v));
        double a = cn_metric(surface, u, u), b = cn_metric(surface, u, v);
        double c = cn_metric(surface, v, v), discriminant = b * b - a * c;
        /* On a cylinder or cone the root is double, and a square root would halve its digits. */
        double step = discriminant > CN_ROUNDOFF * c * c
                          ? -a / (b + copysign(sqrt(discriminant), b))
                          : -b / c;
        u = cn_safe_unit(cn_add_scaled(u, step, v));
    }
    *ruling = (cn_element){point, u};
    return cn_norm(u) > 0.5 && fabs(cn_metric(surface, u, u)) <= CN_ROUNDOFF &&
           !cn_equal(cn_quadric_normal(surface, point), cn_zero());
}

static cn_vec foot_on(cn_element line, cn_vec point) {
    return cn_add_scaled(line.point, cn_dot(cn_sub(point, line.point), line.tangent), line.tangent);
}

/* The move that puts a point on the ruling; infinite if typing cannot account for it. */
static double move_onto(const cn_nodes *nodes, cn_element ruling, cn_vec point) {
    cn_vec foot = foot_on(ruling, point);
    double move = cn_distance(point, foot), size = cn_box_size(nodes->box);
    if (move <= CN_TIE * size)
        return move;
    double turn = cn_distance(cn_quadric_normal(nodes->surface, point),
                              cn_quadric_normal(nodes->surface, foot));
    return move <= CN_TYPING_SLACK * size && turn <= MOST_TURN ? move : INFINITY;
}

static double largest_move(const cn_nodes *nodes, cn_element ruling) {
    double largest = 0;
    for (size_t i = 0; i < nodes->count && isfinite(largest); i++) {
        const cn_node *node = &nodes->items[i];
        if (node->given && cn_distance(node->element.tangent, ruling.tangent) > 2 * CN_TYPING_SLACK)
            return INFINITY;
        largest = cn_max(largest, move_onto(nodes, ruling, node->element.point));
    }
    return largest;
}

/* Tries those through the first, middle and last node. Returns the largest move onto the best. */
static double best_ruling(const cn_nodes *nodes, cn_element *best) {
    cn_vec way = cn_zero();
    for (size_t i = 1; i < nodes->count; i++) {
        cn_vec chord = cn_sub(point_at(nodes, i), point_at(nodes, 0));
        way = cn_norm(chord) > cn_norm(way) ? chord : way;
    }
    double least = INFINITY;
    for (size_t i = 0; i < 3; i++) {
        cn_element ruling;
        if (!ruling_near(nodes->surface, point_at(nodes, i * (nodes->count - 1) / 2), way, &ruling))
            continue;
        double move = largest_move(nodes, ruling);
        if (move < least) {
            least = move;
            *best = ruling;
        }
    }
    return least;
}

static void straighten(cn_context *ctx, cn_nodes *nodes, cn_element ruling, double move) {
    bool changed = move > CN_TIE * cn_box_size(nodes->box) + cn_box_noise(nodes->box);
    for (size_t i = 0; i < nodes->count; i++) {
        cn_node *node = &nodes->items[i];
        changed |= node->given && cn_distance(node->element.tangent, ruling.tangent) > 1e-8;
        node->element = (cn_element){foot_on(ruling, node->element.point), ruling.tangent};
        node->given = true;
    }
    for (size_t i = 0; i < cn_span_count(nodes); i++)
        if (cn_dot(cn_sub(point_at(nodes, i + 1), point_at(nodes, i)), ruling.tangent) <=
            cn_box_noise(nodes->box))
            cn_fail(ctx, CN_NO_SOLUTION, cn_item("points", nodes->items[i].index),
                    "The points follow a straight line of the surface and turn back along it, "
                    "which no smooth spline can. Ask for an open spline each way.");
    if (changed)
        cn_warn(ctx, "snapped", cn_at("points"),
                "The points were moved by up to %.2g onto a straight line of the surface, and "
                "their tangents set along it.",
                move);
}

/* The axis of a cone or an elliptic cylinder in space; zero for any other surface. */
static cn_vec axis_of(const cn_quadric *surface) {
    const double *s = surface->scales.x;
    for (int i = 0; surface->dim == 3 && i < 3; i++) {
        double next = s[(i + 1) % 3], last = s[(i + 2) % 3];
        bool cylinder = s[i] == 0 && fabs(cn_dot(surface->linear, surface->axes[i])) <=
                                         CN_TIE * sqrt(fabs(surface->level));
        if (next * last > 0 && (cylinder || (surface->is_cone && s[i] * next < 0)))
            return surface->axes[i];
    }
    return cn_zero();
}

/* Which way a span goes round the axis, by the shorter way: ±1, or 0 for no turn or half of one. */
static int sense_of(const cn_nodes *nodes, cn_vec axis, size_t span) {
    cn_vec from = cn_reject(cn_sub(point_at(nodes, span), nodes->surface->center), axis);
    cn_vec to = cn_reject(cn_sub(point_at(nodes, span + 1), nodes->surface->center), axis);
    double area = cn_dot(axis, cn_cross(from, to));
    double doubt = cn_dot(from, to) < 0 ? CN_TYPING_SLACK * cn_norm(from) * cn_norm(to)
                                        : cn_chord_noise(point_at(nodes, span), from) *
                                              (cn_norm(from) + cn_norm(to));
    return (area > doubt) - (area < -doubt);
}

static void check_one_way_round(cn_context *ctx, const cn_nodes *nodes) {
    cn_vec axis = axis_of(nodes->surface);
    if (nodes->count < 3 || cn_equal(axis, cn_zero()))
        return;
    int before = 0;
    for (size_t i = 0; i < cn_span_count(nodes) + nodes->closed && !cn_failed(ctx); i++) {
        const cn_node *node = cn_node_at(nodes, i);
        int sense = sense_of(nodes, axis, i);
        before = node->given ? 0 : before;
        if (sense * before < 0)
            cn_fail(ctx, CN_NO_SOLUTION, cn_item("points", node->index),
                    "The points turn back round the %s at point %zu, and a smooth chain of conics "
                    "cannot reverse there. To go on round instead, add points less than half a "
                    "turn apart.",
                    nodes->surface->is_cone ? "cone" : "cylinder", node->index);
        before = sense != 0 ? sense : before;
    }
}

cn_status cn_respect_rulings(cn_context *ctx, cn_nodes *nodes, const cn_vec *through) {
    if (nodes->surface->is_closed || cn_is_round(nodes->surface) ||
        !cn_spend(ctx, CN_SPAN_WORK * (double)nodes->count))
        return cn_state(ctx);
    cn_element ruling = {0};
    double move = best_ruling(nodes, &ruling);
    if (isfinite(move) && (!through || isfinite(move_onto(nodes, ruling, *through))))
        straighten(ctx, nodes, ruling, move);
    else
        check_one_way_round(ctx, nodes);
    return cn_state(ctx);
}
