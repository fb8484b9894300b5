/* Conics on quadrics, after Wang's thesis. */
#include "biarc/section.h"

#include "curve/curve.h"

#define FLAT_ENOUGH 1.03 /* legs over chord: the length only decides on a warning or a tie */

/* At weight −1 an arc has a pole. Rounding grows as the inverse of the distance from there. */
#define LEAST_WEIGHT (-1 + 1e-5)

static bool is_plane(const cn_quadric *surface) {
    return cn_equal(surface->scales, cn_zero());
}

bool cn_is_round(const cn_quadric *surface) {
    return surface->is_sphere || is_plane(surface);
}

double cn_metric(const cn_quadric *surface, cn_vec a, cn_vec b) {
    return cn_dot(a, is_plane(surface) ? b : cn_quadric_times(surface, b));
}

bool cn_is_null(const cn_quadric *surface, cn_vec v, double noise) {
    if (surface->is_closed || is_plane(surface))
        return cn_equal(v, cn_zero());
    cn_vec image = cn_quadric_times(surface, v);
    return fabs(cn_dot(v, image)) <= 32 * DBL_EPSILON * cn_dot(v, v) + 4 * noise * cn_norm(image);
}

cn_vec cn_mirrored_across(const cn_quadric *surface, cn_vec v, cn_vec chord) {
    return cn_add_scaled(v, -2 * cn_metric(surface, v, chord) / cn_metric(surface, chord, chord),
                         chord);
}

cn_vec cn_tangential(const cn_quadric *surface, cn_vec point, cn_vec v) {
    cn_vec normal = cn_quadric_normal(surface, point);
    return cn_reject(cn_reject(v, normal), normal);
}

cn_vec cn_handed_on(const cn_quadric *surface, cn_vec v, cn_vec from, cn_vec to) {
    return cn_tangential(surface, to,
                         cn_scale(-1, cn_mirrored_across(surface, v, cn_sub(to, from))));
}

bool cn_heads_for(cn_element from, cn_vec to) {
    cn_vec chord = cn_sub(to, from.point);
    return cn_distance(from.tangent, cn_unit(chord)) <=
           cn_min(1e-7, 1e-11 + 4 * cn_chord_noise(from.point, to) / cn_norm(chord));
}

const char *cn_section_to(const cn_quadric *surface, cn_element from, cn_vec to,
                          cn_section_arc *arc) {
    cn_vec chord = cn_sub(to, from.point);
    *arc = (cn_section_arc){.start = from.point, .end = to};
    if (cn_heads_for(from, to))
        return NULL;
    if (cn_is_null(surface, chord, cn_chord_noise(from.point, to)))
        return "a straight line of the surface joins the points, and the tangent leaves that line";
    if (cn_is_null(surface, from.tangent, 0))
        return "the tangent follows a straight line of the surface, which misses the next point";
    double bend = cn_metric(surface, from.tangent, from.tangent);
    double square = cn_metric(surface, chord, chord) / bend;
    if (!(square > 0))
        return "the section along the tangent is a hyperbola, with one point on each branch";
    arc->middle = (cn_homogeneous){cn_scale(sqrt(square) / 2, from.tangent),
                                   cn_metric(surface, chord, from.tangent) / bend / sqrt(square)};
    if (arc->middle.weight > LEAST_WEIGHT)
        return NULL;
    return surface->is_closed ? "the tangent points straight away from the next point"
                              : "the section along the tangent runs through infinity on the way";
}

static bool is_line(const cn_section_arc *arc) {
    return cn_equal(arc->middle.scaled, cn_zero());
}

cn_section_arc cn_section_reversed(const cn_section_arc *arc) {
    cn_vec leg =
        cn_add_scaled(arc->middle.scaled, arc->middle.weight, cn_sub(arc->start, arc->end));
    return (cn_section_arc){arc->end, arc->start, {leg, arc->middle.weight}};
}

cn_vec cn_section_end_tangent(const cn_section_arc *arc) {
    return cn_unit(is_line(arc) ? cn_sub(arc->end, arc->start)
                                : cn_scale(-1, cn_section_reversed(arc).middle.scaled));
}

/* The point farthest from the chord, measured from the start. */
static cn_vec shoulder_of(const cn_section_arc *arc) {
    return cn_scale(1 / (1 + arc->middle.weight),
                    cn_add_scaled(arc->middle.scaled, 0.5, cn_sub(arc->end, arc->start)));
}

double cn_section_length(const cn_section_arc *arc) {
    cn_vec shoulder = shoulder_of(arc);
    return cn_norm(shoulder) + cn_distance(shoulder, cn_sub(arc->end, arc->start));
}

/* Up to the shoulder, and moved to start at the origin. */
static cn_section_arc first_half(const cn_section_arc *arc) {
    double weight = sqrt((1 + arc->middle.weight) / 2);
    return (cn_section_arc){
        cn_zero(), shoulder_of(arc), {cn_scale(0.5 / weight, arc->middle.scaled), weight}};
}

/* The length of the control polygons, after halving until they are flat. */
double cn_section_length_bound(const cn_section_arc *arc) {
    cn_section_arc pending[16];
    pending[0] = *arc;
    double length = 0;
    for (size_t count = 1, halvings = 0; count > 0;) {
        cn_section_arc part = pending[--count];
        cn_vec chord = cn_sub(part.end, part.start);
        double weight = part.middle.weight;
        double legs =
            cn_norm(part.middle.scaled) + cn_distance(part.middle.scaled, cn_scale(weight, chord));
        if (is_line(&part)) {
            length += cn_norm(chord);
        } else if (legs < FLAT_ENOUGH * weight * cn_norm(chord) || count + 2 > 16 ||
                   ++halvings > 200) {
            length += legs / weight;
        } else {
            cn_section_arc back = cn_section_reversed(&part);
            pending[count++] = first_half(&part);
            pending[count++] = first_half(&back);
        }
    }
    return length;
}

void cn_curve_add_section(cn_context *ctx, cn_curve *curve, const cn_section_arc *arc) {
    if (is_line(arc)) {
        cn_curve_add_line(ctx, curve, arc->start, arc->end);
        return;
    }
    double room[3 * (CN_MAX_DIM + 1)];
    cn_rational rational = {{2, curve->dim + 1, room}, arc->start, &arc->start, &arc->end, 0, 1};
    cn_homogeneous points[3] = {{cn_zero(), 1}, arc->middle, {cn_sub(arc->end, arc->start), 1}};
    for (int i = 0; i < 3; i++) {
        double *c = cn_poly_at(rational.poly, i);
        cn_store(c, curve->dim, points[i].scaled);
        c[curve->dim] = points[i].weight;
    }
    cn_curve_add_rational(ctx, curve, rational, cn_at("points"));
}
