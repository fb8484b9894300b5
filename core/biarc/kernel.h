/* The biarcs between two tangent elements: one family, in any dimension.
 *
 * With u along the chord d, and m along the first tangent less the mirrored second, the joints are
 *
 *     start + |d|·(u + λm) / |u + λm|²
 *
 * where |λ| is the second arc's chord over the first's. Wang's rules each pick one λ. Unlike his
 * leg lengths, λ stays finite at half circles. */
#pragma once

#include "biarc/arc.h"

/* In chords. A longer biarc is on its way through infinity. */
#define CN_LONGEST_AUTO 20

typedef struct {
    cn_element from, to;
    cn_vec u, m;
    double chord;
    double spread; /* half the distance from the first tangent to the mirrored second */
    double noise;  /* of the two points */
} cn_biarc_family;

/* The points must differ. For data on a sphere, `normal` is its unit normal at the start, which
 * keeps singular data on it too; else it is zero. */
cn_biarc_family cn_biarc_family_of(int dim, cn_element from, cn_element to, cn_vec normal);

/* The member with that λ. False if it is infinite, or has an arc of no length. */
bool cn_biarc_member(const cn_biarc_family *family, double ratio, cn_biarc *biarc);

bool cn_biarc_by_rule(const cn_biarc_family *family, cn_joint_rule rule, cn_biarc *biarc);

/* The member that passes through a point or, in space, near it. Returns by how much it misses,
 * which is infinite if there is none. */
double cn_biarc_through(const cn_biarc_family *family, cn_vec point, cn_biarc *biarc);

/* λ for the rules other than CN_JOINT_AUTO, from the terms of a·k₀k₁ + p·k₀ + q·k₁ = c and
 * r = √(ac + pq). They hold on any quadric. */
double cn_joint_ratio(cn_joint_rule rule, double ac, double p, double q_minus_p, double r);

static inline double cn_biarc_length(const cn_biarc *biarc) {
    return cn_arc_length(&biarc->first) + cn_arc_length(&biarc->second);
}
