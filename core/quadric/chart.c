/* Stereographic charts, P(T) = ⟨T,T⟩C − 2⟨C,T⟩T for T = rF₀ + sF₁ + tF₂ (Wang). */
#include "conica/chart.h"

#include "quadric/quadric.h"

/* The pairs of parameters, in the order of a quadratic's terms. */
static const int terms[6][2] = {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {0, 2}, {1, 2}};

static cn_homogeneous measured_from(cn_vec origin, cn_homogeneous point) {
    return (cn_homogeneous){cn_add_scaled(point.scaled, -point.weight, origin), point.weight};
}

/* The plane through three points. Its value at a fourth is their determinant. */
static cn_homogeneous plane_through(cn_homogeneous a, cn_homogeneous b, cn_homogeneous c) {
    cn_vec bc = cn_cross(b.scaled, c.scaled);
    cn_vec normal =
        cn_combine(b.weight, cn_cross(c.scaled, a.scaled), c.weight, cn_cross(a.scaled, b.scaled));
    return (cn_homogeneous){cn_add_scaled(normal, a.weight, bc), -cn_dot(a.scaled, bc)};
}

static double value_at(cn_homogeneous plane, cn_homogeneous point) {
    return cn_dot(plane.scaled, point.scaled) + plane.weight * point.weight;
}

static double full_form(const cn_view *view, cn_homogeneous a, cn_homogeneous b) {
    return cn_form(view, a, b) + view->value * a.weight * b.weight;
}

/* The view from the centre or, if that is at infinity, from the quadric's own. */
static bool place_center(cn_context *ctx, const cn_quadric *quadric, cn_homogeneous *center,
                         cn_view *view) {
    cn_place place = cn_at("projection_center");
    cn_vec point =
        center->weight != 0 ? cn_scale(1 / center->weight, center->scaled) : quadric->center;
    if (!cn_check_points(ctx, place.name, &point, 1))
        return false;
    double size = cn_max(cn_distance(point, quadric->center), sqrt(fabs(quadric->level)));
    if (center->weight != 0 && !cn_quadric_snap(ctx, quadric, &point, size, place))
        return false;
    *view = cn_view_from(quadric, point);
    *center = center->weight != 0 ? (cn_homogeneous){point, 1}
                                  : (cn_homogeneous){cn_safe_unit(center->scaled), 0};
    cn_vec bent = cn_quadric_times(quadric, center->scaled);
    if (center->weight == 0 && cn_norm(center->scaled) > 0 &&
        !cn_check_asymptote(ctx, quadric, center->scaled, place))
        return false;
    if (center->weight != 0
            ? cn_is_apex(quadric, point, size) || cn_norm(view->slope) == 0
            : cn_norm(bent) <= CN_ROUNDOFF &&
                  fabs(cn_dot(view->slope, center->scaled)) <= CN_ROUNDOFF * cn_norm(view->slope))
        cn_fail(ctx, CN_DEGENERATE, place,
                "The surface has no tangent plane here, so every line from here stays on it or "
                "misses it. Choose another point.");
    else if (cn_norm(quadric->scales) == 0)
        cn_fail(ctx, CN_DEGENERATE, cn_at("surface"),
                "This is a plane, which needs no chart. Give a curved surface.");
    return !cn_failed(ctx);
}

/* For a sphere it is the equator's plane, in radii, so that the unit disc is the far half. */
static void usual_frame(const cn_view *view, cn_homogeneous center, cn_homogeneous frame[3]) {
    double most = 0;
    for (int i = 0; i < 3; i++)
        most = cn_max(most, fabs(view->quadric->scales.x[i]));
    cn_vec normal = center.weight != 0 ? cn_safe_unit(view->slope) : center.scaled;
    double radius = center.weight != 0 ? cn_norm(view->slope) / most : 1;
    frame[0] = (cn_homogeneous){cn_scale(radius, cn_any_normal(normal, 3)), 0};
    frame[1] = (cn_homogeneous){cn_cross(normal, frame[0].scaled), 0};
    frame[2] = (cn_homogeneous){cn_add_scaled(view->point, -radius * center.weight, normal), 1};
}

static void put_row(double row[4], cn_homogeneous h) {
    cn_store(row, 3, h.scaled);
    row[3] = h.weight;
}

cn_status cn_quadric_chart(cn_context *ctx, const cn_quadric *quadric, cn_projection projection,
                           cn_chart *chart) {
    cn_view view;
    if (quadric->dim != 3)
        return cn_fail(ctx, CN_INVALID_VALUE, cn_at("surface"),
                       "A chart needs a surface in 3 dimensions.");
    chart->center = projection.center;
    if (!place_center(ctx, quadric, &chart->center, &view))
        return cn_state(ctx);
    usual_frame(&view, chart->center, chart->frame);
    cn_homogeneous c = measured_from(view.point, chart->center), f[3];
    double bulk = 1;
    for (int i = 0; i < 3; i++) {
        chart->frame[i] = projection.frame ? projection.frame[i] : chart->frame[i];
        f[i] = measured_from(view.point, chart->frame[i]);
        double size = hypot(cn_norm(f[i].scaled), c.weight != 0 ? 0 : f[i].weight);
        bulk *= size >= CN_MIN_SIZE && size <= CN_MAX_COORDINATE ? size : INFINITY;
    }
    if (!(fabs(value_at(plane_through(f[0], f[1], f[2]), c)) > CN_ROUNDOFF * bulk))
        return cn_fail(
            ctx, CN_DEGENERATE, cn_at("frame"),
            "These three points must span a plane that misses the projection centre. Move one.");

    for (int i = 0; i < 3; i++) {
        cn_homogeneous plane = plane_through(f[(i + 1) % 3], f[(i + 2) % 3], c);
        plane = cn_times(1 / value_at(plane, f[i]), plane);
        plane.weight -= cn_dot(plane.scaled, view.point);
        put_row(chart->inverse[i], plane);
    }
    for (int k = 0; k < 6; k++) {
        int i = terms[k][0], j = terms[k][1];
        cn_homogeneous sides = cn_mix(full_form(&view, c, f[i]), chart->frame[j],
                                      full_form(&view, c, f[j]), chart->frame[i]);
        double column[4];
        put_row(column, cn_times(i == j ? 1 : 2,
                                 cn_mix(full_form(&view, f[i], f[j]), chart->center, -1, sides)));
        for (int row = 0; row < 4; row++)
            chart->forward[row][k] = column[row];
    }
    return CN_OK;
}

static bool share_center(const cn_chart *a, const cn_chart *b) {
    double apart = cn_distance(a->center.scaled, b->center.scaled);
    if (a->center.weight == 0)
        apart = cn_min(apart, cn_norm(cn_add(a->center.scaled, b->center.scaled)));
    return a->center.weight == b->center.weight &&
           apart <= 16 * DBL_EPSILON * cn_norm(a->center.scaled);
}

int cn_chart_transition(const cn_chart *from, const cn_chart *to, double rows[3][6]) {
    int degree = share_center(from, to) ? 1 : 2;
    for (int i = 0; i < 3; i++) {
        cn_homogeneous plane = {cn_load(to->inverse[i], 3), to->inverse[i][3]};
        for (int k = 0; k < 3 * degree; k++) {
            cn_homogeneous term = {
                cn_vec3(from->forward[0][k], from->forward[1][k], from->forward[2][k]),
                from->forward[3][k]};
            rows[i][k] = value_at(plane, degree == 1 ? from->frame[k] : term);
        }
    }
    return degree;
}
