/* DXF files that ezdxf writes or reads, point by point. */
#include <stdlib.h>

#include "support/ask.h"

LOOP_TEST(ezdxf_finds_the_same_points, 2) {
    const char *folder = _i == 0 ? "" : data_file("drawings/dxf");
    if (folder)
        ck_assert_int_eq(system(say("/usr/bin/python3 tests/interop/dxf_input.py %s %s",
                                    getenv("CONICA_PROGRAM"), folder)),
                         0);
}
END_TEST
