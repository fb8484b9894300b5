#include "origins.h"

#include <arpa/inet.h>
#include <stdio.h>

#include "access.h"
#include "slice.h"

typedef struct {
    slice scheme, host, port; /* the port is empty where it is the scheme's usual one */
    slice rest;
} address;

static bool is_same(slice a, slice b) {
    return a.size == b.size && strncasecmp(a.bytes, b.bytes, a.size) == 0;
}

static slice take_while(slice *text, const char *allowed) {
    size_t length = 0;
    while (length < text->size && strchr(allowed, text->bytes[length]))
        length++;
    slice taken = slice_up_to(*text, length);
    *text = slice_from(*text, length);
    return taken;
}

#define DIGITS "0123456789"
#define NAME DIGITS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-._+"

/* Its host is empty if the text is no address. */
static address address_of(slice text) {
    address a = {take_while(&text, NAME), slice_of(""), slice_of(""), text};
    if (!slice_starts(text, "://"))
        return a;
    text = slice_from(text, 3);
    const char *start = text.bytes;
    if (slice_starts(text, "["))
        slice_take(&text, ']');
    else
        take_while(&text, NAME);
    a.host = slice_between(start, text.bytes);
    if (slice_starts(text, ":")) {
        text = slice_from(text, 1);
        a.port = take_while(&text, DIGITS);
    }
    if ((slice_is_like(a.scheme, "http") && slice_is(a.port, "80")) ||
        (slice_is_like(a.scheme, "https") && slice_is(a.port, "443")))
        a.port.size = 0;
    a.rest = text;
    return a;
}

static bool is_sound(address a) {
    return a.host.size > 0 && (a.rest.size == 0 || strchr("/?#", a.rest.bytes[0]));
}

static bool is_loopback(address a) {
    char host[256];
    snprintf(host, sizeof host, "%.*s", (int)a.host.size, a.host.bytes);
    const char *dot = strrchr(host, '.');
    struct in_addr number;
    return (slice_is(a.scheme, "http") || slice_is(a.scheme, "https")) &&
           a.host.size < sizeof host &&
           (strcasecmp(dot ? dot + 1 : host, "localhost") == 0 || strcmp(host, "[::1]") == 0 ||
            (inet_pton(AF_INET, host, &number) == 1 && ntohl(number.s_addr) >> 24 == 127));
}

/* Empty at the end of the list. */
static slice next_entry(const char **list) {
    *list += strspn(*list, ", ");
    slice entry = {*list, strcspn(*list, ", ")};
    *list += entry.size;
    return entry;
}

bool is_welcome(const char *origin, const char *origins) {
    if (!is_visible_ascii(origin))
        return false;
    address page = address_of(slice_of(origin));
    bool plain = page.host.size > 0 && page.rest.size == 0;
    for (slice entry; (entry = next_entry(&origins)).size > 0;) {
        address a = address_of(entry);
        if (slice_is(entry, "*") || is_same(entry, slice_of(origin)) ||
            (plain && is_sound(a) && is_same(a.scheme, page.scheme) && is_same(a.host, page.host) &&
             is_same(a.port, page.port)))
            return true;
    }
    return plain && is_loopback(page);
}

void warn_of_useless_origins(const char *origins) {
    for (slice entry; (entry = next_entry(&origins)).size > 0;)
        if (!slice_is(entry, "*") && !slice_is(entry, "null") && !is_sound(address_of(entry)))
            fprintf(stderr,
                    "conica: warning: no page has the origin \"%.*s\"; write each in full, as in "
                    "https://app.example.com, or give * alone\n",
                    (int)entry.size, entry.bytes);
}
