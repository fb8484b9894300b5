#include "result/machining.h"
#include "write/json.h"

static void write_weight_points(text *t, const cn_segment *segment) {
    js_open(t, "weight_points", "[");
    for (int i = 0; i < segment->degree; i++) {
        cn_weight_points points = cn_segment_weight_points(segment, i);
        js_open(t, NULL, "{");
        js_point(t, "interior", points.interior, segment->dim);
        js_point(t, points.exterior_at_infinity ? "exterior_direction" : "exterior",
                 points.exterior, segment->dim);
        put(t, "}");
    }
    put(t, "]");
}

void json_segments(text *t, const cn_curve *curve, bool weight_points, bool turn) {
    js_open(t, "segments", "[");
    for (const cn_segment *s = curve->segments; s && s < curve->segments + curve->count; s++) {
        size_t count = (size_t)s->degree + 1;
        js_open(t, NULL, "{");
        js_open(t, "points", "[");
        for (int i = 0; i <= s->degree; i++) {
            cn_vec p = cn_segment_point(s, i);
            js_point(t, NULL, turn ? (cn_vec){{p.x[3], p.x[0], p.x[1], p.x[2]}} : p, s->dim);
        }
        put(t, "]");
        js_numbers(t, "weights", s->weights, count);
        if (weight_points)
            write_weight_points(t, s);
        put(t, "}");
    }
    put(t, "]");
}

static void write_conic(text *t, const cn_conic *conic) {
    static const char *const kinds[] = {"circle", "ellipse", "parabola", "hyperbola", "line"};
    js_open(t, "conic", "{");
    js_string(t, "kind", kinds[conic->kind]);
    if (conic->kind == CN_PARABOLA) {
        js_point(t, "vertex", conic->center, conic->dim);
        js_number(t, "focal_length", conic->a);
    } else if (conic->kind != CN_LINE) {
        js_point(t, "center", conic->center, conic->dim);
        js_numbers(t, "radii", (double[]){conic->a, conic->b}, 2);
    }
    if (conic->dim == 2 && conic->kind != CN_CIRCLE)
        js_number(t, "rotation_deg", cn_conic_rotation_deg(conic));
    cn_vec foci[2];
    int count = cn_conic_foci(conic, foci);
    for (int i = 0; i < count; i++) {
        if (i == 0)
            js_open(t, "foci", "[");
        js_point(t, NULL, foci[i], conic->dim);
        put(t, i + 1 == count ? "]" : "");
    }
    if (conic->kind != CN_LINE)
        js_number(t, "eccentricity", cn_conic_eccentricity(conic));
    if (conic->dim == 2) {
        double coefficients[6];
        cn_conic_coefficients(conic, coefficients);
        js_numbers(t, "coefficients", coefficients, 6);
    }
    put(t, "}");
}

static void write_arcs(text *t, const cn_arcs *arcs) {
    js_open(t, "arcs", "[");
    for (const cn_arc *arc = arcs->items; arc < arcs->items + arcs->count; arc++) {
        js_open(t, NULL, arc->sweep == 0 ? "{\"type\":\"line\"" : "{\"type\":\"arc\"");
        js_point(t, "start", arc->start, arcs->dim);
        if (arc->sweep != 0)
            js_point(t, "mid", cn_arc_at(arc, 0.5).point, arcs->dim);
        js_point(t, "end", arc->end, arcs->dim);
        if (arc->sweep != 0) {
            js_point(t, "center", cn_arc_center(arc), arcs->dim);
            js_number(t, "radius", arc->radius);
            js_number(t, "sweep_deg", cn_degrees(cn_arc_signed_sweep(arc, arcs->dim)));
        }
        put(t, "}");
    }
    put(t, "]");
}

