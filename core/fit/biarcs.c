/* Takes the longest biarc on the curve's own points and tangents that holds, again and again. */
#include "fit/biarcs.h"

#include "biarc/kernel.h"
#include "curve/forecast.h"
#include "curve/span_search.h"
#include "fit/distance.h"
#include "fit/tangents.h"

#define BALANCED 0.02     /* errors within 2% of each other leave nothing to gain */
#define LONGEST_SHIFT 0.7 /* of the joint in one step: it doubles the chords' ratio */

/* In limits: past this, how large an error is does not matter. */
#define HOPELESS 8

enum {
    BALANCING_STEPS = 3
};

typedef struct {
    double at;
    cn_element element;
} known_element;

typedef struct {
    cn_path path;
    const cn_samples *samples; /* or NULL */
    const cn_vec *ends;
    double from, to; /* the part between two cusps */
    double limit;
    known_element *start; /* of the last span that was tried, which the next is likely to share */
} stretch;

typedef struct {
    cn_biarc biarc;
    double errors[2];
} candidate;

static double error_of(const candidate *c) {
    return cn_max(c->errors[0], c->errors[1]);
}

static cn_element element_at(const stretch *s, double t) {
    if (s->ends && (t == s->from || t == s->to) && cn_norm(s->ends[t == s->to]) > 0)
        return (cn_element){cn_path_offset(&s->path, t), s->ends[t == s->to]};
    bool cusp = (t == s->from || t == s->to) && t > 0 && t < (double)s->path.count;
    return (cn_element){cn_path_offset(&s->path, t),
                        s->samples ? cn_samples_tangent(s->samples, t)
                                   : cn_path_tangent(&s->path, t, t == s->to, cusp)};
}

static double ahead_of(const stretch *s, double t, const cn_arc *arc) {
    return cn_dot(cn_sub(cn_path_offset(&s->path, t), arc->start), arc->tangent);
}

/* The parameter at which the path crosses the plane square to the joint. */
static double abreast(const stretch *s, double low, double high, const cn_arc *second) {
    cn_bracket b = {{low, high}, {ahead_of(s, low, second), ahead_of(s, high, second)}, -1};
    double t = (low + high) / 2;
    for (int round = 0; round < 60 && b.value[0] < 0 && b.value[1] > 0; round++) {
        double value = ahead_of(s, t = cn_bracket_guess(&b), second);
        if (fabs(value) <= 1e-4 * s->limit || !cn_bracket_narrow(&b, t, value))
            break;
    }
    return t;
}

static candidate measure(const stretch *s, const cn_biarc_family *family, double ratio, double from,
                         double to) {
    double hopeless = HOPELESS * s->limit;
    candidate c = {.errors = {hopeless + s->path.size, hopeless + s->path.size}};
    s->path.ctx->work += 400;
    if (!(family->chord > 0) || !cn_biarc_member(family, ratio, &c.biarc))
        return c;
    double joint = abreast(s, from, to, &c.biarc.second);
    c.errors[0] = cn_path_arc_error(&s->path, from, joint, &c.biarc.first, hopeless);
    c.errors[1] = c.errors[0] > hopeless
                      ? c.errors[0]
                      : cn_path_arc_error(&s->path, joint, to, &c.biarc.second, hopeless);
    return c;
}

/* Starts from equal chords, and moves the joint along its circle until both arcs err alike. */
static candidate best_biarc(const stretch *s, double from, double to) {
    if (s->start->at != from)
        *s->start = (known_element){from, element_at(s, from)};
    cn_biarc_family family =
        cn_biarc_family_of(s->path.dim, s->start->element, element_at(s, to), cn_zero());
    family.noise = cn_max(family.noise, s->path.noise);
    candidate best = measure(s, &family, 1, from, to);
    double place = 0, tilt = log(best.errors[0] / best.errors[1]), slope = -3;
    for (int i = 0; i < BALANCING_STEPS && error_of(&best) > s->limit / 2 &&
                    error_of(&best) < HOPELESS * s->limit && fabs(tilt) > BALANCED;
         i++) {
        double step = cn_clamp(-tilt / slope, -LONGEST_SHIFT, LONGEST_SHIFT);
        candidate c = measure(s, &family, exp(place + step), from, to);
        double new_tilt = log(c.errors[0] / c.errors[1]);
        slope = cn_min((new_tilt - tilt) / step, -0.5);
        place += step;
        tilt = new_tilt;
        best = error_of(&c) < error_of(&best) ? c : best;
    }
    return best;
}

