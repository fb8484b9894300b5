#include "support/seeds.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>

const seed_route seed_routes[SEED_ROUTES] = {{"render", "/conic/render"},
                                             {"biarc", "/biarc"},
                                             {"join", "/join"},
                                             {"patch", "/quadric/patch"},
                                             {"rotation", "/quaternion/interp"}};

const char *const export_names[EXPORTS] = {"svg", "dxf", "gcode", "csv",  "obj", "stl",
                                           "glb", "f32", "f64",   "step", "tum"};

static json_t *load(const char *path) {
    json_error_t error;
    json_t *value = json_load_file(path, JSON_DECODE_INT_AS_REAL, &error);
    if (!value) {
        fprintf(stderr, "%s:%d: %s\n", path, error.line, error.text);
        abort();
    }
    return value;
}

json_t *load_seeds(const seed_route *route) {
    json_t *seeds = json_array(), *more = load("tests/fuzz/seeds.json");
    char pattern[64];
    glob_t files;
    snprintf(pattern, sizeof pattern, "api/examples/%s-*.json", route->name);
    glob(pattern, GLOB_NOCHECK, NULL, &files);
    for (size_t i = 0; i < files.gl_pathc; i++)
        json_array_append_new(seeds, load(files.gl_pathv[i]));
    json_array_extend(seeds, json_object_get(more, route->name));
    globfree(&files);
    json_decref(more);
    return seeds;
}

void for_each_seed_file(const char *ending, void (*use)(const char *bytes, size_t size)) {
    char pattern[64], bytes[8192];
    glob_t files;
    snprintf(pattern, sizeof pattern, "{tests/files,api/examples}/*%s", ending);
    if (glob(pattern, GLOB_BRACE, NULL, &files) != 0)
        abort();
    for (size_t i = 0; i < files.gl_pathc; i++) {
        FILE *file = fopen(files.gl_pathv[i], "rb");
        size_t size = file ? fread(bytes, 1, sizeof bytes - 1, file) : 0;
        if (!file || fclose(file) != 0 || size == sizeof bytes - 1)
            abort();
        bytes[size] = '\0';
        use(bytes, size);
    }
    globfree(&files);
}
