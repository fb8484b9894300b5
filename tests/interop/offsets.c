/* Kerf offsets, against shapely's buffer. */
#include "support/files.h"

LOOP_TEST(seeded_shapes_agree, 3) {
    expect_script_passes("offsets", (const char *[]){"tiles 0 60", "stars 0 40", "discs 0 60"}[_i]);
}
END_TEST

TEST(the_icons_agree_at_three_kerfs) {
    const char *icons = data_file("icons_bootstrap.json");
    if (icons)
        expect_script_passes("offsets", say("icons %s", icons));
}
END_TEST
