/* Euler angles and splines of positions, beside SciPy's. */
#include "support/files.h"

TEST(poses_equal_those_of_scipy) {
    expect_script_passes("poses", "");
}
END_TEST
