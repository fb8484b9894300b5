/* A patchwork as a surface: its patches in standard form, and what the mesher asks of them. */
#include "quadric/patchwork.h"

static cn_v3 times(const cn_quadric_sheet *q, cn_v3 v) {
    return (cn_v3){cn_v3_dot(q->rows[0], v), cn_v3_dot(q->rows[1], v), cn_v3_dot(q->rows[2], v)};
}

static cn_v3 slope_at(const cn_quadric_sheet *q, cn_v3 point) {
    return cn_v3_add(q->slope, 1, times(q, point));
}

/* The cone's axis, pointing away from the nappe that a piece is on. */
static cn_v3 apex_normal(const cn_quadric *cone, cn_vec other_corner) {
    int axis = cone->scales.x[0] < 0 ? 0 : cone->scales.x[1] < 0 ? 1 : 2;
    double side = cn_dot(cn_sub(other_corner, cone->center), cone->axes[axis]);
    return cn_v3_scale(side > 0 ? -1 : 1, cn_v3_of(cone->axes[axis]));
}

/* The tile of a piece that runs clockwise is its mirror image: s and t change places. */
static cn_sample sample(const cn_sheet *sheet, size_t patch, cn_uv uv) {
    const cn_quadric_sheet *q = sheet->subject;
    const cn_patchwork_piece *piece = &q->pieces[patch];
    cn_sample s;
    if (piece->sense > 0)
        cn_net_evaluate(&piece->net, uv.s, uv.t, &s.point, &s.ds, &s.dt);
    else
        cn_net_evaluate(&piece->net, uv.t, uv.s, &s.point, &s.dt, &s.ds);
    s.point = cn_v3_add(s.point, 1, cn_v3_of(cn_sub(piece->edges[0].from, sheet->origin)));
    cn_v3 slope = slope_at(q, s.point), ms = times(q, s.ds);
    double scale = 1 / cn_v3_norm(slope);
    s.normal = cn_v3_scale(scale, slope);
    if (q->quadric.is_cone) {
        cn_vec middle = cn_lerp(piece->edges[1].from, piece->edges[1].to, 0.5);
        if (cn_is_apex(&q->quadric, cn_add(sheet->origin, cn_vec_of(s.point)),
                       1e-3 * cn_distance(middle, piece->edges[0].from))) {
            s.normal = apex_normal(&q->quadric, middle);
            scale = 0;
        }
    }
    s.bending = (cn_metric){scale * cn_v3_dot(s.ds, ms), scale * cn_v3_dot(s.dt, ms),
                            scale * cn_v3_dot(s.dt, times(q, s.dt))};
    return s;
}

/* The largest of Σ λᵢλⱼqᵢⱼ over Σ λᵢgᵢ inside the triangle, or 0 if it lies on an edge. */
static double inner_peak(const double q[3], const double g[3]) {
    double sign = q[0] < 0 ? -1 : 1, a = sign * q[0], c = sign * q[2],
           b = (a + c - sign * q[1]) / 2;
    double det = a * c - b * b, gs = g[1] - g[0], gt = g[2] - g[0];
    if (!(det > 1e-14 * a * c))
        return 0;
    double ls = c * (a - b) / det, lt = a * (c - b) / det;
    double ms = (c * gs - b * gt) / det, mt = (a * gt - b * gs) / det;
    double square = (gs * ms + gt * mt) / 4, middle = (gs * ls + gt * lt) / 4 + g[0] / 2;
    double constant = (a * ls + c * lt) / 4;
    double peak = constant / (middle + sqrt(middle * middle - square * constant));
    double s = (ls - peak * ms) / 2, t = (lt - peak * mt) / 2;
    return s >= 0 && t >= 0 && s + t <= 1 ? peak : 0;
}

/* Over a flat triangle with its corners on the quadric, the equation's value is −Σ λᵢλⱼ·Q(Pᵢ − Pⱼ),
 * and its gradient is at least Σ λᵢgᵢ, with gᵢ the corners' gradients along any one direction.
 * Their ratio bounds the way to the surface, once it is raised for a gradient that fades on the
 * way. */
