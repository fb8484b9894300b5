/* An even number of mirror images turns or shears a tangent plane, so the loop closes on one
 * condition, which rounding the points breaks. Newton's method restores it. */
#include "biarc/seam.h"

#include "biarc/section.h"

/* A tangent, and a second vector of the tangent plane to measure its errors by. The spans hand on
 * both linearly, so an error keeps its measure all the way to the seam. */
typedef struct {
    cn_vec ahead, aside;
} frame;

static frame carried(const cn_quadric *surface, frame f, cn_vec from, cn_vec to) {
    return (frame){cn_handed_on(surface, f.ahead, from, to),
                   cn_handed_on(surface, f.aside, from, to)};
}

/* For v = s·(ahead + e·aside), e. */
static double error_in(frame f, cn_vec v) {
    cn_vec normal = cn_cross(f.ahead, f.aside);
    return cn_dot(cn_cross(f.ahead, v), normal) / cn_dot(cn_cross(v, f.aside), normal);
}

/* The gradient of the error by the place of node `index`, from the frame at the node before. */
static cn_vec gradient_at(const cn_nodes *nodes, size_t index, frame f) {
    const cn_quadric *surface = nodes->surface;
    cn_vec p[3], gradient = cn_zero();
    cn_neighbourhood(nodes, index, p);
    frame after = carried(surface, carried(surface, f, p[0], p[1]), p[1], p[2]);
    double step = 1e-5 * cn_min(cn_distance(p[0], p[1]), cn_distance(p[1], p[2]));
    for (int k = 0; k < 3; k++) {
        cn_vec moved = cn_add_scaled(p[1], step, cn_tangential(surface, p[1], surface->axes[k]));
        cn_vec tangent =
            cn_handed_on(surface, cn_handed_on(surface, f.ahead, p[0], moved), moved, p[2]);
        gradient = cn_add_scaled(gradient, error_in(after, tangent) / step, surface->axes[k]);
    }
    return gradient;
}

/* Returns the error at the seam, and sets its gradients. The first node stays where it is. */
static double go_round(cn_context *ctx, const cn_nodes *nodes, frame first, cn_vec *gradients) {
    frame f = first;
    for (size_t i = 1; i <= nodes->count && cn_spend(ctx, 20 * CN_SPAN_WORK); i++) {
        gradients[i % nodes->count] = i < nodes->count ? gradient_at(nodes, i, f) : cn_zero();
        f = carried(nodes->surface, f, nodes->items[i - 1].element.point,
                    cn_node_at(nodes, i)->element.point);
    }
    return error_in(first, f.ahead);
}

double cn_mend_seam(cn_context *ctx, cn_nodes *nodes, cn_vec tangent, double noise) {
    if (nodes->dim != 3 || nodes->count % 2)
        return INFINITY;
    cn_vec *gradients = cn_alloc(ctx, nodes->count, sizeof *gradients);
    cn_vec normal = cn_quadric_normal(nodes->surface, nodes->items[0].element.point);
    frame first = {tangent, cn_cross(normal, tangent)};
    double moved = 0;
    for (int round = 0; round < 8 && gradients; round++) {
        double error = go_round(ctx, nodes, first, gradients), slope = 0;
        if (cn_failed(ctx))
            break;
        if (fabs(error) <= noise / 16)
            return moved;
        for (size_t i = 1; i < nodes->count; i++)
            slope += cn_norm(gradients[i]);
        /* Moving all alike keeps the largest move least. */
        moved += fabs(error / slope);
        if (!(moved <= CN_TYPING_SLACK * cn_box_size(nodes->box)))
            break;
        for (size_t i = 1; i < nodes->count; i++) {
            cn_vec *point = &nodes->items[i].element.point;
            cn_vec target = cn_add_scaled(*point, -error / slope, cn_safe_unit(gradients[i]));
            if (!cn_quadric_project(nodes->surface, target, point))
                return INFINITY;
        }
    }
    return INFINITY;
}
