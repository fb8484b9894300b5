/* Errors, as RFC 9457 has them. */
#include "write/json.h"

static const struct {
    const char *code;
    int status;
    const char *title;
} problems[] = {
    {"malformed_json", 400, "The body is not valid JSON"},
    {"malformed_file", 400, "The file is broken"},
    {"unauthorized", 401, "A token is needed"},
    {"not_found", 404, "There is no such route"},
    {"method_not_allowed", 405, "The route takes another HTTP method"},
    {"format_not_available", 406, "The format does not suit the result"},
    {"body_too_large", 413, "The body is too large"},
    {"unsupported_file", 415, "This kind of file is not read"},
    {"missing_field", 422, "A field is missing"},
    {"unknown_field", 422, "A field is unknown"},
    {"invalid_value", 422, "A value is not valid"},
    {"degenerate", 422, "The geometry has collapsed"},
    {"has_pole", 422, "The curve passes through infinity"},
    {"off_surface", 422, "A point is not on the surface"},
    {"no_solution", 422, "There is no solution"},
    {"too_many_points", 422, "The result would be too large"},
    {"tolerance_too_small", 422, "The tolerance is too small"},
    {"overloaded", 503, "The service is overloaded"},
};

int write_problem(const note *problem, text *out) {
    size_t kind = 0;
    while (kind + 1 < sizeof problems / sizeof *problems &&
           strcmp(problems[kind].code, problem->code) != 0)
        kind++;
    put(out, "{\"type\":\"urn:conica:problem:");
    put(out, problems[kind].code);
    put(out, "\",\"title\":");
    put_quoted(out, problems[kind].title);
    put(out, ",\"status\":");
    put_number(out, problems[kind].status);
    put(out, ",\"code\":");
    put_quoted(out, problems[kind].code);
    if (problem->has_pointer) {
        put(out, ",\"pointer\":");
        put_quoted(out, problem->pointer);
    }
    put(out, ",\"detail\":");
    put_quoted(out, problem->detail);
    json_figures(out, problem);
    put(out, "}\n");
    return problems[kind].status;
}
