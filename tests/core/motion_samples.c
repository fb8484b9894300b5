/* The ways to sample a motion, and the parts of the answer. */
#include <stdlib.h>
#include <string.h>

#include "support/track.h"

TEST(samples_rate_and_at_choose_their_times) {
    seed(1);
    track keys = random_keys(3, 60, 1, false);
    memcpy(keys.times, (double[]){0.1, 0.25, 0.3}, 3 * sizeof(double));
    track even = sample(keys, BIARC, "'samples':5"), rated = sample(keys, BIARC, "'rate':20");
    track chosen = sample(keys, BIARC, "'at':[0.3,0.25,0.2,0.15,0.1]");
    ck_assert(even.count == 5 && rated.count == 5 && chosen.count == 5);
    for (int i = 0; i < 5; i++) {
        EXPECT_NEAR(even.times[i], 0.1 + 0.05 * i, 1e-16);
        EXPECT_NEAR(rated.times[i], even.times[i], 1e-16);
        EXPECT_NEAR(chosen.times[4 - i], even.times[i], 1e-16);
        EXPECT_NEAR(degrees_between(rated.rotations[i], even.rotations[i]), 0, 1e-11);
        EXPECT_NEAR(degrees_between(chosen.rotations[4 - i], even.rotations[i]), 0, 1e-11);
    }
    ck_assert_uint_eq(sample(keys, BIARC, "'rate':24").count, 5);
    ck_assert_uint_eq(sample(keys, BIARC, "'rate':1").count, 1);
    ck_assert_uint_eq(sample(keys, BIARC, "'rate':null").count, 100);
}
END_TEST

/* Even samples come by the difference method, and those `at` given times do not. */
TEST(constant_speed_takes_equal_steps) {
    for (int round = 0; round < 40; round++, forget_answers()) {
        seed(round);
        int method = round % 2 ? SLERP : BIARC;
        track keys = random_keys(6, round % 3 ? 150 : 0.01, 5, false);
        if (round % 5 < 3)
            keys.rotations[2 * (round % 5) + 1] = keys.rotations[2 * (round % 5)];
        const char *timing = "'timing':'constant_speed'";
        track s = sample(keys, method,
                         say("%s,%s", timing, round % 4 < 2 ? "'samples':500" : "'rate':90"));
        track direct = sample_at(keys, method, timing, s.times, s.count);
        double speed = norm(s.velocities[0]), step = speed * s.times[1] / DEGREE;
        int corners = 0;
        for (size_t i = 1; i < s.count; i++) {
            EXPECT_NEAR(distance(s.rotations[i], direct.rotations[i]), 0, 1e-12);
            EXPECT_NEAR(norm(s.velocities[i]), speed, 1e-9 * speed);
            double angle = degrees_between(s.rotations[i - 1], s.rotations[i]);
            EXPECT(angle <= step * (1 + 1e-7), "step %zu is too long", i);
            corners += angle < 0.99 * step;
        }
        ck_assert_int_le(corners, 4);
        if (round % 4 < 2)
            ck_assert(s.times[499] == keys.times[5] &&
                      degrees_between(s.rotations[499], keys.rotations[5]) < 1e-12);
    }
}
END_TEST

static void expect_within(track keys, int method, const char *fields, double tolerance,
                          const char *rounding) {
    track s = sample(keys, method, say("%s,'tolerance_deg':%g%s", fields, tolerance, rounding));
    ck_assert(s.times[0] == keys.times[0] && s.times[s.count - 1] == keys.times[keys.count - 1]);
    size_t each = 7 + 600 / s.count, count = each * (s.count - 1);
    double *when = keep(calloc(count, sizeof *when)), worst = 0;
    for (size_t i = 0; i < count; i++) {
        const double *t = s.times + i / each;
        EXPECT(t[1] > t[0], "the times do not rise");
        when[i] = t[0] + (t[1] - t[0]) * (double)(i % each) / (double)each;
    }
    track truth = sample_at(keys, method, fields, when, count);
    for (size_t i = 0; i < count; i++) {
        const double *t = s.times + i / each;
        const point *q = s.rotations + i / each;
        point played = slerp(q[0], q[1], (when[i] - t[0]) / (t[1] - t[0]));
        worst = fmax(worst, degrees_between(played, truth.rotations[i]));
    }
    double claimed = number_at(s.answer, "max_error_deg");
    EXPECT(worst <= claimed && claimed <= tolerance, "%s is off by %g, claims %g, and may be by %g",
           motion_methods[method], worst, claimed, tolerance);
    EXPECT(s.count <= keys.count || tolerance > 1 || worst > 0.7 * tolerance,
           "%zu samples come within %g, where %g would do", s.count, worst, tolerance);
}

