/* Each type of surface, read into a quadric. */
#include "read/geometry.h"

static void read_sphere(field f, cn_quadric *quadric) {
    cn_vec center = read_point_or(member(f, "center"), cn_zero());
    double radius = read_number_or(member(f, "radius"), 1);
    if (all_ok(f))
        cn_sphere(f.job->ctx, dimension_or(f.job, 3), center, radius, quadric);
}

static void read_ellipsoid(field f, cn_quadric *quadric) {
    cn_vec radii = read_point(member(f, "radii")),
           center = read_point_or(member(f, "center"), cn_zero());
    if (all_ok(f))
        cn_ellipsoid(f.job->ctx, f.job->dim, center, radii, quadric);
}

static cn_vec read_axis(field f) {
    return read_point_or(member(f, "axis"), cn_vec3(0, 0, 1));
}

static void read_cylinder(field f, cn_quadric *quadric) {
    expect_dimension(f, 3);
    cn_vec center = read_point_or(member(f, "center"), cn_zero()), axis = read_axis(f);
    double radius = read_number(member(f, "radius"));
    if (all_ok(f))
        cn_cylinder(f.job->ctx, center, axis, radius, quadric);
}

static void read_cone(field f, cn_quadric *quadric) {
    expect_dimension(f, 3);
    cn_vec apex = read_point_or(member(f, "apex"), cn_zero()), axis = read_axis(f);
    double half_angle = read_number(member(f, "half_angle_deg"));
    if (all_ok(f))
        cn_cone(f.job->ctx, apex, axis, half_angle, quadric);
}

static void read_implicit(field f, cn_quadric *quadric) {
    static const int places[16] = {0, 3, 4, 6, 3, 1, 5, 7, 4, 5, 2, 8, 6, 7, 8, 9};
    double coefficients[10], matrix[16];
    expect_dimension(f, 3);
    read_numbers_into(member(f, "coefficients"), 10, coefficients);
    for (int i = 0; i < 16; i++)
        matrix[i] = coefficients[places[i]] / (i % 5 == 0 ? 1 : 2);
    if (all_ok(f))
        cn_quadric_from_matrix(f.job->ctx, 3, matrix, quadric);
}

static void read_matrix(field f, cn_quadric *quadric) {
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
        cn_quadric_from_matrix(f.job->ctx, (int)count - 1, matrix, quadric);
}

cn_quadric read_surface(field f) {
    static const char names[] = "sphere ellipsoid cylinder cone implicit matrix";
    static const struct {
        void (*read)(field f, cn_quadric *quadric);
        const char *members;
    } types[] = {
        {read_sphere, "type radius center"},        {read_ellipsoid, "type radii center"},
        {read_cylinder, "type radius center axis"}, {read_cone, "type half_angle_deg apex axis"},
        {read_implicit, "type coefficients"},       {read_matrix, "type rows"},
    };
    cn_quadric quadric = {.dim = 0};
    if (!is_object(f))
        field_refuse(f, "a surface, such as {\"type\": \"sphere\", \"radius\": 1}");
    int type = read_kind(f, "type", names, -1);
    if (expect_members(f, types[type].members))
        types[type].read(f, &quadric);
    settle(f);
    return quadric;
}
