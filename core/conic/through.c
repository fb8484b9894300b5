/* Conics and their arcs, given by points on them. */
#include "base/snap.h"
#include "biarc/arc.h"
#include "biarc/nodes.h"
#include "conic/equation.h"
#include "conica/affine.h"

/* The equation is in the offsets from an origin, so that it keeps its digits far from zero. */
typedef struct {
    double c[6];
    cn_vec origin;
} equation;

static double quadratic_part(const double *c, cn_vec u, cn_vec v) {
    return c[A] * u.x[0] * v.x[0] + c[B] * (u.x[0] * v.x[1] + u.x[1] * v.x[0]) / 2 +
           c[C] * u.x[1] * v.x[1];
}

/* Returns the gradient there. */
static cn_vec snap_onto(cn_context *ctx, const equation *e, cn_vec *point, double size,
                        const char *name) {
    cn_vec moved = *point, gradient = cn_zero();
    double step = 0;
    for (int i = 0; i < 8 && cn_in_range(moved); i++) {
        double value = cn_sum_value(expand_at(e->c, cn_sub(moved, e->origin), &gradient));
        step = value == 0 ? 0 : value / cn_norm(gradient);
        if (fabs(step) > cn_box_noise(cn_box_at(moved)) + 4 * DBL_EPSILON * size)
            moved = cn_add_scaled(moved, -step, cn_unit(gradient));
    }
    if (!cn_in_range(moved) || !(fabs(step) <= CN_TIE * size + cn_box_noise(cn_box_at(moved))) ||
        !cn_snap(ctx, point, moved, size, cn_at(name), "onto the conic"))
        cn_fail(ctx, CN_OFF_SURFACE, cn_at(name),
                "This point is not on the conic. Give one that is, to three digits or more.");
    return gradient;
}

/* With Q the quadratic part and d the chord, the arc in standard form has the lead L along the
 * tangent with Q(L) = Q(d) / 4, and the weight 2·Q(L, d) / Q(d). The sign of L picks the arc. */
static cn_status arc_between(cn_context *ctx, const equation *e, cn_conic_ends ends,
                             cn_curve *arc) {
    const double *c = e->c;
    double size = cn_distance(ends.from, ends.to), scale = fabs(c[A]) + fabs(c[B]) + fabs(c[C]);
    bool ellipse = 4 * (c[A] / scale) * (c[C] / scale) - cn_square(c[B] / scale) > 16 * DBL_EPSILON;
    *arc = cn_curve_new(2);
    if (ends.clockwise && !ellipse)
        return cn_fail(ctx, CN_INVALID_VALUE, cn_at("clockwise"),
                       "This conic is no ellipse, so it has one arc between two points. Remove "
                       "\"clockwise\".");
    if (size <= cn_box_noise(cn_box_at(ends.from)) + CN_MIN_SIZE)
        return cn_fail(
            ctx, CN_DEGENERATE, cn_at("to"),
            "The arc ends where it starts. For a whole ellipse, leave out \"from\" and \"to\".");
    cn_vec tangent = cn_left(cn_safe_unit(snap_onto(ctx, e, &ends.from, size, "from")));
    snap_onto(ctx, e, &ends.to, size, "to");
    if (cn_failed(ctx))
        return cn_state(ctx);
    cn_vec chord = cn_sub(ends.to, ends.from), way = cn_unit(chord);
    double across = quadratic_part(c, way, way), along = quadratic_part(c, tangent, tangent);
    if (fabs(across) <= CN_ROUNDOFF * scale && fabs(cn_cross2(tangent, way)) <= CN_TIE) {
        cn_curve_add_line(ctx, arc, ends.from, ends.to);
    } else if (!(across / along > 0) || fabs(along) <= CN_ROUNDOFF * CN_ROUNDOFF * scale ||
               (!ellipse && fabs(along) <= 4 * DBL_EPSILON * scale)) {
        cn_fail(ctx, CN_NO_SOLUTION, cn_at("to"),
                "The two points are on different branches of the conic. Give two of one branch, or "
                "a \"box\".");
    } else {
        double length = sqrt(across / along),
               weight = length * quadratic_part(c, tangent, way) / across;
        double sign = ellipse ? ((along > 0) != ends.clockwise ? 1 : -1) : copysign(1, weight);
        cn_curve_add_quadratic(ctx, arc, ends.from,
                               cn_scale(sign * length * cn_norm(chord) / 2, tangent), ends.to,
                               sign * weight, cn_at("to"));
    }
    return cn_curve_finish(ctx, arc);
}

cn_status cn_implicit_arc(cn_context *ctx, const double coefficients[6], cn_conic_ends ends,
                          cn_curve *arc) {
    equation e = {.origin = cn_zero()};
    double largest = 0;
    for (int i = A; i < F; i++)
        largest = cn_max(fabs(coefficients[i]), largest);
    if (!(largest > 0 && isfinite(largest + coefficients[F])))
        return cn_fail(ctx, CN_INVALID_VALUE, cn_at("coefficients"),
                       "The coefficients of x and y must not all be 0.");
    for (int i = A; i <= F; i++)
        e.c[i] = ldexp(coefficients[i], -ilogb(largest));
    return arc_between(ctx, &e, ends, arc);
}

