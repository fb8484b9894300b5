/* Biarcs on quadrics, after Wang's thesis. */
#include "biarc/conic_kernel.h"

#include <stdlib.h>

#include "biarc/kernel.h"

/* Beyond this λ, or its inverse, one arc has collapsed. */
#define EXTREME 1e7

/* In chords. Round an ellipsoid, the error of a joint grows as the square of its distance. */
#define FARTHEST_JOINT 300

#define SINGULAR 1e-13

static double form(const cn_conic_family *f, cn_vec a, cn_vec b) {
    return f->sign * cn_metric(f->surface, a, b);
}

/* The part of v that is tangent at the start, and conjugate to the tangent t. */
static cn_vec beside(const cn_conic_family *f, cn_vec v, cn_vec t) {
    for (int round = 0; round < 2; round++) {
        v = cn_tangential(f->surface, f->from.point, v);
        v = cn_add_scaled(v, -form(f, v, t) / form(f, t, t), t);
    }
    return v;
}

/* Scales a direction to the chord's square, and makes it m. False if the squares differ in sign. */
static bool set_m(cn_conic_family *f, cn_vec direction) {
    double share = form(f, direction, direction) / (2 * f->c);
    if (cn_is_null(f->surface, direction, 0) || !(share > 0))
        return false;
    f->m = cn_scale(1 / sqrt(share), direction);
    return true;
}

/* On singular data any m conjugate to the tangent serves. The one nearest the chord is tried first.
 */
static bool set_free_m(cn_conic_family *f) {
    for (int i = -1; i < f->surface->dim; i++) {
        cn_vec m = beside(f, i < 0 ? cn_unit(f->d) : f->surface->axes[i], f->from.tangent);
        if (cn_norm(m) > 1e-6 && set_m(f, m))
            return true;
    }
    return false;
}

static bool set_terms(cn_conic_family *f) {
    cn_vec t0 = cn_scale(1 / sqrt(form(f, f->from.tangent, f->from.tangent)), f->from.tangent);
    cn_vec t1 = cn_scale(1 / sqrt(form(f, f->to.tangent, f->to.tangent)), f->to.tangent);
    cn_vec image = cn_mirrored_across(f->surface, t1, f->d), m = cn_sub(t0, image);
    f->a = form(f, cn_sub(t0, t1), cn_sub(t0, t1)) / 2;
    f->c = form(f, f->d, f->d) / 2;
    f->p = form(f, f->d, t0);
    f->q = form(f, f->d, t1);
    /* Rounding has a large say in a short difference: restore what is known of it. */
    if (fabs(form(f, m, m)) < 1)
        m = beside(f, m, cn_add(t0, image));
    f->r = sqrt(cn_max(0, f->c * form(f, m, m) / 2));
    f->singular = cn_norm(m) <= SINGULAR * cn_norm(t0);
    return f->singular ? set_free_m(f) : set_m(f, cn_scale(copysign(1, f->c), m));
}

const char *cn_conic_family_of(const cn_quadric *surface, cn_element from, cn_element to,
                               cn_conic_family *family) {
    cn_conic_family *f = family;
    *f = (cn_conic_family){surface, from, to, .d = cn_sub(to.point, from.point)};
    f->straight = cn_heads_for(from, to.point) &&
                  cn_heads_for((cn_element){to.point, cn_scale(-1, to.tangent)}, from.point);
    if (f->straight)
        return NULL;
    if (cn_is_null(surface, f->d, cn_chord_noise(from.point, to.point)))
        return "a straight line of the surface joins the points, and a tangent leaves that line";
    if (cn_is_null(surface, from.tangent, 0) || cn_is_null(surface, to.tangent, 0))
        return "a tangent follows a straight line of the surface, which no conic on it can touch";
    f->sign = copysign(1, cn_metric(surface, from.tangent, from.tangent));
    if (form(f, to.tangent, to.tangent) < 0)
        return "the surface curves to one side along one tangent, and to the other along the other";
    return set_terms(f) ? NULL : "the tangents run opposite ways round the surface";
}

