/* All radii grow together. Two fillets that use up the side between them stop there, and leave the
 * rest of their other sides to their neighbours. */
#include "curve/move_ends.h"
#include "join/fillet_corner.h"

/* A segment under both these shares, of the radius and of the curve, is left by rounded figures. */
#define CRUMB_OF_RADIUS 0.1
#define CRUMB_OF_CURVE 1e-3

#define SMALLEST 1e7 /* roundings of a point: a smaller fillet has no direction to speak of */

enum {
    ROUNDS = 6, /* of handing on what a neighbour leaves */
    BISECTIONS = 44,
};

typedef struct {
    cn_corner corner;
    cn_fillet fillet;
    double most;   /* the largest radius that its own two sides allow */
    double shared; /* the radius at which it meets the next one */
    bool settled;
} slot;

typedef struct {
    cn_context *ctx;
    const cn_curve *curve;
    size_t count, room;
    slot *slots;
} rounding;

static bool turns_before(const cn_curve *curve, size_t i, cn_fillet_options options) {
    return (curve->closed || i % curve->count > 0) &&
           cn_kink(&curve->segments[(i + curve->count - 1) % curve->count],
                   &curve->segments[i % curve->count]) > cn_radians(options.corner_deg) + CN_TIE;
}

/* A crumb between two corners would leave neither any room, so the segment after it takes its
 * place. */
static cn_curve without_crumbs(cn_context *ctx, const cn_curve *curve, cn_fillet_options options) {
    cn_box hull = cn_curve_hull_box(curve);
    double noise = SMALLEST * cn_box_noise(hull),
           crumb = cn_min(cn_max(CRUMB_OF_RADIUS * options.radius, noise),
                          CRUMB_OF_CURVE * cn_box_size(hull));
    cn_curve clean = cn_curve_new(2);
    bool *crumbs = cn_alloc(ctx, curve->count, sizeof *crumbs);
    size_t count = 0, last = 0;
    for (size_t i = 0; crumbs && i < curve->count; i++) {
        crumbs[i] = cn_box_size(cn_segment_box(&curve->segments[i])) <= crumb &&
                    turns_before(curve, i, options) && turns_before(curve, i + 1, options) &&
                    !(i > 0 && crumbs[i - 1]);
        count += crumbs[i];
        last = crumbs[i] ? last : i;
    }
    if (count == 0)
        return *curve;
    cn_vec points[CN_MAX_DEGREE + 1],
        reached = curve->closed
                      ? cn_segment_point(&curve->segments[last], curve->segments[last].degree)
                      : cn_curve_start(curve);
    double weights[CN_MAX_DEGREE + 1];
    for (const cn_segment *s = curve->segments; s < curve->segments + curve->count; s++) {
        cn_segment_unpack(s, false, points, weights);
        if (!crumbs[s - curve->segments]) {
            cn_move_ends(points, s, (cn_vec[]){reached, points[s->degree]});
            cn_curve_add_segment(ctx, &clean, s->degree, points, weights);
            reached = points[s->degree];
        } else if (cn_box_size(cn_segment_box(s)) > noise) {
            cn_warn(ctx, "radius_reduced", cn_at("radius"),
                    "The side at %s is too short for any fillet. It was dropped, and its two "
                    "corners taken as one.",
                    cn_label_of(points[0], 2).text);
        }
    }
    cn_curve_finish(ctx, &clean);
    return clean;
}

static void find_corners(rounding *r, cn_fillet_options options) {
    const cn_curve *curve = r->curve;
    double n = (double)curve->count;
    /* From n on, so that no parameter is negative. */
    for (size_t i = 0; i < curve->count; i++)
        if (turns_before(curve, i, options) && CN_GROW(r->ctx, r->slots, r->count, r->room))
            r->slots[r->count++] = (slot){
                .corner = {r->ctx, curve, options.continuity == CN_G2, n + (double)i, {0, 0}}};
    for (size_t i = 0; i < r->count; i++) {
        cn_corner *c = &r->slots[i].corner;
        double round = r->count == 1 ? n / 2 : n; /* a lone corner has half of the loop a side */
        c->sides[0] = i > 0           ? r->slots[i - 1].corner.at
                      : curve->closed ? r->slots[r->count - 1].corner.at - round
                                      : n;
        c->sides[1] = i + 1 < r->count ? r->slots[i + 1].corner.at
                      : curve->closed  ? r->slots[0].corner.at + round
                                       : 2 * n;
    }
}

