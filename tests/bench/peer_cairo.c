#include <cairo/cairo.h>

#include "bench/harness.h"
#include "bench/peers.h"

static cairo_t *pen_of(const drawing *d) {
    return (cairo_t *)d;
}

static double middle_weight(const cn_segment *s) {
    return s->degree == 2 ? s->weights[1] / sqrt(s->weights[0] * s->weights[2]) : 1;
}

static bool is_at(const cn_segment *s, int index, cn_vec point) {
    return cn_distance(cn_segment_point(s, index), point) < 1e-9;
}

/* An SVG arc comes as several equal segments. Draws them as one arc, as an SVG reader would, and
 * returns the segment after them. */
static const cn_segment *draw_arc(cairo_t *pen, const cn_segment *s, const cn_segment *end) {
    double w = middle_weight(s), half = acos(w), to = half;
    cn_vec first = cn_segment_point(s, 0), last = cn_segment_point(s, 2);
    cn_vec middle = cn_lerp(first, last, 0.5);
    cn_vec u = cn_scale(w / (1 - w * w), cn_sub(cn_segment_point(s, 1), middle));
    cn_vec v = cn_scale(0.5 / sin(half), cn_sub(last, first));
    cn_vec center = cn_add_scaled(middle, -w, u);
    for (s++; s < end && fabs(middle_weight(s) - w) < 1e-9; s++) {
        double next = to + 2 * half;
        if (!is_at(
                s, 1,
                cn_add_scaled(center, 1 / w, cn_combine(cos(to + half), u, sin(to + half), v))) ||
            !is_at(s, 2, cn_add(center, cn_combine(cos(next), u, sin(next), v))))
            break;
        to = next;
    }
    cairo_save(pen);
    cairo_transform(pen,
                    &(cairo_matrix_t){u.x[0], u.x[1], v.x[0], v.x[1], center.x[0], center.x[1]});
    cairo_arc(pen, 0, 0, 1, -half, to);
    cairo_restore(pen);
    return s;
}

static void draw_polynomial(cairo_t *pen, const cn_segment *s) {
    cn_vec last = cn_segment_point(s, s->degree);
    if (s->degree == 1) {
        cairo_line_to(pen, last.x[0], last.x[1]);
        return;
    }
    double reach = s->degree / 3.0; /* raises a quadratic to a cubic */
    cn_vec a = cn_lerp(cn_segment_point(s, 0), cn_segment_point(s, 1), reach);
    cn_vec b = cn_lerp(last, cn_segment_point(s, s->degree - 1), reach);
    cairo_curve_to(pen, a.x[0], a.x[1], b.x[0], b.x[1], last.x[0], last.x[1]);
}

static void draw_curve(cairo_t *pen, const cn_curve *curve) {
    const cn_segment *s = curve->segments, *end = s + curve->count;
    cairo_move_to(pen, s->points[0], s->points[1]);
    while (s < end)
        if (middle_weight(s) < 1 - 1e-9)
            s = draw_arc(pen, s, end);
        else
            draw_polynomial(pen, s++);
}

drawing *drawing_new(cn_curves curves, double scale, double tolerance) {
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1);
    cairo_t *pen = cairo_create(surface);
    cairo_surface_destroy(surface);
    cairo_scale(pen, scale, scale);
    cairo_set_tolerance(pen, scale * tolerance);
    for (size_t i = 0; i < curves.count; i++)
        draw_curve(pen, &curves.items[i]);
    require(cairo_status(pen) == CAIRO_STATUS_SUCCESS, "cairo refused a path");
    return (drawing *)pen;
}

static size_t copy_edges(const cairo_path_t *path, cn_vec *ends) {
    size_t count = 0;
    cn_vec at = cn_zero();
    for (int i = 0; i < path->num_data; i += path->data[i].header.length) {
        cn_vec next = cn_vec2(path->data[i + 1].point.x, path->data[i + 1].point.y);
        if (path->data[i].header.type == CAIRO_PATH_LINE_TO && !cn_equal(at, next)) {
            ends[2 * count] = at;
            ends[2 * count++ + 1] = next;
        }
        at = next;
    }
    return count;
}

/* Without room, the count is an upper bound. */
size_t drawing_flatten(const drawing *d, cn_vec *ends) {
    cairo_path_t *path = cairo_copy_path_flat(pen_of(d));
    size_t count = ends ? copy_edges(path, ends) : (size_t)path->num_data / 2;
    cairo_path_destroy(path);
    return count;
}

void drawing_free(drawing *d) {
    cairo_destroy(pen_of(d));
}
