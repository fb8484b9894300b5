/* From Ax² + Bxy + Cy² + Dx + Ey + F = 0 to lines and conic arcs.
 *
 * The two determinants that tell the kind cancel badly far from the origin, so they are summed in
 * twice the precision. Arcs are measured from a vertex, which stays near when the centre does not.
 */
#include "conic/clip.h"
#include "conic/equation.h"

/* The equation as p·x² + q·y² + r·y + s = 0 in a frame, with p ≥ |q|. */
typedef struct {
    cn_vec origin, x_axis, y_axis;
    double p, q, r, s;
    double determinant; /* of the 3×3 matrix: zero for lines and points */
    double s_noise;
} reduced;

/* Takes coefficients with A + C ≥ 0. The frame's origin is on an axis of symmetry, beside `near`.
 */
static reduced reduce(const double *c, cn_vec near) {
    cn_sum minor = {0}, full = {0};
    cn_sum_add(&minor, c[A], c[C], 1);
    cn_sum_add(&minor, c[B], c[B], -0.25);
    cn_sum_add(&full, c[A], c[C], c[F]);
    cn_sum_add(&full, c[B], c[D], c[E] / 4);
    cn_sum_add(&full, c[A], c[E], -c[E] / 4);
    cn_sum_add(&full, c[C], c[D], -c[D] / 4);
    cn_sum_add(&full, c[F], c[B], -c[B] / 4);

    double spread = hypot(c[A] - c[C], c[B]);
    reduced e = {.p = (c[A] + c[C] + spread) / 2, .determinant = cn_sum_significant(full)};
    /* Near a circle, rounding could put the smaller of the two above the larger. */
    e.q = spread == 0 ? e.p : cn_min(cn_sum_significant(minor) / e.p, e.p);
    e.x_axis = spread == 0    ? cn_vec2(0, -1)
               : c[A] >= c[C] ? cn_safe_unit(cn_vec2(c[A] - c[C] + spread, c[B]))
                              : cn_safe_unit(cn_vec2(c[B], c[C] - c[A] + spread));
    e.y_axis = cn_left(e.x_axis);
    cn_vec gradient;
    expand_at(c, near, &gradient);
    e.origin = cn_add_scaled(near, -cn_dot(gradient, e.x_axis) / (2 * e.p), e.x_axis);
    cn_sum value = expand_at(c, e.origin, &gradient);
    e.r = cn_dot(gradient, e.y_axis);
    e.s = cn_sum_value(value);
    e.s_noise = DBL_EPSILON * value.size;
    return e;
}

static void add_lines(cn_context *ctx, const reduced *e, cn_box box, cn_curves *curves) {
    if (e->q > 0 || (e->q == 0 && e->s > e->s_noise))
        return;
    /* The lines x = ±(offset + slope·y), which are one line if both vanish. */
    double slope = sqrt(-e->q / e->p);
    double offset = e->q < 0             ? slope * e->r / (2 * e->q)
                    : e->s < -e->s_noise ? sqrt(-e->s / e->p)
                                         : 0;
    for (int side = offset == 0 && slope == 0 ? 1 : -1; side <= 1; side += 2)
        cn_clip_line(ctx, cn_add_scaled(e->origin, side * offset, e->x_axis),
                     cn_unit(cn_add_scaled(e->y_axis, side * slope, e->x_axis)), box, curves);
}

/* The branch that passes `vertex` with velocity u and acceleration v. */
static cn_conic_arc branch_at(const reduced *e, cn_conic conic, cn_vec vertex, cn_vec u, cn_vec v) {
    double lever = cn_norm(vertex) + 2 * cn_distance(vertex, e->origin);
    if (conic.kind == CN_CIRCLE || conic.kind == CN_ELLIPSE)
        lever += 2 * conic.b;
    return (cn_conic_arc){conic, vertex, u, v, 0, 2 * CN_PI, 2 * DBL_EPSILON * lever};
}

/* Gives the branches of a conic that is not degenerate, and returns their number. */
static int find_branches(const reduced *e, cn_conic_arc branches[2]) {
    if (e->q == 0) {
        cn_vec vertex = cn_add_scaled(e->origin, -e->s / e->r, e->y_axis);
        cn_vec up = cn_scale(e->r < 0 ? 1 : -1, e->y_axis), across = cn_scale(-1, cn_left(up));
        cn_conic parabola = {CN_PARABOLA, 2, vertex, across, up, fabs(e->r) / (4 * e->p), 0};
        branches[0] = branch_at(e, parabola, vertex, across, cn_scale(0.5 / parabola.a, up));
        return 1;
    }
    /* About the centre it is p·x² + q·y² = level. */
    double level = -e->determinant / (e->p * e->q), middle = -e->r / (2 * e->q);
    double rx = sqrt(fabs(level / e->p)), ry = sqrt(fabs(level / e->q));
    if (e->q > 0 && level < 0)
        return 0;
    bool along_y = level / e->q > 0;
    cn_vec axis = along_y ? e->y_axis : e->x_axis;
    cn_conic conic = {e->q < 0       ? CN_HYPERBOLA
                      : e->p == e->q ? CN_CIRCLE
                                     : CN_ELLIPSE,
                      2,
                      cn_add_scaled(e->origin, middle, e->y_axis),
                      axis,
                      cn_left(axis),
                      along_y ? ry : rx,
                      along_y ? rx : ry};
    /* An ellipse starts on its right, unless only its other vertex is near. */
    double side = axis.x[0] > 0 || (axis.x[0] == 0 && axis.x[1] > 0) ? 1 : -1;
    if (e->q > 0 && ry > 1e3 * rx && side * middle > 0)
        side = -side;
    int count = e->q < 0 ? 2 : 1;
    for (int i = 0; i < count; i++) {
        cn_vec vertex = cn_add_scaled(conic.center, side * conic.a, axis);
        /* Where centre and radius would cancel, the product of the two roots gives this one. */
        if (along_y && side * middle < 0 && fabs(middle + side * ry) < ry / 16)
            vertex = cn_add_scaled(e->origin, e->s / e->q / (middle - side * ry), axis);
        branches[i] = branch_at(e, conic, vertex, cn_scale(side * conic.b, conic.y_axis),
                                cn_scale(e->q < 0 ? side * conic.a : -side * conic.a, axis));
        side = -side;
    }
    return count;
}

