#include "pages.h"

#include <string.h>

/* Has the assembler take in a file, from `name` to `name_end`. */
#define EMBED(name, file)                                                    \
    __asm__(".pushsection .rodata\n" #name ":\n.incbin \"" file "\"\n" #name \
            "_end:\n.popsection");                                           \
    extern const char(name)[] __attribute__((visibility("hidden"))),         \
        name##_end[] __attribute__((visibility("hidden")))

EMBED(openapi, "openapi.yaml");

static const char healthy[] = "{\"status\":\"ok\"}\n";

static const page pages[] = {
    {"/healthz", "application/json", healthy, healthy + sizeof healthy - 1},
    {"/openapi.yaml", "application/yaml", openapi, openapi_end},
};

const page *page_at(const char *path) {
    for (size_t i = 0; i < sizeof pages / sizeof *pages; i++)
        if (strcmp(path, pages[i].path) == 0)
            return &pages[i];
    return NULL;
}
