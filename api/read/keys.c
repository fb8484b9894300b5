#include "read/keys.h"

#include <float.h>
#include <string.h>

#include "read/geometry.h"

/* A matrix typed to two decimals is this near to a rotation, and one of floats this near. */
#define NEARLY_A_ROTATION 0.01
#define SINGLE_PRECISION 1e-6

#define SEQUENCES "xyz xzy yxz yzx zxy zyx xyx xzx yxy yzy zxz zyz"
#define MOST_VIAS 1e6

/* A key as it was written, where that tells more than its rotation does. */
typedef struct {
    enum {
        PLAIN,
        ABOUT_AXIS,
        EULER
    } form;
    cn_vec axis;
    cn_euler_sequence sequence;
    double degrees[3];
} written;

cn_euler_sequence read_sequence(field request, bool needed) {
    field given = member(request, "sequence");
    if (needed && !present(given))
        field_refuse(given, "the axes of the Euler angles in their order, such as \"zyx\" for yaw, "
                            "pitch and roll");
    const char *name = &SEQUENCES[4 * (size_t)read_keyword(given, SEQUENCES, 0)];
    return (cn_euler_sequence){{name[0] - 'x', name[1] - 'x', name[2] - 'x'},
                               read_keyword(member(request, "axes"), "body world", 0) == 1};
}

static cn_quat rotation_of(const written *w) {
    cn_quat q;
    if (w->form == EULER)
        return cn_quat_from_euler(w->sequence, w->degrees);
    cn_quat_from_axis(w->axis, w->degrees[0], &q);
    return q;
}

static cn_quat read_axis_key(field key, written *w) {
    field axis = member(key, "axis");
    expect_members(key, "axis angle_deg");
    *w = (written){.form = ABOUT_AXIS, .axis = read_point(axis)};
    w->degrees[0] = read_number(member(key, "angle_deg"));
    cn_quat q;
    if (!cn_quat_from_axis(w->axis, w->degrees[0], &q))
        field_fail(axis, "invalid_value",
                   "The axis is zero. Give it a direction, even for an angle of 0.");
    return q;
}

static const char *const attitude_names[] = {"yaw_deg", "pitch_deg", "roll_deg"};

static cn_quat read_euler_key(field key, written *w) {
    field angles = member(key, "euler_deg");
    *w = (written){.form = EULER, .sequence = {{2, 1, 0}, false}};
    expect_members(key, present(angles) ? "euler_deg" : "yaw_deg pitch_deg roll_deg");
    if (present(angles)) {
        w->sequence = read_sequence(field_root(key.job), true);
        read_numbers_into(angles, 3, w->degrees);
    }
    for (int i = 0; i < 3 && !present(angles); i++)
        w->degrees[i] = read_number_or(member(key, attitude_names[i]), 0);
    return rotation_of(w);
}

static cn_quat read_matrix_key(field key) {
    double m[9] = {0};
    cn_quat q;
    field rows = member(key, "matrix");
    expect_members(key, "matrix");
    for (size_t i = 0; i < 3 && expect_length(rows, 3, "axes"); i++)
        read_numbers_into(item(rows, i), 3, m + 3 * i);
    double off = cn_quat_from_matrix(m, &q);
    bool mirrors = cn_dot(cn_cross(cn_load(m, 3), cn_load(m + 3, 3)), cn_load(m + 6, 3)) < 0;
    if (!(off <= NEARLY_A_ROTATION))
        field_fail(rows, "invalid_value", "This matrix is no rotation: %s.",
                   mirrors ? "it mirrors. Negate one of its columns"
                           : "its rows must have length 1 and be square to one another. Remove its "
                             "scale or shear");
    else if (off > SINGLE_PRECISION)
        field_warn(rows, "snapped",
                   "This matrix was changed by up to %.2g, to the nearest rotation.", off);
    return q;
}

static cn_quat quat_of(const double n[4], bool scalar_first) {
    return scalar_first ? (cn_quat){n[1], n[2], n[3], n[0]} : (cn_quat){n[0], n[1], n[2], n[3]};
}

static cn_quat read_key(field key, bool scalar_first, written *w) {
    double n[4] = {0};
    w->form = PLAIN;
    if (is_list(key)) {
        read_numbers_into(key, 4, n);
        return quat_of(n, scalar_first);
    }
    if (!is_object(key))
        field_refuse(
            key, "a rotation, such as [0, 0, 0, 1] or {\"axis\": [0, 0, 1], \"angle_deg\": 90}");
    if (present(member(key, "matrix")))
        return read_matrix_key(key);
    if (present(member(key, "axis")) || present(member(key, "angle_deg")))
        return read_axis_key(key, w);
    if (present(member(key, "euler_deg")))
        return read_euler_key(key, w);
    for (int i = 0; i < 3; i++)
        if (present(member(key, attitude_names[i])))
            return read_euler_key(key, w);
    expect_members(key, "x y z w axis angle_deg matrix euler_deg yaw_deg pitch_deg roll_deg");
    for (int i = 0; i < 4; i++)
        n[i] = read_number(member(key, (const char *[]){"x", "y", "z", "w"}[i]));
    return (cn_quat){n[0], n[1], n[2], n[3]};
}

