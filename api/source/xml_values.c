#include "source/xml_values.h"

#define TOKEN "\x7F" /* and the value's number, in octal from the lowest digit */

enum {
    SHORTEST = 24 /* that is worth lifting, and longer than any token */
};

/* Counts its line ends too. The loop has no branch, and so runs in vector lanes. */
static bool is_plain(slice value, size_t *lines) {
    unsigned char odd = 0;
    unsigned ends = 0;
    for (size_t i = 0; i < value.size; i++) {
        signed char c = (signed char)value.bytes[i];
        odd |= (unsigned char)((c == '&') | (c == '<') | (c == '>') | (c == '\'') |
                               ((c < ' ') & (c != '\n') & (c != '\r') & (c != '\t')));
        ends += c == '\n';
    }
    *lines = ends;
    return !odd;
}

lifted_xml xml_lift_values(job *j, slice text) {
    lifted_xml xml = {.text = text};
    char *start = !slice_find(text, TOKEN) && (slice_find(text, "\n") || !slice_find(text, "\r"))
                      ? cn_alloc(j->ctx, text.size, 1)
                      : NULL,
         *out = start;
    const char *copied = text.bytes;
    for (slice rest = text; start && rest.size > 0;) {
        slice before = slice_take(&rest, '"'), after = rest, value = slice_take(&after, '"');
        size_t lines;
        if (before.size == 0 || slice_end(before)[-1] != '=' || after.size == 0)
            continue;
        if (value.size >= SHORTEST && !slice_find(before, "xmlns") && is_plain(value, &lines) &&
            value.size >= SHORTEST + lines && JOB_GROW(j, xml.values, xml.count, xml.room)) {
            out = (char *)memcpy(out, copied, (size_t)(value.bytes - copied)) +
                  (value.bytes - copied);
            *out++ = TOKEN[0];
            for (size_t number = xml.count; number > 0; number /= 8)
                *out++ = (char)('0' + number % 8);
            out = (char *)memset(out, '\n', lines) + lines;
            copied = slice_end(xml.values[xml.count++] = value);
        }
        rest = after;
    }
    if (xml.count > 0) {
        memcpy(out, copied, (size_t)(slice_end(text) - copied));
        xml.text = slice_between(start, out + (slice_end(text) - copied));
    }
    return xml;
}

slice xml_value(const lifted_xml *xml, const char *value) {
    size_t number = 0;
    if (*value != TOKEN[0])
        return slice_of(value);
    for (size_t i = 1, place = 1; is_digit(value[i]); i++, place *= 8)
        number += place * (size_t)(value[i] - '0');
    return number < xml->count ? xml->values[number] : slice_of(value);
}
