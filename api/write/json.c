/* The default format: all that a result has. */
#include "write/formats.h"
#include "write/json_text.h"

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

/* `turn` moves the last coordinate to the front. */
static void write_segments(text *t, const cn_curve *curve, bool weight_points, bool turn) {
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
            write_segments(t, &c->curve, r->parts & PART_WEIGHT_POINTS, false);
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

static void write_patches(text *t, const cn_surface *surface) {
    js_open(t, "patches", "[");
    for (const cn_patch *patch = surface->patches; patch < surface->patches + surface->count;
         patch++) {
        js_open(t, NULL, "{");
        js_string(t, "type", patch->tensor ? "tensor" : "triangle");
        if (patch->tensor)
            js_numbers(t, "degree", (double[]){patch->degree[0], patch->degree[1]}, 2);
        else
            js_number(t, "degree", patch->degree[0]);
        js_rows(t, "points", patch->points, patch->count, 3, CN_ALL_DECIMALS);
        js_numbers(t, "weights", patch->weights, patch->count);
        put(t, "}");
    }
    put(t, "]");
}

static void write_mesh(text *t, const cn_mesh *mesh, int decimals) {
    js_open(t, "mesh", "{");
    js_rows(t, "vertices", mesh->vertices, mesh->vertex_count, 3, decimals);
    js_rows(t, "normals", mesh->normals, mesh->vertex_count, 3, CN_ALL_DECIMALS);
    js_open(t, "triangles", "[");
    for (size_t i = 0; i < 3 * mesh->triangle_count; i++) {
        put(t, i == 0 ? "[" : i % 3 == 0 ? "],[" : ",");
        put_integer(t, mesh->triangles[i]);
    }
    put(t, "]]}");
}

static void write_matrices(text *t, const cn_track *track) {
    js_open(t, "matrices", "[");
    for (const double *q = track->quaternions; q < track->quaternions + 4 * track->count; q += 4) {
        double matrix[9];
        cn_quat_to_matrix((cn_quat){q[0], q[1], q[2], q[3]}, matrix);
        js_rows(t, NULL, matrix, 3, 3, CN_ALL_DECIMALS);
    }
    put(t, "]");
}

static void write_track(text *t, const result *r) {
    const cn_track *track = &r->track;
    js_string(t, "order", r->scalar_first ? "wxyz" : "xyzw");
    js_numbers(t, "times", track->times, track->count);
    if (r->parts & PART_SAMPLED) {
        js_open(t, "quaternions", "[");
        for (size_t i = 0; i < track->count; i++) {
            double q[4];
            track_quaternion(r, i, q);
            put(t, i > 0 ? ",[" : "[");
            put_numbers(t, q, 4, ',', r->rounding.decimals);
            put(t, "]");
        }
        put(t, "]");
    }
    if (r->parts & PART_VELOCITIES)
        js_rows(t, "angular_velocity", track->velocities, track->count, 3, CN_ALL_DECIMALS);
    if (r->parts & PART_MATRICES)
        write_matrices(t, track);
    if (r->parts & PART_EXACT)
        write_segments(t, &r->path, false, r->scalar_first);
    if (r->schedule.tolerance_deg > 0)
        js_number(t, "max_error_deg", track->max_error_deg);
}

static void write_warnings(text *t, const note *warnings) {
    js_open(t, "warnings", "[");
    for (const note *warning = warnings; warning; warning = warning->next) {
        js_open(t, NULL, "{");
        js_string(t, "code", warning->code);
        js_string(t, "pointer", warning->pointer);
        js_string(t, "detail", warning->detail);
        put(t, "}");
    }
    put(t, "]");
}

static void write(result *r, text *t) {
    put(t, "{");
    if (r->kind == RESULT_CURVES)
        write_curves(t, r);
    if (r->kind == RESULT_SURFACE && r->parts & PART_EXACT)
        write_patches(t, &r->surface);
    if (r->kind == RESULT_SURFACE && r->parts & PART_SAMPLED)
        write_mesh(t, &r->mesh, r->rounding.decimals);
    if (r->kind == RESULT_TRACK)
        write_track(t, r);
    if (r->samples)
        write_samples(t, r);
    if (r->joints)
        write_joints(t, r);
    if (r->kind == RESULT_CURVES || r->kind == RESULT_SURFACE)
        js_number(t, "max_error", r->max_error);
    if (r->job->warnings)
        write_warnings(t, r->job->warnings);
    put(t, "}\n");
}

static bool suits(const result *r) {
    (void)r;
    return true;
}

const format format_json = {"json", "application/json", suits, NULL, write};
