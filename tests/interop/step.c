/* STEP files, as Open CASCADE reads them. */
#include "support/files.h"

TEST(open_cascade_finds_the_exact_measures) {
    expect_script_passes("step", "");
}
END_TEST
