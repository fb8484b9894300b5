/* Exact where SVG has a command for a segment, and else by cubics. */
#include "write/svg_path_data.h"

/* A reader may hold a radius as a float. On an arc this flat or thin, that would move it. */
#define LONGEST_RADIUS 1e4

/* Near half a turn, a rounded radius moves the centre far more than itself. */
#define WIDEST_ARC (2 * CN_PI / 3)

static void put_point(const svg_page *p, const char *command, const double *point) {
    put(p->out, command);
    put_numbers(p->out, (double[]){point[0], p->y_up ? -point[1] : point[1]}, 2, ' ');
}

void svg_put_chords(const svg_page *p, const double *points, size_t count) {
    for (size_t i = 0; i < count; i++)
        put_point(p, i == 0 ? "M" : i == 1 ? "L" : " ", points + 2 * i);
}

static bool put_polynomial(const svg_page *p, const cn_segment *segment) {
    static const char *const commands[] = {"", "L", "Q", "C"};
    for (int i = 1; i <= segment->degree; i++)
        if (segment->degree > 3 ||
            (segment->degree > 1 && segment->weights[i] != segment->weights[0]))
            return false;
    for (int i = 1; i <= segment->degree; i++)
        put_point(p, i == 1 ? commands[segment->degree] : " ", cn_segment_point(segment, i).x);
    return true;
}

static bool put_ellipse(const svg_page *p, const cn_curve *piece) {
    cn_conic_arc arc;
    if (!cn_conic_recognize(piece, &arc) ||
        (arc.conic.kind != CN_CIRCLE && arc.conic.kind != CN_ELLIPSE) ||
        arc.conic.a > LONGEST_RADIUS * fmin(p->size, arc.conic.b) ||
        arc.deviation > p->result->tolerance / 16)
        return false;
    int count = (int)ceil((arc.to - arc.from) / WIDEST_ARC);
    double figures[] = {
        arc.conic.a, arc.conic.b,
        arc.conic.kind == CN_CIRCLE ? 0 : cn_conic_rotation_deg(&arc.conic) * (p->y_up ? -1 : 1), 0,
        (cn_cross2(arc.u, arc.v) > 0) != p->y_up};
    for (int i = 1; i <= count; i++) {
        put(p->out, "A");
        put_numbers(p->out, figures, 5, ' ');
        put_point(p, " ",
                  (i < count ? cn_conic_point(&arc, arc.from + (arc.to - arc.from) * i / count)
                             : cn_curve_end(piece))
                      .x);
    }
    p->result->max_error = fmax(p->result->max_error, arc.deviation);
    return true;
}

void svg_put_segments(const svg_page *p, const cn_curve *curve) {
    put_point(p, "M", curve->segments[0].points);
    for (size_t i = 0; i < curve->count && job_ok(p->result->job); i++) {
        cn_curve piece = cn_curve_slice(curve, i, 1), cubics;
        double error;
        if (put_polynomial(p, piece.segments) || put_ellipse(p, &piece) ||
            cn_fit_cubics(p->result->job->ctx, &piece, p->result->tolerance, &cubics, &error) !=
                CN_OK)
            continue;
        for (size_t k = 0; k < cubics.count; k++)
            put_polynomial(p, &cubics.segments[k]);
        p->result->max_error = fmax(p->result->max_error, error);
    }
}
