/* Text in other encodings, to UTF-8. */
#pragma once

#include <stdint.h>

#include "job.h"

/* Drops a byte-order mark, and converts UTF-16 that has one. */
slice as_utf8(job *j, slice text);

/* Writes one to four bytes, and returns their number. */
size_t put_utf8(char *out, uint32_t point);

/* The length of the well-formed character that the text starts with, or 0. Gives its code point. */
size_t take_utf8(slice text, uint32_t *point);

/* The character of a byte in Windows-1252, which files that claim Latin-1 mean too. */
uint32_t windows_1252(unsigned char byte);

bool is_utf8(slice text);
