#include "options.h"

#include <errno.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    const char *flag, *variable, *placeholder, *help;
    size_t offset;
    size_t least, most; /* both 0 for text */
    bool for_calls;
} option;

static const option table[] = {
    {"--host", "CONICA_HOST", "H", "address to listen on (127.0.0.1)", offsetof(options, host), 0,
     0, false},
    {"--port", "CONICA_PORT", "P", "port; 0 picks a free one; PORT works too (8080)",
     offsetof(options, port), 0, 65535, false},
    {"--threads", "CONICA_THREADS", "N", "threads that serve (one a processor)",
     offsetof(options, threads), 1, 1024, false},
    {"--max-body", "CONICA_MAX_BODY", "BYTES", "largest request body (16777216)",
     offsetof(options, max_body), 1, (size_t)1 << 30, true},
    {"--max-points", "CONICA_MAX_POINTS", "N",
     "most points, and control points, in an answer (2000000)", offsetof(options, max_points), 1,
     100000000, true},
};

enum {
    OPTION_COUNT = sizeof table / sizeof *table
};

/* `source` is the flag or variable that gave the value. */
static bool set(options *settings, const option *o, const char *source, const char *value) {
    char *place = (char *)settings + o->offset, *end;
    if (o->most == 0) {
        memcpy(place, &value, sizeof value);
        return true;
    }
    errno = 0;
    size_t number = strtoul(value, &end, 10);
    if (errno != 0 || *value < '0' || *value > '9' || *end || number < o->least ||
        number > o->most) {
        fprintf(stderr, "conica: %s must be a whole number from %zu to %zu, not \"%s\"\n", source,
                o->least, o->most, value);
        return false;
    }
    memcpy(place, &number, sizeof number);
    return true;
}

static const option *find(const char *argument, bool serving) {
    size_t length = strcspn(argument, "=");
    for (const option *o = table; o < table + OPTION_COUNT; o++)
        if ((serving || o->for_calls) && length == strlen(o->flag) &&
            strncmp(argument, o->flag, length) == 0)
            return o;
    fprintf(stderr, "conica: unknown flag %s; conica --help lists them\n", argument);
    return NULL;
}

static bool read_flags(int *count, char **arguments, bool serving, options *settings, bool *given) {
    int kept = 0;
    for (int i = 0; i < *count; i++) {
        if (arguments[i][0] != '-' || arguments[i][1] == '\0') {
            arguments[kept++] = arguments[i];
            continue;
        }
        const option *o = find(arguments[i], serving);
        const char *equals = strchr(arguments[i], '=');
        if (!o)
            return false;
        if (!equals && ++i == *count) {
            fprintf(stderr, "conica: %s needs a value\n", o->flag);
            return false;
        }
        if (!set(settings, o, o->flag, equals ? equals + 1 : arguments[i]))
            return false;
        given[o - table] = true;
    }
    *count = kept;
    return true;
}

static const char *variable(const char *name) {
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

bool read_options(int *count, char **arguments, bool serving, options *settings) {
    long processors = sysconf(_SC_NPROCESSORS_ONLN);
    bool given[OPTION_COUNT] = {false};
    *settings = (options){.host = "127.0.0.1",
                          .port = 8080,
                          .threads = processors > 0 ? (size_t)processors : 1,
                          .max_body = 16 << 20,
                          .max_points = cn_default_limits().points};
    if (!read_flags(count, arguments, serving, settings, given))
        return false;
    for (const option *o = table; o < table + OPTION_COUNT; o++) {
        const char *name =
            variable(o->variable) || o->offset != offsetof(options, port) ? o->variable : "PORT";
        const char *value = variable(name);
        if (value && !given[o - table] && (serving || o->for_calls) &&
            !set(settings, o, name, value))
            return false;
    }
    return true;
}

cn_limits limits_of(const options *settings) {
    cn_limits limits = cn_default_limits();
    if (settings->max_points > limits.points) {
        double scale = (double)settings->max_points / (double)limits.points;
        limits.memory = (size_t)((double)limits.memory * scale);
        limits.work *= scale;
    }
    limits.points = settings->max_points;
    return limits;
}

void print_options(FILE *out) {
    for (const option *o = table; o < table + OPTION_COUNT; o++)
        fprintf(out, "  %s %-*s %-23s %s\n", o->flag, (int)(22 - strlen(o->flag)), o->placeholder,
                o->variable, o->help);
}
