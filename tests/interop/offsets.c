/* Kerf offsets, against shapely's buffer. */
#include <stdlib.h>

#include "support/ask.h"

static int compare(const char *arguments) {
    return system(say("/usr/bin/python3 tests/interop/offsets.py %s %s", getenv("CONICA_PROGRAM"),
                      arguments));
}

LOOP_TEST(seeded_shapes_agree, 3) {
    ck_assert_int_eq(compare((const char *[]){"tiles 0 60", "stars 0 40", "discs 0 60"}[_i]), 0);
}
END_TEST

TEST(the_icons_agree_at_three_kerfs) {
    const char *icons = data_file("icons_bootstrap.json");
    if (icons)
        ck_assert_int_eq(compare(say("icons %s", icons)), 0);
}
END_TEST
