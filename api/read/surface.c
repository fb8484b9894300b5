/* Each type of surface, read into a quadric. */
#include "names.h"
#include "read/geometry.h"

/* `axial` is NULL unless it is wanted. */
typedef struct {
    cn_quadric *quadric;
    cn_axial *axial;
} surface_forms;

static void make_axial_ellipsoid(field f, cn_vec center, cn_vec radii, cn_axial *axial) {
    const cn_vec axes[] = {cn_vec3(radii.x[0], 0, 0), cn_vec3(0, radii.x[1], 0),
                           cn_vec3(0, 0, radii.x[2])};
    if (all_ok(f) && axial)
        cn_axial_ellipsoid(f.job->ctx, center, axes, axial);
}

static void read_sphere(field f, surface_forms out) {
    cn_vec center = read_point_or(member(f, "center"), cn_zero());
    double radius = read_number_or(member(f, "radius"), 1);
    if (all_ok(f))
        cn_sphere(f.job->ctx, dimension_or(f.job, 3), center, radius, out.quadric);
    make_axial_ellipsoid(f, center, cn_vec3(radius, radius, radius), out.axial);
}

/* For the types that the library knows by their axis alone. */
static void derive_quadric(field f, const cn_axial *axial, surface_forms out) {
    if (all_ok(f) && cn_axial_quadric(f.job->ctx, axial, out.quadric) == CN_OK && out.axial)
        *out.axial = *axial;
}

static void read_ellipsoid(field f, surface_forms out) {
    field given = member(f, "axes");
    expect_one_of(member(f, "radii"), given);
    cn_vec axes[3], radii = present(given) ? cn_zero() : read_point(member(f, "radii")),
                    center = read_point_or(member(f, "center"), cn_zero());
    cn_axial axial;
    if (present(given)) {
        expect_dimension(given, 3);
        read_points_into(given, 3, axes);
        if (all_ok(f) && cn_axial_ellipsoid(f.job->ctx, center, axes, &axial) == CN_OK)
            derive_quadric(f, &axial, out);
    } else if (all_ok(f) &&
               cn_ellipsoid(f.job->ctx, f.job->dim, center, radii, out.quadric) == CN_OK) {
        make_axial_ellipsoid(f, center, radii, out.axial);
    }
}

static cn_vec read_axis(field f) {
    return read_point_or(member(f, "axis"), cn_vec3(0, 0, 1));
}

static void read_cylinder(field f, surface_forms out) {
    expect_dimension(f, 3);
    cn_vec center = read_point_or(member(f, "center"), cn_zero()), axis = read_axis(f);
    double radius = read_number(member(f, "radius"));
    if (all_ok(f) && cn_cylinder(f.job->ctx, center, axis, radius, out.quadric) == CN_OK &&
        out.axial)
        cn_axial_cylinder(f.job->ctx, center, axis, radius, out.axial);
}

static void read_cone(field f, surface_forms out) {
    expect_dimension(f, 3);
    cn_vec apex = read_point_or(member(f, "apex"), cn_zero()), axis = read_axis(f);
    double half_angle = read_number(member(f, "half_angle_deg"));
    if (all_ok(f) && cn_cone(f.job->ctx, apex, axis, half_angle, out.quadric) == CN_OK && out.axial)
        cn_axial_cone(f.job->ctx, apex, axis, half_angle, out.axial);
}

static void read_paraboloid(field f, surface_forms out) {
    expect_dimension(f, 3);
    cn_vec vertex = read_point_or(member(f, "vertex"), cn_zero()), axis = read_axis(f);
    double focal_length = read_number(member(f, "focal_length"));
    cn_axial axial;
    if (all_ok(f) && cn_axial_paraboloid(f.job->ctx, vertex, axis, focal_length, &axial) == CN_OK)
        derive_quadric(f, &axial, out);
}

