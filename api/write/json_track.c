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
    size_t count = r->track.samples.count;
    double *rows = r->track.scalar_first ? job_alloc(r->job, count, 4 * sizeof *rows)
                                         : r->track.samples.quaternions;
    for (size_t i = 0; i < count && rows && r->track.scalar_first; i++)
        track_quaternion(&r->track, i, rows + 4 * i);
    if (rows)
        js_rows(t, "quaternions", rows, count, 4, r->rounding.decimals);
}

void json_track(text *t, const result *r) {
    const cn_track *track = &r->track.samples;
    js_string(t, "order", r->track.scalar_first ? "wxyz" : "xyzw");
    js_numbers(t, "times", track->times, track->count);
    if (r->parts & PART_SAMPLED)
        write_quaternions(t, r);
    if (r->parts & PART_VELOCITIES)
        js_rows(t, "angular_velocity", track->velocities, track->count, 3, CN_ALL_DECIMALS);
    if (r->parts & PART_MATRICES)
        write_matrices(t, track);
    if (r->parts & PART_EXACT)
        json_segments(t, &r->track.path, false, r->track.scalar_first);
    if (r->track.schedule.tolerance_deg > 0)
        js_number(t, "max_error_deg", track->max_error_deg);
}
