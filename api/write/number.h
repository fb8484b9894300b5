/* Numbers as text, in any locale. Each writes at `out`, and returns the end of what it wrote. */
#ifndef API_WRITE_NUMBER_H
#define API_WRITE_NUMBER_H

#include <stdint.h>

/* They write at most 25 characters, but may scribble on this many. */
enum {
    NUMBER_ROOM = 64
};

char *print_integer(char *out, uint64_t number);

/* The shortest text that reads back as the same double; 0 has no sign. For NaN and the
 * infinities it writes nothing, and returns NULL. */
char *print_number(char *out, double number);

/* The same text for a number that has been rounded to `decimals`, found faster. With `decimals`
 * negative it is print_number. */
char *print_rounded(char *out, double number, int decimals);

#endif
