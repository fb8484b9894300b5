/* A table of numbers as fields of the request. */
#pragma once

#include "job.h"

/* Gives "points", "shape", or "keys", "times" and "positions": whichever the members `taken` have.
 */
void table_hand_on(job *j, slice text, const char *taken);
