/* The contact comes from the power series at the end, so repeated control points are no special
 * case: they only make the series start at a higher power m. */
#include "join/contact.h"

enum {
    MOST_TERMS = 3 * CN_MAX_DEGREE + 1
};

/* The segment in powers of s = t / (1 − t), from one end, and a bound on each term's rounding. */
typedef struct {
    cn_vec term[MOST_TERMS];
    double noise[MOST_TERMS];
    int first; /* m */
} series;

static void expand(const cn_segment *segment, bool at_end, series *out) {
    int n = segment->degree, m = 1;
    cn_vec end = cn_segment_point(segment, at_end ? n : 0), offset[CN_MAX_DEGREE + 1];
    double noise = DBL_EPSILON * (cn_norm(end) + 2 * cn_box_size(cn_segment_box(segment)));
    double w[CN_MAX_DEGREE + 1], pace = INFINITY;
    for (int i = 0; i <= n; i++) {
        int index = at_end ? n - i : i;
        offset[i] = cn_sub(cn_segment_point(segment, index), end);
        w[i] = cn_binomial(n, i) * segment->weights[index] / segment->weights[at_end ? n : 0];
        pace = i > 0 ? cn_min(pace, pow(w[i], -1.0 / i)) : pace;
    }
    while (m < n && cn_norm(offset[m]) <= 2 * noise)
        offset[m++] = cn_zero();
    /* A change of pace keeps the curve, and brings every weight to 1 or below. */
    for (int i = 1; i <= n; i++)
        w[i] *= pow(pace, i);
    out->first = m;
    for (int j = m; j <= 3 * m; j++) {
        out->term[j] = j <= n ? cn_scale(w[j], offset[j]) : cn_zero();
        out->noise[j] = j <= n ? w[j] * noise : 0;
        for (int i = 1; i <= n && j - i >= m; i++) {
            out->term[j] = cn_add_scaled(out->term[j], -w[i], out->term[j - i]);
            out->noise[j] += w[i] * out->noise[j - i];
        }
    }
}

/* Reads the curve off the series as a graph over its tangent. */
static cn_contact read_off(const series *s) {
    int m = s->first;
    double lead = cn_norm(s->term[m]), x[MOST_TERMS], x_noise = s->noise[m] / lead;
    cn_contact c = {.tangent = cn_unit(s->term[m]), .tangent_noise = x_noise, .order = 3};
    cn_vec second = cn_zero();
    double second_noise = 0;
    for (int j = m; j <= 3 * m; j++) {
        x[j] = cn_dot(s->term[j], c.tangent) / lead;
        double square = 0, square_size = 0; /* the term of x² */
        for (int i = m; i <= j - m; i++) {
            square += x[i] * x[j - i];
            square_size += fabs(x[i] * x[j - i]) + s->noise[i] / lead;
        }
        cn_vec rest = cn_add_scaled(cn_reject(s->term[j], c.tangent), -square, second);
        double noise = s->noise[j] + 3 * x_noise * cn_norm(s->term[j]) + square_size * second_noise;
        if (j == 2 * m) {
            second = rest;
            second_noise = noise;
            c.bend = cn_scale(2 / lead / lead, rest);
            c.bend_noise = 2 * noise / lead / lead;
        } else if (j == 3 * m) {
            c.twist = cn_scale(6 / lead / lead / lead, rest);
            c.twist_noise = 6 * noise / lead / lead / lead;
        } else if (cn_norm(rest) > 4 * noise && c.order == 3) {
            c.order = j < 2 * m ? 1 : 2;
        }
    }
    return c;
}

static cn_contact contact_from(const cn_segment *segment, bool at_end) {
    series s;
    expand(segment, at_end, &s);
    cn_contact c = read_off(&s);
    c.point = cn_segment_point(segment, at_end ? segment->degree : 0);
    if (!(cn_norm(c.twist) + c.twist_noise < INFINITY)) {
        c.twist = cn_zero();
        c.order = c.order < 2 ? c.order : 2;
    }
    if (!(cn_norm(c.bend) + c.bend_noise < INFINITY)) {
        c.bend = cn_zero();
        c.order = 1;
    }
    if (!(cn_norm(c.tangent) > 0.5)) {
        c.tangent = cn_unit(cn_segment_leg(segment, at_end, 0));
        c.tangent_noise = 0;
    }
    if (at_end) {
        c.tangent = cn_scale(-1, c.tangent);
        c.twist = cn_scale(-1, c.twist);
    }
    return c;
}

/* The part of a segment between two parameters, measured from `origin`, in `room`. */
static cn_segment part_of(const cn_segment *segment, cn_vec origin, double from, double to,
                          double *room) {
    double lifted[CN_POLY_ROOM],
        *weights = room + (size_t)(segment->degree + 1) * (size_t)segment->dim;
    cn_poly p = cn_poly_lift(segment, origin, lifted);
    cn_poly_clip(p, from, to);
    for (int i = 0; i <= p.degree; i++) {
        cn_store(room + (size_t)i * (size_t)segment->dim, segment->dim,
                 cn_poly_control_point(p, i));
        weights[i] = cn_poly_weight(p, i);
    }
    return (cn_segment){segment->dim, p.degree, room, weights};
}

/* The curvature vector a little way in from the end. */
static cn_vec bend_inside(const cn_segment *segment, bool at_end) {
    double room[CN_POLY_ROOM];
    cn_segment part = part_of(segment, cn_segment_point(segment, at_end ? segment->degree : 0),
                              at_end ? 0 : 0.001, at_end ? 0.999 : 1, room);
    return contact_from(&part, at_end).bend;
}

cn_contact cn_contact_of(const cn_segment *segment, bool at_end) {
    cn_contact c = contact_from(segment, at_end);
    if (c.order < 2)
        c.bend = bend_inside(segment, at_end);
    return c;
}

/* The longer of the two parts has the better digits. */
cn_contact cn_contact_at(const cn_segment *segment, double t) {
    if (t == 0 || t == 1)
        return cn_contact_of(segment, t == 1);
    double room[CN_POLY_ROOM];
    cn_vec origin = cn_segment_point(segment, 0);
    cn_segment part = part_of(segment, origin, t > 0.5 ? 0 : t, t > 0.5 ? t : 1, room);
    cn_contact c = cn_contact_of(&part, t > 0.5);
    c.point = cn_add(origin, c.point);
    return c;
}

cn_status cn_curve_contact(cn_context *ctx, const cn_curve *curve, bool at_end, int order,
                           const char *name, cn_contact *contact) {
    *contact = cn_contact_of(&curve->segments[at_end ? curve->count - 1 : 0], at_end);
    if (contact->order < order)
        return cn_fail(ctx, CN_NO_SOLUTION, cn_at(name),
                       "The curve %s on repeated control points, where its %s is infinite. Move "
                       "them apart, or bridge it by a \"blend\" of continuity G%d.",
                       at_end ? "ends" : "starts",
                       contact->order == 1 ? "curvature" : "change of curvature", contact->order);
    if (cn_norm(contact->bend) <= 2 * contact->bend_noise)
        contact->bend = cn_zero();
    return cn_state(ctx);
}

double cn_contact_curvature(const cn_contact *contact, int dim) {
    double size = cn_norm(contact->bend);
    return dim == 2 && cn_cross2(contact->tangent, contact->bend) < 0 ? -size : size;
}
