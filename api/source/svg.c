/* An SVG document as it is rendered: each element with what it inherits, on its page. */
#include "color.h"
#include "source/svg_shapes.h"
#include "source/svg_style.h"
#include "source/svg_use.h"

/* Far above the time that they take, so that copies of them stop within a second or two. */
#define WORK_OF_AN_ELEMENT 2000
#define WORK_OF_A_BYTE 150

#define OVERHANG 1e-3 /* of a viewport, by which a rounded outline may pass its edge */

static const skipped_kind
    skipped_clipping = {"clipping paths and viewports",
                        "What they clip is whole here: cut it to shape in the editor."},
    skipped_masks = {"masks", "What they hide is whole here: cut it to shape in the editor."},
    skipped_markers = {"markers", "Convert the stroke to a path."},
    skipped_foreign = {"foreign objects", "Redraw them as paths."},
    skipped_links = {"<use> of what is not in this file",
                     "Put it in the file, and unlink the clone."},
    skipped_rules =
        {"style rules that import, or that select by more than type, class, id and descent",
         "Save the file with its styles as attributes."},
    skipped_boxes = {"transform-box", "Such a transform is about the page here, so its shape is "
                                      "out of place. Save the file with plain matrices."};

enum {
    PAINT_NONE = NO_COLOR - 1, /* NO_COLOR itself paints, in a colour that the file does not give */
    PAINT_CURRENT = NO_COLOR - 2,
};

/* What an element hands down. */
typedef struct {
    cn_affine map;
    svg_scale scale;
    int fill, stroke, color;
    bool hidden, marked, clear, clear_fill; /* the last two by an opacity of 0 */
    bool overflows;                         /* its own viewport cuts nothing off */
    const char *layer, *id;                 /* the latter of the outermost `use` that has one */
    int depth;
    bool copied; /* by a `use` */
} state;

typedef struct {
    drawing *drawing;
    job *job;
    svg_tree tree;
    svg_sheet sheet;
} walk;

static bool is_set(slice value) {
    return value.size > 0 && !slice_is_like(value, "inherit");
}

static int paint_of(slice value, int inherited) {
    if (!is_set(value))
        return inherited;
    if (slice_is_like(value, "none") || slice_is_like(value, "transparent"))
        return PAINT_NONE;
    return slice_is_like(value, "currentColor") ? PAINT_CURRENT : color_from_css(value);
}

static bool names_something(slice value) {
    return slice_starts(value, "url(");
}

static void inherit(state *s, const slice *values) {
    s->fill = paint_of(values[KEY_FILL], s->fill);
    s->stroke = paint_of(values[KEY_STROKE], s->stroke);
    int color = paint_of(values[KEY_COLOR], s->color);
    s->color = color == PAINT_CURRENT ? s->color : color;
    if (is_set(values[KEY_VISIBILITY]))
        s->hidden = slice_is_like(values[KEY_VISIBILITY], "hidden") ||
                    slice_is_like(values[KEY_VISIBILITY], "collapse");
    s->overflows = slice_is_like(values[KEY_OVERFLOW], "visible") ||
                   slice_is_like(values[KEY_OVERFLOW], "auto");
    s->clear |= svg_length(values[KEY_OPACITY], &s->scale, ALONG_X) == 0;
    if (is_set(values[KEY_FILL_OPACITY]))
        s->clear_fill = svg_length(values[KEY_FILL_OPACITY], &s->scale, ALONG_X) == 0;
    bool set = false, named = false;
    for (int key = KEY_MARKER; key <= KEY_MARKER_END; key++) {
        set |= is_set(values[key]);
        named |= names_something(values[key]);
    }
    s->marked = set ? named : s->marked;
    svg_scale of_font = {s->scale.dpi, s->scale.font_size, {s->scale.font_size, 0}};
    double font_size = svg_length(values[KEY_FONT_SIZE], &of_font, ALONG_X);
    s->scale.font_size = font_size >= 0 ? font_size : s->scale.font_size;
}

