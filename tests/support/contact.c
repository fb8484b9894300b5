#include "support/contact.h"

jet jet_at_end(bezier b, bool at_end) {
    size_t n = b.count - 1;
    point origin = b.points[at_end ? n : 0];
    /* Forward differences give the derivatives of the numerators and, last, the denominator. */
    long double d[DIMS + 1][4] = {{0}};
    for (int k = 0; k <= DIMS; k++) {
        long double c[4] = {0}, factor = 1;
        for (size_t i = 0; i <= n && i < 4; i++) {
            size_t index = at_end ? n - i : i;
            c[i] = (b.weights ? b.weights[index] : 1) *
                   (k < DIMS ? (long double)b.points[index].x[k] - origin.x[k] : 1);
        }
        for (size_t order = 0; order <= n && order < 4; order++) {
            d[k][order] = factor * c[0];
            factor *= (long double)(n - order) * (at_end ? -1 : 1);
            for (int i = 0; i < 3; i++)
                c[i] = c[i + 1] - c[i];
        }
    }
    jet j = {{origin}, {origin}};
    const long double *w = d[DIMS];
    for (int k = 0; k < DIMS; k++) {
        long double first = d[k][1] / w[0], second = (d[k][2] - 2 * w[1] * first) / w[0];
        j.by_parameter[1].x[k] = (double)first;
        j.by_parameter[2].x[k] = (double)second;
        j.by_parameter[3].x[k] = (double)((d[k][3] - 3 * w[1] * second - 3 * w[2] * first) / w[0]);
    }
    double speed = norm(j.by_parameter[1]);
    point tangent = j.by_length[1] = unit(j.by_parameter[1]);
    double gain = dot(j.by_parameter[2], tangent);
    point bend = j.by_length[2] =
        times(1 / (speed * speed), plus(j.by_parameter[2], -gain, tangent));
    point third = times(1 / pow(speed, 3), plus(j.by_parameter[3], -3 * speed * gain, bend));
    j.by_length[3] = plus(third, -dot(third, tangent) - dot(bend, bend), tangent);
    return j;
}

static double size_of(bezier b) {
    double size = 0;
    for (size_t i = 1; i < b.count; i++)
        size = fmax(size, distance(b.points[i], b.points[0]));
    return size;
}

int order_of_contact(bezier before, bezier after) {
    jet a = jet_at_end(before, true), b = jet_at_end(after, false);
    double size = fmin(size_of(before), size_of(after)), natural = size;
    for (int order = 0; order <= 3; order++) {
        double larger = order > 0 ? fmax(natural, norm(a.by_length[order])) : natural;
        if (!(distance(a.by_length[order], b.by_length[order]) <= 1e-7 * larger))
            return order - 1;
        natural = larger / size;
    }
    return 3;
}

bezier segment_of(const json_t *answer, size_t index) {
    return bezier_of(
        at(answer, "curves/0/segments/%zu", index % length_at(answer, "curves/0/segments")));
}

void expect_contact(const json_t *answer, size_t index, int order) {
    int found = order_of_contact(segment_of(answer, index), segment_of(answer, index + 1));
    const char *reported = text_at(answer, "joints/%zu/continuity", index);
    EXPECT(found >= order && reported[0] == 'G' && reported[1] - '0' >= order,
           "joint %zu is G%d and called %s, not G%d: %.3000s", index, found, reported, order,
           dump(at(answer, "curves/0/segments")));
}

double curvature_at(bezier b, double t) {
    point p = bezier_at(&b, t - 1e-4), q = bezier_at(&b, t), r = bezier_at(&b, t + 1e-4);
    return 2 * cross(minus(q, p), minus(r, q)).x[2] /
           (distance(p, q) * distance(q, r) * distance(p, r));
}

void curvature_range(const json_t *answer, double range[2]) {
    range[0] = INFINITY;
    range[1] = 0;
    for (size_t i = 0; i < length_at(answer, "curves/0/segments"); i++) {
        bezier b = segment_of(answer, i);
        for (int k = 0; k <= 40; k++) {
            range[0] = fmin(range[0], fabs(curvature_at(b, k / 40.0)));
            range[1] = fmax(range[1], fabs(curvature_at(b, k / 40.0)));
        }
    }
}
