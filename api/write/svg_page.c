#include "write/svg_page.h"

#include "encoding.h"

#define STROKE_SHARE 400 /* of the geometry's size */
#define MARGIN_SHARE 32
#define PIXELS 512 /* of the longer side, where the size is not known */

/* What XML cannot hold becomes U+FFFD. */
static void put_attribute(text *out, const char *name, const char *value) {
    put(out, name);
    put(out, "=\"");
    for (slice rest = slice_of(value); rest.size > 0;) {
        uint32_t point;
        size_t length = take_utf8(rest, &point);
        if (length == 0 || (point < ' ' && point != '\t' && point != '\n' && point != '\r') ||
            point == 0xFFFE || point == 0xFFFF) {
            put(out, "\xEF\xBF\xBD");
        } else if (point < ' ' || (point < 0x80 && strchr("<>&\"'", (int)point))) {
            put(out, "&#");
            put_integer(out, point);
            put(out, ";");
        } else {
            put_bytes(out, rest.bytes, length);
        }
        rest = slice_from(rest, length > 0 ? length : 1);
    }
    put(out, "\" ");
}

static void put_size(const svg_page *p, const double view[4], bool real) {
    double scale = real ? millimetres_in(p->result->job->units) : PIXELS / fmax(view[2], view[3]);
    put(p->out, " viewBox=\"");
    put_numbers(p->out, view, 4, ' ');
    for (int k = 0; k < 2; k++) {
        put(p->out, k == 0 ? "\" width=\"" : "\" height=\"");
        put_number(p->out, real ? view[2 + k] * scale : ceil(view[2 + k] * scale));
        put(p->out, real ? "mm" : "");
    }
}

svg_page svg_open_page(result *r, text *out, cn_box box, bool own_box) {
    const drawing_frame *frame = &r->job->drawing;
    bool real = frame->y_up || own_box || (r->job->units && !frame->read);
    svg_page p = {r, out, cn_box_size(box), r->query.y ? strcmp(r->query.y, "up") == 0 : real,
                  .layer = NULL};
    bool paged = frame->page[0] > 0 && !own_box, layered = false;
    double margin = paged ? 0 : p.size / (real && !own_box ? 2 * STROKE_SHARE : MARGIN_SHARE);
    box = paged ? (cn_box){cn_zero(), cn_load(frame->page, 2)} : box;
    for (size_t i = 0; i < r->curves.count; i++)
        layered |= r->curves.items[i].label.layer != NULL;
    put(out, "<svg xmlns=\"http://www.w3.org/2000/svg\"");
    put(out, layered ? " xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\"" : "");
    put(out, real && !paged ? " data-conica-origin=\"user\"" : "");
    put_size(&p,
             (double[]){box.min.x[0] - margin, (p.y_up ? -box.max.x[1] : box.min.x[1]) - margin,
                        box.max.x[0] - box.min.x[0] + 2 * margin,
                        box.max.x[1] - box.min.x[1] + 2 * margin},
             real);
    put(out, "\" fill=\"none\" stroke=\"black\" stroke-linejoin=\"round\" stroke-width=\"");
    put_number(out, p.size / STROKE_SHARE);
    put(out, "\">\n");
    return p;
}

static bool same_text(const char *a, const char *b) {
    return a == b || (a && b && strcmp(a, b) == 0);
}

static void leave_for(svg_page *p, const char *layer) {
    put(p->out, p->open ? "\"/>\n" : "");
    if (same_text(p->layer, layer))
        return;
    put(p->out, p->layer ? "</g>\n" : "");
    p->layer = layer;
    if (layer) {
        put(p->out, "<g ");
        put_attribute(p->out, "inkscape:label", layer);
        put(p->out, "inkscape:groupmode=\"layer\">\n");
    }
}

void svg_open_path(svg_page *p, const curve_label *label) {
    job *j = p->result->job;
    if (p->open && label->id && same_text(p->open->id, label->id) &&
        same_text(p->layer, label->layer) && same_text(p->open->color, label->color))
        return;
    leave_for(p, label->layer);
    p->open = label;
    put(p->out, "<path ");
    if (label->id) { /* no two elements may share one */
        put_attribute(p->out, name_find(j, &p->ids, slice_of(label->id)) ? "data-id" : "id",
                      label->id);
        name_set(j, &p->ids, slice_of(label->id), p);
    }
    if (*label->color)
        put_attribute(p->out, "stroke", label->color);
    put(p->out, "d=\"");
}

void svg_close_page(svg_page *p) {
    leave_for(p, NULL);
    put(p->out, "</svg>\n");
}
