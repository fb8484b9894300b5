#include "quadric/quadric.h"

#include "base/compensated_sum.h"

#define RADIUS_SLACK \
    1e-4 /* of the smallest radius: typed points on a small part of a large surface */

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

bool cn_check_asymptote(cn_context *ctx, const cn_quadric *quadric, cn_vec direction,
                        cn_place place) {
    if (!(cn_norm(direction) > 0 &&
          fabs(cn_dot(cn_quadric_times(quadric, direction), direction)) <= CN_ROUNDOFF))
        cn_fail(ctx, CN_OFF_SURFACE, place,
                "The surface does not reach infinity in this direction. Give a paraboloid's axis, "
                "or a finite point.");
    return !cn_failed(ctx);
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

void cn_set_snap(cn_context *ctx, double distance) {
    ctx->snap = distance;
}

/* A paraboloid's is that of its curvature at the vertex. A cone and a plane have none. */
static double smallest_radius(const cn_quadric *quadric) {
    double steepest = 0,
           slope = quadric->is_closed ? 0 : cn_norm(cn_view_from(quadric, quadric->center).slope);
    for (int i = 0; i < quadric->dim; i++)
        steepest = cn_max(steepest, fabs(quadric->scales.x[i]));
    double waist = sqrt(fabs(quadric->level) / steepest);
    return steepest == 0 ? 0 : slope > CN_TIE * waist * steepest ? slope / steepest : waist;
}

bool cn_quadric_snap(cn_context *ctx, const cn_quadric *quadric, cn_vec *point, double size,
                     cn_place place) {
    cn_vec projected = quadric->center;
    if (!cn_is_apex(quadric, *point, size) && !cn_quadric_project(quadric, *point, &projected)) {
        cn_fail(ctx, CN_OFF_SURFACE, place, "This point is far from the surface. Put it on it.");
        return false;
    }
    size += CN_TIE * cn_distance(projected, quadric->origin);
    double off = cn_distance(*point, projected),
           allowed = ctx->snap >= 0 ? ctx->snap : CN_TYPING_SLACK * size;
    if (off > allowed && !(ctx->snap >= 0))
        allowed = cn_max(allowed, RADIUS_SLACK * smallest_radius(quadric));
    if (!cn_snap_within(ctx, point, projected, size, allowed, place, "onto the surface"))
        cn_fail(ctx, CN_OFF_SURFACE, place,
                "This point is %.3g from the surface, and only %.3g is put down to typing. Raise "
                "\"snap\", or move it: the surface passes through %s.",
                off, allowed, cn_label_of(projected, quadric->dim).text);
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
