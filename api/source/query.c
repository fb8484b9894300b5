#include "source/query.h"

#include <ctype.h>
#include <stdlib.h>

#include "names.h"
#include "source/json.h"

#define SLOWEST_FEED 0.001
#define FASTEST_FEED 1e6

/* Undoes percent-encoding. A plus is a space, unless it is an exponent's sign. */
static slice decode(job *j, slice from) {
    char *to = job_alloc(j, from.size + 1, 1);
    size_t used = 0;
    for (size_t i = 0; to && i < from.size; i++) {
        const char *at = from.bytes + i;
        char byte = *at;
        if (byte == '%' && i + 2 < from.size && isxdigit((unsigned char)at[1]) &&
            isxdigit((unsigned char)at[2])) {
            byte = (char)strtol((char[]){at[1], at[2], 0}, NULL, 16);
            i += 2;
        } else if (byte == '+' &&
                   !(i >= 2 && (at[-1] | ' ') == 'e' && (is_digit(at[-2]) || at[-2] == '.'))) {
            byte = ' ';
        }
        to[used++] = (char)(byte ? byte : '?');
    }
    return (slice){to ? to : "", used};
}

static int read_word(job *j, slice name, slice value, const char *words) {
    int index = names_place(words, value, true);
    if (index < 0)
        job_fail(j, "invalid_value", "The query's \"%.*s\" cannot be \"%.*s\". Use %s.",
                 SHOWN(name), SHOWN(value), names_in_words(words).text);
    return index;
}

static double read_feed(job *j, slice value) {
    double feed = 0;
    if (!(slice_number(slice_trimmed(value), &feed) && feed >= SLOWEST_FEED &&
          feed <= FASTEST_FEED))
        job_fail(
            j, "invalid_value",
            "The query's \"feed\" cannot be \"%.*s\". Give a number from %g to %.0f, in units a "
            "minute.",
            SHOWN(value), SLOWEST_FEED, FASTEST_FEED);
    return feed;
}

static json_t *loose_value(job *j, slice value) {
    loose_text loose = {job_copy(j, value), 1, NULL};
    for (size_t i = 0; i < value.size; i++)
        loose.count += value.bytes[i] == ',';
    loose.words = (const char **)job_alloc(j, loose.count, sizeof *loose.words);
    for (size_t i = 0; loose.words && i < loose.count; i++)
        loose.words[i] = job_copy(j, slice_trimmed(slice_take(&value, ',')));
    return tree_attach(j, (attachment){ATTACHED_TEXT, .loose = loose});
}

/* Each of these returns whether the parameter was given before. */
static bool add_field(job *j, query *q, const char *name, slice value) {
    q->fields = q->fields ? q->fields : json_object();
    bool given = json_object_get(q->fields, name),
         structured = slice_starts(value, "[") || slice_starts(value, "{");
    json_object_set_new_nocheck(q->fields, name,
                                structured ? tree_parse(j, value, name) : loose_value(j, value));
    return given;
}

static bool add(job *j, query *q, slice name, slice value) {
    const query before = *q;
    if (slice_is(name, "format")) {
        q->format = job_copy(j, value);
        return before.format;
    }
    if (slice_is(name, "units")) {
        q->units = (length_units)(UNITS_MM + read_word(j, name, value, "mm inch"));
        return before.units;
    }
    if (slice_is(name, "feed")) {
        q->feed = read_feed(j, value);
        return before.feed > 0;
    }
    if (slice_is(name, "y")) {
        q->y = read_word(j, name, value, "up down") == 0 ? "up" : "down";
        return before.y;
    }
    if (slice_is(name, "up")) {
        q->up = read_word(j, name, value, "y z") == 0 ? "y" : "z";
        return before.up;
    }
    return add_field(j, q, job_copy(j, name), value);
}

void query_add(job *j, query *q, slice name, slice value) {
    if (value.size > 0 && job_ok(j) && add(j, q, name, value))
        job_fail(j, "invalid_value", "The query gives \"%.*s\" twice. Give it once.", SHOWN(name));
}

void query_read(job *j, query *q, const char *target) {
    slice rest = slice_of(target);
    for (slice_take(&rest, '?'); rest.size > 0 && job_ok(j);) {
        slice value = slice_take(&rest, '&');
        bool bare = value.size > 0 && !slice_find(value, "=");
        slice name = decode(j, slice_take(&value, '='));
        if (bare && names_place("format units feed", name, false) < 0)
            job_fail(j, "unknown_field",
                     "There is no query parameter \"%.*s\" without a value. Write NAME=VALUE, as "
                     "in flat=true.",
                     SHOWN(name));
        query_add(j, q, name, decode(j, value));
    }
}
