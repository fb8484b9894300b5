#include "pages.h"

#include <string.h>

/* Has the assembler take in a file, from `name` to `name_end`. */
#define EMBED(name, file)                                                    \
    __asm__(".pushsection .rodata\n" #name ":\n.incbin \"" file "\"\n" #name \
            "_end:\n.popsection");                                           \
    extern const char(name)[] __attribute__((visibility("hidden"))),         \
        name##_end[] __attribute__((visibility("hidden")))

/* The modules of the playground and the reference, each server/web/NAME.js. */
/* clang-format off */
#define MODULES(X) \
    X(attachment) X(bezier) X(camera) X(catalog) X(controls) X(dom) X(downloads) \
    X(editor) X(handles) X(importer) X(json) X(main) X(painter) X(parameters) \
    X(path) X(player) X(quadric) X(quaternion) X(report) X(scene) X(service) \
    X(reference) X(schema) X(share) X(stage) X(vector)
/* clang-format on */
#define EMBED_MODULE(name) EMBED(name##_js, "server/web/" #name ".js");
#define MODULE_PAGE(name) \
    {"/web/" #name ".js", "text/javascript; charset=utf-8", name##_js, name##_js_end},

EMBED(openapi, "openapi.yaml");
EMBED(playground, "server/web/index.html");
EMBED(reference, "server/web/reference.html");
EMBED(theme, "server/web/theme.css");
EMBED(style, "server/web/style.css");
EMBED(reference_style, "server/web/reference.css");
EMBED(icon, "server/web/icon.svg");
/* The Makefile makes these two, in the build folder. */
EMBED(examples, "examples.json");
EMBED(openapi_json, "openapi.json");
MODULES(EMBED_MODULE)

static const char healthy[] = "{\"status\":\"ok\"}\n";

static const page pages[] = {
    {"/healthz", "application/json", healthy, healthy + sizeof healthy - 1},
    {"/openapi.yaml", "application/yaml", openapi, openapi_end},
    {"/openapi.json", "application/json", openapi_json, openapi_json_end},
    {"/", "text/html; charset=utf-8", playground, playground_end},
    {"/docs", "text/html; charset=utf-8", reference, reference_end},
    {"/web/theme.css", "text/css; charset=utf-8", theme, theme_end},
    {"/web/reference.css", "text/css; charset=utf-8", reference_style, reference_style_end},
    {"/web/style.css", "text/css; charset=utf-8", style, style_end},
    {"/web/icon.svg", "image/svg+xml", icon, icon_end},
    {"/web/examples.json", "application/json", examples, examples_end},
    MODULES(MODULE_PAGE)};

const page *page_at(const char *path) {
    for (size_t i = 0; i < sizeof pages / sizeof *pages; i++)
        if (strcmp(path, pages[i].path) == 0)
            return &pages[i];
    return NULL;
}
