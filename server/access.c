#include "access.h"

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

bool is_visible_ascii(const char *text) {
    while (*text > ' ' && *text < 0x7F)
        text++;
    return *text == '\0';
}
