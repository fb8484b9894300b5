/* Two rings are stitched in the order of their edges' middles. Then each triangle's corners are
 * within half their own ring's step of one angle, so it lies within the larger of the two rings'
 * sags of the frustum between them, and that within the meridian's error of the surface. The map
 * from one to the other keeps the angle and is one to one, so this bounds the distance both ways,
 * on any ellipsoid too.
 *
 * A sag is level. Where the surface is nearly level too, only its part along the normal counts, and
 * the rings away from the rims may sag more. */
#include "face/rings.h"

#include "conica/flatten.h"

/* Of the limit, on a curved meridian. The rest is for the surface's bending under a long sag. */
#define RING_SHARE 0.5
#define MERIDIAN_SHARE 0.45

#define WIDEST_STEP (2 * CN_PI / 3)
#define VERTEX_WORK 60

typedef struct {
    const double *place; /* r and h */
    size_t edges;        /* 0 at a pole */
    size_t first, count; /* of its vertices */
} ring;

typedef struct {
    cn_context *ctx;
    const cn_turned *turned;
    cn_mesh_options options;
    double limit;
    cn_polyline profile;
    ring *rings;
    cn_mesh *mesh;
} mesher;

static cn_box box_of(const cn_turned *t, cn_box profile) {
    const cn_axial *s = &t->surface;
    cn_box box = cn_box_at(cn_add_scaled(s->origin, profile.min.x[1], s->axis));
    cn_box_include(&box, cn_add_scaled(s->origin, profile.max.x[1], s->axis));
    for (int k = 0; k < 3; k++) {
        double width = profile.max.x[0] * hypot(s->spokes[0].x[k], s->spokes[1].x[k]);
        box.min.x[k] -= width;
        box.max.x[k] += width;
    }
    return box;
}

static double limit_in(const mesher *m, cn_box profile, double *reserved) {
    cn_box box = box_of(m->turned, profile);
    double noise = 4 * (cn_box_noise(box) + cn_box_noise(profile));
    return cn_error_budget(m->ctx, m->options.tolerance, m->options.rounding, 3, box, noise,
                           reserved);
}

static bool is_ruled(const cn_turned *t) {
    return t->meridian.segments->degree == 1;
}

/* The meridian's, where it is largest: at a pole or at the waist. */
static double sharpest_curvature(const cn_axial *s) {
    const double *t = s->terms;
    double at_pole = t[1] * t[1] / 4 - t[0] * t[2],
           nearest = t[0] > 0 && at_pole > 0 ? cn_min(t[0], at_pole) : cn_max(t[0], at_pole);
    return fabs(at_pole) / nearest / sqrt(nearest);
}

/* The largest level part of the unit normal, from the ring before to the ring after. */
static double steepness(const mesher *m, size_t index) {
    const double *before = m->profile.points + 2 * (index - 1), *after = before + 4;
    const cn_axial *s = &m->turned->surface;
    if (before[1] < 0 && after[1] > 0)
        return 1;
    return cn_max(cn_unit(cn_meridian_normal(s, before)).x[0],
                  cn_unit(cn_meridian_normal(s, after)).x[0]);
}

/* From the bands beside a ring to the nearer rim. A pole is none. */
static double room_at(const mesher *m, size_t index) {
    const double *first = m->profile.points, *last = first + 2 * (m->profile.count - 1),
                 *before = first + 2 * (index - 1), *after = before + 4;
    return cn_min(first[0] > 0 ? hypot(before[0] - first[0], before[1] - first[1]) : INFINITY,
                  last[0] > 0 ? hypot(after[0] - last[0], after[1] - last[1]) : INFINITY);
}

/* Settles a ring's edges, and returns what they add to the error. A rim's follow from that rim
 * alone. */
