/* Programs for machines: their text by each dialect's rules, and their moves by LinuxCNC's
 * interpreter. */
#include "support/files.h"

LOOP_TEST(programs_cut_their_drawings, 2) {
    const char *folder = _i == 0 ? "" : data_file("drawings");
    if (folder)
        expect_script_passes("programs", folder);
}
END_TEST
