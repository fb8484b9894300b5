/* Wang's difference method, in a form that does not lose the step in the rounding of its cosine.
 *
 * Measured from the arc's origin, points Q at equal steps θ have the second difference G − g·Q,
 * with G = 2·C(θ)·v and g = 2k·C(θ). So `Q += D; D += G − g·Q` walks the conic, each coordinate on
 * its own. Eight points walk side by side, which the compiler turns into vector instructions. */
#include "conic/differences.h"

#include <string.h>

enum {
    LANES = 8,
    ROWS_PER_SEED = 128,
};

/* On a hyperbola, errors grow like e^t: a walk covers no more of the parameter than this. */
#define LONGEST_WALK 2.0

/* S and C of a sum, from those of its terms. */
static cn_phase phase_sum(int sign, cn_phase a, cn_phase b) {
    double c = a.c + b.c * a.slope + a.s * b.s;
    return (cn_phase){a.s * b.slope + a.slope * b.s, c, 1 - sign * c};
}

/* The numbers of one row of LANES points. */
typedef struct {
    double q[LANES * CN_MAX_DIM], d[LANES * CN_MAX_DIM];
    double pull[LANES * CN_MAX_DIM], origin[LANES * CN_MAX_DIM];
    double g;
} row;

static void seed(row *r, const cn_conic_arc *arc, cn_phase at, cn_phase step, cn_phase stride) {
    int sign = cn_conic_sign(arc), dim = arc->conic.dim;
    r->g = 2 * sign * stride.c;
    for (int lane = 0; lane < LANES; lane++, at = phase_sum(sign, at, step)) {
        double ds = stride.s * at.slope - sign * stride.c * at.s;
        double dc = stride.s * at.s + stride.c * at.slope;
        for (int k = 0, i = lane * dim; k < dim; k++, i++) {
            r->q[i] = at.s * arc->u.x[k] + at.c * arc->v.x[k];
            r->d[i] = ds * arc->u.x[k] + dc * arc->v.x[k];
            r->pull[i] = 2 * stride.c * arc->v.x[k];
            r->origin[i] = arc->origin.x[k];
        }
    }
}

/* Writes `rows` rows, LANES numbers of each at a time. */
static void walk(row *r, size_t width, size_t rows, double *restrict points) {
    for (size_t first = 0; first < width; first += LANES) {
        double q[LANES], d[LANES], g = r->g;
        memcpy(q, r->q + first, sizeof q);
        memcpy(d, r->d + first, sizeof d);
        for (size_t i = 0; i < rows; i++) {
#pragma GCC unroll 8
            for (size_t j = 0; j < LANES; j++) {
                points[i * width + first + j] = r->origin[first + j] + q[j];
                q[j] += d[j];
                d[j] += r->pull[first + j] - g * q[j];
            }
        }
        memcpy(r->q + first, q, sizeof q);
    }
}

void cn_conic_steps(const cn_conic_arc *arc, double first, double step, size_t count,
                    double *points) {
    int sign = cn_conic_sign(arc);
    size_t dim = (size_t)arc->conic.dim, longest = (size_t)LANES * ROWS_PER_SEED;
    if (sign < 0)
        longest = (size_t)cn_clamp(LONGEST_WALK / fabs(step), 1, (double)longest);
    cn_phase one = cn_phase_at(sign, step), stride = cn_phase_at(sign, LANES * step);
    for (size_t done = 0; done < count; done += longest) {
        size_t run = count - done < longest ? count - done : longest, rows = run / LANES;
        row r = {.g = 0};
        seed(&r, arc, cn_phase_at(sign, first + (double)done * step), one, stride);
        walk(&r, LANES * dim, rows, points + done * dim);
        for (size_t i = 0; i < run % LANES * dim; i++)
            points[(done + rows * LANES) * dim + i] = r.origin[i] + r.q[i];
    }
}
