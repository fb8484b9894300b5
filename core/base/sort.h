/* Sorting in linear time, and the same on every system. */
#pragma once

#include <stdint.h>
#include <string.h>

#include "base/context.h"

typedef struct {
    uint64_t key;
    size_t item;
} cn_keyed;

/* A key that rises with the number. */
static inline uint64_t cn_key_of(double number) {
    uint64_t bits;
    number += 0; /* −0 is 0 */
    memcpy(&bits, &number, sizeof bits);
    return bits >> 63 ? ~bits : bits | UINT64_C(1) << 63;
}

/* By rising key. Equal keys keep their order. */
void cn_sort(cn_context *ctx, cn_keyed *list, size_t count);
