#include "toolpath/self_crossing.h"

#define TOUCH 1e-3 /* of the slack: arcs that come this near are taken to meet */

/* Neighbours meet at their joint, which does not count. */
static bool arcs_meet(const cn_contour *c, size_t i, size_t j, double near, cn_xy *place) {
    const cn_arc2 *a = &c->arcs[i], *b = &c->arcs[j];
    cn_crossing found[2];
    for (int k = cn_arc2_crossings(a, b, near, found); k-- > 0;) {
        cn_xy point = cn_arc2_point(a, found[k].positions[0]);
        if ((j != i + 1 || xy_distance(point, a->end) > 2 * near) &&
            (j - i + 1 != c->count || xy_distance(point, a->start) > 2 * near)) {
            *place = point;
            return true;
        }
    }
    return false;
}

static bool meets_itself(const cn_contour *c, double near, cn_xy *place) {
    for (size_t i = 0; i < c->count; i++) {
        cn_box_search search = {&c->tree, cn_arc2_box(&c->arcs[i]), near, 0};
        for (size_t j; cn_box_search_next(&search, &j);)
            if (j > i && arcs_meet(c, i, j, near, place))
                return true;
    }
    return false;
}

/* Whether there is room beside the arc that is neither outside nor once inside. */
static bool borders_a_twist(const cn_contour *c, const cn_arc2 *a, double position, double slack) {
    cn_xy point = cn_arc2_point(a, position), normal = xy_left(cn_arc2_tangent(a, position));
    for (int side = -2; side <= 2; side += 4) {
        cn_xy probe = xy_along(point, side * slack, normal);
        int winding = cn_contour_is_near(c, probe, slack) ? 0 : cn_contour_winding(c, probe);
        if (winding != 0 && winding != (c->area < 0 ? -1 : 1))
            return true;
    }
    return false;
}

cn_simplicity cn_contour_simplicity(const cn_contour *c, double slack, cn_xy *place) {
    if (!meets_itself(c, TOUCH * slack, place))
        return CN_SIMPLE;
    for (const cn_arc2 *a = c->arcs; a < c->arcs + c->count; a++)
        for (double from = -a->half; from < a->half;) {
            double to = cn_contour_next_crossing(c, a, from);
            bool twisted = borders_a_twist(c, a, (from + to) / 2, slack);
            if (to < a->half - slack && to > slack - a->half &&
                !(twisted && from > slack - a->half))
                *place = cn_arc2_point(a, to);
            if (twisted)
                return CN_CROSSING;
            from = to;
        }
    return CN_TOUCHING;
}
