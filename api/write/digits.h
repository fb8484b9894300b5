/* The shortest decimal that reads back as a given double. */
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

#ifdef __cplusplus
}
#endif
