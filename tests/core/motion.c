/* The four methods of /quaternion/interp, and how smooth they are. */
#include "support/track.h"

static track swing(size_t count, const double *degrees, const double *stamps) {
    track keys = new_track(count);
    for (size_t i = 0; i < count; i++) {
        keys.rotations[i] = about_z(degrees[i]);
        keys.times[i] = stamps ? stamps[i] : (double)i;
    }
    return keys;
}

static void expect_steady(track s, double degrees_a_unit) {
    for (size_t i = 0; i < s.count; i++) {
        EXPECT_NEAR(degrees_between(s.rotations[i], about_z(degrees_a_unit * s.times[i])), 0, 1e-9);
        EXPECT_NEAR(distance(s.velocities[i], POINT(0, 0, degrees_a_unit * DEGREE)), 0, 1e-11);
    }
}

LOOP_TEST(velocity_is_continuous_at_uneven_keys, METHODS) {
    for (int round = 0; round < 60; round++, forget_answers()) {
        seed(round);
        bool closed = round % 2;
        track keys =
            random_keys(3 + (size_t)pick(8), round % 3 ? 179 : 20, round % 5 ? 8 : 1, closed);
        expect_smooth_through(keys, _i, closed);
    }
}
END_TEST

LOOP_TEST(velocity_is_the_derivative_of_the_samples, METHODS) {
    for (int round = 0; round < 40; round++, forget_answers()) {
        seed(round);
        track keys = random_keys(6, round % 2 ? 170 : 1, 6, false);
        double when[90] = {0}, h = 1e-6;
        for (int i = 0; i < 90; i++)
            when[i] = i % 3 ? when[i - 1] + h : uniform(0, keys.times[5] - 3 * h);
        bool steady = round % 4 > 1 && (_i == BIARC || _i == SLERP);
        track s =
            sample_at(keys, _i, steady ? "'timing':'constant_speed'" : "'timing':'keys'", when, 90);
        for (int i = 1; i < 90; i += 3) {
            point slope = times(0.5 / h, turn_between(s.rotations[i - 1], s.rotations[i + 1]));
            EXPECT_NEAR(distance(slope, s.velocities[i]), 0, 1e-8 + 1e-6 * norm(slope));
        }
    }
}
END_TEST

TEST(a_spline_has_continuous_acceleration) {
    for (int round = 0; round < 60; round++, forget_answers()) {
        seed(round);
        bool closed = round % 2;
        size_t spans = 2 + (size_t)pick(6);
        track keys = random_keys(spans + 1, 150, 6, closed);
        double when[4 * 8], h = 1e-7;
        for (size_t i = 0; i < 4 * spans; i++)
            when[i] = keys.times[(i + 2) / 4] + (i % 4 == 1 ? h : i % 4 == 2 ? -h : 0);
        const point *v =
            sample_at(keys, SPLINE, closed ? "'closed':true" : "'closed':false", when, 4 * spans)
                .velocities;
        for (size_t i = 0; i + !closed < spans; i++) {
            size_t next = 4 * ((i + 1) % spans);
            point in = times(1 / h, minus(v[4 * i + 3], v[4 * i + 2]));
            EXPECT_NEAR(distance(in, times(1 / h, minus(v[next + 1], v[next]))), 0,
                        1e-4 * (1 + norm(in)));
        }
    }
}
END_TEST

/* The usual squad, with its inner points from the logarithms. */
TEST(squad_at_even_times_is_the_classic_one) {
    seed(1);
    track keys = random_keys(4, 80, 1, false);
    const point *q = keys.rotations;
    point inner[2];
    for (int i = 1; i < 3; i++) {
        point sum = plus(turn_between(q[i], q[i - 1]), 1, turn_between(q[i], q[i + 1]));
        inner[i - 1] = quat_product(quat_of_turn(times(-0.25, sum)), q[i]);
    }
    point wanted = slerp(slerp(q[1], q[2], 0.3), slerp(inner[0], inner[1], 0.3), 2 * 0.3 * 0.7);
    EXPECT_NEAR(degrees_between(sample(keys, SQUAD, "'at':[1.3]").rotations[0], wanted), 0, 1e-11);
    EXPECT_NEAR(
        degrees_between(sample(keys, SLERP, "'at':[1.3]").rotations[0], slerp(q[1], q[2], 0.3)), 0,
        1e-11);
}
END_TEST

LOOP_TEST(a_steady_turn_stays_steady, METHODS) {
    expect_steady(
        sample(swing(4, (double[]){0, 10, 50, 60}, (double[]){0, 1, 5, 6}), _i, "'samples':61"),
        10);
    track full = swing(4, (double[]){0, 120, 240, 360}, NULL);
    expect_steady(sample(full, _i, "'samples':61"), 120);
    expect_steady(sample(full, _i, "'closed':true"), 120);
    full.rotations[1] = times(-1, full.rotations[1]);
    full.rotations[3] = full.rotations[0];
    expect_steady(sample(full, _i, "'closed':true"), 120);
}
END_TEST

