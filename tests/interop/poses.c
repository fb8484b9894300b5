/* Euler angles and splines of positions, beside SciPy's. */
#include <stdlib.h>

#include "support/ask.h"

TEST(poses_equal_those_of_scipy) {
    ck_assert_int_eq(
        system(say("/usr/bin/python3 tests/interop/poses.py %s", getenv("CONICA_PROGRAM"))), 0);
}
END_TEST
