#include "result/result.h"

static void sample(result *r, double reserve) {
    track_result *t = &r->track;
    (void)reserve;
    if (r->parts & PART_EXACT)
        cn_motion_path(r->job->ctx, t->motion, &t->path);
    cn_track_options options = {t->schedule, r->parts & PART_VELOCITIES, r->rounding};
    cn_motion_sample(r->job->ctx, t->motion, options, &t->samples);
    r->max_error = t->schedule.tolerance_deg > 0 ? t->samples.max_error_deg : NAN;
}

const result_kind kind_track = {"include decimals",
                                "quaternions angular_velocity matrices segments",
                                {PART_SAMPLED, PART_VELOCITIES, PART_MATRICES, PART_EXACT},
                                PART_SAMPLED,
                                sample};