static void write_nurbs(text *t, cn_context *ctx, const cn_curve *curve) {
    cn_nurbs nurbs;
    if (cn_curve_to_nurbs(ctx, curve, &nurbs) != CN_OK)
        return;
    js_open(t, "nurbs", "{\"type\":\"nurbs\"");
    js_number(t, "degree", nurbs.degree);
    js_open(t, "points", "[");
    for (size_t i = 0; i < nurbs.count; i++)
        js_point(t, NULL, nurbs.points[i], curve->dim);
    put(t, "]");
    js_numbers(t, "weights", nurbs.weights, nurbs.count);
    js_numbers(t, "knots", nurbs.knots, nurbs.knot_count);
    put(t, "}");
}

static void write_measures(text *t, const result *r, const cn_curve *curve) {
    cn_context *ctx = r->job->ctx;
    double figure;
    cn_box box;
    if (r->parts & PART_LENGTH && cn_curve_length(ctx, curve, &figure) == CN_OK)
        js_number(t, "length", figure);
    if (r->parts & PART_AREA && curve->closed && r->dim == 2 &&
        cn_curve_area(ctx, curve, &figure) == CN_OK)
        js_number(t, "area", figure);
    if (r->parts & PART_BOX && cn_curve_box(ctx, curve, &box) == CN_OK) {
        js_open(t, "box", "[");
        js_point(t, NULL, box.min, r->dim);
        js_point(t, NULL, box.max, r->dim);
        put(t, "]");
    }
}

static void write_label(text *t, const curve_label *label) {
    if (label->layer)
        js_string(t, "layer", label->layer);
    if (label->id)
        js_string(t, "id", label->id);
    if (*label->color)
        js_string(t, "color", label->color);
}

static void write_totals(text *t, const result *r, const toolpath *path) {
    js_number(t, "cut_length", path->cut_length);
    js_number(t, "travel_length", path->travel_length);
    if (path->machine.kind != NO_MACHINE)
        js_number(t, "seconds", machining_seconds(r));
}

void json_curves(text *t, const result *r) {
    const toolpath *path = r->curves.toolpath;
    js_open(t, "curves", "[");
    for (const result_curve *c = r->curves.items; c < r->curves.items + r->curves.count; c++) {
        js_open(t, NULL, "{\"type\":\"curve\"");
        js_flag(t, "closed", c->curve.closed);
        write_label(t, &c->label);
        if (path && path->cuts[c - r->curves.items].nesting != CN_NO_INDEX)
            js_number(t, "nesting", (double)path->cuts[c - r->curves.items].nesting);
        if (r->parts & PART_EXACT)
            json_segments(t, &c->curve, r->parts & PART_WEIGHT_POINTS, false);
        if (r->parts & PART_SAMPLED)
            js_rows(t, "polyline", c->polyline.points, c->polyline.count, r->dim,
                    r->rounding.decimals);
        if (r->parts & PART_DISTANCES)
            js_numbers(t, "distances", c->marks.distances, c->polyline.count);
        if (r->parts & PART_TANGENTS)
            js_rows(t, "tangents", c->marks.tangents, c->polyline.count, r->dim, CN_ALL_DECIMALS);
        if (c->arcs.count > 0)
            write_arcs(t, &c->arcs);
        if (c->conic)
            write_conic(t, c->conic);
        if (r->parts & PART_NURBS)
            write_nurbs(t, r->job->ctx, &c->curve);
        write_measures(t, r, &c->curve);
        put(t, "}");
    }
    put(t, "]");
    if (r->curves.joined) {
        js_open(t, "joints", "[");
        for (size_t i = 0; i < r->curves.count; i++)
            json_joint_items(t, measure_joints(r->job, &r->curves.items[i].curve, 1), r->dim);
        put(t, "]");
    }
    if (r->curves.open_ends) {
        js_open(t, "open_ends", "[");
        for (size_t i = 0; i < r->curves.open_count; i++)
            js_point(t, NULL, r->curves.open_ends[i].point, r->dim);
        put(t, "]");
    }
    if (path)
        write_totals(t, r, path);
    js_number(t, "max_error", r->max_error);
}
