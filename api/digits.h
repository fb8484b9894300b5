/* Doubles to decimals and back, exactly and in any locale. */
#pragma once

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* significand · 10^exponent */
typedef struct {
    uint64_t significand;
    int exponent;
} decimal;

/* For a finite number above zero. The significand has up to 17 digits, and may end in zeros. */
decimal shortest_decimal(double number);

/* Reads a number such as -1, +.5 or 2.e-3 from the start of the text, and returns where it ends, or
 * NULL if there is none. One that is too large is infinite; no word is a number. */
const char *read_decimal(const char *at, const char *end, double *number);

#ifdef __cplusplus
}
#endif
