#include "options.h"

#include <errno.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

typedef enum {
    NUMBER,
    TEXT,
    ORIGINS,
    SWITCH
} option_kind;

typedef struct {
    const char *flag, *variable, *placeholder, *help;
    option_kind kind;
    bool for_calls;
    size_t offset, least, most;
} option;

#define AT(member) offsetof(options, member)

static const option table[] = {
    {"--host", "CONICA_HOST", "H", "address to listen on (127.0.0.1)", TEXT, false, AT(host), 0, 0},
    {"--port", "CONICA_PORT", "P", "port; 0 picks a free one; PORT works too (8080)", NUMBER, false,
     AT(port), 0, 65535},
    {"--threads", "CONICA_THREADS", "N", "threads that serve (one a processor)", NUMBER, false,
     AT(threads), 1, 1024},
    {"--workers", "CONICA_WORKERS", "N", "threads for long requests (one a processor)", NUMBER,
     false, AT(workers), 1, 1024},
    {"--queue", "CONICA_QUEUE", "N", "long requests that may wait for a worker (64)", NUMBER, false,
     AT(queue), 0, 100000},
    {"--max-body", "CONICA_MAX_BODY", "BYTES", "largest request body (16777216)", NUMBER, true,
     AT(max_body), 1, (size_t)1 << 30},
    {"--max-points", "CONICA_MAX_POINTS", "N",
     "most points, and control points, in an answer (2000000)", NUMBER, true, AT(max_points), 1,
     100000000},
    {"--max-memory", "CONICA_MAX_MEMORY", "BYTES", "memory for all requests together (3221225472)",
     NUMBER, true, AT(max_memory), 1 << 20, (size_t)-1 / 4},
    {"--max-connections", "CONICA_MAX_CONNECTIONS", "N", "connections that are served (4096)",
     NUMBER, false, AT(max_connections), 1, 1000000},
    {"--timeout", "CONICA_TIMEOUT", "S", "seconds to idle, or to send a request (60)", NUMBER,
     false, AT(timeout), 1, 86400},
    {"--drain", "CONICA_DRAIN", "S", "seconds to go on serving after SIGTERM (0)", NUMBER, false,
     AT(drain), 0, 3600},
    {"--grace", "CONICA_GRACE", "S", "seconds more for requests in flight (20)", NUMBER, false,
     AT(grace), 0, 3600},
    {"--cors-origin", "CONICA_CORS_ORIGIN", "URL",
     "an origin that may call, or *; repeat it or use commas", ORIGINS, false, 0, 0, 0},
    {"--access-log", "CONICA_ACCESS_LOG", "", "log a JSON line a request to standard error", SWITCH,
     false, AT(access_log), 0, 0},
};

enum {
    OPTION_COUNT = sizeof table / sizeof *table
};

static bool refuse(const char *source, const char *wanted, const char *value) {
    fprintf(stderr, "conica: %s must be %s, not \"%s\"\n", source, wanted, value);
    return false;
}

static bool set_number(void *place, const option *o, const char *source, const char *value) {
    char *end, wanted[80];
    errno = 0;
    size_t number = strtoul(value, &end, 10);
    memcpy(place, &number, sizeof number);
    snprintf(wanted, sizeof wanted, "a whole number from %zu to %zu", o->least, o->most);
    return (errno == 0 && *value >= '0' && *value <= '9' && !*end && number >= o->least &&
            number <= o->most) ||
           refuse(source, wanted, value);
}

static bool set_switch(void *place, const char *source, const char *value) {
    static const char *const words[] = {"0", "1", "false", "true", "no", "yes", "off", "on"};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        if (strcasecmp(value, words[i]) == 0) {
            memcpy(place, &(bool){i % 2}, sizeof(bool));
            return true;
        }
    return refuse(source, "1 or 0", value);
}

static bool add_origins(options *settings, const char *source, const char *value) {
    size_t used = strlen(settings->origins), room = sizeof settings->origins - used;
    if (strcmp(value, "*") != 0 && !strstr(value, "://"))
        return refuse(source, "* or an origin such as https://example.com", value);
    return (size_t)snprintf(settings->origins + used, room, ",%s", value) < room ||
           refuse(source, "shorter", value);
}

/* `source` is the flag or variable that gave the value. */
static bool set(options *settings, const option *o, const char *source, const char *value) {
    void *place = (char *)settings + o->offset;
    if (o->kind == TEXT)
        memcpy(place, &value, sizeof value);
    return o->kind == TEXT || (o->kind == NUMBER   ? set_number(place, o, source, value)
                               : o->kind == SWITCH ? set_switch(place, source, value)
                                                   : add_origins(settings, source, value));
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
        if (!serving && strcmp(arguments[i], "-o") == 0) {
            settings->output = ++i < *count ? arguments[i] : NULL;
            if (!settings->output)
                return refuse("-o", "followed by a file", "");
            continue;
        }
        const option *o = find(arguments[i], serving);
        const char *equals = strchr(arguments[i], '=');
        if (!o)
            return false;
        if (!equals && o->kind != SWITCH && ++i == *count) {
            fprintf(stderr, "conica: %s needs a value\n", o->flag);
            return false;
        }
        if (!set(settings, o, o->flag,
                 equals              ? equals + 1
                 : o->kind == SWITCH ? "1"
                                     : arguments[i]))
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
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    size_t processors = online > 0 ? (size_t)online : 1;
    bool given[OPTION_COUNT] = {false};
    *settings = (options){.host = "127.0.0.1",
                          .token = variable("CONICA_TOKEN"),
                          .port = 8080,
                          .threads = processors,
                          .workers = processors,
                          .queue = 64,
                          .max_body = 16 << 20,
                          .max_points = cn_default_limits().points,
                          .max_memory = 2 * cn_default_limits().memory,
                          .max_connections = 4096,
                          .timeout = 60,
                          .grace = 20};
    if (!read_flags(count, arguments, serving, settings, given))
        return false;
    for (const option *o = table; o < table + OPTION_COUNT; o++) {
        const char *name = variable(o->variable) || o->offset != AT(port) ? o->variable : "PORT";
        const char *value = variable(name);
        if (value && !given[o - table] && (serving || o->for_calls) &&
            !set(settings, o, name, value))
            return false;
    }
    return true;
}

cn_limits limits_of(const options *settings) {
    cn_limits limits = cn_default_limits();
    if (settings->max_points > limits.points)
        limits.work *= (double)settings->max_points / (double)limits.points;
    limits.points = settings->max_points;
    limits.memory = settings->max_memory / 2;
    return limits;
}

void print_options(FILE *out) {
    for (const option *o = table; o < table + OPTION_COUNT; o++)
        fprintf(out, "  %s %-*s %-23s %s\n", o->flag, (int)(19 - strlen(o->flag)), o->placeholder,
                o->variable, o->help);
    fprintf(out, "  %-20s %-23s %s\n", "", "CONICA_TOKEN",
            "a bearer token that the routes and /metrics need");
}
