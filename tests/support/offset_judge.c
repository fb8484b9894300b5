#include "support/offset_judge.h"

#include <complex.h>
#include <stdio.h>

#include "conica/conica.h"

#define TOLERANCE 1e-3
#define MARGIN 0.02 /* a free point that is this much clear of all others must be cut */

enum {
    MOST_LOOPS = 4,
    MOST_CORNERS = 12,
    PROBES = 7
};

typedef double complex xy;

typedef struct {
    const uint8_t *bytes;
    size_t left;
    cn_arc arcs[MOST_LOOPS][MOST_CORNERS];
    cn_arcs loops[MOST_LOOPS];
    double distances[MOST_LOOPS];
    size_t count;
    bool in_hole; /* the first loop is a hole, and the others are outlines in it */
} scene;

static int next_byte(scene *s) {
    return s->left > 0 ? s->bytes[--s->left] : 0;
}

static xy xy_at(cn_vec v) {
    return v.x[0] + I * v.x[1];
}

static cn_vec vec_at(xy z) {
    return cn_vec2(creal(z), cimag(z));
}

static double sweep_of(const cn_arc *a) {
    return cimag(xy_at(a->normal) / xy_at(a->tangent)) < 0 ? -a->sweep : a->sweep;
}

static cn_arc arc_between(xy from, xy to, double sweep) {
    xy tangent = (to - from) / cabs(to - from) * cexp(-I * sweep / 2);
    return (cn_arc){vec_at(from),
                    vec_at(to),
                    vec_at(tangent),
                    vec_at(sweep == 0 ? 0 : copysign(1, sweep) * I * tangent),
                    sweep == 0 ? 0 : cabs(to - from) / (2 * sin(fabs(sweep) / 2)),
                    fabs(sweep)};
}

static xy tangent_on(const cn_arc *a, double share) {
    return xy_at(a->tangent) * cexp(I * sweep_of(a) * share);
}

static xy point_on(const cn_arc *a, double share) {
    double chord = a->sweep == 0 ? share * cabs(xy_at(a->end) - xy_at(a->start))
                                 : 2 * a->radius * sin(share * a->sweep / 2);
    return xy_at(a->start) + chord * tangent_on(a, share / 2);
}

/* To its line or circle, positive to the left. */
static double side_of(const cn_arc *a, xy p, double *share) {
    xy q = (p - xy_at(a->start)) / xy_at(a->tangent);
    double k = a->sweep == 0 ? 0 : copysign(1 / a->radius, sweep_of(a)),
           angle = carg(1 + I * k * q) * copysign(1, k);
    *share = k == 0 ? creal(q) / cabs(xy_at(a->end) - xy_at(a->start))
                    : (angle < 0 ? angle + 2 * CN_PI : angle) / a->sweep;
    return (2 * cimag(q) - k * creal(q * conj(q))) / (1 + cabs(1 + I * k * q));
}

static double distance_to(const cn_arcs *path, xy p) {
    double least = INFINITY, share;
    for (const cn_arc *a = path->items; a < path->items + path->count; a++) {
        double side = fabs(side_of(a, p, &share));
        least = fmin(least, share >= 0 && share <= 1
                                ? side
                                : fmin(cabs(p - xy_at(a->start)), cabs(p - xy_at(a->end))));
    }
    return least;
}

/* From inside its circle, an arc is seen to turn its own way. */
static bool is_inside(const cn_arcs *path, xy p) {
    double total = 0, share;
    for (const cn_arc *a = path->items; a < path->items + path->count; a++) {
        double angle = carg((xy_at(a->end) - p) / (xy_at(a->start) - p));
        total += angle + (side_of(a, p, &share) * sweep_of(a) > 0 && angle * sweep_of(a) < 0
                              ? copysign(2 * CN_PI, sweep_of(a))
                              : 0);
    }
    return fabs(total) > CN_PI;
}

/* The corners go round a centre, so that most loops do not cross themselves. */
static void read_loop(scene *s, xy turn, xy shift, double nudge) {
    static const double sweeps[16] = {CN_PI / 2, -CN_PI / 2, CN_PI, -1, 0.3, 1e-7, -1e-11, 4.5};
    int count = 2 + next_byte(s) % (MOST_CORNERS - 1), place = next_byte(s),
        size = s->in_hole && s->count == 0 ? 2 : 1, kept = 0;
    xy corners[MOST_CORNERS];
    for (int i = 0; i < count; i++) {
        int byte = next_byte(s);
        xy corner = (1 + byte % 4) * size *
                    cexp(I * (2 * CN_PI * i / count + (place & 128 ? byte / 64 : 0)));
        corners[kept] = shift + turn * (round(creal(corner)) + place % 8 +
                                        I * (round(cimag(corner)) + place / 8 % 8) +
                                        nudge * (byte / 4 % 3 - I * (byte / 16 % 3)));
        kept += kept == 0 || (corners[kept] != corners[kept - 1] && corners[kept] != corners[0]);
    }
    for (int i = 0; i < kept && kept > 1; i++)
        s->arcs[s->count][i] = arc_between(corners[i], corners[(i + 1) % kept],
                                           place & 64 ? sweeps[next_byte(s) % 16] : 0);
    s->loops[s->count] = (cn_arcs){2, (size_t)kept, (size_t)kept, s->arcs[s->count]};
    s->count += kept > 1;
}

