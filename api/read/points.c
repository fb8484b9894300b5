#include "read/geometry.h"

void expect_dimension(field f, int dim) {
    if (dimension_or(f.job, dim) != dim)
        field_fail(f, "invalid_value",
                   "This is in %d dimensions, where %d are needed. All points of a request have "
                   "the same number, which for patches and axes of rotation is 3.",
                   dim, f.job->dim);
}

int dimension_or(job *j, int fallback) {
    if (j->dim == 0)
        j->dim = fallback;
    return j->dim;
}

static double read_coordinate(field f) {
    double number = read_number(f);
    if (fabs(number) <= CN_MAX_COORDINATE)
        return number;
    field_fail(f, "invalid_value", "A coordinate must be within %g. Scale the geometry down.",
               CN_MAX_COORDINATE);
    return 0;
}

cn_vec read_point(field f) {
    static const char *const names[] = {"x", "y", "z"};
    cn_vec point = cn_zero();
    bool named = is_object(f) && expect_members(f, "x y z");
    size_t dim = named ? 2U + present(member(f, "z")) : length_of(f);
    if (!named && !is_list(f))
        field_refuse(f, "a point, such as [1, 2] or {\"x\": 1, \"y\": 2}");
    else if (dim < 2 || dim > CN_MAX_DIM)
        field_fail(f, "invalid_value", "A point has 2 to %d coordinates, and this has %zu.",
                   CN_MAX_DIM, dim);
    else
        expect_dimension(f, (int)dim);
    for (size_t k = 0; k < dim && k < CN_MAX_DIM; k++)
        point.x[k] = read_coordinate(named ? member(f, names[k]) : item(f, k));
    return point;
}

cn_vec read_point_or(field f, cn_vec fallback) {
    return present(f) ? read_point(f) : fallback;
}

void read_points_into(field f, size_t count, cn_vec *points) {
    if (read_length(f, 0, "an array of points") != count)
        field_fail(f, "invalid_value", "This must have %zu points, and it has %zu.", count,
                   length_of(f));
    const packed_numbers *rows = packed_of(f);
    for (size_t i = 0; i < count; i++) {
        /* Packed rows are alike, so the first is checked for all of them. */
        bool known = i > 0 && rows && all_ok(f) && rows->width > 0;
        points[i] = known ? cn_load(rows->numbers + i * rows->stride, (int)rows->width) : cn_zero();
        if (all_ok(f) && !(known && cn_norm(points[i]) <= CN_MAX_COORDINATE))
            points[i] = read_point(item(f, i));
    }
}

cn_vec *read_points(field f, size_t least, size_t *count) {
    *count = read_length(f, least, "an array of points");
    cn_vec *points = job_alloc(f.job, *count, sizeof *points);
    if (points)
        read_points_into(f, *count, points);
    return points;
}

packed_numbers read_rows(field f, size_t least) {
    const packed_numbers *packed = packed_of(f);
    packed_numbers rows = {.stride = CN_MAX_DIM};
    if (!packed || packed->width == 0 || packed->names) {
        rows.numbers = (const double *)read_points(f, least, &rows.count);
        return rows;
    }
    /* The rows are alike, so the first is checked for all of them. */
    for (size_t i = 0, count = read_length(f, least, "an array of points"); i < count; i++) {
        bool known = i > 0;
        for (size_t k = 0; k < packed->width; k++)
            known &= fabs(packed->numbers[i * packed->stride + k]) <= CN_MAX_COORDINATE;
        if (!known && all_ok(f))
            read_point(item(f, i));
    }
    return *packed;
}

double *read_weights(field f, size_t count) {
    return present(f) && expect_length(f, count, "points") ? read_numbers(f, &count) : NULL;
}

cn_waypoints read_waypoints(field request) {
    cn_waypoints waypoints = {.closed = read_flag(member(request, "closed"))};
    waypoints.points = read_points(member(request, "points"), 2, &waypoints.count);
    waypoints.dim = request.job->dim;
    field list = member(request, "tangents");
    if (!present(list) || !expect_length(list, waypoints.count, "points"))
        return waypoints;
    cn_vec *tangents = job_alloc(list.job, waypoints.count, sizeof *tangents);
    bool *known = job_alloc(list.job, waypoints.count, sizeof *known);
    for (size_t i = 0; i < waypoints.count && tangents && known; i++) {
        known[i] = present(item(list, i));
        tangents[i] = read_point_or(item(list, i), cn_zero());
    }
    waypoints.tangents = tangents;
    waypoints.known = known;
    return waypoints;
}
