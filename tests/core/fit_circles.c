/* Fits that come back as one circle, and those of curves at one z. */
#include <string.h>

#include "support/arcs.h"

LOOP_TEST(samples_of_a_circle_give_that_circle, 24) {
    seed(_i);
    int dim = 2 + _i % 3;
    similarity s = random_similarity(dim);
    bool closed = _i % 2;
    double sweep = closed ? 2 * M_PI : uniform(1, 6),
           tolerance = (_i % 4 == 1 ? 0.04 : 0.1) * s.scale, noise = _i < 12 ? 0 : 0.005;
    point points[64];
    for (int k = 0; k < 63; k++)
        points[k] = moved(&s, times(50 + uniform(-noise, noise),
                                    POINT(cos(sweep * k / 63), sin(sweep * k / 63))));
    points[63] = points[0];
    dense_curve samples = {63 + closed, 64, points};
    json_t *answer = ask("/biarc", "{'shape':{'type':'polyline','points':%s},'tolerance':%.17g}",
                         show_points(points, samples.count, dim), tolerance);
    chain c = chain_of(answer, 0);
    ck_assert(c.count == 1U + closed && json_is_true(at(answer, "curves/0/closed")) == closed);
    for (size_t k = 0; k < c.count; k++)
        EXPECT_NEAR(distance(c.arcs[k].center, s.shift) / s.scale, 0, 1e-6 + 20 * noise);
    EXPECT_NEAR(apart(dense_of_chain(c, 1e-5 * s.scale), samples), 0,
                number_at(answer, "max_error") + 1e-5 * s.scale);
    ck_assert_double_le(number_at(answer, "max_error"), tolerance);
}
END_TEST

TEST(a_curve_at_one_z_is_cut_as_in_the_plane) {
    static const char form[] = "{'shape':{'type':'bezier','points':[[0,0%1$s],[30,60%1$s],[60,-40%"
                               "1$s],[90,10%1$s]]},'tolerance':0.01}";
    const char *flat = ask_raw("/biarc?format=gcode", form, "").body;
    char *level = ask_raw("/biarc?format=gcode", form, ",2").body;
    for (char *z; (z = strstr(level, " Z2.0000"));)
        memmove(z, z + 8, strlen(z + 8) + 1);
    ck_assert_ptr_nonnull(strstr(flat, "\nG2 "));
    ck_assert_str_eq(level, flat);
    ck_assert_ptr_nonnull(
        strstr(ask_raw("/biarc?format=dxf", form, ",2").body, "\n38\n2\n10\n0\n20\n0\n42\n"));
}
END_TEST
