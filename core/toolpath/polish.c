#include "toolpath/polish.h"

/* Keeps the first arc that is no crumb, so that no run is cut in two. Returns how many are left. */
static size_t drop_crumbs(const cn_rough_arc *ring, size_t count, double crumb, cn_arc2 *kept) {
    size_t first = 0, left = 0;
    while (first < count && 2 * ring[first].arc.half <= crumb)
        first++;
    double run = INFINITY;
    for (size_t k = 0; k < count; k++) {
        const cn_rough_arc *rough = &ring[(first + k) % count];
        run += 2 * rough->arc.half;
        if (run <= crumb)
            continue;
        run = 0;
        kept[left] = rough->arc;
        cn_arc2_shift(&kept[left++], -rough->excess);
    }
    return left;
}

/* Where their circles cross, by a step of Newton's; between their ends if that is not near. */
static cn_xy meeting_point(const cn_arc2 *in, const cn_arc2 *out, double reach) {
    cn_xy between = xy_lerp(in->end, out->start, 0.5), t = cn_arc2_tangent(in, in->half),
          u = cn_arc2_tangent(out, -out->half);
    double sine = xy_cross(t, u), a = cn_arc2_side(in, between), b = cn_arc2_side(out, between);
    if (fabs(sine) < sqrt(DBL_EPSILON))
        return between;
    cn_xy point = xy_along(xy_along(between, b / sine, t), -a / sine, u);
    reach = cn_min(reach, cn_min(in->half, out->half));
    return xy_distance(point, in->end) <= reach && xy_distance(point, out->start) <= reach
               ? point
               : between;
}

cn_contour cn_polish(cn_context *ctx, const cn_rough_arc *ring, size_t count, double crumb,
                     cn_xy origin, double *moved) {
    cn_arc2 *arcs = cn_alloc_zeroed(ctx, count, sizeof *arcs);
    count = arcs ? drop_crumbs(ring, count, crumb, arcs) : 0;
    cn_xy seam = count > 0 ? meeting_point(&arcs[count - 1], arcs, crumb) : origin, start = seam;
    for (size_t i = 0; i < count; i++) {
        cn_arc2 *a = &arcs[i];
        cn_xy end = i + 1 < count ? meeting_point(a, a + 1, crumb) : seam;
        *moved = cn_max(*moved, 2 * cn_max(xy_distance(start, a->start), xy_distance(end, a->end)));
        *a =
            cn_arc2_between(xy_along(start, 1, origin), xy_along(end, 1, origin),
                            a->curvature * (cn_arc2_position(a, end) - cn_arc2_position(a, start)));
        start = end;
    }
    return cn_contour_of(ctx, arcs, count);
}
