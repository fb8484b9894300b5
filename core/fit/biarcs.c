/* Takes the longest biarc on the curve's own points and tangents that holds, again and again. */
#include "fit/biarcs.h"

#include "biarc/kernel.h"
#include "curve/forecast.h"
#include "curve/span_search.h"
#include "fit/distance.h"
#include "fit/plane_estimate.h"
#include "fit/tangents.h"

#define BALANCED 0.005    /* errors within this share of each other leave nothing to gain */
#define LONGEST_SHIFT 0.7 /* of the joint in one step: it doubles the chords' ratio */

#define ESTIMATE_MARGIN 1.008 /* so that what the estimate lets pass nearly always holds */

/* In limits: past this, how large an error is does not matter. */
#define HOPELESS 8

enum {
    BALANCING_STEPS = 4,
    REFITTED = 8 /* spans: enough to share the loss of one */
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
    bool estimates;       /* the search may go by them */
    known_element *start; /* of the last span that was tried, which the next is likely to share */
} stretch;

typedef struct {
    double ratio; /* its place in the family */
    double errors[2];
} candidate;

/* The biarcs over one span. */
typedef struct {
    const stretch *stretch;
    double from, to;
    bool sampled;
    union {
        cn_biarc_family family;
        cn_sampled_span samples;
    };
} choice;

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

static cn_element start_at(const stretch *s, double t) {
    if (s->start->at != t)
        *s->start = (known_element){t, element_at(s, t)};
    return s->start->element;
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

static cn_biarc_family family_of(const stretch *s, double from, double to) {
    cn_biarc_family family =
        cn_biarc_family_of(s->path.dim, start_at(s, from), element_at(s, to), cn_zero());
    family.noise = cn_max(family.noise, s->path.noise);
    return family;
}

/* Sets the candidate's errors to bounds, which need be no tighter than the errors that it has. */
static void measure(const choice *c, candidate *it, cn_biarc *biarc) {
    const stretch *s = c->stretch;
    double hopeless = HOPELESS * s->limit, *errors = it->errors;
    s->path.ctx->work += 400;
    if (!(c->family.chord > 0) || !cn_biarc_member(&c->family, it->ratio, biarc)) {
        errors[0] = errors[1] = hopeless + s->path.size;
        return;
    }
    double joint = abreast(s, c->from, c->to, &biarc->second), expected = error_of(it);
    errors[0] = cn_path_arc_error(&s->path, c->from, joint, &biarc->first, expected, hopeless);
    errors[1] = errors[0] > hopeless
                    ? errors[0]
                    : cn_path_arc_error(&s->path, joint, c->to, &biarc->second, expected, hopeless);
}

static candidate try_ratio(const choice *c, double ratio) {
    candidate it = {ratio, {0, 0}};
    cn_biarc biarc;
    if (c->sampled)
        cn_estimate_errors(&c->samples, ratio, it.errors);
    else
        measure(c, &it, &biarc);
    return it;
}

static bool sample(const stretch *s, double from, double to, cn_sampled_span *samples) {
    cn_xy tangents[] = {xy_of(start_at(s, from).tangent), to == floor(to) || to == s->to
                                                              ? (cn_xy){0, 0}
                                                              : cn_plane_tangent(&s->path, to)};
    if (xy_dot(tangents[1], tangents[1]) == 0)
        tangents[1] = xy_of(element_at(s, to).tangent);
    return cn_sample_span(&s->path, from, to, tangents, samples);
}

/* Starts from equal chords, and moves the joint along its circle until both arcs err alike. */
static candidate best_biarc(const stretch *s, double from, double to, bool *estimated) {
    choice c;
    c.stretch = s;
    c.from = from;
    c.to = to;
    *estimated = c.sampled = s->estimates && sample(s, from, to, &c.samples);
    if (!c.sampled)
        c.family = family_of(s, from, to);
    candidate best = try_ratio(&c, 1);
    if (!(error_of(&best) > s->limit / 2 && error_of(&best) < HOPELESS * s->limit))
        return best;
    double place = 0, tilt = log(best.errors[0] / best.errors[1]), slope = -3;
    for (int i = 0; i < BALANCING_STEPS && error_of(&best) > s->limit / 2 && fabs(tilt) > BALANCED;
         i++) {
        double step = cn_clamp(-tilt / slope, -LONGEST_SHIFT, LONGEST_SHIFT);
        candidate next = try_ratio(&c, exp(place + step));
        double new_tilt = log(next.errors[0] / next.errors[1]);
        slope = cn_min((new_tilt - tilt) / step, -0.5);
        place += step;
        tilt = new_tilt;
        best = error_of(&next) < error_of(&best) ? next : best;
    }
    return best;
}

static double biarc_error(const void *subject, double from, double to) {
    bool estimated;
    candidate best = best_biarc(subject, from, to, &estimated);
    return error_of(&best) * (estimated ? ESTIMATE_MARGIN : 1);
}

/* False, and it adds nothing, if the estimate was too low. */
static bool add_biarc(cn_fitting *fitting, const stretch *s, double from, double to, cn_vec end) {
    bool estimated;
    candidate best = best_biarc(s, from, to, &estimated);
    cn_biarc biarc;
    choice c = {s, from, to, false, {family_of(s, from, to)}};
    if (estimated)
        measure(&c, &best, &biarc);
    else
        cn_biarc_member(&c.family, best.ratio, &biarc);
    if (!(error_of(&best) <= s->limit))
        return false;
    biarc.first.start = cn_path_point(&s->path, from);
    biarc.first.end = biarc.second.start = cn_add(s->path.origin, biarc.second.start);
    biarc.second.end = end;
    cn_fitting_add(fitting, &biarc.first, error_of(&best));
    cn_fitting_add(fitting, &biarc.second, error_of(&best));
    return true;
}

/* From one cusp to the next. Where an estimate fails, measurements take over for the next few
 * spans. */
static void fit_part(cn_fitting *fitting, stretch *s, const cn_error_gauge *gauge, double from,
                     double to, const cn_curve *curve) {
    cn_spans spans = {0};
    cn_find_spans(fitting->ctx, gauge, from, to, s->limit, &spans);
    for (size_t k = 0; k < spans.count && !cn_failed(fitting->ctx); from = spans.items[k++].end) {
        double end = spans.items[k].end;
        if (add_biarc(fitting, s, from, end,
                      end < (double)s->path.count ? cn_path_point(&s->path, end)
                                                  : cn_curve_end(curve)))
            continue;
        k = k + REFITTED < spans.count ? k + REFITTED : spans.count - 1;
        s->estimates = false;
        fit_part(fitting, s, gauge, from, spans.items[k].end, curve);
        s->estimates = true;
    }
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
    s.estimates = !ends && cn_path_is_plane(&s.path);
    double last = (double)s.path.count;
    /* Each of a span's two arcs counts as one control point, and its segment as three. */
    cn_error_gauge gauge = {.subject = &s,
                            .error = biarc_error,
                            .order = 3,
                            .inner_points = 7,
                            .effort = cn_forecast_effort(ctx, curve) / last};
    for (size_t i = 0; i <= cusps.count && !cn_failed(ctx); i++) {
        s.from = s.to;
        s.to = i < cusps.count ? cusps.items[i] : last;
        fit_part(fitting, &s, &gauge, s.from, s.to, curve);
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
