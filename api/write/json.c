/* The default format: all that a result has. */
#include "write/json.h"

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
    json_curve_parts(t, r);
    json_surface_parts(t, r);
    if (r->kind == RESULT_TRACK)
        json_track_parts(t, r);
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
