/* Judges cn_offset on loops that any bytes describe. They lie on a coarse grid, so that edges,
 * corners and offsets coincide at every turn. It does without Check, so the fuzzer uses it too. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* NULL if all is well. `cuts` gets how many there were: 0 also for a loop that crosses itself. */
const char *offset_fault(const uint8_t *bytes, size_t size, size_t *cuts);
