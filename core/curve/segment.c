/* What the control polygon tells about a segment, and about the joint of two. */
#include "base/xy.h"
#include "curve/curve.h"

/* A smaller kink beside a curved segment comes from rounded coordinates, and is no corner. */
#define CORNER cn_radians(0.05)

/* Rounding turns a leg that is this share of the coordinates by far less than that share of a
 * corner. */
#define SURE_LEG 1e-9
#define DOUBT 0.01

cn_vec cn_segment_leg(const cn_segment *segment, bool at_end, double noise) {
    int n = segment->degree;
    cn_vec end = cn_segment_point(segment, at_end ? n : 0), longest = cn_zero();
    for (int i = 1; i <= n; i++) {
        cn_vec leg = cn_sub(cn_segment_point(segment, at_end ? n - i : i), end);
        if (cn_dot(leg, leg) > noise * noise)
            return leg;
        if (cn_dot(leg, leg) > cn_dot(longest, longest))
            longest = leg;
    }
    return longest;
}

double cn_kink(const cn_segment *before, const cn_segment *after) {
    double noise = 2 * DBL_EPSILON * cn_norm(cn_segment_point(after, 0));
    cn_vec back = cn_segment_leg(before, true, noise), ahead = cn_segment_leg(after, false, noise);
    double doubt = noise / cn_norm(back) + noise / cn_norm(ahead) + 8 * DBL_EPSILON;
    double angle = cn_angle(cn_unit(cn_scale(-1, back)), cn_unit(ahead));
    return cn_max(0, angle - cn_min(doubt, 0.1));
}

/* Most joints in the plane are plainly one or the other, by their two legs: 1 for a corner, 0 for
 * none, and −1 in doubt. */
static int plain_corner(const cn_segment *before, const cn_segment *after) {
    const double *at = after->points,
                 *back = before->points + (size_t)2 * (size_t)(before->degree - 1);
    cn_xy joint = {at[0], at[1]}, in = {at[0] - back[0], at[1] - back[1]},
          out = {at[2] - at[0], at[3] - at[1]};
    double aside = fabs(xy_cross(in, out)), ahead = xy_dot(in, out);
    bool lines = before->degree + after->degree == 2;
    bool sure =
        cn_min(xy_dot(in, in), xy_dot(out, out)) > cn_square(SURE_LEG) * xy_dot(joint, joint);
    bool sharp = aside > (1 + DOUBT) * CORNER * ahead,
         smooth = aside < (1 - DOUBT) * CORNER * ahead;
    return sure & (sharp | (smooth & !lines)) ? sharp : -1;
}

bool cn_is_corner(const cn_segment *before, const cn_segment *after) {
    int plain = before->dim == 2 ? plain_corner(before, after) : -1;
    if (plain >= 0)
        return plain;
    return cn_kink(before, after) > (before->degree == 1 && after->degree == 1 ? 0 : CORNER);
}

bool cn_curve_is_straight(const cn_curve *curve, cn_vec *direction) {
    cn_vec start = cn_curve_start(curve), farthest = cn_zero();
    for (size_t i = 0; i < curve->count; i++)
        for (int j = 1; j <= curve->segments[i].degree; j++) {
            cn_vec offset = cn_sub(cn_segment_point(&curve->segments[i], j), start);
            if (cn_dot(offset, offset) > cn_dot(farthest, farthest))
                farthest = offset;
        }
    *direction = cn_unit(farthest);
    double noise = 2 * DBL_EPSILON * (cn_norm(start) + 2 * cn_norm(farthest));
    for (size_t i = 0; i < curve->count; i++)
        for (int j = 1; j <= curve->segments[i].degree; j++) {
            cn_vec offset = cn_sub(cn_segment_point(&curve->segments[i], j), start);
            if (cn_norm(cn_reject(offset, *direction)) > noise)
                return false;
        }
    return true;
}

/* The sum and the difference of the two homogeneous control points (Geise and Jüttler). */
cn_weight_points cn_segment_weight_points(const cn_segment *segment, int edge) {
    cn_vec from = cn_segment_point(segment, edge), to = cn_segment_point(segment, edge + 1);
    double ratio = segment->weights[edge] / segment->weights[edge + 1];
    bool parallel = fabs(1 - ratio) <= 4 * DBL_EPSILON;
    return (cn_weight_points){
        .interior = cn_lerp(from, to, 1 / (1 + ratio)),
        .exterior = parallel ? cn_unit(cn_sub(to, from)) : cn_lerp(from, to, 1 / (1 - ratio)),
        .exterior_at_infinity = parallel,
    };
}
