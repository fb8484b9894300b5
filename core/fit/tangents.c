#include "fit/tangents.h"

#include "biarc/nodes.h"

cn_vec cn_path_tangent(const cn_path *path, double s, bool arriving, bool cusp) {
    size_t index = cn_path_index(path, s);
    index -= arriving && s == (double)index;
    double room[CN_POLY_ROOM], t = s - (double)index;
    cn_poly p = cn_poly_copy(path->pieces[index].poly, room);
    /* The longer part of the piece has the better digits; only a cusp needs a certain side. */
    bool backwards = cusp || t == 0 || t == 1 ? arriving : t > 0.5;
    cn_poly_clip(p, backwards ? 0 : t, backwards ? t : 1);
    path->ctx->work += cn_poly_cost(p);
    cn_vec here = cn_poly_control_point(p, backwards ? p.degree : 0), legs[CN_MAX_DEGREE + 1];
    double longest = 0;
    for (int i = 1; i <= p.degree; i++) {
        legs[i] = cn_sub(cn_poly_control_point(p, backwards ? p.degree - i : i), here);
        longest = cn_max(longest, cn_norm(legs[i]));
    }
    double least = cusp ? 1e-3 * longest
                        : cn_min(cn_box_noise(cn_box_at(path->origin)) + path->noise, longest / 2);
    for (int i = 1; i <= p.degree; i++)
        if (cn_norm(legs[i]) > least)
            return cn_scale(backwards ? -1 : 1, cn_unit(legs[i]));
    return cn_vec2(1, 0);
}

static cn_vec vertex_of(const cn_path *path, size_t index) {
    bool last = index == path->count;
    return cn_poly_control_point(path->pieces[index - last].poly, last);
}

cn_status cn_samples_of(const cn_path *path, bool loop, double tolerance, cn_samples *samples) {
    double *lengths = cn_alloc(path->ctx, path->count + 1, sizeof *lengths);
    for (size_t i = 0; lengths && i <= path->count; i++)
        lengths[i] =
            i == 0 ? 0 : lengths[i - 1] + cn_distance(vertex_of(path, i - 1), vertex_of(path, i));
    *samples = (cn_samples){path, lengths, loop, tolerance};
    return cn_state(path->ctx);
}

static double whole_length(const cn_samples *samples) {
    return samples->lengths[samples->path->count];
}

/* The search widens from a vertex nearby, so its cost does not grow with the polyline. */
static cn_vec point_along(const cn_samples *samples, size_t near, double length) {
    const double *lengths = samples->lengths;
    double whole = whole_length(samples);
    length = cn_clamp(samples->loop ? length - whole * floor(length / whole) : length, 0, whole);
    size_t count = samples->path->count, low = near, high = near + 1;
    for (size_t step = 1; low > 0 && lengths[low] > length; step *= 2) {
        high = low;
        low -= step < low ? step : low;
    }
    for (size_t step = 1; high < count && lengths[high] <= length; step *= 2) {
        low = high;
        high += step < count - high ? step : count - high;
    }
    while (high - low > 1)
        *(lengths[(low + high) / 2] <= length ? &low : &high) = (low + high) / 2;
    samples->path->ctx->work += 60;
    double edge = lengths[high] - lengths[low];
    return cn_lerp(vertex_of(samples->path, low), vertex_of(samples->path, high),
                   edge > 0 ? (length - lengths[low]) / edge : 0);
}

/* Three points that span twice `reach`, one of them at `at`. Returns which. */
static int window(const cn_samples *samples, double at, double reach, double places[3]) {
    double whole = whole_length(samples);
    int which = samples->loop ? 1 : at < reach / 2 ? 0 : whole - at < reach / 2 ? 2 : 1;
    for (int i = 0; i < 3; i++) {
        places[i] = at + (i - which) * reach;
        places[i] = samples->loop ? places[i] : cn_clamp(places[i], 0, whole);
    }
    return which;
}

/* The tangent over that reach. Gives how far the polyline is from the circle, between the points.
 */
static cn_vec circle_over(const cn_samples *samples, size_t near, double at, double reach,
                          double *misfit) {
    double places[3];
    int which = window(samples, at, reach, places);
    cn_vec points[3];
    for (int i = 0; i < 3; i++)
        points[i] = point_along(samples, near, places[i]);
    cn_vec tangent = cn_circle_tangent(points, 1), chord = cn_sub(points[2], points[1]);
    cn_vec bend = cn_scale(2 / cn_dot(chord, chord), cn_reject(chord, tangent)),
           inward = cn_unit(bend);
    double curvature = cn_norm(bend), square = 0;
    for (int i = 1; i < 8; i++) {
        cn_vec off = cn_sub(
            point_along(samples, near, places[0] + (places[2] - places[0]) * (i + 0.3) / 8.6),
            points[1]);
        double aside =
            samples->path->dim > 2 ? cn_norm(cn_reject(cn_reject(off, tangent), inward)) : 0;
        double level = curvature * cn_dot(off, off) / 2 - cn_dot(off, inward);
        square = isfinite(level) ? cn_max(square, level * level + aside * aside) : INFINITY;
    }
    *misfit = sqrt(square);
    return which == 1 ? tangent : cn_circle_tangent(points, which);
}

cn_vec cn_samples_tangent(const cn_samples *samples, double s) {
    size_t index = cn_path_index(samples->path, s);
    const double *lengths = samples->lengths + index;
    double at = lengths[0] + (s - (double)index) * (lengths[1] - lengths[0]), misfit;
    double longest = whole_length(samples) / 4,
           reach = cn_clamp(samples->tolerance / 4, CN_TIE * longest, longest / 4);
    /* All windows within one edge fit it. */
    while (4 * reach <= cn_min(longest, cn_min(at - lengths[0], lengths[1] - at)))
        reach *= 2;
    cn_vec best = circle_over(samples, index, at, reach, &misfit), next = best;
    /* The widest window that fits may have run on into a change of curvature: keep the one before.
     */
    while ((reach *= 2) <= longest) {
        cn_vec tangent = circle_over(samples, index, at, reach, &misfit);
        if (!(misfit <= samples->tolerance))
            break;
        best = next;
        next = tangent;
    }
    return cn_norm(best) > 0.5 ? best
                               : cn_path_tangent(samples->path, s, index + 1 <= (size_t)s, false);
}

double cn_samples_turn(const cn_samples *samples, size_t vertex, double reach) {
    double at = samples->lengths[vertex];
    cn_vec here = vertex_of(samples->path, vertex);
    return cn_angle(cn_unit(cn_sub(here, point_along(samples, vertex, at - reach))),
                    cn_unit(cn_sub(point_along(samples, vertex, at + reach), here)));
}
