#include "write/formats.h"

#include <stdlib.h>
#include <strings.h>

#include "read/names.h"

/* In the order of preference, where the client has none. */
static const format *const formats[] = {&format_json, &format_svg, &format_dxf, &format_gcode,
                                        &format_csv,  &format_obj, &format_stl, &format_glb,
                                        &format_f32,  &format_f64, NULL};

/* How closely a media range names a type: 3 in full, 2 by its first half, 1 as any, 0 not. */
static int closeness(const char *range, size_t length, const char *type) {
    if (length == strlen(type) && strncasecmp(range, type, length) == 0)
        return 3;
    if (length == 0 || range[length - 1] != '*')
        return 0;
    return range[0] == '*' ? 1 : strncasecmp(range, type, length - 1) == 0 ? 2 : 0;
}

/* The client's liking for a type: the q of the closest range, raised a little by its closeness. */
static double liking(const char *accept, const char *type) {
    int closest = 0;
    double q = 0;
    for (const char *at = accept; *at; at += strcspn(at, ",")) {
        at += strspn(at, ", \t");
        int match = closeness(at, strcspn(at, ",; \t"), type);
        if (match <= closest)
            continue;
        closest = match;
        q = 1;
        for (const char *p = at + strcspn(at, ",;"); *p == ';'; p += strcspn(p, ",;")) {
            p += strspn(p, "; \t");
            q = strncasecmp(p, "q=", 2) == 0 ? strtod(p + 2, NULL) : q;
        }
    }
    return q > 0 ? q + closest * 1e-4 : 0;
}

static const format *best_format(const result *r, const char *accept) {
    const query *q = &r->query;
    const format *best = NULL;
    double most = 0;
    if (!*q->format && (!accept || !*accept || strcmp(accept, "*/*") == 0))
        return &format_json;
    names_text suitable = {""};
    for (const format *const *f = formats; *f; f++) {
        if (!(*f)->suits(r))
            continue;
        names_add(&suitable, (*f)->name);
        double score =
            *q->format ? strcasecmp(q->format, (*f)->name) == 0 : liking(accept, (*f)->media_type);
        if (score > most) {
            most = score;
            best = *f;
        }
    }
    if (!best)
        job_fail(r->job, "format_not_available",
                 "This result cannot be given as \"%.60s\". Set ?format= to %s.",
                 *q->format ? q->format : accept, names_in_words(suitable.text).text);
    return best;
}

const format *choose_format(const result *r, const char *accept) {
    const format *f = best_format(r, accept);
    if (f && r->query.feed > 0 && f != &format_gcode)
        job_fail(r->job, "unknown_field",
                 "The format \"%s\" takes no \"feed\". Remove it, or set ?format=gcode.", f->name);
    if (f && r->query.units != UNITS_NOT_GIVEN && f != &format_gcode && f != &format_dxf)
        job_fail(r->job, "unknown_field",
                 "The format \"%s\" takes no \"units\". Remove them, or set ?format= to \"gcode\" "
                 "or \"dxf\".",
                 f->name);
    return job_ok(r->job) ? f : NULL;
}

void prepare_samples(result *r) {
    r->parts = PART_SAMPLED;
}

void prepare_floats(result *r) {
    prepare_samples(r);
    r->rounding.single = true;
}

bool has_point_lists(const result *r) {
    return r->kind == RESULT_CURVES || r->kind == RESULT_TRACK;
}

bool has_drawable_curves(const result *r) {
    return r->kind == RESULT_CURVES && r->dim <= 3;
}

bool has_plane_arcs(const result *r) {
    bool all = r->dim == 2;
    for (size_t i = 0; all && !r->fit && i < r->curve_count; i++)
        all = r->curves[i].arcs.count > 0;
    return all;
}

cn_box drawing_box(const result *r) {
    cn_box square = {cn_zero(), cn_vec2(1, 1)}, box = r->curve_count > 0 ? result_box(r) : square;
    return job_ok(r->job) ? box : square;
}

double box_reach(cn_box box) {
    double reach = 0;
    for (int k = 0; k < CN_MAX_DIM; k++)
        reach = fmax(reach, fmax(-box.min.x[k], box.max.x[k]));
    return reach;
}

void add_writing_error(result *r, double error) {
    /* The sum of two shares of the tolerance may round to just above it. */
    if (error > 0)
        r->max_error = fmin(r->max_error + error, r->tolerance);
}

void track_quaternion(const result *r, size_t index, double components[4]) {
    for (size_t k = 0; k < 4; k++)
        components[(k + r->scalar_first) % 4] = r->track.quaternions[4 * index + k];
}
