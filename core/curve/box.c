/* The tight bounding box of a curve: its ends, and the points where a coordinate turns back. */
#include "conic/conic.h"
#include "curve/path.h"

static bool sticks_out(const cn_segment *s, int k, const cn_box *box) {
    for (int i = 1; i < s->degree; i++) {
        double x = s->points[i * s->dim + k];
        if (x < box->min.x[k] || x > box->max.x[k])
            return true;
    }
    return false;
}

static void include_turns(cn_context *ctx, const cn_curve *one, cn_box *box) {
    cn_path path = {.count = 0};
    for (int k = 0; k < one->dim; k++) {
        if (!sticks_out(one->segments, k, box) ||
            (path.count == 0 && cn_path_of(ctx, one, &path) != CN_OK))
            continue;
        for (size_t i = 0; i < path.count; i++) {
            cn_poly p = path.pieces[i].poly;
            double turns[CN_MAX_TURNS];
            int count = cn_poly_turns(p, k, turns);
            cn_spend(ctx, (1 + 32 * count) * cn_poly_cost(p));
            if (i > 0)
                cn_box_include(box, cn_path_point(&path, (double)i));
            for (int j = 0; j < count; j++)
                cn_box_include(box, cn_add(path.origin, cn_poly_point(p, turns[j])));
        }
    }
}

cn_status cn_curve_box(cn_context *ctx, const cn_curve *curve, cn_box *box) {
    if (curve->source) {
        *box = cn_conic_box(curve->source);
        return cn_state(ctx);
    }
    *box = cn_box_at(cn_curve_start(curve));
    for (const cn_segment *s = curve->segments; s < curve->segments + curve->count; s++)
        for (int k = 0; k < s->dim; k++) {
            box->min.x[k] = cn_min(box->min.x[k], s->points[s->degree * s->dim + k]);
            box->max.x[k] = cn_max(box->max.x[k], s->points[s->degree * s->dim + k]);
        }
    for (size_t i = 0; i < curve->count && !cn_failed(ctx); i++)
        if (curve->segments[i].degree > 1) {
            cn_curve one = cn_curve_slice(curve, i, 1);
            include_turns(ctx, &one, box);
        }
    return cn_state(ctx);
}