static double divide(const mesher *m, size_t index) {
    ring *r = &m->rings[index];
    r->place = m->profile.points + 2 * index;
    if (!(r->place[0] > 0))
        return 0;
    double reserved = 0, sag = RING_SHARE * m->limit, steep = 1, curvature = 0;
    if (index == 0 || index + 1 == m->profile.count) {
        sag = (is_ruled(m->turned) ? 1 : RING_SHARE) *
              limit_in(m, cn_box_at(cn_load(r->place, 2)), &reserved);
    } else {
        steep = steepness(m, index);
        curvature = sharpest_curvature(&m->turned->surface);
        double spare = (1 - RING_SHARE - MERIDIAN_SHARE) * m->limit;
        sag = cn_max(
            sag, cn_min(cn_min(sag / steep, room_at(m, index) / 2), sqrt(2 * spare / curvature)));
    }
    double sweep = cn_radians(m->turned->sweep_deg),
           step = 4 * asin(sqrt(cn_min(sag / (2 * r->place[0]), 1)));
    double edges = ceil(sweep / cn_min(step, WIDEST_STEP * (1 + CN_TIE)));
    if (!cn_claim_points(m->ctx, edges, cn_at("tolerance")))
        return 0;
    r->edges = (size_t)edges;
    sag = 2 * r->place[0] * cn_square(sin(sweep / edges / 4));
    return sag <= RING_SHARE * m->limit ? sag : steep * sag + curvature * sag * sag / 2;
}

static void add_vertex(cn_mesh *mesh, cn_vec point, cn_vec normal) {
    cn_store(mesh->vertices + 3 * mesh->vertex_count, 3, point);
    cn_store(mesh->normals + 3 * mesh->vertex_count++, 3, normal);
}

static void add_triangle(cn_mesh *mesh, size_t a, size_t b, size_t c) {
    unsigned *corners = mesh->triangles + 3 * mesh->triangle_count++;
    corners[0] = (unsigned)a;
    corners[1] = (unsigned)b;
    corners[2] = (unsigned)c;
}

static void add_ring(const mesher *m, ring *r) {
    const cn_axial *s = &m->turned->surface;
    cn_vec across = cn_safe_unit(cn_meridian_normal(s, r->place));
    const cn_vec duals[] = {cn_scale(across.x[0], cn_cross(s->spokes[1], s->axis)),
                            cn_scale(across.x[0], cn_cross(s->axis, s->spokes[0])),
                            cn_scale(across.x[1], cn_cross(s->spokes[0], s->spokes[1]))};
    r->first = m->mesh->vertex_count;
    r->count = r->edges + (r->edges == 0 || !cn_is_whole_turn(m->turned));
    for (size_t k = 0; k < r->count; k++) {
        cn_vec phase =
            r->edges > 0 ? cn_turned_phase(m->turned, (double)k, (double)r->edges) : cn_zero();
        add_vertex(m->mesh, cn_turned_point(m->turned, r->place, phase),
                   r->edges == 0 ? cn_scale(r == m->rings ? -1 : 1, s->axis)
                                 : cn_unit(cn_add(duals[2], cn_combine(phase.x[0], duals[0],
                                                                       phase.x[1], duals[1]))));
    }
}

static size_t vertex_of(const ring *r, size_t step) {
    return r->first + (step < r->count ? step : 0);
}

static void stitch(cn_mesh *mesh, const ring *low, const ring *high) {
    for (size_t i = 0, k = 0; i < low->edges || k < high->edges;) {
        size_t a = vertex_of(low, i), c = vertex_of(high, k);
        bool lower = k == high->edges ||
                     (i < low->edges && (2 * i + 1) * high->edges <= (2 * k + 1) * low->edges);
        add_triangle(mesh, a, lower ? vertex_of(low, ++i) : vertex_of(high, ++k), c);
    }
}

/* A zigzag across the rim's own vertices, which stand again with the cap's normal. */
static void add_cap(const mesher *m, const ring *r, bool top) {
    size_t first = m->mesh->vertex_count;
    for (size_t k = 0; k < r->edges; k++)
        add_vertex(m->mesh, cn_load(m->mesh->vertices + 3 * (r->first + k), 3),
                   cn_scale(top ? 1 : -1, m->turned->surface.axis));
    for (size_t a = first, b = first + r->edges - 1; r->edges > 0 && a + 1 < b;) {
        size_t from = a, to = b, next = (b - a) % 2 ? ++a : --b;
        add_triangle(m->mesh, top ? from : to, next, top ? to : from);
    }
}

