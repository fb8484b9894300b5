/* The bound that `tolerance_deg` rests on, against differences of sampled angular velocities. */
#include "conica/conica.h"
#include "support/point.h"

enum {
    KEYS = 5,
    STEPS = 200
};

static double largest_acceleration(cn_context *ctx, const cn_motion *motion, const double *span) {
    double when[STEPS], step = (span[1] - span[0]) / STEPS, largest = 0;
    for (int i = 0; i < STEPS; i++)
        when[i] = span[0] + (i + 0.5) * step;
    cn_track track;
    cn_track_options options = {{.at = when, .at_count = STEPS}, true, cn_no_rounding()};
    ck_assert_int_eq(cn_motion_sample(ctx, motion, options, &track), CN_OK);
    for (size_t i = 1; i < STEPS; i++) {
        const double *v = track.velocities + 3 * i;
        largest = fmax(largest, norm(POINT(v[0] - v[-3], v[1] - v[-2], v[2] - v[-1])) / step);
    }
    return largest;
}

LOOP_TEST(no_span_accelerates_beyond_its_bound, 4) {
    seed(_i);
    for (int trial = 0; trial < 300; trial++) {
        cn_quat keys[KEYS];
        double when[KEYS] = {0}, spread = pow(10, uniform(-3, 1));
        for (int k = 0; k < KEYS; k++) {
            point q = unit(plus(POINT(0, 0, 0, 1), spread, on_sphere(4)));
            keys[k] = (cn_quat){q.x[0], q.x[1], q.x[2], q.x[3]};
            when[k] = k > 0 ? when[k - 1] + pow(10, uniform(-1, 0.5)) : 0;
        }
        cn_context *ctx = cn_context_new(cn_default_limits());
        const cn_motion *motion = NULL;
        cn_motion_new(ctx, KEYS, keys, when, (cn_motion_options){.method = (cn_motion_method)_i},
                      &motion);
        for (size_t span = 0; span + 1 < KEYS && cn_context_error(ctx)->status == CN_OK; span++) {
            double bound = cn_motion_acceleration_bound(motion, (when[span] + when[span + 1]) / 2);
            ck_assert_double_le(largest_acceleration(ctx, motion, when + span), bound + 1e-9);
        }
        cn_context_free(ctx);
    }
}
END_TEST