static void apply_transform(walk *w, state *s, const slice *values) {
    cn_affine map;
    if (!is_set(values[KEY_TRANSFORM]))
        return;
    if (!svg_transform(values[KEY_TRANSFORM], &s->scale, &map)) {
        job_warn(w->job, "bad_attribute",
                 "\"%.*s\" is no transform, and was ignored, as browsers do. Write it like "
                 "translate(10 20) rotate(45).",
                 SHOWN(values[KEY_TRANSFORM]));
        return;
    }
    if (is_set(values[KEY_TRANSFORM_BOX]) && !slice_is(values[KEY_TRANSFORM_BOX], "view-box"))
        drawing_skip(w->drawing, &skipped_boxes);
    if (is_set(values[KEY_TRANSFORM_ORIGIN])) {
        cn_vec o = svg_origin(values[KEY_TRANSFORM_ORIGIN], &s->scale);
        map = cn_affine_product(svg_shift(o.x[0], o.x[1]),
                                cn_affine_product(map, svg_shift(-o.x[0], -o.x[1])));
    }
    s->map = cn_affine_product(s->map, map);
}

static void shift_by_place(walk *w, const svg_element *e, state *s) {
    double x = svg_length_of(w->job, e, KEY_X, &s->scale, 0);
    s->map = cn_affine_product(s->map, svg_shift(x, svg_length_of(w->job, e, KEY_Y, &s->scale, 0)));
}

/* Of a nested `svg` or a `symbol`, whose size a `use` may give. False if it has no area.
 * Gives the box round it on the page. */
static bool enter_viewport(walk *w, const svg_element *e, const svg_element *use, state *s,
                           cn_box *window) {
    double size[2], box[4];
    for (int k = 0; k < 2; k++) {
        svg_key key = k == 0 ? KEY_WIDTH : KEY_HEIGHT;
        size[k] = svg_length_of(w->job, e, key, &s->scale, s->scale.viewport[k]);
        size[k] = use ? svg_length_of(w->job, use, key, &s->scale, size[k]) : size[k];
    }
    shift_by_place(w, e, s);
    for (int k = 0; k < 2; k++) {
        const double *row = s->map.rows[k];
        window->min.x[k] = row[3] + fmin(row[0] * size[0], 0) + fmin(row[1] * size[1], 0);
        window->max.x[k] = row[3] + fmax(row[0] * size[0], 0) + fmax(row[1] * size[1], 0);
    }
    bool boxed = svg_view_box(svg_attribute_of(e, KEY_VIEW_BOX), box);
    if (boxed)
        s->map = cn_affine_product(s->map, svg_fit_box(box, svg_attribute_of(e, KEY_ASPECT), size));
    memcpy(s->scale.viewport, boxed ? box + 2 : size, sizeof size);
    return !boxed || (size[0] > 0 && size[1] > 0);
}

/* No extension is known here, and the language is English. */
static bool meets_conditions(const svg_element *e) {
    slice languages = svg_attribute_of(e, KEY_LANGUAGE);
    bool spoken = !languages.bytes;
    while (languages.size > 0) {
        slice language = slice_trimmed(slice_take(&languages, ','));
        spoken |= slice_is_like(slice_take(&language, '-'), "en");
    }
    return spoken && !svg_attribute_of(e, KEY_EXTENSIONS).bytes;
}

static void name_layer(const svg_element *e, state *s) {
    slice label = svg_attribute_of(e, KEY_LABEL), id = svg_attribute_of(e, KEY_ID);
    if (slice_is(svg_attribute_of(e, KEY_GROUP_MODE), "layer") && label.size + id.size > 0)
        s->layer = label.size > 0 ? label.bytes : id.bytes;
    else if (!s->layer && id.size > 0)
        s->layer = id.bytes;
}

static void draw_shape(walk *w, const svg_element *e, const state *s) {
    int stroke = s->stroke == PAINT_CURRENT ? s->color : s->stroke,
        fill = s->fill == PAINT_CURRENT ? s->color : s->fill;
    if (s->marked && (e->tag == TAG_PATH || e->tag >= TAG_LINE))
        drawing_skip(w->drawing, &skipped_markers);
    if (stroke == PAINT_NONE && fill == PAINT_NONE) {
        w->drawing->hidden++;
        return;
    }
    color_print(stroke >= 0 ? stroke : fill >= 0 ? fill : NO_COLOR, w->job->origin.color);
    if (!drawing_wants(w->drawing))
        return;
    if (s->clear || (s->clear_fill && stroke == PAINT_NONE))
        job_warn(w->job, "transparent",
                 "This shape has an opacity of 0, and still gives a curve. If it should not, hide "
                 "it or delete it.");
    svg_draw_shape(w->drawing, e, &s->scale, &s->map);
}

static void visit(walk *w, svg_element *e, const svg_element *use, state s);

