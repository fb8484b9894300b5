/* conica call: one request, with no server. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "body.h"
#include "commands.h"

static bool read_body(const char *path, size_t limit, body *b) {
    bool piped = !path || strcmp(path, "-") == 0;
    FILE *in = piped ? stdin : fopen(path, "rb");
    char piece[1 << 16];
    for (size_t size = 1; in && size > 0 && !b->too_large;) {
        size = fread(piece, 1, sizeof piece, in);
        body_add(b, piece, size, limit);
    }
    bool read = in && !ferror(in);
    if (!read)
        fprintf(stderr, "conica: cannot read %s: %s\n", piped ? "standard input" : path,
                strerror(errno));
    if (in && !piped)
        fclose(in);
    return read;
}

/* An export tells of repairs in a header, which has no place on standard output. */
static void mention_warnings(const api_response *response) {
    for (int i = 0; i < response->header_count; i++)
        if (strcmp(response->headers[i].name, "Conica-Warnings") == 0)
            fprintf(stderr, "conica: warnings: %s; ask for JSON to read them\n",
                    response->headers[i].value);
}

int call(const options *settings, const char *route, const char *path) {
    char target[1024];
    snprintf(target, sizeof target, "%s%s", *route == '/' ? "" : "/", route);
    body b = {0};
    if (api_route_of(target) >= 0 && !read_body(path, settings->max_body, &b)) {
        body_free(&b, 0);
        return EXIT_FAILURE;
    }
    api_response response = body_answer(&b, target, NULL, settings, limits_of(settings));
    FILE *out = response.status == 200 ? stdout : stderr;
    bool written = response.body && fwrite(response.body, 1, response.size, out) == response.size &&
                   fflush(out) == 0;
    if (!written)
        fprintf(stderr, "conica: cannot write the answer: %s\n", strerror(errno));
    mention_warnings(&response);
    free(response.body);
    body_free(&b, 0);
    return written && response.status == 200 ? EXIT_SUCCESS : EXIT_FAILURE;
}
