/* STEP files, as Open CASCADE reads them. */
#include <stdlib.h>

#include "support/ask.h"

TEST(open_cascade_finds_the_exact_measures) {
    ck_assert_int_eq(
        system(say("/usr/bin/python3 tests/interop/step.py %s", getenv("CONICA_PROGRAM"))), 0);
}
END_TEST
