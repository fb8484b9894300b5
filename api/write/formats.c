#include "write/formats.h"

#include <stdlib.h>
#include <strings.h>

#include "names.h"

static double prepare_samples(result *r) {
    r->parts = PART_SAMPLED;
    return 0;
}

static double prepare_floats(result *r) {
    r->rounding.single = true;
    return prepare_samples(r);
}

/* In the order of preference, where the client has none. */
static const format formats[] = {
    {"json", "application/json", CN_MAX_DIM, true, true, "", NULL, write_json},
    {"svg", "image/svg+xml", 2, false, false, "y units", prepare_svg, write_svg},
    {"dxf", "image/vnd.dxf", 3, false, false, "units", prepare_dxf, write_dxf},
    {"gcode", "text/x-gcode", 3, false, false, "units feed", prepare_gcode, write_gcode},
    {"csv", "text/csv", CN_MAX_DIM, false, true, "", prepare_samples, write_csv},
    {"tum", "text/plain", 0, false, true, "", prepare_samples, write_tum},
    {"obj", "model/obj", 3, true, false, "", prepare_samples, write_obj},
    {"stl", "model/stl", 0, true, false, "", prepare_floats, write_stl},
    {"glb", "model/gltf-binary", 3, true, true, "units up", prepare_floats, write_glb},
    {"step", "model/step", 3, true, false, "units", prepare_step, write_step},
    {"f32", "application/octet-stream", CN_MAX_DIM, false, true, "", prepare_floats, write_floats},
    {"f64", "application/octet-stream", CN_MAX_DIM, false, true, "", prepare_samples, write_floats},
    {0},
};

bool is_export(const format *f) {
    return f != formats;
}

static bool suits(const format *f, const result *r) {
    return r->kind == &kind_curves    ? r->dim <= f->curve_dim
           : r->kind == &kind_surface ? f->surfaces
           : r->kind == &kind_track   ? f->tracks && (f->write != write_tum || r->track.moves)
                                      : !is_export(f);
}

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
    if (!q->format && (!accept || !*accept || strcmp(accept, "*/*") == 0))
        return formats;
    names_text suitable = {""};
    for (const format *f = formats; f->name; f++) {
        if (!suits(f, r))
            continue;
        names_add(&suitable, f->name);
        /* Clients accept plain text without meaning a trajectory by it. */
        double score = q->format               ? strcasecmp(q->format, f->name) == 0
                       : f->write == write_tum ? 0
                                               : liking(accept, f->media_type);
        if (score > most) {
            most = score;
            best = f;
        }
    }
    if (!best)
        job_fail(r->job, "format_not_available",
                 "This result cannot be given as \"%.60s\". Set ?format= to %s.%s",
                 q->format ? q->format : accept, names_in_words(suitable.text).text,
                 r->job->drawing.read && r->dim == 3
                     ? " The drawing is not plane: flat=true drops its z."
                     : "");
    return best;
}

const format *choose_format(const result *r, const char *accept) {
    const format *f = best_format(r, accept);
    if (f && r->query.feed > 0 && names_find(f->parameters, "feed", false) < 0)
        job_fail(r->job, "unknown_field",
                 "The format \"%s\" takes no \"feed\". Remove it, or set ?format=gcode.", f->name);
    if (f && r->query.y && !names_have(f->parameters, "y"))
        job_fail(r->job, "unknown_field",
                 "The format \"%s\" takes no \"y\". Remove it, or set ?format=svg.", f->name);
    if (f && r->query.up && !names_have(f->parameters, "up"))
        job_fail(r->job, "unknown_field",
                 "The format \"%s\" takes no \"up\". Remove it, or set ?format=glb.", f->name);
    bool has_file = r->job->file_options || r->job->drawing.read;
    if (f && r->query.units != UNITS_NOT_GIVEN && !has_file &&
        names_find(f->parameters, "units", false) < 0)
        job_fail(r->job, "unknown_field",
                 "The format \"%s\" takes no \"units\". Remove them, or set ?format= to \"gcode\", "
                 "\"dxf\", \"svg\", \"glb\" or \"step\".",
                 f->name);
    return job_ok(r->job) ? f : NULL;
}
