#include "read/conics.h"

static void add_conic(curve_list *list, field shape, const cn_conic_arc *arc) {
    cn_curve curve = cn_curve_new(shape.job->dim);
    if (all_ok(shape))
        cn_curve_add_conic(shape.job->ctx, &curve, arc);
    add_curve(list, shape, curve);
}

/* A conic's frame, in the plane of the first two coordinates. */
static cn_conic read_frame(field shape, cn_conic_kind kind, const char *origin) {
    cn_conic conic = {.kind = kind, .center = read_point_or(member(shape, origin), cn_zero())};
    conic.dim = dimension_or(shape.job, 2);
    conic.x_axis = cn_direction(read_number_or(member(shape, "rotation_deg"), 0));
    conic.y_axis = cn_left(conic.x_axis);
    return conic;
}

static void read_radii(field shape, cn_conic *conic) {
    double radii[2];
    read_numbers_into(member(shape, "radii"), 2, radii);
    conic->a = radii[0];
    conic->b = radii[1];
}

/* By `axes` if that is given, else by the conic's own frame. */
static void add_sweep(curve_list *list, field shape, cn_conic conic, const cn_vec *axes) {
    double start = read_number_or(member(shape, "start_deg"), 0);
    double sweep = read_number_or(member(shape, "sweep_deg"), 360);
    cn_conic_arc arc;
    if (all_ok(shape) && axes)
        cn_ellipse_from_axes(shape.job->ctx, conic.dim, conic.center, axes[0], axes[1], start,
                             sweep, &arc);
    else if (all_ok(shape))
        cn_ellipse_arc(shape.job->ctx, conic, start, sweep, &arc);
    add_conic(list, shape, &arc);
}

static void add_range(curve_list *list, field shape, cn_conic conic) {
    double range[2];
    cn_conic_arc arc;
    read_numbers_into(member(shape, "range"), 2, range);
    if (all_ok(shape))
        cn_open_conic_arc(shape.job->ctx, conic, range[0], range[1], &arc);
    add_conic(list, shape, &arc);
}

void read_circle(field shape, curve_list *list) {
    cn_conic conic = read_frame(shape, CN_CIRCLE, "center");
    conic.a = conic.b = read_number(member(shape, "radius"));
    add_sweep(list, shape, conic, NULL);
}

void read_ellipse(field shape, curve_list *list) {
    field given = member(shape, "axes");
    cn_vec axes[2];
    expect_one_of(member(shape, "radii"), given);
    if (present(given) && present(member(shape, "rotation_deg")))
        field_fail(member(shape, "rotation_deg"), "unknown_field",
                   "\"axes\" already set the rotation. Remove \"rotation_deg\", or use \"radii\".");
    if (present(given))
        read_points_into(given, 2, axes);
    cn_conic conic = read_frame(shape, CN_ELLIPSE, "center");
    if (!present(given))
        read_radii(shape, &conic);
    add_sweep(list, shape, conic, present(given) ? axes : NULL);
}

void read_parabola(field shape, curve_list *list) {
    cn_conic conic = read_frame(shape, CN_PARABOLA, "vertex");
    conic.a = read_number(member(shape, "focal_length"));
    add_range(list, shape, conic);
}

void read_hyperbola(field shape, curve_list *list) {
    cn_conic conic = read_frame(shape, CN_HYPERBOLA, "center");
    read_radii(shape, &conic);
    add_range(list, shape, conic);
}

/* Which part of a conic is wanted: that in a box, that between two points, or all. */
typedef struct {
    bool boxed, ended;
    cn_box box;
    cn_conic_ends ends;
} extent;

static extent read_extent(field shape) {
    field box = member(shape, "box"), from = member(shape, "from"), to = member(shape, "to"),
          clockwise = member(shape, "clockwise");
    extent e = {.boxed = present(box), .ended = present(from) || present(to) || present(clockwise)};
    cn_vec corners[2] = {cn_zero(), cn_zero()};
    expect_one_of(box, present(from) ? from : present(to) ? to : clockwise);
    if (e.boxed)
        read_points_into(box, 2, corners);
    e.box = (cn_box){corners[0], corners[1]};
    if (e.ended) {
        e.ends.from = read_point(from);
        e.ends.to = read_point(to);
        e.ends.clockwise = read_flag(clockwise);
    }
    return e;
}

static void add_curves(curve_list *list, field shape, cn_curves curves) {
    for (size_t i = 0; settle(shape) && i < curves.count; i++)
        add_curve(list, shape, curves.items[i]);
}

void read_implicit(field shape, curve_list *list) {
    double coefficients[6];
    cn_curve arc;
    cn_curves pieces = {1, &arc};
    expect_dimension(shape, 2);
    read_numbers_into(member(shape, "coefficients"), 6, coefficients);
    extent e = read_extent(shape);
    if (all_ok(shape) && e.ended)
        cn_implicit_arc(shape.job->ctx, coefficients, e.ends, &arc);
    else if (all_ok(shape))
        cn_implicit_conic(shape.job->ctx, coefficients, e.boxed ? &e.box : NULL, &pieces);
    add_curves(list, shape, pieces);
}

void read_conic(field shape, curve_list *list) {
    cn_vec points[5];
    cn_curves pieces = {0};
    expect_dimension(shape, 2);
    read_points_into(member(shape, "points"), 5, points);
    extent e = read_extent(shape);
    if (all_ok(shape))
        cn_conic_through(shape.job->ctx, points, e.boxed ? &e.box : NULL, e.ended ? &e.ends : NULL,
                         &pieces);
    add_curves(list, shape, pieces);
}

void read_arc(field shape, curve_list *list) {
    cn_vec points[3];
    read_points_into(member(shape, "points"), 3, points);
    cn_curve curve = cn_curve_new(shape.job->dim);
    if (all_ok(shape))
        cn_curve_add_arc_through(shape.job->ctx, &curve, points);
    add_curve(list, shape, curve);
}
