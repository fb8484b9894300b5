/* Programs for machines: their text by each dialect's rules, and their moves by LinuxCNC's
 * interpreter. */
#include <stdlib.h>

#include "support/ask.h"

LOOP_TEST(programs_cut_their_drawings, 2) {
    const char *folder = _i == 0 ? "" : data_file("drawings");
    if (folder)
        ck_assert_int_eq(system(say("/usr/bin/python3 tests/interop/programs.py %s %s",
                                    getenv("CONICA_PROGRAM"), folder)),
                         0);
}
END_TEST
