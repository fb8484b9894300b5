/* Arcs and lines in the plane, as one type. They are held by their middle and their curvature,
 * never by a centre, so a radius of any size loses no digits. */
#pragma once

#include "base/box_tree.h"
#include "base/xy.h"
#include "conica/biarc.h"

static inline cn_rect xy_rect(cn_xy a) {
    return (cn_rect){{a.x, a.y}, {a.x, a.y}};
}

/* Of half a turn at most, but for rounding. A position on it is a length from its middle. */
typedef struct {
    cn_xy start, end;
    cn_xy middle, tangent;
    double curvature; /* positive to the left */
    double half;      /* of its length */
} cn_arc2;

/* The sweep is positive to the left. */
cn_arc2 cn_arc2_between(cn_xy start, cn_xy end, double sweep);

static inline double cn_arc2_sweep(const cn_arc2 *a) {
    return 2 * a->half * a->curvature;
}

cn_arc cn_arc2_arc(const cn_arc2 *a);
cn_arc2 cn_arc2_reversed(const cn_arc2 *a);
cn_rect cn_arc2_box(const cn_arc2 *a);

/* These go on along its circle or line, beyond its ends. */
cn_xy cn_arc2_point(const cn_arc2 *a, double position);
cn_xy cn_arc2_tangent(const cn_arc2 *a, double position);
cn_arc2 cn_arc2_part(const cn_arc2 *a, double from, double to);
double cn_arc2_position(const cn_arc2 *a, cn_xy point); /* of the nearest point */
double cn_arc2_side(const cn_arc2 *a, cn_xy point);     /* the distance, positive to the left */

/* The distance to the arc itself, and the position of its nearest point. */
double cn_arc2_distance(const cn_arc2 *a, cn_xy point, double *position);

/* Moves it to its right. False if its radius would fall to zero, which leaves it as it is. */
bool cn_arc2_shift(cn_arc2 *a, double distance);

typedef struct {
    double positions[2]; /* on each arc */
    bool rightward;      /* the first passes to the right of the second */
} cn_crossing;

/* Where two arcs cross, if each were longer by `overrun` at both ends. Returns how often. */
int cn_arc2_crossings(const cn_arc2 *a, const cn_arc2 *b, double overrun, cn_crossing found[2]);
