#include "support/arcs.h"

#include <stdlib.h>
#include <string.h>

static arc arc_of(const json_t *given) {
    arc a = {.start = point_of(at(given, "start")), .end = point_of(at(given, "end"))};
    a.ahead = unit(minus(a.end, a.start));
    if (strcmp(text_at(given, "type"), "line") == 0)
        return a;
    double degrees = number_at(given, "sweep_deg");
    point middle = point_of(at(given, "mid"));
    a.center = point_of(at(given, "center"));
    a.radius = number_at(given, "radius");
    a.sweep = fabs(degrees) * M_PI / 180;
    point bisector = unit(minus(middle, a.center));
    a.outward = unit(minus(a.start, a.center));
    if (length_at(given, "start") == 2)
        a.ahead = times(degrees > 0 ? 1 : -1, POINT(-a.outward.x[1], a.outward.x[0]));
    else
        a.ahead = plus(times(cos(a.sweep / 2), a.ahead), sin(a.sweep / 2), bisector);
    double noise = 1e-10 * (a.radius + 1e-3 * norm(a.start));
    EXPECT(a.sweep > 0 && a.sweep < 2 * M_PI, "a sweep of %g degrees", degrees);
    EXPECT_NEAR(distance(a.start, a.center), a.radius, noise);
    EXPECT_NEAR(distance(arc_at(&a, 0.5), middle), 0, 100 * noise);
    EXPECT_NEAR(distance(arc_at(&a, 1), a.end), 0, 100 * noise);
    return a;
}

chain chain_of(const json_t *answer, size_t curve) {
    const json_t *arcs = at(answer, "curves/%zu/arcs", curve);
    chain c = {json_array_size(arcs), keep(calloc(json_array_size(arcs), sizeof(arc)))};
    for (size_t i = 0; i < c.count; i++) {
        c.arcs[i] = arc_of(json_array_get(arcs, i));
        EXPECT(i == 0 || distance(c.arcs[i - 1].end, c.arcs[i].start) == 0,
               "arc %zu starts on a gap", i);
    }
    return c;
}

point arc_at(const void *subject, double share) {
    const arc *a = subject;
    double half = share * a->sweep / 2, chord = 2 * a->radius * sin(half);
    if (a->sweep == 0)
        return plus(a->start, share, minus(a->end, a->start));
    return plus(a->start, chord, plus(times(cos(half), a->ahead), -sin(half), a->outward));
}

point arc_tangent(const arc *a, double share) {
    return plus(times(cos(share * a->sweep), a->ahead), -sin(share * a->sweep), a->outward);
}

double distance_to_arc(point p, const arc *a) {
    if (a->sweep == 0)
        return distance_to_chord(p, a->start, a->end);
    double angle = atan2(dot(minus(p, a->center), a->ahead), dot(minus(p, a->center), a->outward));
    double share = (angle + 2 * M_PI * (angle < 0)) / a->sweep;
    return fmin(distance(p, a->start), distance(p, arc_at(a, fmin(share, 1))));
}

double chain_length(chain c) {
    double length = 0;
    for (const arc *a = c.arcs; a < c.arcs + c.count; a++)
        length += a->sweep == 0 ? distance(a->start, a->end) : a->radius * a->sweep;
    return length;
}

dense_curve dense_of_chain(chain c, double fineness) {
    dense_curve t = {0};
    for (size_t i = 0; i < c.count; i++)
        dense_follow(&t, arc_at, &c.arcs[i], 0, 1, fineness);
    return t;
}

double kink_after(chain c, size_t index) {
    return 2 * asin(fmin(1, distance(arc_tangent(&c.arcs[index], 1),
                                     arc_tangent(&c.arcs[(index + 1) % c.count], 0)) /
                                2));
}

void expect_smooth(chain c, bool closed, double within) {
    for (size_t i = 0; i + !closed < c.count; i++)
        EXPECT(kink_after(c, i) <= within, "a kink of %g after arc %zu of %zu", kink_after(c, i), i,
               c.count);
}