static double biarc_error(const void *subject, double from, double to) {
    candidate best = best_biarc(subject, from, to);
    return error_of(&best);
}

static void add_biarc(cn_fitting *fitting, const stretch *s, double from, cn_span span,
                      cn_vec end) {
    cn_biarc biarc = best_biarc(s, from, span.end).biarc;
    biarc.first.start = cn_path_point(&s->path, from);
    biarc.first.end = biarc.second.start = cn_add(s->path.origin, biarc.second.start);
    biarc.second.end = end;
    cn_fitting_add(fitting, &biarc.first, span.error);
    cn_fitting_add(fitting, &biarc.second, span.error);
}

void cn_fit_biarcs(cn_fitting *fitting, const cn_curve *curve, const cn_vec *ends) {
    cn_context *ctx = fitting->ctx;
    cn_samples samples = {0};
    cn_stops cusps = {0};
    stretch s = {.samples = ends ? &samples : NULL,
                 .ends = ends,
                 .limit = fitting->limit,
                 .start = &(known_element){.at = NAN}};
    if (cn_path_of(ctx, curve, &s.path) != CN_OK)
        return;
    if (ends)
        cn_samples_of(&s.path, curve->closed && cn_norm(ends[0]) > 0, s.limit, &samples);
    else
        cn_path_find_cusps(&s.path, &cusps);
    double last = (double)s.path.count;
    /* Each of a span's two arcs counts as one control point, and its segment as three. */
    cn_error_gauge gauge = {.subject = &s,
                            .error = biarc_error,
                            .order = 3,
                            .inner_points = 7,
                            .effort = cn_forecast_effort(ctx, curve) / last};
    for (size_t i = 0; i <= cusps.count && !cn_failed(ctx); i++) {
        cn_spans spans = {0};
        s.from = s.to;
        s.to = i < cusps.count ? cusps.items[i] : last;
        cn_find_spans(ctx, &gauge, s.from, s.to, s.limit, &spans);
        for (size_t k = 0; k < spans.count && !cn_failed(ctx); k++)
            add_biarc(fitting, &s, k > 0 ? spans.items[k - 1].end : s.from, spans.items[k],
                      spans.items[k].end < last ? cn_path_point(&s.path, spans.items[k].end)
                                                : cn_curve_end(curve));
    }
}

/* By how much `next` departs from the circle or line of `arc`, if that is run on. */
static double departure(const cn_arc *arc, const cn_arc *next) {
    cn_arc back = cn_arc_reversed(arc);
    double length = cn_arc_length(next);
    cn_vec bend = cn_combine(next->sweep / length, next->normal, -arc->sweep / cn_arc_length(arc),
                             back.normal);
    double turn = cn_norm(cn_add(back.tangent, next->tangent)) + cn_norm(bend) * length;
    return turn < 1e-9 && (arc->sweep == 0) == (next->sweep == 0) ? turn * length : INFINITY;
}

void cn_fitting_add(cn_fitting *fitting, const cn_arc *arc, double error) {
    cn_arcs *arcs = &fitting->arcs;
    cn_arc *last = arcs->count > 0 ? &arcs->items[arcs->count - 1] : NULL;
    fitting->error = cn_max(fitting->error, error);
    if (cn_equal(arc->start, arc->end))
        return;
    if (!last || last->sweep + arc->sweep > CN_WIDEST_ARC ||
        !(departure(last, arc) <= fitting->noise)) {
        cn_arcs_add(fitting->ctx, arcs, arc);
    } else if (arc->sweep == 0) {
        *last = cn_arc_line(last->start, arc->end);
    } else {
        last->sweep += cn_arc_length(arc) / last->radius;
        last->end = arc->end;
    }
}