LOOP_TEST(tolerance_holds_at_every_time, METHODS) {
    for (int round = 0; round < 36; round++, forget_answers()) {
        seed(round);
        track keys =
            random_keys(4 + (size_t)pick(5), round % 2 ? 179 : 40, round % 3 ? 8 : 1, false);
        for (size_t i = 0; i < keys.count && round % 4 == 3; i++)
            keys.times[i] = 1.3e9 + keys.times[i] / 100;
        if (round % 7 == 0)
            keys.rotations[2] = keys.rotations[1];
        bool steady = round % 5 == 0 && (_i == BIARC || _i == SLERP);
        double tolerance = (double[]){0.1, 1, 10, 400}[pick(4)];
        expect_within(keys, _i, steady ? "'timing':'constant_speed'" : "'closed':false", tolerance,
                      round % 6 ? "" : ",'decimals':4");
    }
}
END_TEST

TEST(slerp_needs_no_more_samples_than_its_keys) {
    seed(1);
    track keys = random_keys(20, 100, 4, false);
    ck_assert_uint_eq(sample(keys, SLERP, "'tolerance_deg':0.01").count, 20);
}
END_TEST

/* Doubles near 1.4e18 are 256 apart, so no sample fits between these keys. */
TEST(a_tolerance_that_the_times_cannot_hold_is_refused) {
    refuse("tolerance_too_small", "/tolerance_deg", INTERP,
           "{'keys':[[0,0,0,1],[0.6,0,0,0.8],[0,0.6,0,0.8]],'tolerance_deg':0.01,"
           "'times':[1.4e18,1400000000000000256.0,1400000000000000512.0]}");
}
END_TEST

TEST(matrices_turn_as_the_quaternions_do) {
    seed(1);
    json_t *answer = ask(INTERP, "{'keys':%s,'samples':9,'include':['quaternions','matrices']}",
                         show_points(random_keys(4, 170, 1, false).rotations, 4, 4));
    for (int i = 0; i < 9; i++) {
        point q = point_of(at(answer, "quaternions/%d", i)), v = in_cube(3);
        point image = quat_product(quat_product(q, v), POINT(-q.x[0], -q.x[1], -q.x[2], q.x[3]));
        for (int row = 0; row < 3; row++)
            EXPECT_NEAR(dot(point_of(at(answer, "matrices/%d/%d", i, row)), v), image.x[row],
                        1e-14);
    }
}
END_TEST

TEST(segments_are_equal_chord_biarcs_on_the_sphere) {
    seed(4);
    track keys = random_keys(6, 60, 1, false);
    json_t *answer = ask(INTERP, "{'keys':%s,'include':['segments'],'order':'wxyz'}",
                         show_points(keys.rotations, 6, 4));
    ck_assert(length_at(answer, "segments") == 10 && !json_object_get(answer, "quaternions"));
    double chords[10];
    for (int i = 0; i < 10; i++) {
        size_t count;
        const point *p = points_of(at(answer, "segments/%d/points", i), &count);
        point w = point_of(at(answer, "segments/%d/weights", i));
        point middle = plus(plus(times(w.x[0], p[0]), 2 * w.x[1], p[1]), w.x[2], p[2]);
        EXPECT_NEAR(norm(middle), w.x[0] + 2 * w.x[1] + w.x[2], 1e-13);
        EXPECT_NEAR(degrees_between(p[i % 2 * 2], keys.rotations[(i + 1) / 2]), 0, 1e-12);
        chords[i] = distance(p[0], p[2]);
        EXPECT_NEAR(chords[i], chords[i - i % 2], 1e-13);
    }
}
END_TEST
