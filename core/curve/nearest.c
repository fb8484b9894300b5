/* Halves the segment, and drops each part whose hull is farther than the best so far. On a part
 * that is nearly straight, the foot is where the way to the point is square to the tangent. */
#include "curve/nearest.h"

#define STRAIGHT 0.01 /* the hull's width over its length */

enum {
    DEEPEST = 52
};

cn_vec cn_poly_motion(cn_poly p, double t, cn_vec *velocity) {
    double room[CN_POLY_ROOM];
    cn_poly q = cn_poly_copy(p, room);
    int dim = p.width - 1;
    for (int length = cn_poly_length(q) - q.width; length > q.width; length -= q.width)
        for (int i = 0; i < length; i++)
            q.c[i] = (1 - t) * q.c[i] + t * q.c[i + q.width];
    const double *a = q.c, *b = q.c + q.width;
    double weight = (1 - t) * a[dim] + t * b[dim];
    cn_vec point = cn_zero();
    *velocity = cn_zero();
    for (int k = 0; k < dim; k++) {
        point.x[k] = ((1 - t) * a[k] + t * b[k]) / weight;
        velocity->x[k] = p.degree * (a[dim] * b[k] - b[dim] * a[k]) / (weight * weight);
    }
    return point;
}

cn_vec cn_segment_at(const cn_segment *segment, double t) {
    double room[CN_POLY_ROOM];
    cn_vec origin = cn_segment_point(segment, t < 1 ? 0 : segment->degree);
    return cn_add(origin, cn_poly_point(cn_poly_lift(segment, origin, room), t));
}

cn_rect cn_segment_rect(const cn_segment *segment) {
    cn_rect rect = cn_rect_at(segment->points);
    for (int i = 1; i <= segment->degree; i++)
        rect = cn_rect_union(rect, cn_rect_at(segment->points + i * segment->dim));
    return rect;
}

static double share_nearest(cn_vec from, cn_vec chord) {
    double square = cn_dot(chord, chord);
    return square > 0 ? cn_clamp(-cn_dot(from, chord) / square, 0, 1) : 0;
}

static void offer(cn_foot *best, double t, cn_vec offset) {
    if (cn_norm(offset) < best->distance)
        *best = (cn_foot){t, cn_norm(offset)};
}

/* How fast the distance grows along the part. Just inside an end, it has a direction. */
static double slope_at(cn_poly p, double t) {
    cn_vec velocity, offset = cn_poly_motion(p, t, &velocity);
    return cn_dot(offset, cn_unit(velocity));
}

static void settle_foot(cn_context *ctx, cn_poly p, double from, double to, cn_foot *best) {
    cn_bracket b = {{1e-12, 1 - 1e-12}, {slope_at(p, 1e-12), slope_at(p, 1 - 1e-12)}, -1};
    if (!(b.value[0] < 0 && b.value[1] > 0))
        return;
    double t = 0,
           enough = DBL_EPSILON * (b.value[1] - b.value[0] + cn_norm(cn_poly_control_point(p, 0)));
    for (int i = 0; i < DEEPEST && cn_spend(ctx, 2 * cn_poly_cost(p)); i++) {
        double slope = slope_at(p, t = cn_bracket_guess(&b));
        if (fabs(slope) <= enough || !cn_bracket_narrow(&b, t, slope))
            break;
    }
    offer(best, from + t * (to - from), cn_poly_point(p, t));
}

/* The part is measured from the point. */
static void search(cn_context *ctx, cn_poly p, double from, double to, int depth, cn_foot *best) {
    cn_vec start = cn_poly_control_point(p, 0),
           chord = cn_sub(cn_poly_control_point(p, p.degree), start);
    double width = 0, room[CN_POLY_ROOM];
    offer(best, from, start);
    offer(best, to, cn_poly_control_point(p, p.degree));
    for (int i = 1; i < p.degree; i++) {
        cn_vec back = cn_sub(start, cn_poly_control_point(p, i));
        width = cn_max(width, cn_norm(cn_add_scaled(back, share_nearest(back, chord), chord)));
    }
    if (cn_norm(cn_add_scaled(start, share_nearest(start, chord), chord)) - width >=
            best->distance ||
        !cn_spend(ctx, 3 * cn_poly_cost(p)))
        return;
    double ratio = cn_poly_weight(p, 0) / cn_poly_weight(p, 1) +
                   cn_poly_weight(p, p.degree) / cn_poly_weight(p, p.degree - 1);
    if ((width <= STRAIGHT * cn_norm(chord) && ratio > 1 && ratio < 4) || depth == DEEPEST) {
        settle_foot(ctx, p, from, to, best);
        return;
    }
    search(ctx, cn_poly_split(p, 0.5, room), from, (from + to) / 2, depth + 1, best);
    search(ctx, p, (from + to) / 2, to, depth + 1, best);
}

cn_foot cn_nearest_on(cn_context *ctx, const cn_segment *segment, double from, double to,
                      cn_vec point, double beyond) {
    if (segment->degree == 1 && segment->weights[0] == segment->weights[1]) {
        cn_vec start = cn_sub(cn_segment_point(segment, 0), point),
               chord = cn_sub(cn_segment_point(segment, 1), cn_segment_point(segment, 0));
        double t = cn_clamp(share_nearest(start, chord), from, to);
        ctx->work += 20;
        return (cn_foot){t, cn_norm(cn_add_scaled(start, t, chord))};
    }
    double room[CN_POLY_ROOM];
    cn_foot best = {from, beyond};
    cn_poly p = cn_poly_lift(segment, point, room);
    cn_poly_clip(p, from, to);
    search(ctx, p, from, to, 0, &best);
    return best;
}
