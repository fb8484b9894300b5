#include "write/json.h"

static void write_matrices(text *t, const cn_track *track) {
    js_open(t, "matrices", "[");
    for (const double *q = track->quaternions; q < track->quaternions + 4 * track->count; q += 4) {
        double matrix[9];
        cn_quat_to_matrix((cn_quat){q[0], q[1], q[2], q[3]}, matrix);
        js_rows(t, NULL, matrix, 3, 3, CN_ALL_DECIMALS);
    }
    put(t, "]");
}

static void write_quaternions(text *t, const result *r) {
    size_t count = r->track.poses.track.count;
    double *rows = r->track.scalar_first ? job_alloc(r->job, count, 4 * sizeof *rows)
                                         : r->track.poses.track.quaternions;
    for (size_t i = 0; i < count && rows && r->track.scalar_first; i++)
        track_quaternion(&r->track, i, rows + 4 * i);
    if (rows)
        js_rows(t, "quaternions", rows, count, 4, r->rounding.decimals);
}

/* The outer angles run on past ±180°, so that none jumps by a turn. */
static void write_euler_angles(text *t, const result *r) {
    const cn_track *track = &r->track.poses.track;
    double *rows = job_alloc(r->job, track->count, 3 * sizeof *rows);
    for (size_t i = 0; rows && i < track->count; i++) {
        const double *q = track->quaternions + 4 * i;
        double *angles = rows + 3 * i;
        cn_quat_to_euler(r->track.sequence, (cn_quat){q[0], q[1], q[2], q[3]}, angles);
        for (int k = 0; i > 0 && k < 3; k += 2)
            angles[k] += 360 * round((angles[k - 3] - angles[k]) / 360);
    }
    if (rows)
        js_rows(t, "euler_deg", rows, track->count, 3, CN_ALL_DECIMALS);
}

void json_track(text *t, const result *r) {
    const cn_track *track = &r->track.poses.track;
    js_string(t, "order", r->track.scalar_first ? "wxyz" : "xyzw");
    js_numbers(t, "times", track->times, track->count);
    if (r->parts & PART_SAMPLED)
        write_quaternions(t, r);
    if (r->parts & PART_EULER)
        write_euler_angles(t, r);
    if (r->track.moves)
        js_rows(t, "positions", r->track.poses.positions, track->count, 3, r->rounding.decimals);
    if (r->parts & PART_LINEAR_VELOCITIES)
        js_rows(t, "velocities", r->track.poses.velocities, track->count, 3, CN_ALL_DECIMALS);
    if (r->parts & PART_VELOCITIES)
        js_rows(t, "angular_velocity", track->velocities, track->count, 3, CN_ALL_DECIMALS);
    if (r->parts & PART_MATRICES)
        write_matrices(t, track);
    if (r->parts & PART_EXACT)
        json_segments(t, &r->track.path, false, r->track.scalar_first);
    if (r->track.schedule.tolerance_deg > 0)
        js_number(t, "max_error_deg", track->max_error_deg);
    if (r->tolerance > 0)
        js_number(t, "max_error", r->track.poses.max_error);
}