static double error_by_slope(const cn_sheet *sheet, const cn_v3 slopes[3], cn_v3 mean,
                             const double sides[3]) {
    const cn_quadric_sheet *quadric = sheet->subject;
    double q[3], g[3], root[3], distance = 0, fading = 0;
    /* Only a cone's slope can vanish. That round a thin ellipsoid is less than the noise, and real.
     */
    double noise = quadric->quadric.is_cone ? 8 * sheet->noise : 0;
    for (int i = 0; i < 3; i++) {
        g[i] = 2 * cn_v3_dot(slopes[i], mean);
        if (quadric->quadric.is_cone ? g[i] < -noise : !(g[i] > 0))
            return INFINITY;
        g[i] = g[i] > noise ? g[i] : 0;
        root[i] = sqrt(g[i]);
    }
    for (int i = 0, j = 1; i < 3; i++, j = (j + 1) % 3) {
        q[i] = sides[i];
        if (g[i] * g[j] == 0 && quadric->quadric.is_cone) {
            q[i] = 0;
            continue;
        }
        distance = cn_max(distance, fabs(q[i]) / cn_square(root[i] + root[j]));
        fading =
            cn_max(fading, q[i] * (q[i] > 0 ? -quadric->least : -quadric->most) / (g[i] * g[j]));
    }
    distance = cn_max(distance, inner_peak(q, g));
    return fading < 0.75 ? distance * 2 / (1 + sqrt(1 - fading / 0.75)) : INFINITY;
}

/* Inside a convex surface, the equation grows at least by Q(d)·t² on the way out along d. */
static double way_out(const cn_quadric_sheet *quadric, cn_v3 direction, double depth) {
    double bend = cn_v3_dot(direction, times(quadric, direction));
    return bend > 0 ? sqrt(cn_max(depth, 0) / bend) : INFINITY;
}

/* How far the surface is from a chord, along the normal at the chord's middle. */
static double chord_height(const cn_quadric_sheet *quadric, cn_v3 from, cn_v3 to, double side) {
    cn_v3 normal = cn_v3_unit(cn_v3_add(from, 1, to));
    double a = 2 * cn_v3_dot(from, normal), b = 2 * cn_v3_dot(to, normal);
    return a > 0 && b > 0
               ? cn_min(side / cn_square(sqrt(a) + sqrt(b)), way_out(quadric, normal, side / 4))
               : INFINITY;
}

/* At the brim of a flat ellipsoid, the gradient has no part along the faces' normal, and the ratio
 * above is useless. The surface is near all the same, because it is thin. What juts out beyond
 * the triangle's sides is added. */
static double error_by_thickness(const cn_quadric_sheet *quadric, const cn_v3 slopes[3], cn_v3 mean,
                                 const double sides[3]) {
    double longest = 0, beyond = 0;
    for (int i = 0; i < 3; i++) {
        if (!(cn_v3_dot(slopes[i], mean) > 0))
            return INFINITY;
        longest = cn_max(longest, sides[i]);
        beyond = cn_max(beyond, chord_height(quadric, slopes[i], slopes[(i + 1) % 3], sides[i]));
    }
    return hypot(way_out(quadric, mean, longest / 3), beyond);
}

static double error(const cn_sheet *sheet, size_t patch, const cn_site corners[3]) {
    (void)patch;
    const cn_quadric_sheet *quadric = sheet->subject;
    cn_v3 slopes[3], mean = {0, 0, 0};
    double sides[3];
    for (int i = 0; i < 3; i++) {
        cn_v3 edge = cn_v3_sub(corners[(i + 1) % 3].point, corners[i].point);
        sides[i] = cn_v3_dot(edge, times(quadric, edge));
        slopes[i] = slope_at(quadric, corners[i].point);
        mean = cn_v3_add(mean, 1, slopes[i]);
    }
    mean = cn_v3_unit(mean);
    double bound = error_by_slope(sheet, slopes, mean, sides);
    bool convex = quadric->least == 0;
    return convex && way_out(quadric, mean, sides[0] / 3) < bound
               ? cn_min(bound, error_by_thickness(quadric, slopes, mean, sides))
               : bound;
}

