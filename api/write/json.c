/* The default format: all that a result has. */
#include "write/json.h"

void json_figures(text *t, const note *n) {
    for (int i = 0; i < 2 && n->figures[i].name; i++)
        js_number(t, n->figures[i].name, (double)n->figures[i].value);
    if (*n->id)
        js_string(t, "id", n->id);
}

static void write_warnings(text *t, const note *warnings) {
    js_open(t, "warnings", "[");
    for (const note *warning = warnings; warning; warning = warning->next) {
        js_open(t, NULL, "{");
        js_string(t, "code", warning->code);
        js_string(t, "pointer", warning->pointer);
        js_string(t, "detail", warning->detail);
        json_figures(t, warning);
        put(t, "}");
    }
    put(t, "]");
}

void write_json(result *r, text *t) {
    put(t, "{");
    (r->kind == &kind_curves    ? json_curves
     : r->kind == &kind_surface ? json_surface
     : r->kind == &kind_track   ? json_track
                                : json_report)(t, r);
    if (r->job->warnings)
        write_warnings(t, r->job->warnings);
    put(t, "}\n");
}
