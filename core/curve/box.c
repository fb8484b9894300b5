/* The tight bounding box of a curve: its ends, and the points where a coordinate turns back. */
#include "conic/conic.h"
#include "curve/path.h"

static bool sticks_out(cn_poly p, int k, const cn_box *box) {
    for (int i = 1; i < p.degree; i++) {
        double x = cn_poly_at(p, i)[k] / cn_poly_weight(p, i);
        if (x < box->min.x[k] || x > box->max.x[k])
            return true;
    }
    return false;
}

cn_status cn_curve_box(cn_context *ctx, const cn_curve *curve, cn_box *box) {
    if (curve->source) {
        *box = cn_conic_box(curve->source);
        return cn_state(ctx);
    }
    cn_path path;
    if (cn_path_of(ctx, curve, &path) != CN_OK)
        return cn_state(ctx);
    cn_box local = cn_box_at(cn_zero());
    for (size_t i = 0; i < path.count; i++)
        cn_box_include(&local,
                       cn_poly_control_point(path.pieces[i].poly, path.pieces[i].poly.degree));
    for (size_t i = 0; i < path.count && !cn_failed(ctx); i++)
        for (int k = 0; k < path.dim; k++) {
            cn_poly p = path.pieces[i].poly;
            double turns[CN_MAX_TURNS];
            int count = sticks_out(p, k, &local) ? cn_poly_turns(p, k, turns) : 0;
            cn_spend(ctx, (1 + 32 * count) * cn_poly_cost(p));
            for (int j = 0; j < count; j++)
                cn_box_include(&local, cn_poly_point(p, turns[j]));
        }
    *box = (cn_box){cn_add(path.origin, local.min), cn_add(path.origin, local.max)};
    return cn_state(ctx);
}
