#include "source/svg_shapes.h"

#include "source/svg_path.h"

double svg_read_length(job *j, slice text, svg_axis axis, const svg_scale *scale, double fallback) {
    text = slice_trimmed(text);
    double length = svg_length(text, scale, axis);
    if (fabs(length) <= CN_MAX_COORDINATE)
        return length;
    if (text.size > 0 && !slice_is(text, "auto"))
        job_warn(
            j, "bad_attribute",
            "\"%.*s\" is no length, and was ignored, as browsers do. Write it like 12.5 or 12.5mm.",
            SHOWN(text));
    return fallback;
}

double svg_length_of(job *j, const svg_element *e, svg_key key, const svg_scale *scale,
                     double fallback) {
    bool upright = key == KEY_Y || key == KEY_HEIGHT || key == KEY_CY || key == KEY_RY ||
                   key == KEY_Y1 || key == KEY_Y2;
    return svg_read_length(j, svg_attribute_of(e, key),
                           key == KEY_R ? ALONG_DIAGONAL
                           : upright    ? ALONG_Y
                                        : ALONG_X,
                           scale, fallback);
}

typedef struct {
    job *job;
    const svg_element *element;
    const svg_scale *scale;
    cn_curve curve;
} shape;

static double length(const shape *s, svg_key key) {
    return svg_length_of(s->job, s->element, key, s->scale, 0);
}

static cn_vec point(const shape *s, svg_key x, svg_key y) {
    double first = length(s, x);
    return cn_vec2(first, length(s, y));
}

/* One that is missing or negative takes the other's value. */
static cn_vec radii(const shape *s) {
    double rx = svg_length_of(s->job, s->element, KEY_RX, s->scale, -1),
           ry = svg_length_of(s->job, s->element, KEY_RY, s->scale, -1);
    return cn_vec2(fmax(rx < 0 ? ry : rx, 0), fmax(ry < 0 ? rx : ry, 0));
}

static void add_rect(shape *s) {
    cn_vec low = point(s, KEY_X, KEY_Y), size = point(s, KEY_WIDTH, KEY_HEIGHT), r = radii(s);
    double xs[2]
             [4]; /* along each axis: the low side, the ends of the straight part, the high side */
    if (size.x[0] <= 0 || size.x[1] <= 0)
        return;
    bool sharp = r.x[0] == 0 || r.x[1] == 0;
    for (int k = 0; k < 2; k++) {
        r.x[k] = sharp ? 0 : fmin(r.x[k], size.x[k] / 2);
        xs[k][0] = low.x[k];
        xs[k][1] = low.x[k] + r.x[k];
        xs[k][3] = low.x[k] + size.x[k];
        xs[k][2] = 2 * r.x[k] == size.x[k] ? xs[k][1] : xs[k][3] - r.x[k];
    }
    static const int way[9][2] = {{1, 0}, {2, 0}, {3, 1}, {3, 2}, {2, 3},
                                  {1, 3}, {0, 2}, {0, 1}, {1, 0}};
    for (int i = 0; i < 8; i++) {
        cn_vec from = cn_vec2(xs[0][way[i][0]], xs[1][way[i][1]]),
               to = cn_vec2(xs[0][way[i + 1][0]], xs[1][way[i + 1][1]]);
        if (i % 2 == 0)
            cn_curve_add_line(s->job->ctx, &s->curve, from, to);
        else
            cn_curve_add_endpoint_arc(s->job->ctx, &s->curve,
                                      (cn_endpoint_arc){from, to, r.x[0], r.x[1], 0, false, true});
    }
}

static void add_ellipse(shape *s) {
    bool round = s->element->tag == TAG_CIRCLE;
    cn_vec center = point(s, KEY_CX, KEY_CY),
           r = round ? cn_scale(length(s, KEY_R), cn_vec2(1, 1)) : radii(s);
    cn_conic conic = {r.x[0] == r.x[1] ? CN_CIRCLE : CN_ELLIPSE,
                      2,
                      center,
                      cn_vec2(1, 0),
                      cn_vec2(0, 1),
                      r.x[0],
                      r.x[1]};
    cn_conic_arc arc;
    if (fmin(conic.a, conic.b) >= CN_MIN_SIZE &&
        cn_ellipse_arc(s->job->ctx, conic, 0, 360, &arc) == CN_OK)
        cn_curve_add_conic(s->job->ctx, &s->curve, &arc);
}

static void add_polyline(shape *s) {
    slice text = svg_attribute_of(s->element, KEY_POINTS), rest = text;
    cn_vec before = cn_zero(), next = cn_zero();
    for (bool first = true;
         job_ok(s->job) && svg_take_number(&rest, &next.x[0]) && svg_take_number(&rest, &next.x[1]);
         first = false) {
        if (!first)
            cn_curve_add_line(s->job->ctx, &s->curve, before, next);
        before = next;
        text = rest;
    }
    if (slice_trimmed(text).size > 0 && !slice_is(slice_trimmed(text), ","))
        job_warn(
            s->job, "bad_path",
            "The points are not pairs of numbers from \"%.*s\" on. They were drawn up to there.",
            SHOWN(slice_trimmed(text)));
    if (s->element->tag == TAG_POLYGON)
        cn_curve_add_closing_line(s->job->ctx, &s->curve);
}

static void draw_path(drawing *d, slice data, const cn_affine *map) {
    if (data.size == 0 || slice_is(data, "none"))
        return;
    svg_path path = svg_path_start(d->job->ctx, data, true);
    for (cn_curve curve; job_ok(d->job) && svg_path_next(&path, &curve);)
        drawing_add(d, &curve, map, 2);
    if (path.wanted) {
        char sentence[160];
        svg_path_describe(&path, sentence, sizeof sentence);
        note_figure(
            job_warn(d->job, "bad_path", "%s It was drawn up to there, as browsers do.", sentence),
            "offset", path.at - path.text);
    }
}

void svg_draw_shape(drawing *d, const svg_element *e, const svg_scale *scale,
                    const cn_affine *map) {
    shape s = {d->job, e, scale, cn_curve_new(2)};
    if (e->tag == TAG_PATH) {
        draw_path(d, svg_attribute_of(e, KEY_D), map);
    } else if (e->tag == TAG_RECT) {
        add_rect(&s);
    } else if (e->tag == TAG_LINE) {
        cn_vec from = point(&s, KEY_X1, KEY_Y1);
        cn_curve_add_line(d->job->ctx, &s.curve, from, point(&s, KEY_X2, KEY_Y2));
    } else {
        (e->tag == TAG_CIRCLE || e->tag == TAG_ELLIPSE ? add_ellipse : add_polyline)(&s);
    }
    if (s.curve.count > 0)
        drawing_add(d, &s.curve, map, 2);
}