static void visit_children(walk *w, const svg_element *e, const state *s) {
    for (svg_element *child = e->first_child; child && job_ok(w->job); child = child->next) {
        bool drawn = cn_spend(w->job->ctx, WORK_OF_A_BYTE) && child->tag < TAG_STYLE &&
                     child->tag != TAG_SYMBOL && meets_conditions(child);
        if (drawn)
            visit(w, child, NULL, *s);
        if (drawn && e->tag == TAG_SWITCH)
            break;
    }
}

/* What reaches out of it is kept whole, and told of as any other clipping is. */
static void draw_viewport(walk *w, const svg_element *e, const svg_element *use, state *s) {
    const curve_list *curves = &w->drawing->curves;
    const curve_label origin = w->job->origin;
    size_t i = curves->count;
    cn_box window = cn_box_at(cn_zero()), box;
    if (enter_viewport(w, e, use, s, &window))
        visit_children(w, e, s);
    cn_box all = window;
    for (; !s->overflows && i < curves->count &&
           cn_spend(w->job->ctx, WORK_OF_AN_ELEMENT * (double)curves->items[i].count) &&
           cn_curve_box(w->job->ctx, &curves->items[i], &box) == CN_OK;
         i++) {
        cn_box_include(&all, box.min);
        cn_box_include(&all, box.max);
    }
    if (job_ok(w->job) && cn_box_size(all) > (1 + OVERHANG) * cn_box_size(window)) {
        w->job->origin = origin;
        drawing_skip(w->drawing, &skipped_clipping);
    }
}

static void follow(walk *w, svg_element *use, state *s) {
    svg_element *target = svg_target_of(w->job, &w->tree, use);
    if (use->recursive && !use->warned)
        job_warn(w->job, "recursive",
                 "This <use> contains itself, and was skipped. Point it at another element.");
    use->warned = true;
    if (!target)
        drawing_skip(w->drawing, &skipped_links);
    if (!target || use->recursive || target->tag >= TAG_STYLE || !meets_conditions(target))
        return;
    shift_by_place(w, use, s);
    s->id = w->job->origin.id;
    s->copied = true;
    visit(w, target, use, *s);
}

static void draw(walk *w, svg_element *e, const svg_element *use, state *s) {
    if (e->tag == TAG_USE) {
        follow(w, e, s);
    } else if (e->tag == TAG_SYMBOL || (e->tag == TAG_SVG && e->parent)) {
        draw_viewport(w, e, use, s);
    } else if (e->tag >= TAG_G && e->tag <= TAG_SVG) {
        visit_children(w, e, s);
    } else if (s->hidden) {
        w->drawing->hidden++;
    } else if (e->tag <= TAG_POLYGON) {
        draw_shape(w, e, s);
    } else {
        drawing_skip(w->drawing, e->tag == TAG_IMAGE            ? &skipped_image
                                 : e->tag == TAG_FOREIGN_OBJECT ? &skipped_foreign
                                                                : &skipped_text);
    }
}

/* Brings the state up to the element, and returns whether that is displayed. It is a function of
 * its own, so that what it needs is not on the stack at every level. */
__attribute__((noinline)) static bool enter(walk *w, const svg_element *e, state *s) {
    size_t bytes = 0;
    for (size_t i = 0; i < e->count; i++)
        bytes += e->attributes[i].value.size;
    slice id = svg_attribute_of(e, KEY_ID);
    id = id.size > 0 ? id : svg_attribute_of(e, KEY_SHARED_ID);
    if (e->tag == TAG_G)
        name_layer(e, s);
    w->job->origin = (curve_label){s->layer,
                                   s->id         ? s->id
                                   : id.size > 0 ? id.bytes
                                                 : NULL,
                                   "", e->line, 0};
    if (++s->depth > DEEPEST_ELEMENT + DEEPEST_REFERENCE)
        job_fail(w->job, "malformed_file",
                 "With its <use> expanded, this is nested more than %d deep. Ungroup it.",
                 DEEPEST_ELEMENT);
    if (!job_ok(w->job) ||
        !cn_spend(w->job->ctx,
                  WORK_OF_AN_ELEMENT + (s->copied ? WORK_OF_A_BYTE * (double)bytes : 0)))
        return false;
    svg_declared declared = svg_cascade(&w->sheet, e);
    if (slice_is_like(declared.values[KEY_DISPLAY], "none") && e->tag != TAG_SYMBOL) {
        w->drawing->hidden++;
        return false;
    }
    inherit(s, declared.values);
    if (e->tag != TAG_SYMBOL)
        apply_transform(w, s, declared.values);
    if (names_something(declared.values[KEY_CLIP_PATH]))
        drawing_skip(w->drawing, &skipped_clipping);
    if (names_something(declared.values[KEY_MASK]))
        drawing_skip(w->drawing, &skipped_masks);
    return true;
}

