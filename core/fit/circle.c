/* The centre comes from least squares on |p − c|² − r², which is linear (Kåsa). The edges are then
 * measured against the circle exactly; as they go once along it, that bounds the way back too. */
#include "fit/circle.h"

#define FLATTEST \
    1e5 /* radius over size: beyond it, the centre has too few digits to measure from */

typedef struct {
    const cn_curve *curve;
    cn_vec origin, axes[2];
} plane;

static cn_vec offset_of(const plane *p, size_t vertex) {
    size_t last = p->curve->count - 1;
    return cn_sub(
        cn_segment_point(&p->curve->segments[vertex < last ? vertex : last], vertex > last),
        p->origin);
}

/* x and y in the plane, and the distance from it. */
static cn_vec vertex_of(const plane *p, size_t vertex) {
    cn_vec offset = offset_of(p, vertex);
    return cn_vec3(cn_dot(offset, p->axes[0]), cn_dot(offset, p->axes[1]),
                   cn_norm(cn_reject(cn_reject(offset, p->axes[0]), p->axes[1])));
}

/* Through the start, and an open curve's end. */
static plane plane_of(const cn_curve *curve) {
    plane p = {curve, cn_curve_start(curve), {cn_zero(), cn_zero()}};
    for (int k = 0; k < 2; k++) {
        cn_vec widest = cn_zero();
        for (size_t i = k == 0 && !curve->closed ? curve->count : 1; i <= curve->count; i++) {
            cn_vec aside = cn_reject(cn_reject(offset_of(&p, i), p.axes[0]), p.axes[0]);
            widest = cn_dot(aside, aside) > cn_dot(widest, widest) ? aside : widest;
        }
        p.axes[k] = cn_unit(widest);
    }
    return p;
}

static cn_vec center_of_loop(const plane *p) {
    size_t n = p->curve->count;
    cn_vec mean = cn_zero();
    double xx = 0, xy = 0, yy = 0, xr = 0, yr = 0;
    for (size_t i = 0; i < n; i++)
        mean = cn_add_scaled(mean, 1 / (double)n, vertex_of(p, i));
    for (size_t i = 0; i < n; i++) {
        cn_vec v = cn_sub(vertex_of(p, i), mean);
        double x = v.x[0], y = v.x[1], square = (x * x + y * y) / 2;
        xx += x * x;
        xy += x * y;
        yy += y * y;
        xr += x * square;
        yr += y * square;
    }
    double determinant = xx * yy - xy * xy;
    return cn_vec2(mean.x[0] + (xr * yy - yr * xy) / determinant,
                   mean.x[1] + (yr * xx - xr * xy) / determinant);
}

static cn_vec center_of_arc(const plane *p) {
    double chord = vertex_of(p, p->curve->count).x[0], yy = 0, yr = 0;
    for (size_t i = 1; i < p->curve->count; i++) {
        cn_vec v = vertex_of(p, i);
        yy += cn_square(v.x[1]);
        yr += v.x[1] * (v.x[0] * (v.x[0] - chord) + cn_square(v.x[1])) / 2;
    }
    return cn_vec2(chord / 2, yr / yy);
}

/* The polyline as the centre sees it. */
typedef struct {
    double nearest, farthest, height;
    double sweep, least_angle, most_angle;
} view;

static view view_from(const plane *p, cn_vec center) {
    view v = {.nearest = INFINITY};
    cn_vec from = cn_scale(-1, center);
    for (size_t i = 1; i <= p->curve->count; i++) {
        cn_vec vertex = vertex_of(p, i), to = cn_sub(cn_vec2(vertex.x[0], vertex.x[1]), center),
               edge = cn_sub(to, from);
        double share = cn_clamp(-cn_dot(from, edge) / cn_max(cn_dot(edge, edge), DBL_MIN), 0, 1);
        v.nearest = cn_min(v.nearest, cn_norm(cn_add_scaled(from, share, edge)));
        v.farthest = cn_max(v.farthest, cn_norm(to));
        v.height = cn_max(v.height, vertex.x[2]);
        v.sweep += atan2(cn_cross2(from, to), cn_dot(from, to));
        v.least_angle = cn_min(v.least_angle, v.sweep);
        v.most_angle = cn_max(v.most_angle, v.sweep);
        from = to;
    }
    return v;
}

bool cn_fit_one_circle(cn_fitting *fitting, const cn_curve *polyline) {
    if (polyline->count < 2 || !cn_spend(fitting->ctx, 150 * (double)polyline->count))
        return false;
    plane p = plane_of(polyline);
    cn_vec center = polyline->closed ? center_of_loop(&p) : center_of_arc(&p);
    double radius = cn_norm(center), through_start = radius;
    if (!(radius < FLATTEST * cn_box_size(cn_curve_hull_box(polyline)) && radius > 0))
        return false;
    view v = view_from(&p, center);
    /* A loop has no end to keep, so it may leave its start for the middle of the band. */
    if (polyline->closed &&
        hypot(cn_max(v.farthest - radius, radius - v.nearest), v.height) > fitting->limit)
        radius = (v.nearest + v.farthest) / 2;
    double past_ends = polyline->closed ? 0
                                        : cn_max(cn_min(v.sweep, 0) - v.least_angle,
                                                 v.most_angle - cn_max(v.sweep, 0));
    double error = hypot(cn_max(v.farthest - radius, radius - v.nearest), v.height) +
                   radius * (past_ends + 16 * DBL_EPSILON);
    double sweep = polyline->closed ? 2 * CN_PI : fabs(v.sweep),
           turns = fabs(v.sweep) / (2 * CN_PI);
    if (!(error <= fitting->limit) ||
        (polyline->closed ? fabs(turns - 1) > 0.5 : turns >= 1 || turns == 0))
        return false;
    cn_vec inward = cn_unit(center), ahead = cn_scale(v.sweep > 0 ? -1 : 1, cn_left(inward));
    cn_vec normal = cn_combine(inward.x[0], p.axes[0], inward.x[1], p.axes[1]),
           start = cn_add_scaled(p.origin, through_start - radius, normal);
    cn_arc arc = {start,
                  polyline->closed ? start : cn_curve_end(polyline),
                  cn_combine(ahead.x[0], p.axes[0], ahead.x[1], p.axes[1]),
                  normal,
                  radius,
                  sweep};
    if (sweep > CN_WIDEST_ARC) {
        cn_element middle = cn_arc_at(&arc, 0.5);
        cn_fitting_add(
            fitting, &(cn_arc){start, middle.point, arc.tangent, normal, radius, sweep / 2}, error);
        arc = (cn_arc){
            middle.point,   arc.end,
            middle.tangent, cn_combine(cos(sweep / 2), normal, -sin(sweep / 2), arc.tangent),
            radius,         sweep / 2};
    }
    cn_fitting_add(fitting, &arc, error);
    return true;
}
