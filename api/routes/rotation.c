/* POST /quaternion/interp */
#include <stdint.h>

#include "routes/routes.h"

/* A matrix typed to two decimals is this near to a rotation, and one of floats this near. */
#define NEARLY_A_ROTATION 0.01
#define SINGLE_PRECISION 1e-6

enum {
    USUAL_SAMPLES = 100
};

static cn_quat read_axis_key(field key) {
    cn_quat q;
    field axis = member(key, "axis");
    expect_members(key, "axis angle_deg");
    cn_vec direction = read_point(axis);
    if (!cn_quat_from_axis(direction, read_number(member(key, "angle_deg")), &q))
        field_fail(axis, "invalid_value",
                   "The axis is zero. Give it a direction, even for an angle of 0.");
    return q;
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

static cn_quat read_key(field key, bool scalar_first) {
    double n[4] = {0};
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
        return read_axis_key(key);
    expect_members(key, "x y z w axis angle_deg matrix");
    for (int i = 0; i < 4; i++)
        n[i] = read_number(member(key, (const char *[]){"x", "y", "z", "w"}[i]));
    return (cn_quat){n[0], n[1], n[2], n[3]};
}

static const cn_quat *read_keys(field list, size_t count, bool scalar_first) {
    const packed_numbers *rows = packed_of(list);
    bool plain = rows && rows->width == 4 && !rows->names;
    if (plain && rows->stride == 4 && !scalar_first)
        return (const cn_quat *)rows->numbers;
    cn_quat *keys = job_alloc(list.job, count, sizeof *keys);
    for (size_t i = 0; i < count && all_ok(list); i++)
        keys[i] = plain ? quat_of(rows->numbers + i * rows->stride, scalar_first)
                        : read_key(item(list, i), scalar_first);
    return keys;
}

static cn_schedule read_schedule(field request) {
    const field ways[] = {member(request, "samples"), member(request, "rate"),
                          member(request, "at"), member(request, "tolerance_deg")};
    bool chosen = false;
    for (int i = 0; i < 4; i++) {
        chosen |= present(ways[i]);
        for (int k = 0; k < i; k++)
            expect_one_of(ways[k], ways[i]);
    }
    cn_schedule schedule = {.samples = present(ways[0]) ? read_count(ways[0], 1, SIZE_MAX)
                                       : chosen         ? 0
                                                        : USUAL_SAMPLES};
    schedule.rate = read_positive_or(ways[1], 0);
    if (present(ways[2]))
        schedule.at = read_numbers(ways[2], &schedule.at_count);
    schedule.tolerance_deg = read_positive_or(ways[3], 0);
    return schedule;
}

/* The methods stand in the order of cn_motion_method. */
static void interpolate(field request, result *r) {
    r->dim = 4;
    dimension_or(request.job, 3);
    r->track.scalar_first = read_keyword(member(request, "order"), "xyzw wxyz", 0) == 1;
    r->track.schedule = read_schedule(request);
    cn_motion_options options = {.method = (cn_motion_method)r->method};
    options.constant_speed = read_keyword(member(request, "timing"), "keys constant_speed", 0) == 1;
    options.closed = read_flag(member(request, "closed"));

    field list = member(request, "keys"), given = member(request, "times");
    size_t count = read_length(list, 1, "an array of rotations");
    const cn_quat *keys = read_keys(list, count, r->track.scalar_first);
    const double *times =
        present(given) && expect_length(given, count, "keys") ? read_numbers(given, &count) : NULL;
    if (all_ok(request))
        cn_motion_new(request.job->ctx, count, keys, times, options, &r->track.motion);
}

const route_table route_rotation = {
    "/quaternion/interp",
    "method",
    "keys order times method timing closed samples rate at tolerance_deg",
    true,
    {
        {"biarc", interpolate, &kind_track, "", NULL},
        {"spline", interpolate, &kind_track, "", NULL},
        {"squad", interpolate, &kind_track, "", NULL},
        {"slerp", interpolate, &kind_track, "", NULL},
    }};
