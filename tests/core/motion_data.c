/* Motions through real camera poses and animation keys. */
#include <stdio.h>
#include <stdlib.h>

#include "support/track.h"

static track read_poses(const char *path) {
    track poses = new_track(5000);
    FILE *file = fopen(path, "r");
    ck_assert(file);
    char line[256];
    for (poses.count = 0; poses.count < 5000 && fgets(line, sizeof line, file);) {
        if (line[0] == '#')
            continue;
        char *next = line;
        double n[8];
        for (int k = 0; k < 8; k++)
            n[k] = strtod(next, &next);
        poses.times[poses.count] = n[0];
        poses.rotations[poses.count++] = POINT(n[4], n[5], n[6], n[7]);
    }
    fclose(file);
    return poses;
}

static track every(size_t step, track poses) {
    track keys = new_track((poses.count - 1) / step + 1);
    for (size_t i = 0; i < keys.count; i++) {
        keys.times[i] = poses.times[step * i];
        keys.rotations[i] = poses.rotations[step * i];
    }
    return keys;
}

TEST(every_tenth_pose_predicts_the_rest) {
    const char *path = data_file("tum_fr1_xyz.txt");
    if (!path)
        return;
    track poses = read_poses(path), keys = every(10, poses);
    double rms[METHODS] = {0};
    for (int m = 0; m < METHODS; m++) {
        track s = sample_at(keys, m, "'closed':false", poses.times, 10 * keys.count - 9);
        for (size_t i = 0; i < s.count; i++)
            rms[m] += pow(degrees_between(s.rotations[i], poses.rotations[i]), 2);
        rms[m] = sqrt(rms[m] / (double)s.count);
    }
    EXPECT_NEAR(rms[BIARC], 0.2487, 5e-5);
    EXPECT_NEAR(rms[SLERP], 0.2705, 5e-5);
    EXPECT_NEAR(rms[SPLINE], 0.2437, 5e-5); /* as SciPy's RotationSpline */
    ck_assert(rms[SQUAD] < rms[SLERP]);
}
END_TEST

LOOP_TEST(a_camera_does_not_wind_in_a_gap, METHODS) {
    const char *path = data_file("tum_fr2_desk.txt");
    if (!path)
        return;
    track keys = read_poses(path);
    expect_smooth_through(keys, _i, false);
    double when[201], worst = 0;
    for (size_t i = 0; i + 1 < keys.count; i++) {
        double gap = keys.times[i + 1] - keys.times[i];
        if (gap < 1)
            continue;
        for (int k = 0; k <= 200; k++)
            when[k] = keys.times[i] + gap * k / 200;
        double length = path_degrees(sample_at(keys, _i, "'closed':false", when, 201));
        double direct = degrees_between(keys.rotations[i], keys.rotations[i + 1]);
        worst = fmax(worst, _i == BIARC || _i == SLERP ? length / direct / 1.6 : length / 360);
    }
    EXPECT(worst > 0 && worst < 1, "%s winds", motion_methods[_i]);
}
END_TEST

TEST(the_fox_moves_smoothly_and_directly) {
    const char *path = data_file("fox_rotations.json"), *name;
    if (!path)
        return;
    json_t *fox = json_load_file(path, 0, NULL), *joint;
    ck_assert_uint_eq(json_object_size(at(fox, "tracks")), 60);
    json_object_foreach(at(fox, "tracks"), name, joint) {
        track keys = new_track(length_at(joint, "times"));
        keys.rotations = points_of(at(joint, "quaternions"), &keys.count);
        for (size_t i = 0; i < keys.count; i++)
            keys.times[i] = number_at(joint, "times/%zu", i);
        for (int closed = 0; closed < 2; closed++) {
            expect_smooth_through(keys, BIARC, closed);
            double length = path_degrees(sample(
                keys, BIARC,
                say("'closed':%s,'samples':%zu", closed ? "true" : "false", 16 * keys.count)));
            EXPECT(length <= 1.3 * path_degrees(keys) + 1e-9, "%s goes a long way", name);
        }
        forget_answers();
    }
    json_decref(fox);
}
END_TEST
