#include "support/track.h"

#include <stdlib.h>
#include <string.h>

const char *const motion_methods[METHODS] = {"biarc", "spline", "squad", "slerp"};

point quat_product(point a, point b) {
    point q = plus(plus(cross(a, b), a.x[3], b), b.x[3], a);
    q.x[3] = 2 * a.x[3] * b.x[3] - dot(a, b);
    return q;
}

point quat_of_turn(point turn) {
    double angle = norm(turn);
    return plus(POINT(0, 0, 0, cos(angle / 2)), angle > 0 ? sin(angle / 2) / angle : 0, turn);
}

point about_z(double degrees) {
    return quat_of_turn(POINT(0, 0, degrees * DEGREE));
}

point turn_between(point a, point b) {
    point q = quat_product(b, POINT(-a.x[0], -a.x[1], -a.x[2], a.x[3]));
    point axis = POINT(q.x[0], q.x[1], q.x[2]);
    double sine = norm(axis);
    return times(sine > 0 ? copysign(2, q.x[3]) * atan2(sine, fabs(q.x[3])) / sine : 0, axis);
}

double degrees_between(point a, point b) {
    return norm(turn_between(a, b)) / DEGREE;
}

point slerp(point a, point b, double share) {
    return quat_product(quat_of_turn(times(share, turn_between(a, b))), a);
}

track new_track(size_t count) {
    return (track){.count = count,
                   .times = keep(calloc(count, sizeof(double))),
                   .rotations = keep(calloc(count, sizeof(point)))};
}

track random_keys(size_t count, double degrees, double unevenness, bool closed) {
    track keys = new_track(count);
    keys.rotations[0] = on_sphere(4);
    for (size_t i = 1; i < count; i++) {
        point turn = on_sphere(3);
        turn = times(uniform(0.1, 1) * degrees * DEGREE, turn);
        keys.rotations[i] =
            times(pick(2) ? 1 : -1, unit(quat_product(quat_of_turn(turn), keys.rotations[i - 1])));
        keys.times[i] = keys.times[i - 1] + pow(unevenness, uniform(-0.5, 0.5));
    }
    if (closed)
        keys.rotations[count - 1] = keys.rotations[0];
    return keys;
}

track sample(track keys, int method, const char *fields) {
    json_t *answer =
        ask(INTERP,
            "{'keys':%s,'times':%s,'method':'%s','include':['quaternions','angular_velocity'],%s}",
            show_points(keys.rotations, keys.count, 4), show_numbers(keys.times, keys.count),
            motion_methods[method], fields);
    const json_t *stamps = at(answer, "times");
    track s = {.answer = answer, .times = keep(calloc(json_array_size(stamps), sizeof(double)))};
    size_t count;
    s.rotations = points_of(at(answer, "quaternions"), &s.count);
    s.velocities = points_of(at(answer, "angular_velocity"), &count);
    EXPECT(count == s.count && json_array_size(stamps) == count, "the parts differ in length");
    double slack = strstr(fields, "decimals") ? 1e-3 : 1e-13;
    for (size_t i = 0; i < count; i++) {
        s.times[i] = json_number_value(json_array_get(stamps, i));
        EXPECT_NEAR(norm(s.rotations[i]), 1, slack);
        EXPECT(dot(s.rotations[i], i > 0 ? s.rotations[i - 1] : keys.rotations[0]) >= 0,
               "sample %zu flips its sign", i);
    }
    return s;
}

track sample_at(track keys, int method, const char *fields, const double *times, size_t count) {
    return sample(keys, method, say("%s,'at':%s", fields, show_numbers(times, count)));
}

double path_degrees(track samples) {
    double sum = 0;
    for (size_t i = 1; i < samples.count; i++)
        sum += degrees_between(samples.rotations[i - 1], samples.rotations[i]);
    return sum;
}

void expect_smooth_through(track keys, int method, bool closed) {
    /* Times count from 0, where a double can lie very near to a key. */
    track own = new_track(keys.count);
    own.rotations = keys.rotations;
    size_t spans = keys.count - 1;
    double *inside = keep(calloc(2 * spans, sizeof *inside)), fastest = 0;
    for (size_t i = 0; i < spans; i++) {
        double from = own.times[i], to = own.times[i + 1] = keys.times[i + 1] - keys.times[0];
        inside[2 * i] = from + 1e-9 * (to - from);
        inside[2 * i + 1] = to - 1e-9 * (to - from);
        fastest = fmax(fastest,
                       norm(turn_between(keys.rotations[i], keys.rotations[i + 1])) / (to - from));
    }
    const char *loop = closed ? "'closed':true" : "'closed':false";
    track on = sample_at(keys, method, loop, keys.times, keys.count);
    track near = sample_at(own, method, loop, inside, 2 * spans);
    for (size_t i = 0; i <= spans; i++) {
        EXPECT_NEAR(degrees_between(on.rotations[i], keys.rotations[i]), 0, 1e-6);
        size_t before = i > 0 ? 2 * i - 1 : closed ? 2 * spans - 1 : 0;
        size_t after = i < spans ? 2 * i : closed ? 0 : 2 * spans - 1;
        /* Not only at the key's own time, where a motion could just copy it. */
        EXPECT_NEAR(degrees_between(near.rotations[before], keys.rotations[i]), 0, 1e-4);
        EXPECT_NEAR(degrees_between(near.rotations[after], keys.rotations[i]), 0, 1e-4);
        if (method != SLERP)
            EXPECT_NEAR(distance(near.velocities[before], near.velocities[after]), 0,
                        1e-6 * fastest);
    }
}
