/* The cubic spline through points: one run from each corner to the next. */
#include "conica/cubic_spline.h"

#include "base/snap.h"
#include "biarc/nodes.h"
#include "curve/curve.h"
#include "join/contact.h"
#include "join/cubic.h"

typedef struct {
    cn_context *ctx;
    const cn_cubic_data *data;
    cn_nodes nodes;
    double *points, *steps, *velocities; /* room for the longest run */
    cn_curve *curve;
} spline;

/* The velocity along a given tangent that covers the span's chord in its step. */
static const double *end_velocity(const spline *s, const char *name, const cn_vec *tangent,
                                  size_t span, cn_vec *room) {
    if (!tangent)
        return NULL;
    int dim = s->nodes.dim;
    const double *from = s->points + span * (size_t)dim;
    double chord = cn_distance(cn_load(from, dim), cn_load(from + dim, dim));
    *room = cn_scale(chord / s->steps[span], cn_safe_unit(*tangent));
    if (!(cn_norm(*room) > 0))
        cn_fail(s->ctx, CN_DEGENERATE, cn_at(name),
                "This tangent is zero, so it has no direction. Give one, or leave it out.");
    return room->x;
}

static void add_run(const spline *s, size_t first, size_t spans, bool periodic) {
    int dim = s->nodes.dim;
    for (size_t i = 0; i <= spans; i++) {
        cn_vec point = cn_node_at(&s->nodes, first + i)->element.point;
        double chord = cn_distance(point, cn_node_at(&s->nodes, first + i + 1)->element.point);
        cn_store(s->points + i * (size_t)dim, dim, point);
        s->steps[i] = s->data->parameters == CN_PARAMETERS_CENTRIPETAL ? sqrt(chord)
                      : s->data->parameters == CN_PARAMETERS_CHORD     ? chord
                                                                       : 1;
    }
    cn_vec ends[2];
    cn_cubic_run run = {dim, spans, s->points, s->steps, periodic, {NULL, NULL}};
    if (first == 0)
        run.ends[0] = end_velocity(s, "start_tangent", s->data->start_tangent, 0, &ends[0]);
    if (first + spans + 1 == s->nodes.count)
        run.ends[1] = end_velocity(s, "end_tangent", s->data->end_tangent, spans - 1, &ends[1]);
    cn_cubic_velocities(s->ctx, &run, s->velocities);
    for (size_t i = 0, at = 0; i < spans && !cn_failed(s->ctx); i++, at += (size_t)dim) {
        cn_vec from = cn_load(s->points + at, dim), to = cn_load(s->points + at + dim, dim);
        cn_vec points[4] = {
            from, cn_add_scaled(from, s->steps[i] / 3, cn_load(s->velocities + at, dim)),
            cn_add_scaled(to, -s->steps[i] / 3, cn_load(s->velocities + at + dim, dim)), to};
        cn_curve_add_segment(s->ctx, s->curve, 3, points, NULL);
    }
}

/* For each node, whether it or a dropped repeat of it is a corner. */
static bool *find_corners(const spline *s) {
    const cn_cubic_data *data = s->data;
    bool *corners = cn_alloc(s->ctx, data->count, sizeof *corners);
    if (!corners)
        return NULL;
    for (size_t i = 0; i < data->count; i++)
        corners[i] = false;
    for (size_t i = 0; i < data->corner_count; i++)
        if (data->corners[i] < data->count)
            corners[data->corners[i]] = true;
        else
            cn_fail(s->ctx, CN_INVALID_VALUE, cn_item("corners", i),
                    "A corner is the index of a point, from 0 to %zu.", data->count - 1);
    for (size_t i = 0, node = 0; i < data->count; i++) {
        bool corner = corners[i];
        corners[i] = false;
        node += node + 1 < s->nodes.count && s->nodes.items[node + 1].index == i;
        bool seam = data->closed && node + 1 == s->nodes.count &&
                    cn_distance(data->points[i], data->points[0]) <
                        cn_distance(data->points[i], s->nodes.items[node].element.point);
        corners[seam ? 0 : node] |= corner;
    }
    return corners;
}

/* A closed spline is solved from a corner, and then turned to start on its first point. */
static void rotate_segments(const spline *s, size_t first) {
    size_t count = s->curve->count;
    cn_segment *turned = first > 0 ? cn_alloc(s->ctx, count, sizeof *turned) : NULL;
    if (!turned)
        return;
    for (size_t i = 0; i < count; i++)
        turned[(first + i) % count] = s->curve->segments[i];
    s->curve->segments = turned;
    s->curve->capacity = count;
}

/* Only a segment whose polygon fails to run along its chord can stop. */
static void warn_of_cusps(const spline *s) {
    const cn_curve *curve = s->curve;
    for (size_t i = 0; i < curve->count && !cn_failed(s->ctx); i++) {
        const double *p = curve->segments[i].points;
        double along[3] = {0};
        for (int k = 0, dim = curve->dim; k < dim; k++)
            for (int leg = 0; leg < 3; leg++)
                along[leg] += (p[(leg + 1) * dim + k] - p[leg * dim + k]) * (p[3 * dim + k] - p[k]);
        double least = CN_TIE * (along[0] + along[1] + along[2]);
        if (cn_min(along[0], cn_min(along[1], along[2])) > least)
            continue;
        cn_vec end = cn_segment_point(&curve->segments[i], 3);
        bool stops =
            cn_square(cn_distance(cn_segment_point(&curve->segments[i], 2), end)) <= CN_TIE * least;
        if (stops || cn_has_cusp(s->ctx, curve, i))
            cn_warn(s->ctx, "less_smooth", cn_at("points"),
                    "The spline stops and turns back on its way to %s. Add a point to lead it "
                    "round, or list a corner.",
                    cn_label_of(end, curve->dim).text);
    }
}

cn_status cn_cubic_spline(cn_context *ctx, const cn_cubic_data *data, cn_curve *curve) {
    spline s = {.ctx = ctx, .data = data, .curve = curve};
    cn_waypoints waypoints = {data->dim, data->count, data->points, NULL, NULL, data->closed};
    if (data->closed && (data->start_tangent || data->end_tangent))
        return cn_fail(ctx, CN_INVALID_VALUE,
                       cn_at(data->start_tangent ? "start_tangent" : "end_tangent"),
                       "A closed spline has no ends. Remove this tangent, or leave the spline open "
                       "and repeat its first point.");
    if (cn_nodes_of(ctx, &waypoints, &s.nodes) != CN_OK)
        return cn_state(ctx);
    size_t spans = cn_span_count(&s.nodes), first = 0;
    s.points = cn_alloc(ctx, spans + 1, (size_t)data->dim * sizeof(double));
    s.velocities = cn_alloc(ctx, spans + 1, (size_t)data->dim * sizeof(double));
    s.steps = cn_alloc(ctx, spans + 1, sizeof(double));
    const bool *corners = find_corners(&s);
    if (cn_failed(ctx) || !corners)
        return cn_state(ctx);

    while (data->closed && first < spans && !corners[first])
        first++;
    *curve = cn_curve_new(data->dim);
    for (size_t from = first, i = first + 1; i <= first + spans && !cn_failed(ctx); i++)
        if (i == first + spans || corners[i % s.nodes.count]) {
            add_run(&s, from, i - from, first == spans);
            from = i;
        }
    if (!cn_failed(ctx) && first < spans)
        rotate_segments(&s, first);
    if (cn_curve_finish(ctx, curve) == CN_OK)
        warn_of_cusps(&s);
    return cn_state(ctx);
}
