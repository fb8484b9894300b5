/* Wang's difference method, in a form that does not lose the step in the rounding of its cosine.
 *
 * Measured from the arc's origin, points Q at equal steps θ have the second difference G − g·Q,
 * with G = 2·C(θ)·v and g = 2k·C(θ). So `Q += D; D += G − g·Q` walks the conic, each coordinate on
 * its own. Several points walk side by side, in vector lanes. Every lane does the same operations
 * with or without AVX2, so the bits are the same. */
#include "conic/differences.h"

#include <string.h>

#include "base/lanes.h"

enum {
    BATCH = 16, /* numbers at a time: four vectors hide the latency of one */
    ROWS_PER_SEED = 128,
};

/* The numbers of one row of points. Their count is a multiple of BATCH. */
typedef struct {
    double q[BATCH * CN_MAX_DIM], d[BATCH * CN_MAX_DIM];
    double pull[BATCH * CN_MAX_DIM], origin[BATCH * CN_MAX_DIM];
    double g;
    size_t lanes, width;
} row;

static void seed(row *r, const cn_conic_arc *arc, cn_phase at, cn_phase step, cn_phase stride) {
    int sign = cn_conic_sign(arc), dim = arc->conic.dim;
    r->g = 2 * sign * stride.c;
    for (size_t i = 0; i < r->width; at = cn_phase_sum(sign, at, step)) {
        double ds = stride.s * at.slope - sign * stride.c * at.s;
        double dc = stride.s * at.s + stride.c * at.slope;
        for (int k = 0; k < dim; k++, i++) {
            r->q[i] = at.s * arc->u.x[k] + at.c * arc->v.x[k];
            r->d[i] = ds * arc->u.x[k] + dc * arc->v.x[k];
            r->pull[i] = 2 * stride.c * arc->v.x[k];
            r->origin[i] = arc->origin.x[k];
        }
    }
}

/* Writes `count` numbers: whole rows, and the start of one more. */
CN_INLINE void walk(const row *restrict r, size_t count, double *restrict out) {
    enum {
        QUADS = BATCH / 4
    };
    for (size_t first = 0; first < r->width; first += BATCH) {
        const cn_lanes *origin = (const cn_lanes *)(r->origin + first),
                       *pull = (const cn_lanes *)(r->pull + first);
        cn_lanes q[QUADS], d[QUADS], last[QUADS];
#pragma GCC unroll 4
        for (int j = 0; j < QUADS; j++) {
            q[j] = ((const cn_lanes *)(r->q + first))[j];
            d[j] = ((const cn_lanes *)(r->d + first))[j];
        }
        size_t at = first;
        for (; at + BATCH <= count; at += r->width) {
#pragma GCC unroll 4
            for (int j = 0; j < QUADS; j++) {
                ((cn_lanes *)(out + at))[j] = origin[j] + q[j];
                q[j] += d[j];
                d[j] += pull[j] - r->g * q[j];
            }
        }
#pragma GCC unroll 4
        for (int j = 0; j < QUADS; j++)
            last[j] = origin[j] + q[j];
        if (at < count)
            memcpy(out + at, last, (count - at) * sizeof *out);
    }
}

CN_WITH_LANES(walk_best, walk, (const row *restrict r, size_t count, double *restrict out),
              (r, count, out))

void cn_conic_steps(const cn_conic_arc *arc, double first, double step, size_t count,
                    double *points) {
    int sign = cn_conic_sign(arc);
    size_t dim = (size_t)arc->conic.dim;
    row r;
    r.lanes = BATCH / (dim & -dim);
    r.width = r.lanes * dim;
    size_t longest = r.lanes * ROWS_PER_SEED;
    if (sign < 0)
        longest = (size_t)cn_clamp(CN_LONGEST_WALK / fabs(step), 1, (double)longest);
    cn_phase one = cn_phase_at(sign, step), stride = cn_phase_at(sign, (double)r.lanes * step);
    for (size_t done = 0; done < count; done += longest) {
        seed(&r, arc, cn_phase_at(sign, first + (double)done * step), one, stride);
        walk_best(&r, (count - done < longest ? count - done : longest) * dim, points + done * dim);
    }
}
