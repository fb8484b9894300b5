/* Biarcs, after Wang's thesis. */
#include "biarc/kernel.h"

#define SURELY_SHORTER 1.4 /* in chords: under √2, which the second equal-chord biarc exceeds */

/* Beyond this ratio, of the chords to each other or of the length to them, a biarc has collapsed
 * or is as good as infinite. */
#define EXTREME 1e7

#define SINGULAR 1e-14

static cn_vec mirrored(cn_vec a, cn_vec unit) {
    return cn_add_scaled(a, -2 * cn_dot(a, unit), unit);
}

/* On singular data any m square to the tangent serves. The one nearest u gives the shortest. */
static cn_vec free_direction(int dim, cn_vec u, cn_vec tangent, cn_vec normal) {
    cn_vec m = cn_reject(cn_reject(u, tangent), normal);
    for (int k = 0; k < dim && cn_norm(m) < 1e-8; k++) {
        cn_vec axis = cn_zero();
        axis.x[k] = 1;
        m = dim == 2 ? cn_left(tangent) : cn_reject(cn_reject(axis, tangent), normal);
    }
    return m;
}

cn_biarc_family cn_biarc_family_of(int dim, cn_element from, cn_element to, cn_vec normal) {
    cn_vec d = cn_sub(to.point, from.point);
    cn_biarc_family family = {.from = from, .to = to, .u = cn_unit(d), .chord = cn_norm(d)};
    family.noise = DBL_EPSILON * (cn_norm(from.point) + cn_norm(to.point));
    cn_vec image = mirrored(to.tangent, family.u), m = cn_sub(from.tangent, image);
    family.spread = cn_norm(m) / 2;
    if (family.spread < 0.5) {
        /* Rounding has a large say in a short difference: restore what is known of it. */
        cn_vec mean = cn_unit(cn_add(from.tangent, image));
        m = cn_reject(cn_reject(m, mean), normal);
        if (cn_norm(m) <= SINGULAR)
            m = free_direction(dim, family.u, mean, normal);
        m = cn_reject(cn_reject(m, mean), normal);
    }
    family.m = cn_unit(m);
    return family;
}

/* The arcs are found from the start as origin, where the joint has all its digits. */
bool cn_biarc_member(const cn_biarc_family *family, double ratio, cn_biarc *biarc) {
    cn_vec inverse = cn_add_scaled(family->u, ratio, family->m);
    double square = cn_dot(inverse, inverse);
    if (!(fabs(ratio) < EXTREME && fabs(ratio) > 1 / EXTREME && square > 1 / (EXTREME * EXTREME)))
        return false;
    cn_vec ahead = cn_scale(family->chord / square, inverse);
    cn_vec behind =
        cn_scale(family->chord * ratio / square,
                 cn_combine(-(ratio + 2 * cn_dot(family->u, family->m)), family->u, 1, family->m));
    cn_vec joint = cn_add(family->from.point, ahead);
    double noise = cn_min(family->noise, 1e-8 * family->chord);

    biarc->first = cn_arc_to((cn_element){cn_zero(), family->from.tangent}, ahead, noise);
    cn_arc back =
        cn_arc_to((cn_element){cn_zero(), cn_scale(-1, family->to.tangent)}, behind, noise);
    biarc->second = cn_arc_reversed(&back);
    biarc->first.start = family->from.point;
    biarc->first.end = biarc->second.start = joint;
    biarc->second.end = family->to.point;
    return cn_biarc_length(biarc) < EXTREME * family->chord &&
           !cn_equal(joint, family->from.point) && !cn_equal(joint, family->to.point);
}

double cn_joint_ratio(cn_joint_rule rule, double ac, double p, double q_minus_p, double r) {
    double q = p + q_minus_p;
    if (rule == CN_JOINT_EQUAL_K && q_minus_p != 0) {
        double larger = (fabs(q_minus_p) + hypot(q_minus_p, 2 * r)) / (2 * r);
        return q_minus_p > 0 ? larger : 1 / larger;
    }
    if (rule == CN_JOINT_MINIMAL_TWIST && q_minus_p != 0)
        return (p > 0 ? (ac + p * q_minus_p) / (r + p) : r - p) /
               (q > 0 ? (ac - q * q_minus_p) / (r + q) : r - q);
    return 1;
}