/* The swings are seen from a random frame, in which no component is exactly zero. */
TEST(biarc_holds_and_turns_back_without_overshoot) {
    for (int round = 0; round < 60; round++, forget_answers()) {
        seed(round);
        double angles[][4] = {{0, 90, 90, 90}, {0, 60, 0, 60}, {0}}, stamps[4] = {0};
        for (int i = 1; i < 4; i++) {
            angles[2][i] = angles[2][i - 1] + (pick(4) ? uniform(-1, 1) * pow(170, pick(2)) : 0);
            stamps[i] = stamps[i - 1] + (round < 2 ? 1 : pow(10, uniform(-1, 1)));
        }
        const double *a = angles[round < 4 ? round % 2 : 2];
        track keys = swing(4, a, stamps);
        point frame = round < 2 ? about_z(0) : on_sphere(4);
        for (int i = 0; i < 4; i++)
            keys.rotations[i] = quat_product(frame, keys.rotations[i]);
        track s = sample(keys, BIARC, "'samples':301");
        for (size_t i = 0, k = 0; i < s.count; i++) {
            while (s.times[i] > stamps[k + 1])
                k++;
            EXPECT_NEAR(degrees_between(keys.rotations[k], s.rotations[i]) +
                            degrees_between(s.rotations[i], keys.rotations[k + 1]),
                        fabs(a[k + 1] - a[k]), 1e-9);
        }
        expect_smooth_through(keys, BIARC, false);
    }
}
END_TEST

LOOP_TEST(a_key_and_its_negative_are_a_hold, METHODS) {
    seed(2);
    track keys = random_keys(3, 0, 3, false);
    keys.rotations[1] = times(-1, keys.rotations[0]);
    const char *ways[] = {"'samples':9", "'tolerance_deg':0.1", "'timing':'constant_speed'"};
    for (int way = 0; way < (_i == BIARC || _i == SLERP ? 3 : 2); way++) {
        track s = sample(keys, _i, ways[way]);
        EXPECT(s.times[s.count - 1] == keys.times[2], "the hold is cut short");
        for (size_t i = 0; i < s.count; i++)
            EXPECT_NEAR(distance(s.rotations[i], keys.rotations[0]) + norm(s.velocities[i]), 0,
                        1e-14);
    }
}
END_TEST

LOOP_TEST(tiny_steps_are_as_smooth_as_small_ones, METHODS) {
    for (int round = 0; round < 10; round++, forget_answers()) {
        seed(round);
        track tiny = random_keys(6, 1e-9 / DEGREE, 3, false);
        seed(round);
        track small = sample(random_keys(6, 1e-5 / DEGREE, 3, false), _i, "'samples':50");
        track s = sample(tiny, _i, "'samples':50");
        for (size_t i = 0; i < s.count; i++)
            EXPECT_NEAR(distance(times(1e4, s.velocities[i]), small.velocities[i]), 0, 1e-8);
        expect_smooth_through(tiny, _i, false);
    }
}
END_TEST

LOOP_TEST(signs_decide_a_half_turn, METHODS) {
    for (int sign = -1; sign <= 1; sign += 2) {
        track keys = swing(2, (double[]){0, 180 * sign}, NULL), s = sample(keys, _i, "'samples':9");
        expect_steady(s, 180 * sign);
        ck_assert(warns(s.answer, "half_turn", "/keys/1"));
        /* After a flipped key, too. */
        keys = swing(3, (double[]){0, 360 + 20 * sign, 360 + 200 * sign}, (double[]){0, 1, 10});
        expect_steady(sample(keys, _i, "'samples':9"), 20 * sign);
    }
}
END_TEST

LOOP_TEST(time_stamps_lose_nothing, METHODS) {
    const double starts[] = {1.3e9, 1.4e18}, units[] = {0.01, 1e7};
    for (int k = 0; k < 2; k++) {
        seed(k);
        track late = random_keys(8, 60, 4, false), early = new_track(8);
        early.rotations = late.rotations;
        for (int i = 0; i < 8; i++) {
            late.times[i] = starts[k] + units[k] * late.times[i];
            early.times[i] = late.times[i] - starts[k];
        }
        track a = sample(late, _i, "'samples':40"), b = sample(early, _i, "'samples':40");
        ck_assert(a.times[0] == late.times[0] && a.times[39] == late.times[7]);
        for (int i = 0; i < 40; i++) {
            EXPECT_NEAR(distance(a.rotations[i], b.rotations[i]), 0, 1e-14);
            EXPECT_NEAR(distance(a.velocities[i], b.velocities[i]) * units[k], 0, 1e-13);
        }
    }
}
END_TEST

LOOP_TEST(one_key_is_every_sample, METHODS) {
    const char *ways[] = {"'samples':5",       "'rate':30",     "'at':[0,0]",
                          "'tolerance_deg':1", "'closed':true", "'timing':'constant_speed'"};
    for (int way = 0; way < (_i == BIARC || _i == SLERP ? 6 : 5); way++) {
        track s = sample(swing(1, (double[]){40}, NULL), _i, ways[way]);
        ck_assert_uint_eq(s.count, ((size_t[]){5, 1, 2, 1, 100, 100})[way]);
        for (size_t i = 0; i < s.count; i++)
            EXPECT_NEAR(distance(s.rotations[i], about_z(40)) + norm(s.velocities[i]), 0, 1e-15);
    }
}
END_TEST

LOOP_TEST(a_hundred_thousand_keys_work, METHODS) {
    seed(3);
    track keys = random_keys(100000, 30, 3, false);
    track s = sample_at(keys, _i, "'closed':false", keys.times + 99000, 1000);
    for (size_t i = 0; i < s.count; i++)
        EXPECT_NEAR(degrees_between(s.rotations[i], keys.rotations[99000 + i]), 0, 1e-9);
}
END_TEST
