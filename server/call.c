/* conica call: one request, with no server. */
#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "body.h"
#include "commands.h"
#include "names.h"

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

/* A file's own text may be in it, which must not steer the terminal. */
static void print_warning(const char *code, const char *detail) {
    fprintf(stderr, "conica: warning: %s: ", code);
    for (; *detail; detail++)
        fputc(iscntrl((unsigned char)*detail) ? '?' : *detail, stderr);
    fputc('\n', stderr);
}

/* NAME=VALUE, unless a file has that name. */
static bool is_pair(const char *argument) {
    size_t length = strspn(argument, "abcdefghijklmnopqrstuvwxyz_");
    return length > 0 && argument[length] == '=' && access(argument, F_OK) != 0;
}

static const char *format_of(const char *path) {
    const char *dot = strrchr(path, '.');
    if (!dot || strchr(dot, '/'))
        return NULL;
    return names_find("nc ngc tap", dot + 1, true) >= 0 ? "gcode"
           : strcasecmp(dot, ".stp") == 0               ? "step"
                                                        : dot + 1;
}

static void add_encoded(FILE *target, const char *text) {
    for (; *text; text++)
        fprintf(target, strchr("%&+", *text) ? "%%%02X" : "%c", (unsigned char)*text);
}

/* From malloc, or NULL. */
static char *make_target(int count, char **arguments, const char *output) {
    char *text = NULL;
    size_t size;
    FILE *target = open_memstream(&text, &size);
    if (!target)
        return NULL;
    fprintf(target, "%s%s%s", *arguments[0] == '/' ? "" : "/", arguments[0],
            strchr(arguments[0], '?') ? "" : "?");
    bool has_format = strstr(arguments[0], "?format=") || strstr(arguments[0], "&format=");
    for (int i = 1; i < count; i++)
        if (is_pair(arguments[i])) {
            has_format |= strncmp(arguments[i], "format=", strlen("format=")) == 0;
            fputc('&', target);
            add_encoded(target, arguments[i]);
        }
    if (output && !has_format && format_of(output)) {
        fputs("&format=", target);
        add_encoded(target, format_of(output));
    }
    fclose(target);
    return text;
}

static bool write_all(const api_response *response, FILE *out) {
    return out && response->body &&
           fwrite(response->body, 1, response->size, out) == response->size && fflush(out) == 0;
}

/* A plain file is written beside its place and then renamed, so that no failure leaves half of it.
 */
static bool save(const api_response *response, const char *path) {
    struct stat old;
    char real[PATH_MAX], temporary[PATH_MAX + 32];
    bool exists = stat(path, &old) == 0, in_place = exists && !S_ISREG(old.st_mode);
    path = !in_place && realpath(path, real) ? real : path;
    snprintf(temporary, sizeof temporary, "%s.%ld.part", path, (long)getpid());
    FILE *out = in_place ? fopen(path, "wb") : fopen(temporary, "wbx");
    if (!out)
        return false;
    bool written =
        write_all(response, out) && (!exists || in_place || fchmod(fileno(out), old.st_mode) == 0);
    written = fclose(out) == 0 && written && (in_place || rename(temporary, path) == 0);
    int fault = errno;
    if (!written && !in_place)
        remove(temporary);
    errno = fault;
    return written;
}

static int answer(const options *settings, const char *target, body *b) {
    api_response response = body_answer(b, (api_request){.target = target, .warn = print_warning},
                                        settings, limits_of(settings));
    bool to_file = response.status == 200 && settings->output && strcmp(settings->output, "-") != 0;
    bool written = to_file ? save(&response, settings->output)
                           : write_all(&response, response.status == 200 ? stdout : stderr);
    if (!written)
        fprintf(stderr, "conica: cannot write %s: %s\n", to_file ? settings->output : "the answer",
                strerror(errno));
    free(response.body);
    return written && response.status == 200 ? EXIT_SUCCESS : EXIT_FAILURE;
}

int call(const options *settings, int count, char **arguments) {
    const char *path = NULL;
    bool has_pairs = false;
    for (int i = 1; i < count; i++) {
        if (!is_pair(arguments[i]) && path) {
            fprintf(stderr,
                    "conica: call takes one file, not %s and %s; write fields as NAME=VALUE\n",
                    path, arguments[i]);
            return EXIT_USAGE;
        }
        has_pairs |= is_pair(arguments[i]);
        path = is_pair(arguments[i]) ? path : arguments[i];
    }
    char *target = make_target(count, arguments, settings->output);
    body b = {0};
    /* At a terminal, the pairs may be the whole request. */
    bool has_body =
        target && api_route_of(target) >= 0 && (path || !has_pairs || !isatty(STDIN_FILENO));
    int status = target && (!has_body || read_body(path, settings->max_body, &b))
                     ? answer(settings, target, &b)
                     : EXIT_FAILURE;
    body_free(&b, 0);
    free(target);
    return status;
}
