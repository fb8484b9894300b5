/* Biarc rotations at constant speed, beside Eigen's slerp and a plain squad (Shoemake, "Quaternion
 * calculus and fast animation", 1987). Every side prepares its keys before the clock starts. */
#include <string.h>

#include "bench/core.h"
#include "bench/peers.h"

enum {
    KEYS = 8,
    SAMPLES = 1000
};

typedef struct {
    cn_quat keys[KEYS], controls[KEYS], samples[SAMPLES];
    const cn_motion *motion;
} animation;

static double dot(cn_quat a, cn_quat b) {
    return a.x * b.x + a.y * b.y + a.z * b.z + a.w * b.w;
}

static double angle(cn_quat a, cn_quat b) {
    double cosine = dot(a, b);
    return cosine < 1 ? acos(cosine) : 0;
}

static cn_quat mix(double s, cn_quat a, double t, cn_quat b) {
    return (cn_quat){s * a.x + t * b.x, s * a.y + t * b.y, s * a.z + t * b.z, s * a.w + t * b.w};
}

static cn_quat slerp(cn_quat a, cn_quat b, double t) {
    double whole = angle(a, b), sine = sin(whole);
    return sine < 1e-6 ? mix(1 - t, a, t, b)
                       : mix(sin((1 - t) * whole) / sine, a, sin(t * whole) / sine, b);
}

/* q·log(q⁻¹p): the tangent at q that reaches p. */
static cn_quat toward(cn_quat q, cn_quat p) {
    double whole = angle(q, p);
    return mix(whole / sin(whole), p, -whole / tan(whole), q);
}

static cn_quat squad_control(cn_quat before, cn_quat key, cn_quat after) {
    cn_quat step = mix(-0.25, toward(key, before), -0.25, toward(key, after));
    double length = sqrt(dot(step, step));
    return mix(cos(length), key, sin(length) / length, step);
}

static void run_squad(void *work) {
    animation *a = work;
    for (int i = 0; i < SAMPLES; i++) {
        double time = i * ((KEYS - 1.0) / (SAMPLES - 1));
        int k = time < KEYS - 1 ? (int)time : KEYS - 2;
        double t = time - k;
        a->samples[i] = slerp(slerp(a->keys[k], a->keys[k + 1], t),
                              slerp(a->controls[k], a->controls[k + 1], t), 2 * t * (1 - t));
    }
}

static void run_eigen(void *work) {
    animation *a = work;
    eigen_slerp(KEYS, a->keys, SAMPLES, a->samples);
}

static cn_track sample(cn_context *ctx, const animation *a) {
    cn_track_options options = {.schedule.samples = SAMPLES, .rounding = cn_no_rounding()};
    cn_track track;
    cn_motion_sample(ctx, a->motion, options, &track);
    require_ok(ctx);
    return track;
}

static void run_conica(void *work) {
    cn_context *ctx = new_context();
    sample(ctx, work);
    cn_context_free(ctx);
}

static void prepare(cn_context *ctx, animation *a) {
    for (int k = 0; k < KEYS; k++)
        cn_quat_from_axis(cn_vec3(cos(k), sin(k), 0.5), 20 + 15 * k, &a->keys[k]);
    memcpy(a->controls, a->keys, sizeof a->keys);
    for (int k = 1; k < KEYS - 1; k++)
        a->controls[k] = squad_control(a->keys[k - 1], a->keys[k], a->keys[k + 1]);
    cn_motion_options options = {.method = CN_MOTION_BIARC, .constant_speed = true};
    cn_motion_new(ctx, KEYS, a->keys, NULL, options, &a->motion);
    require_ok(ctx);
}

static void check_samples(const animation *a, bool constant_speed) {
    double first_step = angle(a->samples[0], a->samples[1]);
    int passed = 0;
    for (int i = 0; i < SAMPLES; i++) {
        cn_quat q = a->samples[i];
        double step = i > 0 ? angle(a->samples[i - 1], q) : first_step;
        require(fabs(dot(q, q) - 1) < 1e-9, "a quaternion is not of unit length");
        require(step < 0.02, "a motion jumps");
        require(!constant_speed || fabs(step / first_step - 1) < 1e-3, "the speed is not constant");
        passed += passed < KEYS && angle(q, a->keys[passed]) <= step;
    }
    require(passed == KEYS, "a motion misses a key");
}

static void compare_rotation(const char *name, const char *peer, double target,
                             void (*run_peer)(void *)) {
    if (!row_is_wanted(name))
        return;
    cn_context *ctx = new_context();
    animation *a = allocate(ctx, 1, sizeof *a);
    prepare(ctx, a);
    run_peer(a);
    check_samples(a, false);
    cn_track track = sample(ctx, a);
    require(track.count == SAMPLES, "a track has the wrong number of samples");
    memcpy(a->samples, track.quaternions, sizeof a->samples);
    check_samples(a, true);

    contender sides[] = {{.run = run_conica, .work = a}, {.run = run_peer, .work = a}};
    race(COUNT(sides), sides);
    print_comparison((comparison){name, "a sample", peer, target,
                                  .ours.nanoseconds = sides[0].nanoseconds / SAMPLES,
                                  .theirs.nanoseconds = sides[1].nanoseconds / SAMPLES});
    cn_context_free(ctx);
}

void compare_rotations(void) {
    compare_rotation("rotation-slerp", "Eigen's slerp", 4, run_eigen);
    compare_rotation("rotation-squad", "squad in C", 25, run_squad);
}