/* Scales u, v and w so that the corner weights become 1, and sets the corners exactly. */
static cn_patch standard_patch(cn_context *ctx, const cn_patchwork_piece *piece) {
    int n = piece->net.part[0].degree;
    size_t count = (size_t)cn_ternary_length(n);
    double *points = cn_alloc(ctx, 4 * count, sizeof *points), pace[3];
    if (!points)
        return (cn_patch){.count = 0};
    double *weights = points + 3 * count;
    for (int i = 0; i < 3; i++)
        pace[i] = pow(piece->net.part[3].c[cn_rim_index(n, i, 0)], -1.0 / n);
    for (int j = 0; j <= n; j++)
        for (int k = 0; j + k <= n; k++) {
            int index = cn_ternary_index(j, k), corner = j + k == 0 ? 0
                                                         : j == n   ? 1
                                                         : k == n   ? 2
                                                                    : -1;
            cn_homogeneous h = cn_net_get(&piece->net, index);
            cn_store(points + 3 * (size_t)index, 3,
                     corner >= 0 ? piece->edges[corner].from
                                 : cn_add_scaled(piece->edges[0].from, 1 / h.weight, h.scaled));
            weights[index] = corner >= 0
                                 ? 1
                                 : h.weight / cn_multinomial(n, j, k) * pow(pace[0], n - j - k) *
                                       pow(pace[1], j) * pow(pace[2], k);
        }
    return (cn_patch){false, {n, n}, count, points, weights};
}

static size_t tile_side(const cn_patchwork_piece *piece, size_t side) {
    return piece->sense > 0 ? side : 2 - side;
}

static cn_tile tile_of(const cn_patchwork *patchwork, const cn_patchwork_piece *piece) {
    int n = piece->net.part[0].degree;
    cn_tile tile = {.sides = 3};
    for (size_t side = 0; side < 3; side++) {
        size_t own = tile_side(piece, side), twin = piece->twins[side];
        tile.corners[own] = piece->corners[piece->sense > 0 ? side : (side + 1) % 3];
        tile.twins[own] = twin == CN_NO_INDEX
                              ? twin
                              : twin / 3 * 4 + tile_side(&patchwork->pieces[twin / 3], twin % 3);
        cn_poly rim = tile.rims[own] =
            (cn_poly){n, 4, cn_alloc(patchwork->site.ctx, (size_t)n + 1, 4 * sizeof(double))};
        for (int i = 0; i <= n && rim.c; i++)
            for (int c = 0; c < 4; c++)
                cn_poly_at(rim, piece->sense > 0 ? i : n - i)[c] =
                    piece->net.part[c].c[cn_rim_index(n, (int)side, i)] / cn_binomial(n, i);
    }
    return tile;
}

cn_status cn_patchwork_surface(const cn_patchwork *patchwork, cn_surface *surface) {
    cn_context *ctx = patchwork->site.ctx;
    cn_patch *patches = cn_alloc(ctx, patchwork->count, sizeof *patches);
    cn_tile *tiles = cn_alloc(ctx, patchwork->count, sizeof *tiles);
    cn_quadric_sheet *subject = cn_alloc(ctx, 1, sizeof *subject);
    cn_sheet *sheet = cn_alloc(ctx, 1, sizeof *sheet);
    if (!patches || !tiles || !subject || !sheet)
        return cn_state(ctx);
    int degree = 1;
    for (size_t i = 0; i < patchwork->count && !cn_failed(ctx); i++) {
        patches[i] = standard_patch(ctx, &patchwork->pieces[i]);
        tiles[i] = tile_of(patchwork, &patchwork->pieces[i]);
        degree = patches[i].degree[0] > degree ? patches[i].degree[0] : degree;
    }
    cn_box box = cn_box_of(patchwork->vertices, patchwork->vertex_count);
    cn_view view = cn_view_from(patchwork->site.quadric, cn_lerp(box.min, box.max, 0.5));
    *subject = (cn_quadric_sheet){
        .quadric = *view.quadric, .slope = cn_v3_of(view.slope), .pieces = patchwork->pieces};
    for (int i = 0; i < 3; i++) {
        subject->rows[i] = cn_v3_of(view.quadric->rows[i]);
        subject->least = cn_min(subject->least, view.quadric->scales.x[i]);
        subject->most = cn_max(subject->most, view.quadric->scales.x[i]);
    }
    *sheet = (cn_sheet){.origin = view.point,
                        .vertex_count = patchwork->vertex_count,
                        .tile_count = patchwork->count,
                        .vertices = patchwork->vertices,
                        .tiles = tiles,
                        .noise = 1e-13 * degree * cn_box_size(box) + cn_box_noise(box),
                        .cost = 40 + 4 * cn_ternary_length(degree),
                        .regular = view.quadric->is_closed,
                        .subject = subject,
                        .sample = sample,
                        .error = error};
    *surface = (cn_surface){patchwork->count, patches, sheet};
    return cn_state(ctx);
}
