/* A picture of plane curves. */
#include "write/svg_path_data.h"

void write_svg(result *r, text *out) {
    if (r->curves.toolpath) {
        write_preview(r, out);
        return;
    }
    svg_page p = svg_open_page(r, out, curves_box(r), false);
    curves_tolerance(r);
    for (result_curve *c = NULL; (c = next_curve(r, c));) {
        svg_open_path(&p, &c->label);
        if (r->parts & PART_SAMPLED)
            svg_put_chords(&p, c->polyline.points, c->polyline.count - c->curve.closed);
        else
            svg_put_segments(&p, &c->curve);
        put(out, c->curve.closed ? "Z" : "");
    }
    svg_close_page(&p);
}

/* It draws the polylines if the request is about them. */
double prepare_svg(result *r) {
    r->parts = r->parts == PART_SAMPLED ||
                       (r->parts & PART_SAMPLED &&
                        r->curves.approximation.flattening.spacing == CN_SPACING_UNIFORM)
                   ? PART_SAMPLED
                   : PART_EXACT;
    return 0;
}