static cn_fillet fillet_at(const slot *s, double radius) {
    if (s->settled)
        return s->fillet;
    return s->most > 0 ? cn_fillet_of(&s->corner, cn_min(radius, s->most))
                       : (cn_fillet){0, {s->corner.at, s->corner.at}, false};
}

/* Whether a corner takes the radius, and if `next` is given, whether both do without overlap. */
static bool fits(const slot *s, const slot *next, double radius) {
    cn_fillet first = fillet_at(s, radius);
    if (!cn_spend(s->corner.ctx, 200) || (first.radius == 0 && s->most > 0 && !s->settled))
        return false;
    if (!next)
        return true;
    cn_fillet second = fillet_at(next, radius);
    return (second.radius > 0 || next->most == 0 || next->settled) &&
           (first.cuts[1] - s->corner.at) + (next->corner.at - second.cuts[0]) <=
               s->corner.sides[1] - s->corner.at + CN_ROUNDOFF + 4 * DBL_EPSILON * s->corner.at;
}

static double largest_radius(const slot *s, const slot *next, double radius) {
    double low = radius, high = radius;
    const cn_segment *after = cn_segment_round(s->corner.curve, s->corner.at);
    for (; !fits(s, next, low); high = low, low /= 4)
        if (low / 4 < SMALLEST * cn_box_noise(cn_segment_box(after)) || cn_failed(s->corner.ctx))
            return 0;
    for (int i = 0; i < BISECTIONS && low < high; i++)
        *(fits(s, next, (low + high) / 2) ? &low : &high) = (low + high) / 2;
    return low;
}

static double limit_of(const rounding *r, size_t i) {
    const slot *s = &r->slots[i % r->count];
    return s->settled
               ? INFINITY
               : cn_min(s->most, cn_min(s->shared, r->slots[(i + r->count - 1) % r->count].shared));
}

static void share_sides(rounding *r, double radius) {
    double *limits = cn_alloc(r->ctx, r->count, sizeof *limits),
           size = cn_box_size(cn_curve_hull_box(r->curve));
    for (slot *s = r->slots; s < r->slots + r->count; s++) {
        s->most = cn_min(radius, size / CN_TIE);
        s->most = largest_radius(s, NULL, s->most);
    }
    for (int round = 1; round <= ROUNDS && !cn_failed(r->ctx); round++) {
        for (size_t i = 0; i < r->count; i++) {
            slot *s = &r->slots[i], *next = &r->slots[(i + 1) % r->count];
            bool alone = next == s || (i + 1 == r->count && !r->curve->closed) ||
                         (s->settled && next->settled);
            s->shared = alone ? radius : largest_radius(s, next, cn_max(s->most, next->most));
            s->shared = s->shared == cn_max(s->most, next->most) ? radius : s->shared;
        }
        for (size_t i = 0; i < r->count; i++)
            limits[i] = limit_of(r, i);
        for (size_t i = 0; i < r->count; i++) {
            slot *s = &r->slots[i];
            double least =
                cn_min(limits[(i + 1) % r->count], limits[(i + r->count - 1) % r->count]);
            if (s->settled ||
                (round < ROUNDS && limits[i] > least * (1 + CN_TIE) && limits[i] < s->most))
                continue;
            s->fillet = limits[i] > 0 ? fillet_at(s, limits[i]) : (cn_fillet){0};
            if (s->fillet.radius == 0)
                s->fillet.cuts[0] = s->fillet.cuts[1] = s->corner.at;
            s->settled = true;
        }
    }
}