bool cn_biarc_by_rule(const cn_biarc_family *family, cn_joint_rule rule, cn_biarc *biarc) {
    /* The terms are for a chord of length 1. */
    cn_vec turn = cn_sub(family->to.tangent, family->from.tangent);
    double lean = cn_dot(turn, family->u), p = cn_dot(family->from.tangent, family->u);
    if (fabs(lean) <= 4 * DBL_EPSILON + cn_norm(turn) * family->noise / family->chord)
        lean = 0;
    bool found = cn_biarc_member(
        family, cn_joint_ratio(rule, cn_dot(turn, turn) / 4, p, lean, family->spread), biarc);
    cn_biarc other;
    if (rule != CN_JOINT_AUTO ||
        (found && cn_biarc_length(biarc) < SURELY_SHORTER * family->chord) ||
        !cn_biarc_member(family, -1, &other) ||
        (found && cn_biarc_length(biarc) <= cn_biarc_length(&other) * (1 + CN_TIE)))
        return found;
    *biarc = other;
    return true;
}

/* The λ whose first arc reaches `offset`. Inverted about the start, that arc is a ray which comes
 * in along the tangent, and the joints are the line u + λm. Returns how far apart they pass. */
static double meet(cn_vec u, cn_vec m, cn_vec tangent, cn_vec offset, double *ratio) {
    double square = cn_dot(offset, offset);
    cn_vec target = cn_sub(cn_scale(1 / square, offset), u), aside = cn_reject(m, tangent);
    *ratio =
        cn_norm(aside) > CN_TIE ? cn_dot(target, aside) / cn_dot(aside, aside) : cn_dot(target, m);
    cn_vec miss = cn_add_scaled(target, -*ratio, m);
    double along = cn_dot(miss, tangent);
    return square * cn_norm(along > 0 ? cn_reject(miss, tangent) : miss);
}

double cn_biarc_through(const cn_biarc_family *given, cn_vec point, cn_biarc *biarc) {
    cn_biarc_family f = *given;
    cn_vec ahead = cn_scale(1 / f.chord, cn_sub(point, f.from.point)), behind = cn_sub(ahead, f.u);
    if (cn_min(cn_norm(ahead), cn_norm(behind)) < 1 / EXTREME)
        return cn_biarc_by_rule(&f, CN_JOINT_AUTO, biarc) ? 0 : INFINITY;
    if (f.spread <= SINGULAR) {
        cn_vec m =
            cn_reject(cn_sub(cn_scale(1 / cn_dot(ahead, ahead), ahead), f.u), f.from.tangent);
        f.m = cn_norm(m) > CN_TIE ? cn_unit(m) : f.m;
    }
    double ratios[2], best = INFINITY;
    double misses[2] = {meet(f.u, f.m, f.from.tangent, ahead, &ratios[0]),
                        meet(cn_scale(-1, f.u), mirrored(f.m, f.u), cn_scale(-1, f.to.tangent),
                             behind, &ratios[1])};
    ratios[1] = 1 / ratios[1];
    for (int i = 0; i < 2; i++) {
        cn_biarc candidate;
        if (misses[i] < best - CN_ROUNDOFF && cn_biarc_member(&f, ratios[i], &candidate)) {
            *biarc = candidate;
            best = misses[i];
        }
    }
    return best * f.chord;
}

cn_status cn_biarc_between(int dim, cn_element from, cn_element to, cn_joint_rule rule,
                           cn_biarc *biarc) {
    if (!(cn_distance(from.point, to.point) >= CN_MIN_SIZE))
        return CN_DEGENERATE;
    cn_biarc_family family = cn_biarc_family_of(dim, from, to, cn_zero());
    return cn_biarc_by_rule(&family, rule, biarc) ? CN_OK : CN_NO_SOLUTION;
}
