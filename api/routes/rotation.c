/* POST /quaternion/interp */
#include <stdint.h>

#include "read/keys.h"
#include "routes/routes.h"

enum {
    USUAL_SAMPLES = 100
};

static cn_schedule read_schedule(field request) {
    const field ways[] = {member(request, "samples"), member(request, "rate"),
                          member(request, "at"), member(request, "tolerance_deg")};
    field tolerance = member(request, "tolerance");
    bool chosen = present(tolerance);
    for (int i = 0; i < 4; i++) {
        chosen |= present(ways[i]);
        for (int k = 0; k < i; k++)
            expect_one_of(ways[k], ways[i]);
        if (i < 3)
            expect_one_of(ways[i], tolerance);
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
    track_result *t = &r->track;
    r->dim = 4;
    if (present(member(request, "tolerance")) && !present(member(request, "positions")))
        field_fail(member(request, "tolerance"), "unknown_field",
                   "\"tolerance\" is a distance, and needs \"positions\". For an angle, use "
                   "\"tolerance_deg\".");
    t->scalar_first = read_keyword(member(request, "order"), "xyzw wxyz", 0) == 1;
    t->schedule = read_schedule(request);
    t->hold = read_keyword(member(request, "outside"), "error hold", 0) == 1;
    t->sequence = read_sequence(request, r->parts & PART_EULER);
    cn_motion_options options = {.method = (cn_motion_method)r->method};
    options.constant_speed = read_keyword(member(request, "timing"), "keys constant_speed", 0) == 1;
    options.closed = read_flag(member(request, "closed"));
    cn_poses poses = read_poses(request, t->scalar_first);
    t->moves = poses.positions != NULL;
    if (all_ok(request))
        cn_motion_through(request.job->ctx, &poses, options, &t->motion);
}

const route_table route_rotation = {
    "/quaternion/interp",
    "method",
    "keys order times positions sequence axes turns method timing closed samples rate at outside "
    "tolerance_deg tolerance",
    true,
    {
        {"biarc", interpolate, &kind_track, "", NULL},
        {"spline", interpolate, &kind_track, "", NULL},
        {"squad", interpolate, &kind_track, "", NULL},
        {"slerp", interpolate, &kind_track, "", NULL},
    }};
