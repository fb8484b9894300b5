#include "conica/measure.h"

#include "curve/nearest.h"
#include "curve/ruler.h"

#define PRECISION 1e-12 /* of one part of an integral, against the whole piece */

enum {
    DEEPEST = 40
};

typedef struct {
    cn_context *ctx;
    cn_poly poly;
    bool area;
    double enough;
} integral;

static double gauss(const integral *f, double from, double to) {
    return cn_poly_quadrature(f->poly, from, to, f->area);
}

static double refine(const integral *f, double from, double to, double whole, int depth) {
    double middle = (from + to) / 2, first = gauss(f, from, middle), second = gauss(f, middle, to);
    if (fabs(first + second - whole) <= f->enough || depth == DEEPEST ||
        !cn_spend(f->ctx, 40 * cn_poly_cost(f->poly)))
        return first + second;
    return refine(f, from, middle, first, depth + 1) + refine(f, middle, to, second, depth + 1);
}

/* The speed has a kink at a cusp, which the rule may not see: so it is cut there. */
static double integrate_segment(cn_context *ctx, const cn_curve *one, bool area) {
    cn_path path;
    cn_stops cusps = {0};
    double sum = 0, from = 0;
    if (cn_path_of(ctx, one, &path) == CN_OK && !area)
        cn_path_find_cusps(&path, &cusps);
    for (size_t i = 0, cusp = 0;
         i < path.count && cn_spend(ctx, 60 * cn_poly_cost(path.pieces[i].poly));) {
        bool inside = cusp < cusps.count && cusps.items[cusp] < (double)(i + 1);
        double to = inside ? cusps.items[cusp++] - (double)i : 1;
        integral f = {ctx, path.pieces[i].poly, area,
                      PRECISION * path.size * (area ? path.size : 1)};
        sum += refine(&f, from, to, gauss(&f, from, to), 0);
        from = inside ? to : 0;
        i += !inside;
    }
    return sum;
}

static cn_status integrate(cn_context *ctx, const cn_curve *curve, bool area, double *sum) {
    cn_vec origin = cn_curve_start(curve);
    *sum = 0;
    for (size_t i = 0; i < curve->count && !cn_failed(ctx); i++) {
        cn_curve one = cn_curve_slice(curve, i, 1);
        cn_vec start = cn_curve_start(&one), chord = cn_sub(cn_curve_end(&one), start);
        if (area)
            *sum += cn_cross2(cn_sub(start, origin), chord) / 2;
        *sum += one.segments->degree > 1 ? integrate_segment(ctx, &one, area)
                : area                   ? 0
                                         : cn_norm(chord);
    }
    return cn_state(ctx);
}

cn_status cn_curve_length(cn_context *ctx, const cn_curve *curve, double *length) {
    return integrate(ctx, curve, false, length);
}

cn_status cn_curve_area(cn_context *ctx, const cn_curve *curve, double *area) {
    return integrate(ctx, curve, true, area);
}

cn_status cn_curve_locate(cn_context *ctx, const cn_curve *curve, size_t count,
                          const cn_vec *points, double *t, double *distances) {
    cn_rect *rects = cn_alloc(ctx, curve->count, sizeof *rects);
    if (!rects || !cn_check_points(ctx, "locate", points, count) ||
        !cn_points_fit(ctx, (double)count, cn_at("locate")))
        return cn_state(ctx);
    for (size_t i = 0; i < curve->count; i++)
        rects[i] = cn_segment_rect(&curve->segments[i]);
    cn_box_tree tree = cn_box_tree_of(ctx, rects, curve->count);
    for (size_t i = 0; i < count && !cn_failed(ctx); i++) {
        cn_box_search search = {&tree, cn_rect_at(points[i].x), INFINITY, 0};
        size_t index = cn_box_tree_near(&tree, points[i].x);
        do {
            cn_foot foot =
                cn_nearest_on(ctx, &curve->segments[index], 0, 1, points[i], search.reach);
            if (foot.distance < search.reach) {
                distances[i] = search.reach = foot.distance;
                t[i] = (double)index + foot.t;
            }
        } while (cn_box_search_next(&search, &index));
    }
    return cn_state(ctx);
}
