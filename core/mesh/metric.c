#include "mesh/metric.h"

cn_metric cn_metric_at(const cn_sample *sample, double limit, double size, bool *ruled) {
    cn_metric first = {cn_v3_dot(sample->ds, sample->ds), cn_v3_dot(sample->ds, sample->dt),
                       cn_v3_dot(sample->dt, sample->dt)};
    cn_metric second = sample->bending;
    double area = first.ss * first.tt - first.st * first.st, flattest = limit / (8 * size * size);
    /* a·second + b·first has the principal curvatures a·k + b. */
    double a = second.ss + second.tt < 0 ? -1 : 1, b = flattest;
    *ruled = true;
    if (area > CN_ROUNDOFF * first.ss * first.tt) {
        double mean =
            (first.ss * second.tt + first.tt * second.ss - 2 * first.st * second.st) / (2 * area);
        double gauss = (second.ss * second.tt - second.st * second.st) / area;
        double spread = sqrt(cn_max(0, mean * mean - gauss));
        double high = cn_max(fabs(mean + spread), flattest),
               low = cn_max(fabs(mean - spread), flattest);
        a = spread > 0 ? (high - low) / (2 * spread) : 0;
        b = high - a * (mean + spread);
        *ruled = cn_min(high, low) <= 4 * flattest;
    }
    a /= 2 * limit;
    b /= 2 * limit;
    return (cn_metric){a * second.ss + b * first.ss, a * second.st + b * first.st,
                       a * second.tt + b * first.tt};
}

cn_frame cn_frame_of(cn_metric m, cn_uv origin) {
    double least = 1e-13 * (fabs(m.ss) + fabs(m.tt)) + 1e-100, xs = sqrt(cn_max(m.ss, least));
    double xt = m.st / xs;
    return (cn_frame){origin, xs, xt, sqrt(cn_max(m.tt - xt * xt, least))};
}

cn_frame cn_mean_frame(const cn_triangulation *t, const cn_index *nodes, int count) {
    cn_metric sum = {0, 0, 0};
    for (int i = 0; i < count; i++) {
        const cn_metric *m = &t->nodes[nodes[i]].metric;
        sum = (cn_metric){sum.ss + m->ss, sum.st + m->st, sum.tt + m->tt};
    }
    return cn_frame_of((cn_metric){sum.ss / count, sum.st / count, sum.tt / count},
                       t->nodes[nodes[0]].uv);
}
