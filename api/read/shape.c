/* Each type of shape, read into curves. */
#include "encoding.h"
#include "names.h"
#include "read/conics.h"
#include "source/drawing.h"
#include "source/svg_path.h"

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
    } else if (expect_members(shape, "type d reverse")) {
        expect_dimension(shape, 2);
        read_path_data(member(shape, "d"), list);
    }
}

static void add_polyline(curve_list *list, field shape, field vertices) {
    packed_numbers rows = read_rows(vertices, 2);
    bool closed = read_flag(member(shape, "closed"));
    cn_curve curve = cn_curve_new(shape.job->dim);
    if (all_ok(shape))
        cn_curve_add_rows(shape.job->ctx, &curve, rows.count, rows.numbers, rows.stride, closed);
    add_curve(list, shape, curve);
}

/* An open polyline has no use for its last bulge, and may leave it out. */
static void add_bulged_polyline(curve_list *list, field shape, field given) {
    size_t count, bulge_count;
    const cn_vec *points = read_points(member(shape, "points"), 2, &count);
    const double *bulges = read_numbers(given, &bulge_count);
    size_t edges = count - !read_flag(member(shape, "closed"));
    if (bulge_count != edges)
        expect_length(given, count, "points");
    if (shape.job->dim != 2)
        field_fail(given, "invalid_value",
                   "Bulges are for plane polylines. In space, use \"arc\" shapes.");
    cn_curve curve = cn_curve_new(2);
    for (size_t i = 0; all_ok(shape) && i < edges && i < count; i++) {
        if (i + 1 < count && cn_equal(points[i], points[i + 1]))
            field_warn(item(member(shape, "points"), i + 1), "duplicate_point",
                       "This point repeats the one before, and was dropped.");
        if (cn_curve_add_bulge(shape.job->ctx, &curve, points[i], points[(i + 1) % count],
                               bulges[i]) != CN_OK)
            settle(item(given, i));
    }
    add_curve(list, shape, curve);
}

static void read_polyline(field shape, curve_list *list) {
    if (present(member(shape, "bulges")))
        add_bulged_polyline(list, shape, member(shape, "bulges"));
    else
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

/* An answer that left out its segments still chains, by its NURBS or its polyline. */
static void read_answer(field shape, curve_list *list) {
    field polyline = member(shape, "polyline"), layer = member(shape, "layer"),
          id = member(shape, "id");
    shape.job->origin.layer = present(layer) ? read_text(layer) : NULL;
    shape.job->origin.id = present(id) ? read_text(id) : NULL;
    if (present(member(shape, "color")))
        read_color(member(shape, "color"), shape.job->origin.color);
    field nurbs = member(shape, "nurbs");
    if (present(member(shape, "segments")) || !(present(polyline) || present(nurbs)))
        read_curve(shape, list);
    else if (present(nurbs) && expect_members(nurbs, "type degree points weights knots"))
        read_nurbs(nurbs, list);
    else
        add_polyline(list, shape, polyline);
}

static void reverse_if_asked(field options, curve_list *list, size_t first) {
    bool asked = read_flag(member(options, "reverse"));
    for (size_t i = first; asked && i < list->count && all_ok(options); i++) {
        cn_curve forwards = list->items[i];
        cn_curve_reverse(options.job->ctx, &forwards, &list->items[i]);
    }
}

static const struct {
    shape_reader *read;
    const char *members;
} types[] = {
    {read_circle, "type radius center start_deg sweep_deg"},
    {read_ellipse, "type radii rotation_deg axes center start_deg sweep_deg"},
    {read_parabola, "type focal_length range vertex rotation_deg"},
    {read_hyperbola, "type radii range center rotation_deg"},
    {read_implicit, "type coefficients box from to clockwise"},
    {read_bezier, "type points weights homogeneous"},
    {read_nurbs, "type degree points weights knots"},
    {read_svg, "type d document " DRAWING_OPTIONS},
    {read_polyline, "type points closed bulges"},
    {read_answer,
     "type segments closed polyline conic arcs nesting layer id color nurbs length area box "
     "distances tangents"},
    {read_dxf, "type document " DRAWING_OPTIONS},
    {read_conic, "type points box from to clockwise"},
    {read_arc, "type points"},
};

static const char names[] =
    "circle ellipse parabola hyperbola implicit bezier nurbs svg polyline curve dxf conic arc";

bool is_shape_member(field shape, const char *name) {
    int type = named_type(shape, names);
    bool found = strcmp(name, "reverse") == 0;
    for (int i = 0; i < (int)(sizeof types / sizeof *types); i++)
        found |= (type < 0 || type == i) && names_have(types[i].members, name);
    return found;
}

static void read_one_shape(field shape, curve_list *list) {
    if (!is_object(shape))
        field_refuse(shape, "a shape, such as {\"type\": \"circle\", \"radius\": 1}");
    if (present(member(shape, "curves")) && !present(member(shape, "type")))
        field_fail(
            shape, "invalid_value",
            "This is a whole answer. Give its \"curves\" alone, as jq '{shape: .curves}' does.");
    int type = read_kind(shape, "type", names, -1);
    names_text members = {""};
    size_t first = list->count;
    names_add(&members, types[type].members);
    names_add(&members, "reverse");
    shape.job->origin.item = shape.key ? 0 : shape.index + 1;
    if (expect_members(shape, members.text))
        types[type].read(shape, list);
    reverse_if_asked(shape, list, first);
    if (all_ok(shape))
        shape.job->origin = (curve_label){0};
}

curve_list read_shape(field f) {
    curve_list list = {.room = 0};
    if (f.attached && (f.attached->kind == ATTACHED_SVG || f.attached->kind == ATTACHED_DXF)) {
        read_drawing(f, field_root(f.job), f.attached->document, f.attached->kind == ATTACHED_DXF,
                     &list);
        reverse_if_asked(field_root(f.job), &list, 0);
    } else if (!is_list(f)) {
        read_one_shape(f, &list);
    } else if (length_of(f) == 0) {
        field_warn(f, "empty", "The list has no shape, so the answer has no curve.");
    }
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

curve_list read_plane_shape(field f) {
    job *j = f.job;
    const cn_affine same = cn_affine_scaling(cn_vec3(1, 1, 1), cn_zero());
    curve_list list = read_shape(f);
    double z = list.count > 0 && job_ok(j) ? cn_curve_start(list.items).x[2] : 0;
    for (size_t i = 0; i < list.count && job_ok(j) && j->dim > 2; i++) {
        cn_box hull = cn_curve_hull_box(&list.items[i]);
        if (j->dim > 3 || hull.min.x[2] != z || hull.max.x[2] != z)
            field_fail(turn_to_shape(j, &list.labels[i]), "invalid_value",
                       "The curves must all lie at one z, and this one leaves z = %g. %s", z,
                       j->drawing.read ? "Set flat=true to drop it."
                                       : "Give points of 2 coordinates.");
        else if (cn_curve_map(j->ctx, &list.items[i], &same, 2) == CN_OK)
            cn_curve_finish(j->ctx, &list.items[i]);
    }
    j->dim = 2;
    return list;
}
