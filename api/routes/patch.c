/* POST /quadric/patch */
#include "routes/routes.h"

/* `through` and `curve` are room for what the side may point to. */
static cn_side read_side(field edge, cn_vec *through, cn_curve *curve) {
    if (!present(edge))
        return (cn_side){NULL, NULL};
    if (!is_object(edge))
        field_refuse(edge, "null, {\"through\": point} or a \"bezier\" shape");
    if (present(member(edge, "type")) || present(member(edge, "points"))) {
        *curve = read_one_curve(edge);
        return (cn_side){NULL, curve};
    }
    expect_members(edge, "through type");
    *through = read_point(member(edge, "through"));
    return (cn_side){through, NULL};
}

static void locate(field request, const cn_quadric *quadric, result *r) {
    surface_result *s = &r->surface;
    const cn_vec *points = read_points(member(request, "locate"), 0, &s->location_count);
    s->locations = job_alloc(request.job, s->location_count, sizeof *s->locations);
    if (all_ok(request))
        cn_quadric_locate(request.job->ctx, quadric, &s->exact, s->location_count, points,
                          s->locations);
}

/* Four numbers, or a plain point. */
static cn_homogeneous read_projective_point(field f) {
    double numbers[4];
    if (length_of(f) != 4)
        return (cn_homogeneous){read_point(f), 1};
    read_numbers_into(f, 4, numbers);
    return (cn_homogeneous){cn_load(numbers, 3), numbers[3]};
}

static void one_triangle(field request, const cn_quadric *quadric, result *r) {
    field edges = member(request, "edges"), given = member(request, "projection_center");
    cn_homogeneous center =
        present(given) ? read_projective_point(given) : (cn_homogeneous){cn_zero(), 1};
    cn_vec through[3];
    cn_curve curves[3];
    cn_side sides[3];
    cn_triangle triangle = {.sides = present(edges) ? sides : NULL};
    read_points_into(member(request, "corners"), 3, triangle.corners);
    for (size_t i = 0; i < 3 && present(edges) && expect_length(edges, 3, "corners"); i++)
        sides[i] = read_side(item(edges, i), &through[i], &curves[i]);
    if (all_ok(request) && present(given))
        cn_quadric_patch_from(request.job->ctx, quadric, &triangle, center, &r->surface.exact);
    else if (all_ok(request))
        cn_quadric_patch(request.job->ctx, quadric, &triangle, &r->surface.exact);
    if (settle(request) && present(member(request, "locate")))
        locate(request, quadric, r);
}

static void patchwork(field request, const cn_quadric *quadric, result *r) {
    size_t vertex_count;
    const cn_vec *vertices = read_points(member(request, "vertices"), 3, &vertex_count);
    field list = member(request, "triangles");
    size_t count = read_length(list, 1, "an array of triangles, each of 3 vertex indices");
    size_t *indices = job_alloc(request.job, count, 3 * sizeof *indices);
    for (size_t i = 0; i < count && expect_length(item(list, i), 3, "corners"); i++)
        for (size_t k = 0; k < 3; k++)
            indices[3 * i + k] = read_count(item(item(list, i), k), 0, vertex_count - 1);
    if (all_ok(request))
        cn_quadric_patchwork(request.job->ctx, quadric, vertex_count, vertices, count, indices,
                             &r->surface.exact);
}

static void patch(field request, result *r) {
    static const char *const for_corners[] = {"edges", "projection_center", "locate"};
    field corners = member(request, "corners"), vertices = member(request, "vertices");
    field triangles = member(request, "triangles");
    expect_one_of(corners, vertices);
    expect_one_of(corners, triangles);
    for (size_t i = 0; i < sizeof for_corners / sizeof *for_corners && !present(corners); i++)
        if (present(member(request, for_corners[i])))
            field_fail(member(request, for_corners[i]), "unknown_field",
                       "\"%s\" belongs to a single patch. Give its \"corners\", or remove this.",
                       for_corners[i]);
    r->dim = dimension_or(request.job, 3);
    cn_quadric quadric = read_surface(member(request, "surface"));
    if (present(corners))
        one_triangle(request, &quadric, r);
    else if (present(vertices) || present(triangles))
        patchwork(request, &quadric, r);
    else if (all_ok(request))
        cn_quadric_whole(request.job->ctx, &quadric, &r->surface.exact);
}

static void face(field request, result *r) {
    r->dim = dimension_or(request.job, 3);
    cn_axial surface = read_axial_surface(member(request, "surface"));
    field heights = member(request, "heights");
    cn_band band = {{0, 0},
                    read_number_or(member(request, "start_deg"), 0),
                    read_number_or(member(request, "sweep_deg"), 360),
                    read_flag(member(request, "caps"))};
    if (present(heights)) {
        read_numbers_into(heights, 2, band.heights);
    } else if (surface.terms[2] < 0) {
        band.heights[1] = sqrt(-surface.terms[0] / surface.terms[2]);
        band.heights[0] = -band.heights[1];
    } else {
        field_refuse(heights, "[from, to], along the axis: this surface has no end of its own");
    }
    if (all_ok(request))
        cn_axial_face(request.job->ctx, &surface, band, &r->surface.exact);
}

static void add_chart(field owner, const cn_quadric *quadric, cn_chart *chart) {
    field given = member(owner, "frame");
    cn_homogeneous frame[3];
    cn_projection projection = {read_projective_point(member(owner, "projection_center")),
                                present(given) ? frame : NULL};
    for (size_t i = 0; i < 3 && present(given) && expect_length(given, 3, "parameters"); i++)
        frame[i] = read_projective_point(item(given, i));
    if (all_ok(owner))
        cn_quadric_chart(owner.job->ctx, quadric, projection, chart);
    settle(owner);
}

static void chart(field request, result *r) {
    field other = member(request, "other");
    dimension_or(request.job, 3);
    cn_quadric quadric = read_surface(member(request, "surface"));
    cn_chart *charts = job_alloc(request.job, 2, sizeof *charts);
    add_chart(request, &quadric, charts);
    if (present(other) && expect_members(other, "projection_center frame"))
        add_chart(other, &quadric, charts + 1);
    r->report.charts = charts;
    r->report.chart_count = 1U + present(other);
}

const route_table route_patch = {
    "/quadric/patch",
    "method",
    "method",
    true,
    {
        {"patch", patch, &kind_surface,
         "surface snap corners edges projection_center locate vertices triangles", NULL},
        {"chart", chart, &kind_report, "surface snap projection_center frame other", NULL},
        {"face", face, &kind_surface, "surface heights start_deg sweep_deg caps", "heights"},
    }};
