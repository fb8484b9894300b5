#include "names.h"

#include <ctype.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum {
    LONGEST_NAME = 32
};

/* Moves to the next name in a list, and returns its length: 0 at the end. */
static size_t next_name(const char **list, size_t length) {
    *list += length;
    while (**list == ' ')
        ++*list;
    for (length = 0; (*list)[length] && (*list)[length] != ' ';)
        length++;
    return length;
}

int names_place(const char *list, slice name, bool any_case) {
    size_t length = 0;
    for (int index = 0; (length = next_name(&list, length)) > 0; index++)
        if (length == name.size &&
            (any_case ? strncasecmp : strncmp)(list, name.bytes, length) == 0)
            return index;
    return -1;
}

slice names_at(const char *list, int index) {
    size_t length = 0;
    for (; index >= 0; index--)
        length = next_name(&list, length);
    return (slice){list, length};
}

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

static bool same_letter(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Edit distance, with a swap of neighbours as one edit. A name cut short, or with a tail, is near.
 */
static size_t slips_between(const char *a, size_t m, const char *b, size_t n) {
    size_t d[LONGEST_NAME + 1][LONGEST_NAME + 1];
    if (m != n && least(m, n) >= 3 && strncasecmp(a, b, least(m, n)) == 0)
        return 1 + (m + n - 2 * least(m, n) > 1);
    for (size_t i = 0; i <= m; i++)
        for (size_t j = 0; j <= n; j++) {
            d[i][j] = i == 0 || j == 0 ? i + j
                                       : least(least(d[i - 1][j], d[i][j - 1]) + 1,
                                               d[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1]))
                d[i][j] = least(d[i][j], d[i - 2][j - 2] + 1);
        }
    bool are_short = m <= 5 && n <= 5; /* so that two slips make another word */
    return d[m][n] + (are_short && d[m][n] == 2);
}

names_text names_nearest(const char *list, const char *name, size_t *slips) {
    names_text nearest = {""};
    *slips = SIZE_MAX;
    for (size_t length = 0; (length = next_name(&list, length)) > 0;) {
        size_t count =
            slips_between(list, least(length, LONGEST_NAME), name, strnlen(name, LONGEST_NAME));
        if (count < *slips) {
            *slips = count;
            snprintf(nearest.text, sizeof nearest.text, "%.*s", (int)length, list);
        }
    }
    return nearest;
}

names_text names_in_words(const char *list) {
    names_text words = {""};
    for (size_t length = 0; (length = next_name(&list, length)) > 0;) {
        const char *rest = list;
        size_t used = strlen(words.text);
        snprintf(words.text + used, sizeof words.text - used, "%s\"%.*s\"",
                 used == 0                      ? ""
                 : next_name(&rest, length) > 0 ? ", "
                                                : " or ",
                 (int)length, list);
    }
    return words;
}

void names_add(names_text *list, const char *names) {
    size_t used = strlen(list->text), length = least(strlen(names), sizeof list->text - used - 2);
    if (used + 2 < sizeof list->text) {
        list->text[used] = ' ';
        memcpy(list->text + used + 1, names, length);
        list->text[used + 1 + length] = '\0';
    }
}
