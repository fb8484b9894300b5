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

void json_track_parts(text *t, const result *r) {
    const cn_track *track = &r->track;
    js_string(t, "order", r->scalar_first ? "wxyz" : "xyzw");
    js_numbers(t, "times", track->times, track->count);
    if (r->parts & PART_SAMPLED) {
        js_open(t, "quaternions", "[");
        for (size_t i = 0; i < track->count; i++) {
            double q[4];
            track_quaternion(r, i, q);
            put(t, i > 0 ? ",[" : "[");
            put_numbers(t, q, 4, ',', r->rounding.decimals);
            put(t, "]");
        }
        put(t, "]");
    }
    if (r->parts & PART_VELOCITIES)
        js_rows(t, "angular_velocity", track->velocities, track->count, 3, CN_ALL_DECIMALS);
    if (r->parts & PART_MATRICES)
        write_matrices(t, track);
    if (r->parts & PART_EXACT)
        json_segments(t, &r->path, false, r->scalar_first);
    if (r->schedule.tolerance_deg > 0)
        js_number(t, "max_error_deg", track->max_error_deg);
}
