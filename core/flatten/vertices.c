#include "flatten/vertices.h"

#include "base/lanes.h"

#define BEYOND 1e18 /* a parameter after all pieces */

CN_INLINE void place_on_circle(const cn_flat_piece *p, cn_lanes chords, cn_lanes *x, cn_lanes *y) {
    const cn_flat_circle *c = &p->circle;
    cn_lanes angle = lanes_max(chords, lanes_of(0)) * (2 * c->angle / p->chords) - c->angle,
             s = angle * angle;
    cn_lanes above = CN_TANGENT_ABOVE(angle, s), below = CN_TANGENT_BELOW(s),
             scale = 1 / (below * below + above * above);
    cn_lanes sine = 2 * above * below * scale,
             cosine = p->side * (below * below - above * above) * scale;
    *x = c->center.x + (sine * c->ahead.x + cosine * c->ahead.y);
    *y = c->center.y + (sine * c->ahead.y - cosine * c->ahead.x);
}

/* The density is linear over each step, so the sum is a quadratic. */
CN_INLINE cn_lanes parameters_on(const cn_flat_curve *p, cn_lanes chords) {
    cn_lanes step = lanes_of(0), sum = step, low = lanes_of(p->densities[0]),
             high = lanes_of(p->densities[1]);
#pragma GCC unroll 8
    for (int i = 1; i < CN_DENSITIES - 1; i++) {
        cn_lane_mask past = chords > p->sums[i];
        step = lanes_if(past, lanes_of(i), step);
        sum = lanes_if(past, lanes_of(p->sums[i]), sum);
        low = lanes_if(past, high, low);
        high = lanes_if(past, lanes_of(p->densities[i + 1]), high);
    }
    cn_lanes rest = 2 * (chords - sum);
    return (step + rest / (low + lanes_sqrt(lanes_abs(low * low + rest * (high - low))))) *
           (1.0 / (CN_DENSITIES - 1));
}

CN_INLINE void place_on_curve(const cn_flat_piece *p, double index, cn_lanes chords,
                              cn_lanes *parameters, cn_lanes *x, cn_lanes *y) {
    const cn_plane_piece *c = &p->other.curve;
    *parameters =
        index + lanes_min(lanes_max(parameters_on(&p->other, chords), lanes_of(0)), lanes_of(1));
    cn_lanes t = *parameters - index,
             scale = 1 / (c->weight[0] + t * (c->weight[1] + t * c->weight[2]));
    *x = scale * (c->point[0].x + t * (c->point[1].x + t * (c->point[2].x + t * c->point[3].x)));
    *y = scale * (c->point[0].y + t * (c->point[1].y + t * (c->point[2].y + t * c->point[3].y)));
}

/* Each piece writes whole lanes, and the next writes over those that were not its own. */
CN_INLINE void locate(cn_flat_pieces *pieces, cn_vertices *vertices) {
    const cn_vertices v = *vertices;
    size_t next = 1;
    double index = 0;
    CN_LANES_AT(v.places + v.count - 1) = lanes_of(INFINITY);
    cn_flat_piece *p = pieces->items, *end = p + pieces->count;
    for (; p < end; p++, index++) {
        p->first = next;
        for (double beyond = p[1].before; v.places[next] < beyond;) {
            const double *at = v.places + next;
            cn_lanes chords = (cn_lanes){at[0], at[1], at[2], at[3]} - p->before,
                     parameters = lanes_of(index + 0.5), x, y;
            size_t own =
                1 + (size_t)(at[1] < beyond) + (size_t)(at[2] < beyond) + (size_t)(at[3] < beyond);
            if (p->kind == CN_FLAT_CIRCLE)
                place_on_circle(p, chords, &x, &y);
            else
                place_on_curve(p, index, chords, &parameters, &x, &y);
            CN_LANES_AT(v.parameters + next) = parameters;
            CN_LANES_AT(v.x + next) = x;
            CN_LANES_AT(v.y + next) = y;
            next += own;
        }
    }
    vertices->count = next + 1;
    end->first = next;
    v.parameters[0] = v.x[0] = v.y[0] = 0;
    CN_LANES_AT(v.parameters + next) = lanes_of(BEYOND);
    CN_LANES_AT(v.x + next) = lanes_of(end[-1].end.x);
    CN_LANES_AT(v.y + next) = lanes_of(end[-1].end.y);
}

typedef struct {
    cn_lanes x, y, dx, dy; /* the start, and the way to the end */
} chords;

/* Times the chord's length. */
CN_INLINE cn_lanes height_at(const cn_plane_piece *p, const chords *c, cn_lanes t) {
    cn_lanes weight = p->weight[0] + t * (p->weight[1] + t * p->weight[2]);
    cn_lanes x = p->point[0].x + t * (p->point[1].x + t * (p->point[2].x + t * p->point[3].x)) -
                 weight * c->x;
    cn_lanes y = p->point[0].y + t * (p->point[1].y + t * (p->point[2].y + t * p->point[3].y)) -
                 weight * c->y;
    return lanes_abs(c->dx * y - c->dy * x) / weight;
}

/* A piece is farthest from a chord where it runs parallel to it, or at a joint. These give the
 * first. */
