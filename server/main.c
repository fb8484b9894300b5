#include <stdlib.h>
#include <string.h>

#include "api.h"
#include "commands.h"
#include "conica/conica.h"
#include "memory_budget.h"

static int help(void) {
    puts("Conica: exact curve and surface geometry over HTTP.\n\n"
         "  conica serve [FLAGS]                  serve until SIGINT or SIGTERM\n"
         "  conica call ROUTE [FILE] [NAME=VALUE...] [-o OUT]\n"
         "                                        answer one request: JSON, SVG, DXF or a table\n"
         "  conica health [FLAGS]                 exit with 0 if that server is up\n"
         "  conica --help | --version\n\nRoutes:");
    for (int i = 0; api_route_path(i); i++)
        printf("  %s\n", api_route_path(i));
    puts("\nFlags, their environment variables and (defaults):");
    print_options(stdout);
    puts("\nExamples:\n  conica call /biarc logo.svg tolerance=0.01 -o logo.dxf\n  echo "
         "'{\"shape\": {\"type\": \"circle\", \"radius\": 1}}' | conica call "
         "/conic/render");
    return EXIT_SUCCESS;
}

static int misuse(const char *what) {
    fprintf(stderr, "conica: %s; conica --help says more\n", what);
    return EXIT_USAGE;
}

int main(int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0)
            return help();
        if (strcmp(argv[i], "--version") == 0)
            return puts("conica " CN_VERSION) < 0;
    }
    const char *command = argc > 1 ? argv[1] : "";
    bool probing = strcmp(command, "health") == 0,
         serving = probing || strcmp(command, "serve") == 0;
    if (!serving && strcmp(command, "call") != 0)
        return misuse("the commands are serve, call and health");

    options settings;
    int count = argc - 2;
    char **arguments = argv + 2;
    if (!read_options(&count, arguments, serving, &settings))
        return EXIT_USAGE;
    api_init();
    budget_open(settings.max_memory);
    if (serving)
        return count > 0 ? misuse("serve and health take flags only")
               : probing ? health(&settings)
                         : serve(&settings);
    return count < 1 ? misuse("call takes a route") : call(&settings, count, arguments);
}