static void build(const mesher *m) {
    size_t edges = 0, last = m->profile.count - 1;
    for (size_t i = 0; i <= last; i++)
        edges += m->rings[i].edges + 1;
    size_t cap = m->turned->caps ? m->rings[0].edges + m->rings[last].edges : 0;
    cn_claim_points(m->ctx, (double)cap, cn_at("tolerance"));
    m->mesh->vertices = cn_alloc(m->ctx, edges + cap, 3 * sizeof(double));
    m->mesh->normals = cn_alloc(m->ctx, edges + cap, 3 * sizeof(double));
    m->mesh->triangles = cn_alloc(m->ctx, 2 * edges + cap, 3 * sizeof(unsigned));
    if (!cn_spend(m->ctx, VERTEX_WORK * (double)edges))
        return;
    for (size_t i = 0; i <= last; i++) {
        add_ring(m, &m->rings[i]);
        if (i > 0)
            stitch(m->mesh, &m->rings[i - 1], &m->rings[i]);
    }
    for (size_t end = 0; end < 2 && m->turned->caps; end++)
        add_cap(m, &m->rings[end * last], end == 1);
}

/* That of a sector is smaller than the whole turn's. */
static double default_tolerance(const cn_turned *t, cn_box profile) {
    enum {
        STEPS = 12
    };
    cn_box box = box_of(t, profile);
    for (int i = 0; i < 4 * (STEPS + 1) && !cn_is_whole_turn(t); i++) {
        double place[] = {(i & 1 ? profile.max : profile.min).x[0],
                          (i & 2 ? profile.max : profile.min).x[1]};
        cn_vec point = cn_turned_point(t, place, cn_turned_phase(t, floor(i / 4.0), STEPS));
        box = i == 0 ? cn_box_at(point) : box;
        cn_box_include(&box, point);
    }
    return cn_default_tolerance(box);
}

/* A chord across a thin brim or waist would lie on one side of it, with the normals of both. */
static void mark_brim(mesher *m) {
    const cn_axial *s = &m->turned->surface;
    size_t count = m->profile.count, above = 1;
    while (above + 1 < count && m->profile.points[2 * above + 1] <= 0)
        above++;
    const double *next = m->profile.points + 2 * above;
    if (!(next[-1] < 0 && next[1] > 0) ||
        cn_dot(cn_meridian_normal(s, next - 2), cn_meridian_normal(s, next)) > 0)
        return;
    double *points = cn_alloc_zeroed(m->ctx, count + 1, 2 * sizeof *points);
    if (!points)
        return;
    for (size_t i = 0; i < 2 * count; i++)
        points[i < 2 * above ? i : i + 2] = m->profile.points[i];
    points[2 * above] = sqrt(s->terms[0]);
    m->profile.points = points;
    m->profile.count++;
}

cn_status cn_turned_mesh(cn_context *ctx, const cn_turned *turned, cn_mesh_options options,
                         cn_mesh *mesh) {
    cn_box profile;
    if (cn_curve_box(ctx, &turned->meridian, &profile) != CN_OK)
        return cn_state(ctx);
    options.tolerance =
        options.tolerance != 0 ? options.tolerance : default_tolerance(turned, profile);
    mesher m = {.ctx = ctx, .turned = turned, .options = options, .mesh = mesh};
    double reserved = 0, error = 0;
    m.limit = limit_in(&m, profile, &reserved);
    cn_flatten_options flattening = cn_default_flatten_options();
    flattening.tolerance =
        MERIDIAN_SHARE * cn_min(m.limit, profile.max.x[0]); /* two poles need a ring between them */
    if (cn_failed(ctx) || cn_flatten(ctx, &turned->meridian, flattening, &m.profile) != CN_OK)
        return cn_state(ctx);
    mark_brim(&m);
    m.rings = cn_alloc_zeroed(ctx, m.profile.count, sizeof *m.rings);
    for (size_t i = 0; i < m.profile.count && !cn_failed(ctx); i++)
        error = cn_max(error, divide(&m, i));
    *mesh =
        (cn_mesh){.max_error = cn_min(error + m.profile.max_error + reserved, options.tolerance)};
    if (!cn_failed(ctx))
        build(&m);
    if (!cn_failed(ctx))
        cn_round(options.rounding, mesh->vertices, 3 * mesh->vertex_count);
    return cn_state(ctx);
}
