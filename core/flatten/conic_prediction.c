/* The fast way along a gentle conic. Each chord's length is foretold from the last two and checked
 * by the exact sag, which nearly always settles it at once. Points follow from the addition
 * theorem, with no trigonometry. Where the conic is too sharp for that, it stops. */
#include "conic/differences.h"
#include "flatten/plane_arc.h"

#define MOST_TREND 1.25 /* from chord to chord; a larger change is no trend to follow */
#define STEADY 0.1      /* a trend this near to 1 lets the last chords be equal */

/* As shares of the limit: the error to aim for, and the least to accept. */
#define AIM 0.997
#define FULL_ENOUGH 0.99

enum {
    MOST_TRIES = 4,
    BATCH = 32,    /* chords between exact points */
    EVENED_OUT = 3 /* the last chords, which share what is left */
};

typedef struct {
    const cn_plane_arc *flat;
    double limit;
    double t;
    cn_phase at;
    double ideal, trend; /* half the last chord's best step, and how that grew */
    double worst;
    bool arrived;
} predictor;

/* Takes one chord, or returns false. */
static inline bool advance(predictor *m) {
    int sign = m->flat->sign;
    double h = m->ideal * m->trend, rest = (m->flat->arc.to - m->t) / 2;
    double per_aim = 1 / (AIM * m->limit), per_ideal = 1 / m->ideal;
    for (int tries = 0; tries < MOST_TRIES; tries++) {
        bool ending = rest <= (fabs(m->trend - 1) < STEADY ? EVENED_OUT : 1) * h;
        double taken = ending ? rest / ceil(rest / h) : h;
        if (sign != 0 && !(taken <= CN_SMALL_PHASE))
            return false;
        cn_phase half = cn_small_phase(sign, taken), middle = cn_phase_sum(sign, m->at, half);
        double error = cn_sag(m->flat, middle, half);
        if (!(error > 0))
            return false;
        /* The next chord waits on this, so near the aim a tangent stands in for the root. */
        double share = error * per_aim;
        h = taken * (fabs(share - 1) < 0.01 ? 1.5 - share / 2 : 1 / sqrt(share));
        if (error > m->limit ||
            (error < FULL_ENOUGH * m->limit && !(ending && (taken == rest || tries > 0))))
            continue;
        m->at = cn_phase_sum(sign, middle, half);
        m->t += 2 * taken;
        m->arrived = taken == rest;
        m->trend = cn_clamp(h * per_ideal, 1 / MOST_TREND, MOST_TREND);
        m->ideal = h;
        m->worst = cn_max(m->worst, error);
        return true;
    }
    return false;
}

double cn_predict_chords(cn_trace *trace, const cn_conic_stretch *stretch,
                         const cn_plane_arc *flat) {
    const cn_conic_arc *arc = &stretch->arc;
    predictor m = {
        .flat = flat, .limit = trace->limit - stretch->misfit, .t = arc->from, .trend = 1};
    m.ideal = cn_phase_reaching(flat->sign, m.limit * cn_speed_at(flat, m.t) / flat->area);
    for (bool moving = true; moving && !m.arrived;) {
        cn_phase reached[BATCH];
        int count = 0;
        double start = m.t;
        m.at = cn_phase_at(flat->sign, m.t);
        while (count < BATCH && !m.arrived && (flat->sign >= 0 || m.t - start < CN_LONGEST_WALK) &&
               (moving = advance(&m)))
            reached[count++] = m.at;
        double *out = cn_spend(trace->ctx, 30 * count) ? cn_trace_extend(trace, count) : NULL;
        if (!out)
            return arc->to;
        for (int i = 0; i < count; i++)
            for (int k = 0; k < trace->line.dim; k++)
                *out++ =
                    arc->origin.x[k] + (reached[i].s * arc->u.x[k] + reached[i].c * arc->v.x[k]);
        if (m.arrived)
            cn_store(out - trace->line.dim, trace->line.dim, stretch->end);
    }
    trace->line.max_error = cn_max(trace->line.max_error, m.worst + stretch->misfit);
    return m.arrived ? arc->to : m.t;
}