/* The change of each angle from one key to the next, if they are about the same axes; else 0. */
static void steps_between(const written *from, const written *to, double steps[3]) {
    double sense = 0;
    if (from->form == EULER && to->form == EULER) {
        sense = memcmp(from->sequence.axes, to->sequence.axes, sizeof to->sequence.axes) == 0 &&
                from->sequence.world == to->sequence.world;
    } else if (from->form == ABOUT_AXIS && to->form == ABOUT_AXIS) {
        cn_quat a, b;
        cn_quat_from_axis(from->axis, 180, &a);
        cn_quat_from_axis(to->axis, 180, &b);
        double cosine = a.x * b.x + a.y * b.y + a.z * b.z;
        sense = fabs(cosine) > 1 - SINGLE_PRECISION ? copysign(1, cosine) : 0;
    }
    for (int i = 0; i < 3; i++)
        steps[i] = sense != 0 ? sense * to->degrees[i] - from->degrees[i] : 0;
}

/* A logged angle wraps from 179° to −179°, and means no more by it. */
static void warn_of_long_step(field key, const double steps[3]) {
    for (int i = 0; i < 3; i++)
        if (fabs(steps[i]) >= 360 || (fabs(steps[i]) > 180 && fabs(steps[i]) <= 270)) {
            field_warn(key, "short_way",
                       "An angle changes by %.6g degrees from the key before, and the motion goes "
                       "the short way. To turn as written, set \"turns\" to \"all\".",
                       copysign(fmin(fabs(steps[i]), DBL_MAX), steps[i]));
            return;
        }
}

/* So many that no step is over a quarter turn. */
static double vias_for(const double steps[3]) {
    bool is_long = fmax(fabs(steps[0]), fmax(fabs(steps[1]), fabs(steps[2]))) >= 180;
    return is_long ? ceil((fabs(steps[0]) + fabs(steps[1]) + fabs(steps[2])) / 90) - 1 : 0;
}

static void follow_all_turns(field list, const written *keys, cn_poses *poses) {
    size_t *counts = job_alloc(list.job, poses->count, sizeof *counts);
    double total = 0, steps[3];
    for (size_t i = 0; i + 1 < poses->count && all_ok(list); i++) {
        steps_between(&keys[i], &keys[i + 1], steps);
        total += vias_for(steps);
        if (total <= MOST_VIAS)
            counts[i] = (size_t)vias_for(steps);
        else
            field_fail(item(list, i + 1), "too_many_points",
                       "By this key the motion has made too many turns. Split it, or use smaller "
                       "angles.");
    }
    cn_quat *via = all_ok(list) ? job_alloc(list.job, (size_t)total + 1, sizeof *via) : NULL;
    poses->via_counts = counts;
    poses->vias = via;
    for (size_t i = 0; via && i + 1 < poses->count; i++) {
        steps_between(&keys[i], &keys[i + 1], steps);
        for (size_t k = 1; k <= counts[i]; k++) {
            written w = keys[i];
            for (int a = 0; a < 3; a++)
                w.degrees[a] += steps[a] * (double)k / (double)(counts[i] + 1);
            *via++ = rotation_of(&w);
        }
    }
}

static void read_keys(field list, bool scalar_first, bool all_turns, cn_poses *poses) {
    const packed_numbers *rows = packed_of(list);
    bool plain = rows && rows->width == 4;
    scalar_first &= !plain || !rows->names;
    if (plain && rows->stride == 4 && !scalar_first) {
        poses->keys = (const cn_quat *)rows->numbers;
        return;
    }
    cn_quat *keys = job_alloc(list.job, poses->count, sizeof *keys);
    poses->keys = keys;
    for (size_t i = 0; plain && keys && i < poses->count; i++)
        keys[i] = quat_of(rows->numbers + i * rows->stride, scalar_first);
    if (plain)
        return;
    /* The short way needs only the key before. */
    size_t kept = all_turns ? poses->count : 2;
    written *forms = job_alloc(list.job, kept, sizeof *forms);
    for (size_t i = 0; i < poses->count && all_ok(list); i++) {
        double steps[3];
        keys[i] = read_key(item(list, i), scalar_first, &forms[i % kept]);
        if (i > 0 && !all_turns && all_ok(list)) {
            steps_between(&forms[(i - 1) % kept], &forms[i % kept], steps);
            warn_of_long_step(item(list, i), steps);
        }
    }
    if (all_turns && all_ok(list))
        follow_all_turns(list, forms, poses);
}

/* Those in the plane get a z of 0. */
static const double *read_positions(field list, size_t count) {
    if (!present(list) || !expect_length(list, count, "keys"))
        return NULL;
    list.job->dim = 0;
    packed_numbers rows = read_rows(list, 1);
    size_t dim = (size_t)list.job->dim;
    if (dim > 3)
        field_refuse(item(list, 0), "a point of 2 or 3 coordinates");
    double *positions = job_alloc(list.job, count, 3 * sizeof *positions);
    for (size_t i = 0; i < count && all_ok(list); i++)
        memcpy(positions + 3 * i, rows.numbers + i * rows.stride, dim * sizeof *positions);
    return positions;
}

cn_poses read_poses(field request, bool scalar_first) {
    field list = member(request, "keys"), times = member(request, "times");
    size_t count = read_length(list, 1, "an array of rotations");
    cn_poses poses = {.count = count};
    dimension_or(request.job, 3);
    read_keys(list, scalar_first, read_keyword(member(request, "turns"), "short all", 0) == 1,
              &poses);
    if (present(times) && expect_length(times, count, "keys"))
        poses.times = read_numbers(times, &count);
    poses.positions = read_positions(member(request, "positions"), poses.count);
    return poses;
}