static void visit(walk *w, svg_element *e, const svg_element *use, state s) {
    if (enter(w, e, &s))
        draw(w, e, use, &s);
}

/* A side of the page in the request's units, or NaN. Measured at that many dots an inch, a length
 * in those units keeps its digits. */
static double page_side(const walk *w, svg_key key, double units_an_inch) {
    slice text = svg_styled_length(w->tree.root, key);
    svg_scale in_pixels = {w->drawing->dpi, 16, {NAN, NAN}},
              in_units = {units_an_inch, 16, {NAN, NAN}};
    double pixels =
        slice_find(text, "%") ? NAN : svg_read_length(w->job, text, ALONG_X, &in_pixels, NAN);
    double units = svg_length(text, &in_units, ALONG_X);
    return !(pixels > 0) ? NAN : units != pixels ? units : pixels * units_an_inch / w->drawing->dpi;
}

/* Sets the frame's page, and the root's viewport and its map to the page, with y up. */
static void lay_out_page(const walk *w, state *s) {
    double units_an_inch = 25.4 / millimetres_in(w->job->units),
           pixel = units_an_inch / w->drawing->dpi;
    double *page = w->drawing->frame.page, box[4], size[2];
    bool boxed = svg_view_box(svg_attribute_of(w->tree.root, KEY_VIEW_BOX), box);
    size[0] = page_side(w, KEY_WIDTH, units_an_inch);
    size[1] = page_side(w, KEY_HEIGHT, units_an_inch);
    for (int k = 0; k < 2; k++) {
        page[k] = !isnan(size[k]) ? size[k]
                  : !boxed        ? 0
                                  : box[2 + k] * (isnan(size[!k]) ? pixel : size[!k] / box[2 + !k]);
        /* With nothing to go by, percentages are of a hundred pixels. */
        s->scale.viewport[k] = boxed ? box[2 + k] : page[k] > 0 ? page[k] / pixel : 100;
    }
    cn_affine to_page = boxed ? svg_fit_box(box, svg_attribute_of(w->tree.root, KEY_ASPECT), page)
                              : cn_affine_scaling(cn_vec3(pixel, pixel, 1), cn_zero());
    s->map = cn_affine_product(cn_affine_scaling(cn_vec3(1, -1, 1), cn_vec2(0, page[1])), to_page);
}

static void stand_on_zero(drawing *d) {
    double lowest = INFINITY;
    cn_box box;
    for (size_t i = 0;
         i < d->curves.count && cn_curve_box(d->job->ctx, &d->curves.items[i], &box) == CN_OK; i++)
        lowest = fmin(lowest, box.min.x[1]);
    cn_affine lift = svg_shift(0, -lowest);
    for (size_t i = 0; i < d->curves.count && job_ok(d->job); i++)
        cn_curve_map(d->job->ctx, &d->curves.items[i], &lift, 2);
}

void svg_read(drawing *d, slice text) {
    walk w = {d, d->job, svg_parse(d->job, text), {0}};
    if (!w.tree.root || !svg_check_references(d, &w.tree))
        return;
    w.sheet = svg_sheet_read(d->job, w.tree.sheets, w.tree.sheets_size);
    d->job->origin = (curve_label){.line = w.tree.sheets_line};
    for (size_t i = 0; i < w.sheet.unread; i++)
        drawing_skip(d, &skipped_rules);

    state s = {
        .scale = {d->dpi, 16, {0, 0}}, .fill = NO_COLOR, .stroke = PAINT_NONE, .color = NO_COLOR};
    d->job->origin.line = w.tree.root->line;
    lay_out_page(&w, &s);
    /* An export that has no page of its own says that its user space has the origin. */
    bool own_origin = svg_attribute_of(w.tree.root, KEY_OWN_ORIGIN).bytes,
         has_height = d->frame.page[1] > 0;
    if (own_origin)
        s.map.rows[0][3] = s.map.rows[1][3] = 0;
    if (d->file_frame)
        s.map = svg_shift(0, 0);
    if (own_origin || d->file_frame || d->frame.page[0] == 0 || !has_height)
        d->frame.page[0] = d->frame.page[1] = 0;
    d->frame.y_up = !d->file_frame;
    d->frame.unscaled = d->file_frame;
    visit(&w, w.tree.root, NULL, s);
    if (!has_height && !d->file_frame && job_ok(d->job))
        stand_on_zero(d);
}
