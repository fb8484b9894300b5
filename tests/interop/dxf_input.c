/* DXF files that ezdxf writes or reads, point by point. */
#include "support/files.h"

LOOP_TEST(ezdxf_finds_the_same_points, 2) {
    const char *folder = _i == 0 ? "" : data_file("drawings/dxf");
    if (folder)
        expect_script_passes("dxf_input", folder);
}
END_TEST