static void read_scene(scene *s) {
    static const double distances[] = {0.5, 1, 0.7071067811865476, 2, 0.05, 0.3, 5, 1.5},
                        nudges[] = {0, 0, 1e-13, 1e-8, 1e-5, 0.2};
    int kind = next_byte(s), angle = next_byte(s), distance = next_byte(s);
    s->in_hole = kind % 2;
    for (int i = 0; i <= kind / 2 % MOST_LOOPS; i++) {
        s->distances[s->count] = distances[(distance + (distance > 200 ? i : 0)) % 8];
        read_loop(s, angle < 128 ? 1 : cexp(I * angle), angle % 3 == 0 ? 1234.5 - 3e4 * I : 0,
                  nudges[kind / 8 % 6]);
    }
}

/* By how much the tool is clear of all loops but one; negative on the wrong side of any. */
static double clearance(const scene *s, xy p, size_t but) {
    double least = INFINITY;
    for (size_t i = 0; i < s->count; i++) {
        double distance = distance_to(&s->loops[i], p) *
                          (is_inside(&s->loops[i], p) == (s->in_hole && i == 0) ? 1 : -1);
        least = fmin(least, distance - s->distances[i] + (i == but ? MARGIN + 1e-9 : 0));
    }
    return least;
}

/* It is cut if it is free, and the tool could stand a little farther out too. */
static bool is_missed(const scene *s, const cn_offsets *cuts, size_t loop, xy foot, xy normal) {
    xy p = foot + s->distances[loop] * normal;
    if (clearance(s, p, loop) < MARGIN ||
        clearance(s, p + MARGIN * normal, MOST_LOOPS) < 0.999 * MARGIN)
        return false;
    for (size_t i = 0; i < cuts->paths.count; i++)
        if (distance_to(&cuts->paths.items[i], p) <= 2 * TOLERANCE)
            return false;
    return true;
}

static const char *fault_in(const scene *s, const cn_offsets *cuts) {
    if (!(cuts->max_error <= TOLERANCE))
        return "the error is above the tolerance";
    for (const cn_arcs *cut = cuts->paths.items; cut < cuts->paths.items + cuts->paths.count; cut++)
        for (size_t i = 0; i < cut->count; i++) {
            const cn_arc *a = &cut->items[i];
            if (!cn_equal(a->end, cut->items[(i + 1) % cut->count].start) ||
                cabs(point_on(a, 1) - xy_at(a->end)) > 1e-9)
                return "a cut has a gap";
            for (int k = 0; k < PROBES; k++)
                if (!(fabs(clearance(s, point_on(a, (double)k / PROBES), MOST_LOOPS)) <=
                      cuts->max_error + 1e-10))
                    return "a cut is not at its distance";
        }
    for (size_t i = 0; i < s->count; i++)
        for (const cn_arc *a = s->loops[i].items; a < s->loops[i].items + s->loops[i].count; a++)
            for (int k = 0; k < 2 * PROBES; k++) {
                double share = (k % PROBES + 0.5) / PROBES;
                if (is_missed(s, cuts, i, point_on(a, share),
                              tangent_on(a, share) * (k < PROBES ? I : -I)) ||
                    is_missed(s, cuts, i, xy_at(a->start), cexp(I * CN_PI * k / PROBES)))
                    return "a cut is missing";
            }
    return NULL;
}

const char *offset_fault(const uint8_t *bytes, size_t size, size_t *cuts) {
    static char message[400];
    scene s = {.bytes = bytes, .left = size};
    read_scene(&s);
    size_t depths[MOST_LOOPS], parents[MOST_LOOPS];
    for (size_t i = 0; i < s.count; i++) {
        depths[i] = !s.in_hole ? 0 : i == 0 ? 1 : 2;
        parents[i] = s.in_hole && i > 0 ? 0 : CN_NO_INDEX;
    }
    cn_context *ctx = cn_context_new(cn_default_limits());
    cn_offsets made = {0};
    cn_status status =
        cn_offset(ctx, &(cn_paths){s.count, s.loops}, &(cn_nesting){depths, parents, 0, NULL},
                  (cn_offset_options){s.distances, TOLERANCE, TOLERANCE}, &made);
    snprintf(message, sizeof message, "%s", cn_context_error(ctx)->message);
    const char *fault = status == CN_OK           ? fault_in(&s, &made)
                        : status == CN_DEGENERATE ? NULL
                                                  : message;
    *cuts = status == CN_OK ? made.paths.count : 0;
    cn_context_free(ctx);
    return fault;
}
