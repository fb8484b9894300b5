/* Which browser pages may read answers, by their origins. */
#pragma once

#include <stdbool.h>

/* Loopback ones, and those in the list, where a usual port and a path do not count. */
bool is_welcome(const char *origin, const char *origins);

/* Tells standard error of each entry of the list that no page can have as its origin. */
void warn_of_useless_origins(const char *origins);
