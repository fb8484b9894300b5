#include "fit/plane_estimate.h"

#include "base/lanes.h"

#define SLOWEST 1e-4 /* of the piece's usual speed */

bool cn_path_is_plane(const cn_path *path) {
    bool all = true;
    for (size_t i = 0; i < path->count; i++)
        all &= path->pieces[i].plane != NULL;
    return all;
}

cn_xy cn_plane_tangent(const cn_path *path, double s) {
    size_t index = cn_path_index(path, s);
    const cn_xy *h = path->pieces[index].plane->heading;
    double t = s - (double)index;
    cn_xy heading = xy_along(h[0], t, xy_along(h[1], t, h[2]));
    double square = xy_dot(heading, heading),
           usual = xy_dot(h[0], h[0]) + xy_dot(h[1], h[1]) + xy_dot(h[2], h[2]);
    return xy_times(square > SLOWEST * SLOWEST * usual ? 1 / sqrt(square) : 0, heading);
}

static cn_xy point_at(const cn_path *path, double s) {
    size_t index = cn_path_index(path, s);
    return cn_plane_point(path->pieces[index].plane, s - (double)index);
}

bool cn_sample_span(const cn_path *path, double from, double to, const cn_xy tangents[2],
                    cn_sampled_span *span) {
    cn_xy start = point_at(path, from), chord = span->chord = xy_sub(point_at(path, to), start);
    double square = xy_dot(chord, chord), step = (to - from) / (CN_FIT_SAMPLES + 1);
    cn_xy m =
        xy_along(xy_sub(tangents[0], tangents[1]), 2 * xy_dot(tangents[1], chord) / square, chord);
    if (!(xy_dot(m, m) > 1 && xy_dot(m, chord) > 0 && square > cn_square(1e6 * path->noise)))
        return false;
    span->u = chord;
    span->m = xy_times(sqrt(square / xy_dot(m, m)), m);
    span->tangents[0] = tangents[0];
    span->tangents[1] = tangents[1];
    for (int i = 0; i < CN_FIT_SAMPLES; i++) {
        cn_xy point = point_at(path, from + (i + 1) * step);
        span->x[i] = point.x - start.x;
        span->y[i] = point.y - start.y;
    }
    path->ctx->work += 10 * CN_FIT_SAMPLES;
    return true;
}

/* The circle's equation, which near it is the distance to its left. */
CN_INLINE cn_lanes level(cn_lanes x, cn_lanes y, cn_xy tangent, double curvature) {
    return tangent.x * y - tangent.y * x - curvature / 2 * (x * x + y * y);
}

/* Each peak among the samples is raised to that of the parabola through it and its neighbours. */
CN_INLINE void estimate(const cn_sampled_span *span, double ratio, double errors[2]) {
    cn_xy inverse = xy_along(span->u, ratio, span->m),
          joint = xy_times(xy_dot(span->u, span->u) / xy_dot(inverse, inverse), inverse),
          back = xy_sub(joint, span->chord);
    const cn_xy *t = span->tangents;
    double square = xy_dot(joint, joint),
           curvatures[] = {2 * xy_cross(t[0], joint) / square,
                           2 * xy_cross(t[1], back) / xy_dot(back, back)};
    cn_xy ahead = xy_along(xy_times(-square, t[0]), 2 * xy_dot(t[0], joint), joint);
    cn_lanes levels[CN_FIT_SAMPLES / CN_LANES + 2] = {{0}}, most[2] = {{0}};
    cn_lane_mask beyond[CN_FIT_SAMPLES / CN_LANES];
#pragma GCC unroll 8
    for (size_t i = 0; i < CN_FIT_SAMPLES / CN_LANES; i++) {
        cn_lanes x = CN_LANES_AT(span->x + CN_LANES * i), y = CN_LANES_AT(span->y + CN_LANES * i);
        beyond[i] = (x - joint.x) * ahead.x + (y - joint.y) * ahead.y > 0;
        levels[i + 1] =
            lanes_if(beyond[i], level(x - span->chord.x, y - span->chord.y, t[1], curvatures[1]),
                     level(x, y, t[0], curvatures[0]));
    }
#pragma GCC unroll 8
    for (size_t i = 0; i < CN_FIT_SAMPLES / CN_LANES; i++) {
        cn_lanes here = levels[i + 1], before = {levels[i][3], here[0], here[1], here[2]},
                 after = {here[1], here[2], here[3], levels[i + 2][0]};
        cn_lanes peak =
            here + (after - before) * (after - before) / (8 * (2 * here - before - after));
        cn_lanes size = lanes_abs(lanes_if((here - before) * (here - after) > 0, peak, here));
        most[0] = lanes_max((cn_lanes)(~beyond[i] & (cn_lane_mask)size), most[0]);
        most[1] = lanes_max((cn_lanes)(beyond[i] & (cn_lane_mask)size), most[1]);
    }
    for (int k = 0; k < 2; k++) {
        double highest = lanes_highest(most[k]);
        errors[k] = highest * (1 + highest * fabs(curvatures[k]) / 2);
    }
}

CN_WITH_LANES(estimate_best, estimate,
              (const cn_sampled_span *span, double ratio, double errors[2]), (span, ratio, errors))

void cn_estimate_errors(const cn_sampled_span *span, double ratio, double errors[2]) {
    estimate_best(span, ratio, errors);
}