CN_INLINE cn_lanes curve_heights(const cn_plane_piece *p, const chords *c, cn_lanes from,
                                 cn_lanes to, cn_lanes backlash) {
    cn_lanes along[3], across[3];
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        along[i] = c->dx * p->heading[i].x + c->dy * p->heading[i].y;
        across[i] = c->dx * p->heading[i].y - c->dy * p->heading[i].x;
    }
    cn_lanes root = lanes_sqrt(lanes_abs(across[1] * across[1] - 4 * across[0] * across[2]));
    cn_lanes q = -0.5 * (across[1] + lanes_signed(root, across[1]));
    cn_lanes first = lanes_min(lanes_max(across[0] / q, from), to),
             second = lanes_min(lanes_max(q / across[2], from), to);
    /* The Bernstein coefficients of the speed along the chord, over this range. */
    cn_lane_mask advances =
        (along[0] + from * (along[1] + from * along[2]) > backlash) &
        (along[0] + to * (along[1] + to * along[2]) > backlash) &
        (along[0] + (from + to) * 0.5 * along[1] + from * to * along[2] > backlash);
    return lanes_if(advances, lanes_max(height_at(p, c, first), height_at(p, c, second)),
                    lanes_of(INFINITY));
}

/* Where a chord ends on the circle, the arc advances along it if the centre is on the inner side.
 */
CN_INLINE cn_lanes circle_heights(const cn_flat_piece *p, const chords *c, cn_lanes square) {
    const cn_flat_circle *arc = &p->circle;
    cn_lanes dx = p->side * c->dx, dy = p->side * c->dy,
             inward = dx * (arc->center.y - c->y) - dy * (arc->center.x - c->x);
    cn_lane_mask parallel =
        (arc->legs[0].x * dy >= arc->legs[0].y * dx) & (dx * arc->legs[1].y >= dy * arc->legs[1].x);
    return lanes_if(
        inward > 0,
        (cn_lanes)(parallel & (cn_lane_mask)(arc->radius * lanes_sqrt(square) - inward)),
        lanes_of(INFINITY));
}

static inline cn_xy chord_at(const cn_vertices *v, size_t k) {
    return (cn_xy){v->x[k + 1] - v->x[k], v->y[k + 1] - v->y[k]};
}

/* That of the chord which crosses the piece's end. */
CN_INLINE double joint_error(const cn_flat_piece *p, const cn_vertices *v) {
    size_t k = p[1].first - 1;
    cn_xy chord = chord_at(v, k);
    bool advances = p->kind == CN_FLAT_LINE
                        ? xy_dot(chord, p->chord) > 0
                        : p->kind == CN_FLAT_CURVE ||
                              (xy_dot(chord, p->circle.legs[1]) > 0 &&
                               xy_dot(chord_at(v, p->first - 1), p->circle.legs[0]) > 0);
    return advances ? cn_square(xy_cross(chord, xy_sub(p->end, (cn_xy){v->x[k], v->y[k]}))) /
                          xy_dot(chord, chord)
                    : INFINITY;
}

/* A chord of no length has an error of NaN, and `lanes_min` makes that infinite. */
CN_INLINE void measure(cn_flat_pieces *pieces, cn_vertices *vertices) {
    locate(pieces, vertices);
    const cn_vertices v = *vertices;
    double backlash = -CN_BACKLASH / (double)pieces->count, carried = 0, index = 0, worst_joint = 0;
    cn_lanes worst = lanes_of(0);
    for (const cn_flat_piece *p = pieces->items, *end = p + pieces->count; p < end; p++, index++) {
        size_t beyond = p[1].first;
        for (size_t k = p->first - 1; k < beyond && p->kind != CN_FLAT_LINE; k += CN_LANES) {
            chords c = {.x = CN_LANES_AT(v.x + k), .y = CN_LANES_AT(v.y + k)};
            c.dx = CN_LANES_AT(v.x + k + 1) - c.x;
            c.dy = CN_LANES_AT(v.y + k + 1) - c.y;
            cn_lanes square = c.dx * c.dx + c.dy * c.dy;
            cn_lanes heights =
                p->kind == CN_FLAT_CIRCLE
                    ? circle_heights(p, &c, square)
                    : curve_heights(
                          &p->other.curve, &c,
                          lanes_max(CN_LANES_AT(v.parameters + k) - index, lanes_of(0)),
                          lanes_min(CN_LANES_AT(v.parameters + k + 1) - index, lanes_of(1)),
                          backlash * square);
            const cn_lane_mask ranks = {0, 1, 2, 3};
            cn_lane_mask own = ranks < (int64_t)(beyond - k);
            cn_lanes errors = (cn_lanes)(own & (cn_lane_mask)lanes_min(heights * heights / square,
                                                                       lanes_of(INFINITY)));
            worst = lanes_max(errors, worst);
            CN_LANES_AT(v.errors + k) = errors;
        }
        if (p->kind != CN_FLAT_LINE)
            carried = v.errors[p->first - 1] = cn_max(v.errors[p->first - 1], carried);
        carried = cn_max(cn_min(joint_error(p, &v), INFINITY),
                         p->first < beyond ? v.errors[beyond - 1] : carried);
        worst_joint = cn_max(v.errors[beyond - 1] = carried, worst_joint);
    }
    vertices->worst = cn_max(lanes_highest(worst), worst_joint);
}

CN_WITH_LANES(measure_best, measure, (cn_flat_pieces * pieces, cn_vertices *v), (pieces, v))

void cn_measure_vertices(cn_flat_pieces *pieces, cn_vertices *vertices) {
    measure_best(pieces, vertices);
}
