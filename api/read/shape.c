/* Each type of shape, read into curves. */
#include "encoding.h"
#include "read/geometry.h"
#include "source/drawing.h"
#include "source/svg_path.h"

/* Finishes the curve. Problems and warnings are put down to `shape`. */
static void add_curve(curve_list *list, field shape, cn_curve curve) {
    if (all_ok(shape) && cn_curve_finish(shape.job->ctx, &curve) == CN_OK)
        curve_list_add(shape.job, list, &curve);
    settle(shape);
}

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

static void read_circle(field shape, curve_list *list) {
    cn_conic conic = read_frame(shape, CN_CIRCLE, "center");
    conic.a = conic.b = read_number(member(shape, "radius"));
    add_sweep(list, shape, conic, NULL);
}

static void read_ellipse(field shape, curve_list *list) {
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

static void read_parabola(field shape, curve_list *list) {
    cn_conic conic = read_frame(shape, CN_PARABOLA, "vertex");
    conic.a = read_number(member(shape, "focal_length"));
    add_range(list, shape, conic);
}

static void read_hyperbola(field shape, curve_list *list) {
    cn_conic conic = read_frame(shape, CN_HYPERBOLA, "center");
    read_radii(shape, &conic);
    add_range(list, shape, conic);
}

static void read_implicit(field shape, curve_list *list) {
    double coefficients[6];
    cn_vec corners[2] = {cn_zero(), cn_zero()};
    field box = member(shape, "box");
    cn_curves pieces = {0};
    expect_dimension(shape, 2);
    read_numbers_into(member(shape, "coefficients"), 6, coefficients);
    if (present(box))
        read_points_into(box, 2, corners);
    if (all_ok(shape))
        cn_implicit_conic(shape.job->ctx, coefficients,
                          present(box) ? &(cn_box){corners[0], corners[1]} : NULL, &pieces);
    for (size_t i = 0; settle(shape) && i < pieces.count; i++)
        add_curve(list, shape, pieces.items[i]);
}

/* Adds the members "points" and "weights" to a curve, which takes their dimension. */
static void add_bezier(field owner, cn_curve *curve) {
    size_t count;
    const cn_vec *points = read_points(member(owner, "points"), 2, &count);
    const double *weights = read_weights(member(owner, "weights"), count);
    curve->dim = owner.job->dim;
    if (all_ok(owner))
        cn_curve_add_bezier(owner.job->ctx, curve, count, points, weights);
    settle(owner);
}

static cn_homogeneous read_homogeneous(field f) {
    double numbers[CN_MAX_DIM + 1];
    size_t count = read_length(f, 3, "a point and its weight, as [wx, wy, w]");
    if (count > CN_MAX_DIM + 1)
        field_fail(f, "invalid_value", "A homogeneous point has 3 to %d numbers.", CN_MAX_DIM + 1);
    if (!all_ok(f))
        return (cn_homogeneous){cn_zero(), 0};
    expect_dimension(f, (int)count - 1);
    read_numbers_into(f, count, numbers);
    return (cn_homogeneous){cn_load(numbers, (int)count - 1), numbers[count - 1]};
}

static void read_bezier(field shape, curve_list *list) {
    field given = member(shape, "homogeneous");
    cn_curve curve = cn_curve_new(2);
    expect_one_of(given, member(shape, "points"));
    expect_one_of(given, member(shape, "weights"));
    if (present(given)) {
        size_t count = read_length(given, 2, "an array of homogeneous points");
        cn_homogeneous *points = job_alloc(shape.job, count, sizeof *points);
        for (size_t i = 0; points && i < count; i++)
            points[i] = read_homogeneous(item(given, i));
        curve.dim = shape.job->dim;
        if (all_ok(shape))
            cn_curve_add_homogeneous(shape.job->ctx, &curve, count, points);
    } else {
        add_bezier(shape, &curve);
    }
    add_curve(list, shape, curve);
}

static void read_nurbs(field shape, curve_list *list) {
    cn_nurbs nurbs = {.degree = (int)read_count(member(shape, "degree"), 1, CN_MAX_DEGREE)};
    nurbs.points = read_points(member(shape, "points"), 2, &nurbs.count);
    nurbs.weights = read_weights(member(shape, "weights"), nurbs.count);
    if (present(member(shape, "knots")))
        nurbs.knots = read_numbers(member(shape, "knots"), &nurbs.knot_count);
    cn_curve curve = cn_curve_new(shape.job->dim);
    if (all_ok(shape))
        cn_curve_add_nurbs(shape.job->ctx, &curve, &nurbs);
    add_curve(list, shape, curve);
}

/* An error refuses the whole path, and gives its offset. */
static void read_path_data(field d, curve_list *list) {
    size_t before = list->count;
    svg_path path = svg_path_start(d.job->ctx, slice_of(read_text(d)), false);
    for (cn_curve curve; all_ok(d) && svg_path_next(&path, &curve) && !path.wanted;)
        add_curve(list, d, curve);
    if (path.wanted) {
        char sentence[160];
        svg_path_describe(&path, sentence, sizeof sentence);
        note_figure(field_fail(d, "invalid_value", "%s", sentence), "offset", path.at - path.text);
    }
    if (settle(d) && list->count == before)
        field_warn(d, "empty", "The path data draws nothing, so it gives no curve.");
}

static void read_document(field shape, bool dxf, curve_list *list) {
    field document = member(shape, "document");
    read_drawing(document, shape, as_utf8(shape.job, slice_of(read_text(document))), dxf, list);
}

static void read_dxf(field shape, curve_list *list) {
    read_document(shape, true, list);
}

static void read_svg(field shape, curve_list *list) {
    expect_one_of(member(shape, "d"), member(shape, "document"));
    if (present(member(shape, "document"))) {
        read_document(shape, false, list);
    } else if (expect_members(shape, "type d")) {
        expect_dimension(shape, 2);
        read_path_data(member(shape, "d"), list);
    }
}

static void add_polyline(curve_list *list, field shape, field vertices) {
    size_t count;
    const cn_vec *points = read_points(vertices, 2, &count);
    bool closed = read_flag(member(shape, "closed"));
    cn_curve curve = cn_curve_new(shape.job->dim);
    if (all_ok(shape))
        cn_curve_add_polyline(shape.job->ctx, &curve, count, points, closed);
    add_curve(list, shape, curve);
}

static void read_polyline(field shape, curve_list *list) {
    add_polyline(list, shape, member(shape, "points"));
}

static void read_curve(field shape, curve_list *list) {
    field segments = member(shape, "segments"), closed = member(shape, "closed");
    cn_curve curve = cn_curve_new(2);
    size_t count =
        read_length(segments, 1, "an array of segments, as an answer that includes them has");
    for (size_t i = 0;
         i < count && expect_members(item(segments, i), "points weights weight_points"); i++)
        add_bezier(item(segments, i), &curve);
    bool loop = read_flag(closed);
    add_curve(list, shape, curve);
    if (loop && all_ok(shape) && !list->items[list->count - 1].closed)
        field_fail(closed, "invalid_value",
                   "The last segment does not end where the first begins. Add a segment that "
                   "does, or set this to false.");
}

/* An answer that left out its segments still chains, by its polyline. */
static void read_answer(field shape, curve_list *list) {
    field polyline = member(shape, "polyline"), layer = member(shape, "layer"),
          id = member(shape, "id");
    shape.job->origin.layer = present(layer) ? read_text(layer) : NULL;
    shape.job->origin.id = present(id) ? read_text(id) : NULL;
    if (present(member(shape, "color")))
        read_color(member(shape, "color"), shape.job->origin.color);
    if (present(member(shape, "segments")) || !present(polyline))
        read_curve(shape, list);
    else
        add_polyline(list, shape, polyline);
}

static void read_one_shape(field shape, curve_list *list) {
    static const char names[] =
        "circle ellipse parabola hyperbola implicit bezier nurbs svg polyline curve dxf";
    static const struct {
        void (*read)(field shape, curve_list *list);
        const char *members;
    } types[] = {
        {read_circle, "type radius center start_deg sweep_deg"},
        {read_ellipse, "type radii rotation_deg axes center start_deg sweep_deg"},
        {read_parabola, "type focal_length range vertex rotation_deg"},
        {read_hyperbola, "type radii range center rotation_deg"},
        {read_implicit, "type coefficients box"},
        {read_bezier, "type points weights homogeneous"},
        {read_nurbs, "type degree points weights knots"},
        {read_svg, "type d document " DRAWING_OPTIONS},
        {read_polyline, "type points closed"},
        {read_answer, "type segments closed polyline conic arcs layer id color"},
        {read_dxf, "type document " DRAWING_OPTIONS},
    };
    if (!is_object(shape))
        field_refuse(shape, "a shape, such as {\"type\": \"circle\", \"radius\": 1}");
    if (present(member(shape, "curves")) && !present(member(shape, "type")))
        field_fail(
            shape, "invalid_value",
            "This is a whole answer. Give its \"curves\" alone, as jq '{shape: .curves}' does.");
    int type = read_kind(shape, "type", names, -1);
    if (expect_members(shape, types[type].members))
        types[type].read(shape, list);
    if (all_ok(shape))
        shape.job->origin = (curve_label){0};
}

curve_list read_shape(field f) {
    curve_list list = {.room = 0};
    if (f.attached && (f.attached->kind == ATTACHED_SVG || f.attached->kind == ATTACHED_DXF))
        read_drawing(f, field_root(f.job), f.attached->document, f.attached->kind == ATTACHED_DXF,
                     &list);
    else if (!is_list(f))
        read_one_shape(f, &list);
    else if (length_of(f) == 0)
        field_warn(f, "empty", "The list has no shape, so the answer has no curve.");
    for (size_t i = 0; i < length_of(f) && all_ok(f); i++)
        read_one_shape(item(f, i), &list);
    return list;
}

cn_curve read_one_curve(field f) {
    f.job->origin = (curve_label){0};
    curve_list curves = read_shape(f);
    if (curves.count == 1) {
        f.job->origin = curves.labels[0];
        return curves.items[0];
    }
    field_fail(f, "invalid_value",
               "This must be one curve, and it gives %zu. Send one shape, or one subpath.",
               curves.count);
    return cn_curve_new(2);
}
