#include "result/result.h"

static void sample(result *r, double reserve) {
    track_result *t = &r->track;
    (void)reserve;
    if (r->parts & PART_EXACT)
        cn_motion_path(r->job->ctx, t->motion, &t->path);
    cn_pose_options options = {{t->schedule, r->parts & PART_VELOCITIES, r->rounding},
                               r->tolerance,
                               r->parts & PART_LINEAR_VELOCITIES,
                               t->hold};
    cn_motion_sample_poses(r->job->ctx, t->motion, options, &t->poses);
    r->max_error = t->schedule.tolerance_deg > 0 ? t->poses.track.max_error_deg
                   : r->tolerance > 0            ? t->poses.max_error
                                                 : NAN;
}

const result_kind kind_track = {
    "include decimals",
    "quaternions angular_velocity matrices segments euler_deg velocities positions",
    {PART_SAMPLED, PART_VELOCITIES, PART_MATRICES, PART_EXACT, PART_EULER, PART_LINEAR_VELOCITIES,
     0},
    PART_SAMPLED,
    sample};
