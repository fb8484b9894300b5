/* The biarcs of conics between two tangent elements of a quadric.
 *
 * They are the family of kernel.h, in the metric of section.h: with d the chord and m of the same
 * square, the joint is where the line from the start along d + λm meets the surface again. */
#pragma once

#include "biarc/section.h"

typedef struct {
    const cn_quadric *surface;
    cn_element from, to;
    cn_vec d, m;
    double sign;       /* of the metric that gives the tangents positive squares */
    double a, c, p, q; /* of Wang's equation, a·k₀k₁ + p·k₀ + q·k₁ = c */
    double r;          /* √(ac + pq) */
    bool straight;     /* the chord is the only member, and the terms are not set */
    bool singular;     /* m is one of many that serve */
} cn_conic_family;

typedef struct {
    cn_section_arc first, second;
} cn_conic_biarc;

/* Returns NULL, or else the reason that there is no family, as a clause for a message. */
const char *cn_conic_family_of(const cn_quadric *surface, cn_element from, cn_element to,
                               cn_conic_family *family);

/* False if the rule's biarc has a pole. On an open surface, CN_JOINT_AUTO then tries the others. */
bool cn_conic_biarc_by_rule(const cn_conic_family *family, cn_joint_rule rule,
                            cn_conic_biarc *biarc);

/* The member that passes through a point of the surface, or near it. Returns by how much it misses,
 * which is infinite if there is none. */
double cn_conic_biarc_through(const cn_conic_family *family, cn_vec point, cn_conic_biarc *biarc);
