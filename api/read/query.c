#include "read/query.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "read/names.h"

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

query read_query(job *j, const char *target) {
    static const char names[] = "format units feed";
    query q = {"", "", ""};
    char *const values[] = {q.format, q.units, q.feed};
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
    return q;
}