/* What two cuts leave between them may be a sliver, with no direction of its own. */
static void add_stretch(const rounding *r, double from, double to, cn_curve *out) {
    for (double index = floor(from); index < to && from < to && !cn_failed(r->ctx);
         index = floor(index + 1)) {
        const cn_segment *s = cn_segment_round(r->curve, index);
        double low = cn_max(from - index, 0), high = cn_min(to - index, 1), room[CN_POLY_ROOM],
               weights[CN_MAX_DEGREE + 1];
        cn_vec points[CN_MAX_DEGREE + 1], origin = cn_segment_point(s, 0);
        cn_segment_unpack(s, false, points, weights);
        if (high - low < 1) {
            cn_poly p = cn_poly_lift(s, origin, room);
            cn_poly_clip(p, low, high);
            for (int i = 0; i <= s->degree; i++) {
                points[i] = i == s->degree && high == 1
                                ? points[i]
                                : cn_add(origin, cn_poly_control_point(p, i));
                weights[i] = cn_poly_weight(p, i) / cn_poly_weight(p, 0);
            }
            if (cn_box_size(cn_box_of(points, (size_t)s->degree + 1)) <
                CN_TIE * cn_box_size(cn_segment_box(s)))
                continue;
        }
        points[0] = out->count > 0 ? cn_curve_end(out) : points[0];
        cn_curve_add_segment(r->ctx, out, s->degree, points, weights);
    }
}

static void warn_if_reduced(const slot *s, double radius) {
    cn_label place =
        cn_label_of(cn_segment_point(cn_segment_round(s->corner.curve, s->corner.at), 0), 2);
    if (s->fillet.radius == 0)
        cn_warn(s->corner.ctx, "radius_reduced", cn_at("radius"),
                "No radius fits the corner at %s, where the curve runs back along itself or has "
                "next to no side. It stays sharp.",
                place.text);
    else if (s->fillet.radius < radius * (1 - CN_TIE))
        cn_warn(s->corner.ctx, "radius_reduced", cn_at("radius"),
                "The corner at %s has room for a radius of %.6g only, and got that.", place.text,
                s->fillet.radius);
}

/* The ends differ by what a sliver or rounding left. */
static void close_exactly(cn_context *ctx, cn_curve *out) {
    cn_vec points[CN_MAX_DEGREE + 1], start = cn_curve_start(out);
    double weights[CN_MAX_DEGREE + 1];
    cn_segment last = out->segments[--out->count];
    cn_segment_unpack(&last, false, points, weights);
    points[last.degree] = start;
    cn_curve_add_segment(ctx, out, last.degree, points, weights);
}

cn_status cn_curve_fillet(cn_context *ctx, const cn_curve *curve, cn_fillet_options options,
                          cn_curve *rounded) {
    rounding r = {.ctx = ctx};
    if (curve->dim != 2)
        cn_fail(ctx, CN_INVALID_VALUE, cn_at("shape"),
                "Fillets are for plane curves. Give points of 2 coordinates, or read the drawing "
                "with flat=true.");
    if (options.continuity != CN_G1 && options.continuity != CN_G2)
        cn_fail(ctx, CN_INVALID_VALUE, cn_at("continuity"), "A fillet is G1 or G2.");
    if (!(options.corner_deg >= 0 && options.corner_deg <= 180))
        cn_fail(ctx, CN_INVALID_VALUE, cn_at("corner_deg"),
                "The angle must be from 0 to 180 degrees.");
    if (cn_failed(ctx) || !cn_check_size(ctx, cn_at("radius"), options.radius))
        return cn_state(ctx);
    const cn_curve clean = without_crumbs(ctx, curve, options);
    r.curve = curve = &clean;
    if (!cn_failed(ctx))
        find_corners(&r, options);
    if (r.count == 0 || cn_failed(ctx)) {
        *rounded = *curve;
        return cn_state(ctx);
    }
    share_sides(&r, options.radius);
    double n = (double)curve->count, from = curve->closed ? r.slots->fillet.cuts[1] : n;
    cn_curve out = cn_curve_new(2);
    for (size_t i = curve->closed; i < r.count + curve->closed && !cn_failed(ctx); i++) {
        const slot *s = &r.slots[i % r.count];
        add_stretch(&r, from, s->fillet.cuts[0] + (i == r.count ? n : 0), &out);
        if (s->fillet.radius > 0)
            cn_add_fillet(&s->corner, &s->fillet, &out);
        warn_if_reduced(s, options.radius);
        from = s->fillet.cuts[1];
    }
    if (!curve->closed)
        add_stretch(&r, from, 2 * n, &out);
    else if (!cn_failed(ctx) && out.count > 0)
        close_exactly(ctx, &out);
    *rounded = out;
    return cn_curve_finish(ctx, rounded);
}
