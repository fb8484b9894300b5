/* A toolpath as a picture: the drawing, the cuts, the tabs, the places that are too narrow, and the
 * travel from the origin. */
#include "write/svg_path_data.h"

#define HAIRLINE 1e-3 /* of the picture's size, so that a cut shows beside its curve */

static void open_group(const svg_page *p, const char *attributes, double hairlines) {
    put(p->out, "<g ");
    put(p->out, attributes);
    put(p->out, " stroke-width=\"");
    put_number(p->out, hairlines * HAIRLINE * p->size);
    put(p->out, "\">\n");
}

static void put_path(const svg_page *p, const cn_arcs *arcs, const char *attributes) {
    cn_curve curve;
    if (cn_arcs_curve(p->result->job->ctx, arcs, &curve) != CN_OK)
        return;
    put(p->out, "<path ");
    put(p->out, attributes);
    put(p->out, "d=\"");
    svg_put_segments(p, &curve);
    put(p->out, curve.closed ? "Z\"/>\n" : "\"/>\n");
}

static void put_travel(const svg_page *p) {
    const curves_result *curves = &p->result->curves;
    put(p->out, "<path id=\"travel\" stroke=\"#e0402a\" stroke-width=\"");
    put_number(p->out, HAIRLINE * p->size);
    put(p->out, "\" stroke-dasharray=\"");
    put_number(p->out, 5 * HAIRLINE * p->size);
    put(p->out, "\" d=\"");
    cn_vec from = cn_zero();
    for (size_t i = 0; i < curves->count; i++) {
        cn_vec to = cn_curve_start(&curves->items[i].curve);
        svg_put_chords(p, (double[]){from.x[0], from.x[1], to.x[0], to.x[1]}, 2);
        from = cn_curve_end(&curves->items[i].curve);
    }
    put(p->out, "\"/>\n");
}

static void put_narrows(const svg_page *p, const toolpath *t) {
    open_group(p, "id=\"too-narrow\" stroke=\"#e000c0\"", 2);
    for (size_t i = 0; i < t->narrow_count; i++) {
        cn_vec point = cn_sub(t->narrows[i].point, t->corner);
        put(p->out, "<circle cx=\"");
        put_number(p->out, point.x[0]);
        put(p->out, "\" cy=\"");
        put_number(p->out, p->y_up ? -point.x[1] : point.x[1]);
        put(p->out, "\" r=\"");
        put_number(p->out, 8 * HAIRLINE * p->size);
        put(p->out, "\"/>\n");
    }
    put(p->out, "</g>\n");
}

/* A drawing that lies far from the origin would be a dot in a picture of both. */
static cn_box frame_of(const result *r) {
    cn_box box = curves_box(r), with_origin = box;
    cn_box_include(&with_origin, cn_zero());
    return cn_box_size(with_origin) < 1.5 * cn_box_size(box) ? with_origin : box;
}

void write_preview(result *r, text *out) {
    const toolpath *t = r->curves.toolpath;
    svg_page p = svg_open_page(r, out, frame_of(r), true);
    open_group(&p, "id=\"drawing\" stroke=\"#b8b8b8\"", 2);
    for (size_t i = 0; i < t->drawing_count; i++)
        put_path(&p, &t->drawing[i].arcs, "");
    put(out, "</g>\n");
    open_group(&p, "id=\"cuts\" stroke=\"#1450c8\"", 1.5);
    for (size_t i = 0; i < r->curves.count; i++)
        put_path(&p, &r->curves.items[i].arcs,
                 t->cuts[i].setting->engrave ? "stroke=\"#1e9646\" " : "");
    put(out, "</g>\n");
    open_group(&p, "id=\"tabs\" stroke=\"#f0a000\"", 6);
    for (size_t i = 0; i < r->curves.count; i++)
        for (size_t k = 1; k < t->cuts[i].stretch_count; k += 2)
            put_path(&p, &t->cuts[i].stretches[k], "");
    put(out, "</g>\n");
    put_narrows(&p, t);
    put_travel(&p);
    svg_close_page(&p);
}
