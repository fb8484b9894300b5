#include "conic/clip.h"

#include "curve/path.h"

/* Puts a point that is on a side of the box, to rounding, exactly there. */
static cn_vec onto_sides(cn_vec point, cn_box box, double noise) {
    for (int k = 0; k < 2; k++) {
        if (point.x[k] <= box.min.x[k] + noise)
            point.x[k] = box.min.x[k];
        else if (point.x[k] >= box.max.x[k] - noise)
            point.x[k] = box.max.x[k];
    }
    return point;
}

static void keep(cn_context *ctx, cn_curve piece, cn_curves *curves) {
    if (curves->count < CN_MOST_PIECES && cn_curve_finish(ctx, &piece) == CN_OK)
        curves->items[curves->count++] = piece;
}

void cn_clip_line(cn_context *ctx, cn_vec point, cn_vec direction, cn_box box, cn_curves *curves) {
    double from = -INFINITY, to = INFINITY, noise = cn_box_noise(box);
    for (int k = 0; k < 2; k++) {
        double low = box.min.x[k] - point.x[k], high = box.max.x[k] - point.x[k];
        double speed = direction.x[k];
        if (fabs(speed) > DBL_EPSILON) {
            from = cn_max(from, cn_min(low / speed, high / speed));
            to = cn_min(to, cn_max(low / speed, high / speed));
        } else if (low > noise || high < -noise) {
            return;
        }
    }
    if (!(to - from > 4 * noise))
        return;
    cn_curve line = cn_curve_new(2);
    line.deviation = 2 * noise;
    cn_curve_add_line(ctx, &line, onto_sides(cn_add_scaled(point, from, direction), box, noise),
                      onto_sides(cn_add_scaled(point, to, direction), box, noise));
    keep(ctx, line, curves);
}

/* The parameter at which a coordinate that only rises or only falls takes the value `level`. */
static double crossing(const cn_conic_arc *arc, int k, double level, double low, double high) {
    bool below = cn_conic_point(arc, low).x[k] < level;
    for (int i = 0; i < 400 && high - low > DBL_EPSILON * fabs(low); i++) {
        double middle = (low + high) / 2;
        *((cn_conic_point(arc, middle).x[k] < level) == below ? &low : &high) = middle;
    }
    return (low + high) / 2;
}

/* Adds where the arc crosses a side's line. Touching it, to within `noise`, is no crossing. */
static void find_crossings(cn_context *ctx, const cn_conic_arc *arc, int k, double level,
                           double noise, cn_stops *cuts) {
    double bounds[5] = {arc->from};
    int count = 1 + cn_conic_turns(arc, k, bounds + 1);
    bounds[count] = arc->to;
    for (int i = 0; i < count; i++) {
        double a = cn_conic_point(arc, bounds[i]).x[k] - level;
        double b = cn_conic_point(arc, bounds[i + 1]).x[k] - level;
        if ((a < 0) != (b < 0) && (i == 0 || fabs(a) > noise) &&
            (i + 1 == count || fabs(b) > noise))
            cn_stops_add(ctx, cuts, crossing(arc, k, level, bounds[i], bounds[i + 1]));
    }
}

/* Between two cuts the arc is on one side throughout, but for the points where it touches. */
static bool is_inside(const cn_conic_arc *arc, double from, double to, cn_box box, double noise) {
    static const double shares[] = {0.13, 0.41, 0.83};
    for (int i = 0; i < 3; i++) {
        cn_vec point = cn_conic_point(arc, from + shares[i] * (to - from));
        for (int k = 0; k < 2; k++)
            if (point.x[k] < box.min.x[k] - noise || point.x[k] > box.max.x[k] + noise)
                return false;
    }
    return true;
}

static void keep_arc(cn_context *ctx, cn_conic_arc arc, cn_box box, cn_curves *curves) {
    cn_box extent = cn_conic_box(&arc);
    double noise = 4 * (cn_box_noise(extent) + arc.deviation);
    if (cn_box_size(extent) <= 4 * noise)
        return;
    cn_curve piece = cn_curve_new(2);
    cn_curve_add_conic_between(ctx, &piece, &arc,
                               onto_sides(cn_conic_point(&arc, arc.from), box, noise),
                               onto_sides(cn_conic_point(&arc, arc.to), box, noise));
    keep(ctx, piece, curves);
}

/* A parameter beyond which the branch has left the box for good. */
static double farthest(const cn_conic_arc *branch, cn_box box) {
    int sign = cn_conic_sign(branch);
    double reach = 2 * cn_box_reach((cn_box){cn_sub(box.min, branch->origin),
                                             cn_sub(box.max, branch->origin)});
    double across = reach / cn_norm(branch->u);
    return cn_min(cn_phase_reaching(sign, reach / cn_norm(branch->v)),
                  sign ? asinh(across) : across);
}

void cn_clip_conic(cn_context *ctx, cn_conic_arc branch, cn_box box, cn_curves *curves) {
    bool loops = cn_conic_sign(&branch) > 0;
    branch.to = loops ? CN_PI : farthest(&branch, box);
    branch.from = -branch.to;
    cn_stops cuts = {0};
    cn_stops_add(ctx, &cuts, branch.from);
    for (int side = 0; side < 4; side++) {
        double level = (side < 2 ? box.min : box.max).x[side % 2];
        find_crossings(ctx, &branch, side % 2, level,
                       4 * DBL_EPSILON * fabs(level) + branch.deviation, &cuts);
    }
    cn_stops_add(ctx, &cuts, branch.to);

    double from[2 * CN_MOST_PIECES], to[2 * CN_MOST_PIECES];
    size_t first = 0, count = 0;
    for (size_t i = 1; i < cuts.count && !cn_failed(ctx); i++) {
        double low = cuts.items[i - 1], high = cuts.items[i];
        if (!is_inside(&branch, low, high, box, branch.deviation))
            continue;
        if (count == 0 || to[count - 1] != low)
            from[count++] = low;
        to[count - 1] = high;
    }
    if (loops && count > 0 && from[0] == branch.from && to[count - 1] == branch.to) {
        /* The ends of the range are one point: join the pieces that meet there. */
        if (count == 1)
            from[0] = 0;
        to[count - 1] = (count == 1 ? 0 : to[first++]) + 2 * CN_PI;
    }
    for (size_t i = first; i < count; i++) {
        branch.from = from[i];
        branch.to = to[i];
        keep_arc(ctx, branch, box, curves);
    }
}