static cn_status need_box(cn_context *ctx) {
    return cn_fail(ctx, CN_INVALID_VALUE, cn_at("box"),
                   "This conic is not an ellipse, so it has no end. Give a box to clip it to, as "
                   "[[xmin, ymin], [xmax, ymax]], or \"from\" and \"to\".");
}

static void add_conic(cn_context *ctx, const reduced *e, const cn_box *box, cn_curves *curves) {
    cn_conic_arc branches[2];
    int count = find_branches(e, branches);
    for (int i = 0; i < count && !cn_failed(ctx); i++) {
        const cn_conic *conic = &branches[i].conic;
        double thinnest = conic->kind == CN_PARABOLA ? conic->a : cn_min(conic->a, conic->b);
        if (!cn_in_range(branches[i].origin) || !(thinnest >= CN_MIN_SIZE) ||
            !(cn_max(conic->a, conic->b) <= CN_MAX_COORDINATE)) {
            cn_fail(ctx, CN_INVALID_VALUE, cn_at("coefficients"),
                    "The conic's position or size is outside %g to %g. Scale its coordinates.",
                    CN_MIN_SIZE, CN_MAX_COORDINATE);
        } else if (box) {
            cn_clip_conic(ctx, branches[i], *box, curves);
        } else {
            cn_curve *whole = &curves->items[curves->count++];
            *whole = cn_curve_new(2);
            cn_curve_add_conic(ctx, whole, &branches[i]);
            cn_curve_finish(ctx, whole);
        }
    }
}

static double largest_of(const double *numbers, int count) {
    double largest = 0;
    for (int i = 0; i < count; i++)
        largest = isfinite(numbers[i]) ? cn_max(largest, fabs(numbers[i])) : INFINITY;
    return largest;
}

/* Scales by a power of two, so that the terms of highest degree are near 1. Returns that degree. */
static int normalize(const double *given, double *c) {
    double quadratic = largest_of(given, 3), linear = largest_of(given + D, 2);
    double lead = quadratic > 0 ? quadratic : linear;
    for (int i = 0; i < 6 && lead > 0; i++)
        c[i] = ldexp(given[A] + given[C] < 0 ? -given[i] : given[i], -ilogb(lead));
    return quadratic > 0 ? 2 : linear > 0;
}

static bool check_box(cn_context *ctx, cn_box box) {
    if (cn_check_points(ctx, "box", (cn_vec[]){box.min, box.max}, 2) &&
        !(cn_min(box.max.x[0] - box.min.x[0], box.max.x[1] - box.min.x[1]) >= CN_MIN_SIZE))
        cn_fail(ctx, CN_INVALID_VALUE, cn_at("box"),
                "The box is empty. Give [[xmin, ymin], [xmax, ymax]], each minimum below its "
                "maximum.");
    return !cn_failed(ctx);
}

cn_status cn_implicit_conic(cn_context *ctx, const double coefficients[6], const cn_box *box,
                            cn_curves *curves) {
    double c[6] = {0}, largest = largest_of(coefficients, 6);
    int degree = isfinite(largest) ? normalize(coefficients, c) : 0;
    if (largest == 0 || isinf(largest) || largest_of(c, 5) > CN_MAX_COORDINATE ||
        fabs(c[F]) > cn_square(CN_MAX_COORDINATE))
        return cn_fail(ctx, CN_INVALID_VALUE, cn_at("coefficients"),
                       "The coefficients must not all be 0, nor put the conic beyond %g. Set "
                       "those that are negligible to 0.",
                       CN_MAX_COORDINATE);
    *curves = (cn_curves){0, cn_alloc(ctx, CN_MOST_PIECES, sizeof *curves->items)};
    if (!curves->items || (box && !check_box(ctx, *box)))
        return cn_state(ctx);

    cn_vec near = cn_zero(), gradient;
    for (int k = 0; box && k < 2; k++)
        near.x[k] = cn_clamp(0, box->min.x[k], box->max.x[k]);
    if (degree == 1) {
        if (!box)
            return need_box(ctx);
        double value = cn_sum_value(expand_at(c, near, &gradient));
        cn_clip_line(ctx, cn_add_scaled(near, -value / cn_dot(gradient, gradient), gradient),
                     cn_unit(cn_left(gradient)), *box, curves);
    } else if (degree == 2) {
        reduced e = reduce(c, near);
        bool lines = e.determinant == 0 || (e.q == 0 && e.r == 0);
        if (!box && e.q <= 0 && !(lines && e.q == 0 && e.s > e.s_noise))
            return need_box(ctx);
        if (!lines)
            add_conic(ctx, &e, box, curves);
        else if (box)
            add_lines(ctx, &e, *box, curves);
    }
    if (curves->count == 0)
        cn_warn(ctx, "empty", cn_at("coefficients"),
                "The equation has no curve%s: no real point, or only single ones.",
                box ? " inside the box" : "");
    return cn_state(ctx);
}