/* Inversion about an end, which takes the surface to a plane and keeps the other end in place. */
static cn_vec inverted(const cn_conic_family *f, cn_vec v) {
    return cn_scale(2 * f->c / form(f, v, v), v);
}

/* Each arc is found from its own end as origin, where the joint has all its digits. */
static bool member(const cn_conic_family *f, double ratio, cn_conic_biarc *biarc) {
    if (!(fabs(ratio) < EXTREME && fabs(ratio) > 1 / EXTREME))
        return false;
    cn_vec ahead = inverted(f, cn_add_scaled(f->d, ratio, f->m));
    if (f->surface->is_closed && form(f, ahead, ahead) > cn_square(FARTHEST_JOINT) * 2 * f->c)
        return false;
    cn_vec behind =
        inverted(f, cn_combine(-1, f->d, 1 / ratio, cn_mirrored_across(f->surface, f->m, f->d)));
    cn_vec joint = fabs(ratio) > 1 ? cn_add(f->from.point, ahead) : cn_add(f->to.point, behind);
    cn_section_arc back;
    if (!cn_in_range(joint) || cn_equal(joint, f->from.point) || cn_equal(joint, f->to.point) ||
        cn_section_to(f->surface, (cn_element){cn_zero(), f->from.tangent}, ahead, &biarc->first) ||
        cn_section_to(f->surface, (cn_element){cn_zero(), cn_scale(-1, f->to.tangent)}, behind,
                      &back))
        return false;
    biarc->first.start = f->from.point;
    back.start = f->to.point;
    biarc->first.end = back.end = joint;
    biarc->second = cn_section_reversed(&back);

    /* Close to a ruling or a pole, too few digits may be left for a smooth joint. */
    double shorter = cn_min(cn_norm(ahead), cn_norm(behind));
    double kink =
        cn_norm(cn_add(cn_section_end_tangent(&biarc->first), cn_section_end_tangent(&back)));
    return kink <= CN_TIE + 64 * cn_chord_noise(f->from.point, joint) / shorter;
}

/* Takes the member in place of `best` if it is clearly shorter. */
static void consider(const cn_conic_family *f, double ratio, cn_conic_biarc *best, double *least) {
    cn_conic_biarc biarc;
    if (!member(f, ratio, &biarc))
        return;
    double length = cn_section_length(&biarc.first) + cn_section_length(&biarc.second);
    if (length * (1 + CN_TIE) < *least) {
        *least = length;
        *best = biarc;
    }
}

/* Appends the arc tangents of the real roots of aλ² + 2bλ + c. */
static size_t add_roots(double *angles, size_t count, double a, double b, double c) {
    double discriminant = b * b - a * c;
    double larger = -b - copysign(sqrt(cn_max(0, discriminant)), b);
    if (discriminant >= 0 && larger != 0) {
        angles[count++] = atan(larger / a);
        angles[count++] = atan(c / larger);
    }
    return count;
}