static void read_hyperboloid(field f, surface_forms out) {
    expect_dimension(f, 3);
    cn_vec center = read_point_or(member(f, "center"), cn_zero()), axis = read_axis(f);
    double radii[2];
    read_numbers_into(member(f, "radii"), 2, radii);
    int sheets = present(member(f, "sheets")) ? (int)read_count(member(f, "sheets"), 1, 2) : 1;
    cn_axial axial;
    if (all_ok(f) && cn_axial_hyperboloid(f.job->ctx, center, axis, radii, sheets, &axial) == CN_OK)
        derive_quadric(f, &axial, out);
}

static void read_implicit(field f, surface_forms out) {
    static const int places[16] = {0, 3, 4, 6, 3, 1, 5, 7, 4, 5, 2, 8, 6, 7, 8, 9};
    double coefficients[10], matrix[16];
    expect_dimension(f, 3);
    read_numbers_into(member(f, "coefficients"), 10, coefficients);
    for (int i = 0; i < 16; i++)
        matrix[i] = coefficients[places[i]] / (i % 5 == 0 ? 1 : 2);
    if (all_ok(f))
        cn_quadric_from_matrix(f.job->ctx, 3, matrix, out.quadric);
}

static void read_matrix(field f, surface_forms out) {
    double matrix[(CN_MAX_DIM + 1) * (CN_MAX_DIM + 1)];
    field rows = member(f, "rows");
    size_t count = read_length(rows, 3, "an array of rows");
    if (count > CN_MAX_DIM + 1)
        field_fail(rows, "invalid_value", "The matrix has 3 to %d rows.", CN_MAX_DIM + 1);
    if (all_ok(f))
        expect_dimension(rows, (int)count - 1);
    for (size_t i = 0; i < count && all_ok(f); i++)
        read_numbers_into(item(rows, i), count, matrix + i * count);
    if (all_ok(f))
        cn_quadric_from_matrix(f.job->ctx, (int)count - 1, matrix, out.quadric);
}

static void read_snap(field f) {
    double distance = read_number_or(f, -1);
    if (present(f) && !(distance >= 0))
        field_fail(f, "invalid_value", "This must be a distance, or 0, and it is %g.", distance);
    cn_set_snap(f.job->ctx, distance);
}

static const struct {
    void (*read)(field f, surface_forms out);
    const char *members;
    bool has_axis;
} types[] = {
    {read_sphere, "type radius center", true},
    {read_ellipsoid, "type radii axes center", true},
    {read_cylinder, "type radius center axis", true},
    {read_cone, "type half_angle_deg apex axis", true},
    {read_paraboloid, "type focal_length vertex axis", true},
    {read_hyperboloid, "type radii sheets center axis", true},
    {read_implicit, "type coefficients", false},
    {read_matrix, "type rows", false},
};

static const char names[] = "sphere ellipsoid cylinder cone paraboloid hyperboloid implicit matrix";

bool is_surface_member(field surface, const char *name) {
    int type = named_type(surface, names);
    bool found = false;
    for (int i = 0; i < (int)(sizeof types / sizeof *types); i++)
        found |= (type < 0 || type == i) && names_have(types[i].members, name);
    return found;
}

static void read_forms(field f, surface_forms out) {
    if (!is_object(f))
        field_refuse(f, "a surface, such as {\"type\": \"sphere\", \"radius\": 1}");
    int type = read_kind(f, "type", names, -1);
    if (out.axial && !types[type].has_axis)
        field_fail(member(f, "type"), "invalid_value",
                   "A face needs a surface with an axis. Give it as a sphere, ellipsoid, cylinder, "
                   "cone, paraboloid or hyperboloid.");
    if (expect_members(f, types[type].members))
        types[type].read(f, out);
    settle(f);
}

cn_quadric read_surface(field f) {
    cn_quadric quadric = {.dim = 0};
    read_snap(member(field_root(f.job), "snap"));
    read_forms(f, (surface_forms){&quadric, NULL});
    return quadric;
}

cn_axial read_axial_surface(field f) {
    cn_quadric quadric;
    cn_axial axial = {.terms = {0}};
    read_forms(f, (surface_forms){&quadric, &axial});
    return axial;
}