/* The line through two points, as the coefficients of x, y and 1. */
static cn_vec line_through(cn_vec p, cn_vec q) {
    return cn_cross(cn_vec3(p.x[0], p.x[1], 1), cn_vec3(q.x[0], q.x[1], 1));
}

/* Two pairs of lines through the first four points span all conics through those. */
static bool solve_five(const cn_vec p[5], double c[6]) {
    const cn_vec lines[2][2] = {{line_through(p[0], p[1]), line_through(p[2], p[3])},
                                {line_through(p[0], p[2]), line_through(p[1], p[3])}};
    cn_vec last = cn_vec3(p[4].x[0], p[4].x[1], 1);
    double largest = 0, most = 1;
    for (int k = 0; k < 2; k++) {
        const double *u = lines[k][0].x, *v = lines[k][1].x;
        double factor = cn_dot(lines[!k][0], last) * cn_dot(lines[!k][1], last) * (k ? -1 : 1);
        const double pair[6] = {u[0] * v[0],
                                u[0] * v[1] + u[1] * v[0],
                                u[1] * v[1],
                                u[0] * v[2] + u[2] * v[0],
                                u[1] * v[2] + u[2] * v[1],
                                u[2] * v[2]};
        for (int i = A; i <= F; i++)
            c[i] += factor * pair[i];
        most *= cn_norm(lines[k][0]) * cn_norm(lines[k][1]);
    }
    for (int i = A; i <= F; i++)
        largest = cn_max(largest, fabs(c[i]));
    /* Rounding must not turn a circle into an ellipse, or close a parabola. */
    double slack = CN_ROUNDOFF * (fabs(c[A]) + fabs(c[C]));
    if (fabs(c[A] - c[C]) + fabs(c[B]) <= slack) {
        c[C] = c[A];
        c[B] = 0;
    } else if (fabs(4 * c[A] * c[C] - c[B] * c[B]) <= slack * fabs(c[A] + c[C]) && slack > 0) {
        int larger = fabs(c[A]) > fabs(c[C]) ? A : C;
        c[A + C - larger] = c[B] * c[B] / (4 * c[larger]);
    }
    return largest > 64 * DBL_EPSILON * most;
}

cn_status cn_conic_through(cn_context *ctx, const cn_vec points[5], const cn_box *box,
                           const cn_conic_ends *ends, cn_curves *curves) {
    if (!cn_check_points(ctx, "points", points, 5))
        return cn_state(ctx);
    equation e = {.origin = points[0]};
    cn_vec local[5];
    /* A power of two costs no digits. */
    double unit = ldexp(1, ilogb(cn_max(cn_box_size(cn_box_of(points, 5)), CN_MIN_SIZE)));
    for (int i = 0; i < 5; i++)
        local[i] = cn_scale(1 / unit, cn_sub(points[i], e.origin));
    if (!solve_five(local, e.c))
        return cn_fail(
            ctx, CN_DEGENERATE, cn_at("points"),
            "Many conics pass through these points. Give five that differ, and no four in line.");
    for (int i = D; i <= F; i++)
        e.c[i] *= i == F ? unit * unit : unit;
    if (ends) {
        *curves = (cn_curves){1, cn_alloc(ctx, 1, sizeof *curves->items)};
        return curves->items ? arc_between(ctx, &e, *ends, curves->items) : cn_state(ctx);
    }
    cn_affine back = cn_affine_scaling(cn_vec3(1, 1, 1), e.origin);
    cn_implicit_conic(
        ctx, e.c, box ? &(cn_box){cn_sub(box->min, e.origin), cn_sub(box->max, e.origin)} : NULL,
        curves);
    for (size_t i = 0; !cn_failed(ctx) && i < curves->count; i++)
        if (cn_curve_map(ctx, &curves->items[i], &back, 2) == CN_OK)
            cn_curve_finish(ctx, &curves->items[i]);
    return cn_state(ctx);
}

cn_status cn_curve_add_arc_through(cn_context *ctx, cn_curve *curve, const cn_vec points[3]) {
    if (!cn_check_points(ctx, "points", points, 3))
        return cn_state(ctx);
    double noise = 2 * cn_box_noise(cn_box_of(points, 3)) + CN_MIN_SIZE;
    for (size_t i = 0; i < 3; i++)
        if (cn_distance(points[i], points[(i + 2) % 3]) <= noise)
            return cn_fail(ctx, CN_DEGENERATE, cn_item("points", i > 0 ? i : 2),
                           "This point repeats another. Give three that differ; for a whole turn, "
                           "use a \"circle\".");
    cn_arc arc = cn_arc_to((cn_element){points[0], cn_circle_tangent(points, 0)}, points[2], noise);
    if (arc.sweep > CN_PI && !(arc.radius * CN_TIE < cn_box_size(cn_box_of(points, 3))))
        return cn_fail(ctx, CN_DEGENERATE, cn_item("points", 1),
                       "The three points are in line, and this is not between the others. Move it "
                       "off the line.");
    return cn_curve_add_arc(ctx, curve, &arc);
}
