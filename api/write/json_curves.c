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

static void write_curves(text *t, const result *r) {
    js_open(t, "curves", "[");
    for (const result_curve *c = r->curves; c < r->curves + r->curve_count; c++) {
        js_open(t, NULL, "{\"type\":\"curve\"");
        js_flag(t, "closed", c->curve.closed);
        if (r->parts & PART_EXACT)
            json_segments(t, &c->curve, r->parts & PART_WEIGHT_POINTS, false);
        if (r->parts & PART_SAMPLED)
            js_rows(t, "polyline", c->polyline.points, c->polyline.count, r->dim,
                    r->rounding.decimals);
        if (c->arcs.count > 0)
            write_arcs(t, &c->arcs);
        if (c->conic)
            write_conic(t, c->conic);
        put(t, "}");
    }
    put(t, "]");
}

static void write_joints(text *t, const result *r) {
    static const char *const continuities[] = {"none", "G0", "G1", "G2", "G3"};
    js_open(t, "joints", "[");
    for (const cn_joint *joint = r->joints; joint < r->joints + r->joint_count; joint++) {
        js_open(t, NULL, "{");
        js_point(t, "point", joint->point, r->dim);
        js_string(t, "continuity", continuities[joint->continuity]);
        js_number(t, "gap", joint->gap);
        js_number(t, "angle_deg", joint->angle_deg);
        js_numbers(t, "curvature", joint->curvature, 2);
        put(t, "}");
    }
    put(t, "]");
}

static void write_scheme(text *t, const cn_scheme *scheme, int dim) {
    js_open(t, "levels", "[");
    for (const cn_scheme_level *level = scheme->levels; level < scheme->levels + scheme->count;
         level++) {
        js_open(t, NULL, "{");
        js_rows(t, "points", level->points, level->count, dim, CN_ALL_DECIMALS);
        js_numbers(t, "weights", level->weights, level->count);
        js_rows(t, "brianchon", level->brianchon, level->brianchon ? level->count : 0, dim,
                CN_ALL_DECIMALS);
        put(t, "}");
    }
    put(t, "]");
}

static void write_samples(text *t, const result *r) {
    js_open(t, "samples", "[");
    for (size_t i = 0; i < r->sample_count; i++) {
        js_open(t, NULL, "{");
        js_point(t, "point", r->samples[i].point, r->dim);
        js_point(t, "tangent", r->samples[i].tangent, r->dim);
        js_number(t, "curvature", r->samples[i].curvature);
        if (r->schemes)
            write_scheme(t, &r->schemes[i], r->dim);
        put(t, "}");
    }
    put(t, "]");
}

void json_curve_parts(text *t, const result *r) {
    if (r->kind == RESULT_CURVES)
        write_curves(t, r);
    if (r->samples)
        write_samples(t, r);
    if (r->joints)
        write_joints(t, r);
}
