#include "access.h"

#include <arpa/inet.h>
#include <string.h>
#include <strings.h>

bool bears_token(const char *authorization, const char *token) {
    if (!authorization || strncasecmp(authorization, "Bearer ", 7) != 0)
        return false;
    const char *given = authorization + 7 + strspn(authorization + 7, " ");
    size_t length = strlen(given), wanted = strlen(token);
    volatile unsigned char difference = length != wanted;
    for (size_t i = 0; i < length; i++)
        difference |= (unsigned char)(given[i] ^ token[i % wanted]);
    return difference == 0;
}

static bool is_loopback(const char *origin) {
    size_t scheme = strncmp(origin, "http://", 7) == 0    ? 7
                    : strncmp(origin, "https://", 8) == 0 ? 8
                                                          : 0;
    const char *start = origin + scheme;
    size_t length = strncmp(start, "[::1]", 5) == 0 ? 5 : strcspn(start, ":");
    const char *port = start + length + (start[length] == ':');
    char host[16];
    if (scheme == 0 || length >= sizeof host || port[strspn(port, "0123456789")] != '\0' ||
        (start[length] && start[length] != ':'))
        return false;
    memcpy(host, start, length);
    host[length] = '\0';
    struct in_addr address;
    return strcasecmp(host, "localhost") == 0 || strcmp(host, "[::1]") == 0 ||
           (inet_pton(AF_INET, host, &address) == 1 && ntohl(address.s_addr) >> 24 == 127);
}

bool is_visible_ascii(const char *text) {
    while (*text > ' ' && *text < 0x7F)
        text++;
    return *text == '\0';
}

bool is_welcome(const char *origin, const char *origins) {
    if (!is_visible_ascii(origin))
        return false;
    for (const char *at = origins + strspn(origins, ", "); *at; at += strspn(at, ", ")) {
        size_t length = strcspn(at, ", "), bare = length - (at[length - 1] == '/');
        if ((length == 1 && *at == '*') ||
            (bare == strlen(origin) && strncasecmp(at, origin, bare) == 0))
            return true;
        at += length;
    }
    return is_loopback(origin);
}
