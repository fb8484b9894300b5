#include "log.h"

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "write/json_text.h"

request_id request_id_from(const char *given) {
    static const char plain[] = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-_.";
    static atomic_uint serial;
    request_id id;
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    if (given && *given && strlen(given) < sizeof id.text && given[strspn(given, plain)] == '\0')
        snprintf(id.text, sizeof id.text, "%s", given);
    else
        snprintf(id.text, sizeof id.text, "%llx%08lx-%x", (long long)now.tv_sec, now.tv_nsec,
                 atomic_fetch_add(&serial, 1));
    return id;
}

/* Short enough for a line to reach a pipe in one piece. */
static void js_clipped(text *line, const char *key, const char *string) {
    char clipped[200];
    snprintf(clipped, sizeof clipped, "%s", string);
    js_string(line, key, clipped);
}

void log_request(const request_id *id, const char *method, const char *path,
                 const api_response *answer, double seconds) {
    char stamp[32];
    struct tm parts;
    strftime(stamp, sizeof stamp, "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&(time_t){time(NULL)}, &parts));
    text line = {0};
    put(&line, "{");
    js_string(&line, "time", stamp);
    js_string(&line, "request_id", id->text);
    js_clipped(&line, "method", method);
    js_clipped(&line, "path", path);
    js_number(&line, "status", answer->status);
    if (answer->code)
        js_string(&line, "code", answer->code);
    js_number(&line, "bytes", (double)answer->size);
    js_number(&line, "duration_ms", rint(seconds * 1e6) / 1e3);
    put(&line, "}\n");
    if (!line.fault)
        fwrite(line.bytes, 1, line.size, stderr);
    free(line.bytes);
}
