#include "request_head.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* What an escape stands for, if that is a character that needs none; else 0. */
static char needlessly_escaped(const char *at) {
    if (at[0] != '%' || !isxdigit((unsigned char)at[1]) || !isxdigit((unsigned char)at[2]))
        return 0;
    int code = (int)strtol((char[]){at[1], at[2], 0}, NULL, 16);
    return (char)(code < 0x80 && (isalnum(code) || strchr("-._~", code)) ? code : 0);
}

void copy_plain_target(char *plain, const char *target) {
    if (strncasecmp(target, "http://", 7) == 0 || strncasecmp(target, "https://", 8) == 0) {
        target += strcspn(target, "/") + 2;
        target += strcspn(target, "/?");
        if (*target != '/')
            *plain++ = '/';
    }
    while (*target && *target != '?') {
        char meant = needlessly_escaped(target);
        *plain++ = (char)(meant ? meant : *target);
        target += meant ? 3 : 1;
    }
    memcpy(plain, target, strlen(target) + 1);
}

/* The value lies in the connection's own buffer. */
static enum MHD_Result trim(void *unused, enum MHD_ValueKind kind, const char *name,
                            const char *value) {
    (void)unused;
    (void)kind;
    (void)name;
    for (size_t end = value ? strlen(value) : 0; end > 0 && strchr(" \t", value[end - 1]); end--)
        ((char *)value)[end - 1] = '\0';
    return MHD_YES;
}

void trim_headers(struct MHD_Connection *connection) {
    MHD_get_connection_values(connection, MHD_HEADER_KIND, trim, NULL);
}

typedef struct {
    const char *name;
    header_list *list;
} gathering;

static enum MHD_Result gather(void *state, enum MHD_ValueKind kind, const char *name,
                              const char *value) {
    (void)kind;
    const gathering *g = state;
    size_t used = strlen(g->list->text);
    if (value && *value && strcasecmp(name, g->name) == 0)
        snprintf(g->list->text + used, sizeof g->list->text - used, "%s%s", used > 0 ? ", " : "",
                 value);
    return MHD_YES;
}

header_list join_headers(struct MHD_Connection *connection, const char *name) {
    header_list list;
    list.text[0] = '\0';
    MHD_get_connection_values(connection, MHD_HEADER_KIND, gather, &(gathering){name, &list});
    return list;
}
