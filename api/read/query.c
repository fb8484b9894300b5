#include "read/query.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "read/names.h"

#define SLOWEST_FEED 0.001
#define FASTEST_FEED 1e6

enum {
    LONGEST_VALUE = sizeof((query){0}.format)
};

/* Undoes percent-encoding, and cuts what is too long to mean anything. */
static void decode(const char *from, size_t length, char *to) {
    size_t used = 0;
    for (size_t i = 0; i < length && used + 1 < LONGEST_VALUE; i++) {
        char byte = from[i];
        if (byte == '%' && i + 2 < length && isxdigit((unsigned char)from[i + 1]) &&
            isxdigit((unsigned char)from[i + 2])) {
            byte = (char)strtol((char[]){from[i + 1], from[i + 2], 0}, NULL, 16);
            i += 2;
        }
        to[used++] = (char)(byte ? byte : '?');
    }
    to[used] = '\0';
}

static length_units read_units(job *j, const char *value) {
    int index = names_find("mm inch", value, true);
    if (*value && index < 0)
        job_fail(j, "invalid_value",
                 "The query's \"units\" cannot be \"%s\". Use \"mm\" or \"inch\".", value);
    return (length_units)(UNITS_MM + index);
}

static double read_feed(job *j, const char *value) {
    char *end = NULL;
    double feed = strtod(value, &end);
    size_t length = strspn(value, "0123456789.eE+-");
    bool whole = !*end && !value[length] && length + 1 < LONGEST_VALUE;
    if (*value && !(whole && feed >= SLOWEST_FEED && feed <= FASTEST_FEED))
        job_fail(j, "invalid_value",
                 "The query's \"feed\" cannot be \"%s\". Give a number from %g to %.0f, in units a "
                 "minute.",
                 value, SLOWEST_FEED, FASTEST_FEED);
    return feed;
}

query read_query(job *j, const char *target) {
    static const char names[] = "format units feed";
    query q = {.format = ""};
    char units[LONGEST_VALUE] = "", feed[LONGEST_VALUE] = "";
    char *const values[] = {q.format, units, feed};
    for (const char *at = strchr(target, '?'); at && job_ok(j); at = strchr(at, '&')) {
        size_t length = strcspn(++at, "&"), name_length = strcspn(at, "=&");
        char name[LONGEST_VALUE];
        decode(at, name_length, name);
        int index = names_find(names, name, false);
        if (length > 0 && index < 0)
            job_fail(j, "unknown_field",
                     "There is no query parameter \"%s\". Use %s; all else goes in the body.", name,
                     names_in_words(names).text);
        else if (length > name_length && *values[index])
            job_fail(j, "invalid_value", "The query gives \"%s\" twice. Give it once.", name);
        else if (length > name_length)
            decode(at + name_length + 1, length - name_length - 1, values[index]);
    }
    q.units = read_units(j, units);
    q.feed = read_feed(j, feed);
    return q;
}
