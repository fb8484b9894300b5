#include "quadric/quadric.h"

#include "base/compensated_sum.h"

cn_vec cn_quadric_times(const cn_quadric *quadric, cn_vec v) {
    cn_vec product = cn_zero();
    for (int i = 0; i < quadric->dim; i++)
        product = cn_add_scaled(product, v.x[i], quadric->rows[i]);
    return product;
}

cn_view cn_view_from(const cn_quadric *quadric, cn_vec point) {
    cn_view view = {.quadric = quadric, .point = point};
    cn_vec y = cn_sub(point, quadric->origin);
    cn_sum value = {.high = quadric->constant};
    for (int i = 0; i < quadric->dim; i++) {
        cn_sum slope = {.high = quadric->linear.x[i]};
        for (int j = 0; j < quadric->dim; j++)
            if (quadric->rows[i].x[j] != 0)
                cn_sum_add(&slope, quadric->rows[i].x[j], y.x[j], 1);
        view.slope.x[i] = cn_sum_value(slope);
        cn_sum_add(&value, slope.high, y.x[i], 1);
        cn_sum_add(&value, quadric->linear.x[i], y.x[i], 1);
        value.low += slope.low * y.x[i];
    }
    view.value = cn_sum_value(value);
    return view;
}

double cn_form(const cn_view *view, cn_homogeneous a, cn_homogeneous b) {
    cn_vec polar = cn_add_scaled(cn_quadric_times(view->quadric, a.scaled), a.weight, view->slope);
    return cn_dot(polar, b.scaled) + b.weight * cn_dot(view->slope, a.scaled);
}

cn_vec cn_quadric_normal(const cn_quadric *quadric, cn_vec point) {
    return cn_safe_unit(cn_view_from(quadric, point).slope);
}

bool cn_is_apex(const cn_quadric *quadric, cn_vec point, double size) {
    return quadric->is_cone &&
           cn_distance(point, quadric->center) <= CN_TIE * size + 16 * DBL_EPSILON * cn_norm(point);
}

bool cn_quadric_project(const cn_quadric *quadric, cn_vec point, cn_vec *projected) {
    for (int round = 0; round < 40; round++) {
        cn_view view = cn_view_from(quadric, point);
        cn_vec normal = cn_safe_unit(view.slope);
        double slope = cn_dot(normal, view.slope);
        double bend = cn_dot(normal, cn_quadric_times(quadric, normal));
        double discriminant = slope * slope - bend * view.value;
        double step = view.value == 0     ? 0
                      : discriminant >= 0 ? -view.value / (slope + sqrt(discriminant))
                                          : -slope / bend;
        if (!isfinite(step) || (slope == 0 && view.value != 0))
            return false;
        double rounding = DBL_EPSILON * cn_max(cn_norm(point), cn_distance(point, quadric->origin));
        if (fabs(step) <= rounding && (round > 0 || discriminant >= 0)) {
            *projected = point;
            return discriminant >= 0 || fabs(view.value) <= 16 * rounding * rounding;
        }
        point = cn_add_scaled(point, step, normal);
    }
    return false;
}

bool cn_quadric_snap(cn_context *ctx, const cn_quadric *quadric, cn_vec *point, double size,
                     cn_place place) {
    cn_vec projected = quadric->center;
    if (!cn_is_apex(quadric, *point, size) && !cn_quadric_project(quadric, *point, &projected))
        cn_fail(ctx, CN_OFF_SURFACE, place, "This point is far from the surface. Put it on it.");
    else if (!cn_snap(ctx, point, projected,
                      size + CN_TIE * cn_distance(projected, quadric->origin), place,
                      "onto the surface"))
        cn_fail(ctx, CN_OFF_SURFACE, place,
                "This point is %.3g from the surface, and only %.3g is put down to typing. The "
                "surface passes through %s.",
                cn_distance(*point, projected), CN_TYPING_SLACK * size,
                cn_label_of(projected, quadric->dim).text);
    return !cn_failed(ctx);
}

/* Wang's formula for the conic through three points, multiplied through by ⟨X₀, X₁⟩. In this form
 * the third point need not be on the surface, and a ruling is no special case. */
bool cn_section(const cn_view *view, cn_vec end, cn_homogeneous third, cn_homogeneous *middle,
                bool *third_between) {
    cn_homogeneous x0 = {cn_zero(), 1}, x1 = cn_seen(view, end);
    double ends = -cn_dot(x1.scaled, cn_quadric_times(view->quadric, x1.scaled)) / 2;
    double g0 = cn_form(view, third, x0), g1 = cn_form(view, third, x1);
    double square = 4 * g0 * g1 - 2 * ends * cn_form(view, third, third);
    cn_homogeneous y = cn_mix(1, cn_mix(g1, x0, g0, x1), -ends, third);
    *middle = cn_times((y.weight < 0 ? -1 : 1) / sqrt(square), y);
    *third_between = (y.weight < 0) == (g0 > 0);
    return square > 1e-14 * (g0 * g0 + g1 * g1) && isfinite(middle->weight);
}