static int by_value(const void *a, const void *b) {
    double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

/* A member gains or loses a pole only where its joint is at infinity, or an arc is a parabola. One
 * λ from each stretch between those finds a finite member if there is any. */
static void consider_all(const cn_conic_family *f, cn_conic_biarc *best, double *least) {
    double angles[9] = {-CN_PI / 2, 0, CN_PI / 2};
    double dd = 2 * f->c, dm = form(f, f->d, f->m), rr = f->r * f->r;
    size_t count = add_roots(angles, 3, dd, dm, dd);
    count = add_roots(angles, count, dd - rr, dm - f->p * f->r, dd - f->p * f->p);
    count = add_roots(angles, count, dd - f->q * f->q, dm - f->q * f->r, dd - rr);
    qsort(angles, count, sizeof *angles, by_value);
    for (size_t i = 1; i < count; i++)
        consider(f, tan((angles[i - 1] + angles[i]) / 2), best, least);
}

static void halve_chord(const cn_conic_family *f, cn_conic_biarc *biarc) {
    cn_vec middle = cn_lerp(f->from.point, f->to.point, 0.5);
    *biarc = (cn_conic_biarc){{.start = f->from.point, .end = middle},
                              {.start = middle, .end = f->to.point}};
}

bool cn_conic_biarc_by_rule(const cn_conic_family *family, cn_joint_rule rule,
                            cn_conic_biarc *biarc) {
    const cn_conic_family *f = family;
    if (f->straight) {
        halve_chord(f, biarc);
        return true;
    }
    if (rule != CN_JOINT_AUTO) {
        double lean = fabs(f->q - f->p) > CN_ROUNDOFF * sqrt(fabs(f->c)) ? f->q - f->p : 0;
        return member(f, cn_joint_ratio(rule, f->a * f->c, f->p, lean, f->r), biarc);
    }
    double least = INFINITY;
    consider(f, 1, biarc, &least);
    consider(f, -1, biarc, &least);
    if (!f->surface->is_closed && least > CN_LONGEST_AUTO * cn_norm(f->d)) {
        least /= 2; /* only a large gain is worth unequal chords */
        consider_all(f, biarc, &least);
    }
    return isfinite(least);
}

/* The λ whose first arc reaches `offset`. Inverted about the start, that arc is a ray along the
 * tangent, and the joints are the line d + λm. Returns how far the arc passes from the point. */
static double meet(const cn_conic_family *f, cn_vec d, cn_vec m, cn_vec tangent, cn_vec offset,
                   double *ratio) {
    cn_vec target = cn_sub(inverted(f, offset), d), aside = cn_reject(m, tangent);
    cn_vec gauge = cn_norm(aside) > CN_TIE * cn_norm(m) ? aside : m;
    *ratio = cn_dot(target, gauge) / cn_dot(gauge, gauge);
    double along = cn_dot(cn_add_scaled(target, -*ratio, m), tangent);
    cn_vec nearest =
        cn_add_scaled(cn_add_scaled(d, *ratio, m), along * f->c > 0 ? along : 0, tangent);
    return cn_distance(inverted(f, nearest), offset);
}

double cn_conic_biarc_through(const cn_conic_family *family, cn_vec point, cn_conic_biarc *biarc) {
    cn_conic_family f = *family;
    cn_vec ahead = cn_sub(point, f.from.point), behind = cn_sub(point, f.to.point);
    if (f.straight) {
        halve_chord(&f, biarc);
        return cn_distance(ahead,
                           cn_scale(cn_clamp(cn_dot(ahead, f.d) / cn_dot(f.d, f.d), 0, 1), f.d));
    }
    if (cn_min(cn_norm(ahead), cn_norm(behind)) < cn_norm(f.d) / EXTREME)
        return cn_conic_biarc_by_rule(&f, CN_JOINT_AUTO, biarc) ? 0 : INFINITY;
    if (f.singular) {
        cn_vec m = beside(&f, cn_sub(inverted(&f, ahead), f.d), f.from.tangent);
        if (cn_norm(m) > CN_TIE * cn_norm(f.d))
            set_m(&f, m);
    }
    double ratios[2], best = INFINITY;
    double misses[2] = {meet(&f, f.d, f.m, f.from.tangent, ahead, &ratios[0]),
                        meet(&f, cn_scale(-1, f.d), cn_mirrored_across(f.surface, f.m, f.d),
                             cn_scale(-1, f.to.tangent), behind, &ratios[1])};
    ratios[1] = 1 / ratios[1];
    for (int i = 0; i < 2; i++) {
        cn_conic_biarc candidate;
        if (misses[i] < best && member(&f, ratios[i], &candidate)) {
            *biarc = candidate;
            best = misses[i];
        }
    }
    return best;
}
