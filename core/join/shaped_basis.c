/* Basis functions with rational continuity (Manocha and Barsky).
 *
 * Discrete shaping solves each function's conditions in closed form. With plain values the formulas
 * only add, multiply and divide positive numbers, so uneven knots cost no digits. Each function's
 * scale comes from its own knots, so no factor piles up along the spline. */
#include "join/shaped_basis.h"

#include "base/numeric.h"

/* What a knot asks of the Bézier coefficients p before it and q after it:
 *
 *     q₀/α0 = p₃      q₁/α0 = k·p₃ − g·p₂      q₂/α0 = (k + rise)·p₃ − (t + g + g²)·p₂ + g²·p₁
 *
 * So p = (0, 0, 0, 1) goes on as α0·(1, k, k + rise, …), and q = (α0·g³, 0, 0, 0) comes from
 * (…, k·g² + fall, k·g², g³). */
typedef struct {
    double g, k, t, rise, fall;
} junction;

/* Without `shaped`, as if α were plain. */
static junction junction_at(const cn_shaped_knot *knot, bool shaped) {
    double step = knot->step, ratio = step / knot[-1].step, g = knot->beta[0] * ratio;
    double first = shaped ? knot->alpha[1] / knot->alpha[0] * step / 3 : 0;
    double second = shaped ? knot->alpha[2] / knot->alpha[0] * step * step / 6 : 0;
    double t = g + g * g + 3 * first * g + knot->beta[1] * step * ratio / 2;
    return (junction){.g = g,
                      .k = 1 + first + g,
                      .t = t,
                      .rise = t + first + second,
                      .fall = t * (1 + first) - g * (first + second)};
}

static bool alike(junction a, junction b) {
    double slack = 1e-13 * (b.g + b.g * b.g);
    return fabs(a.g - b.g) <= 1e-13 * b.g &&
           fabs(a.k - b.k) + fabs(a.t - b.t) + fabs(a.rise - b.rise) <= slack;
}

/* The two numbers that the middle knot decides, when the second piece starts at 1. */
typedef struct {
    double peak; /* the end of the second piece */
    double tail; /* the scale of the last two */
} middle;

static middle solve_middle(junction a, junction b, junction c) {
    /* Equal junctions cancel the determinant, and so have a solution even where it is zero. */
    if (alike(a, b) && alike(c, b))
        return (middle){b.t + b.g + b.g * b.g, 1};
    double before = a.k + a.rise, after = c.k * c.g * c.g + c.fall, bent = b.g * b.g * a.rise;
    double determinant = b.rise * after + b.k * c.fall;
    return (middle){((b.t * before + bent) * after + b.g * before * c.fall) / determinant,
                    (b.fall * before + b.k * bent) / determinant};
}

static void set_cubic(double *out, double scale, double c0, double c1, double c2, double c3) {
    out[0] = scale * c0;
    out[1] = scale * c1;
    out[2] = scale * c2;
    out[3] = scale * c3;
}

/* The end of a function's first piece. With plain α the functions are Barsky's Beta-splines, which
 * sum to 1. Other α change the ratio of the last piece to the first, and the two share that change
 * evenly, so that a symmetric polygon gives a symmetric curve. */
static double scale_of(const cn_shaped_knot *knots, double tail) {
    junction a = junction_at(knots + 1, false), b = junction_at(knots + 2, false);
    double plain_tail = solve_middle(a, b, junction_at(knots + 3, false)).tail;
    double sum = 1 + a.g + a.t + (a.t == b.t ? 1 : a.t / b.t) * b.g * b.g * (1 + b.g);
    double beta_spline =
        sum != 0 ? 1 / sum : 1; /* functions that sum to 0 are then seen as a pole */
    return tail == plain_tail ? beta_spline : beta_spline * sqrt(fabs(plain_tail / tail));
}

/* Piece 0 to 3 of the function that starts at knots[0]. */
static void discrete_piece(const cn_shaped_knot *knots, int piece, double *out) {
    junction a = junction_at(knots + 1, true), c = junction_at(knots + 3, true);
    middle m = solve_middle(a, junction_at(knots + 2, true), c);
    double scale = scale_of(knots, m.tail);
    for (int i = 1; i <= piece; i++)
        scale *= knots[i].alpha[0];
    double square = m.tail * c.g * c.g;
    if (piece == 0)
        set_cubic(out, scale, 0, 0, 0, 1);
    else if (piece == 1)
        set_cubic(out, scale, 1, a.k, a.k + a.rise, m.peak);
    else if (piece == 2)
        set_cubic(out, scale, m.peak, square * c.k + m.tail * c.fall, square * c.k, square * c.g);
    else
        set_cubic(out, scale, square * c.g, 0, 0, 0);
}

void cn_discrete_basis(const cn_shaped_knot *knots, cn_span_basis *basis) {
    basis->degree = 3;
    for (int i = 0; i < 4; i++)
        discrete_piece(knots + i, 3 - i, basis->of[i]);
}

/* A polynomial in the terms uⁱ(1 − u)ⁿ⁻ⁱ, where a product is a convolution. */
typedef struct {
    int degree;
    double c[CN_SHAPED_DEGREE + 1];
} poly;

static poly times(poly a, poly b) {
    poly product = {.degree = a.degree + b.degree};
    for (int i = 0; i <= a.degree; i++)
        for (int j = 0; j <= b.degree; j++)
            product.c[i + j] += a.c[i] * b.c[j];
    return product;
}

static poly elevated(poly a, int degree) {
    while (a.degree < degree)
        for (int i = ++a.degree; i > 0; i--)
            a.c[i] += a.c[i - 1];
    return a;
}

/* a + s·b */
static poly plus(poly a, double s, poly b) {
    a = elevated(a, b.degree);
    b = elevated(b, a.degree);
    for (int i = 0; i <= a.degree; i++)
        a.c[i] += s * b.c[i];
    return a;
}

/* From one value to another by u³(10 − 15u + 6u²). A constant keeps the degree low. */
static poly eased(double from, double to) {
    if (from == to)
        return (poly){0, {from}};
    return (poly){5, {from, 5 * from, 10 * from, 10 * to, 5 * to, to}};
}

/* The cubic whose Bézier coefficients are themselves polynomials. */
static poly cubic_of(poly c0, poly c1, poly c2, poly c3) {
    poly sum = times(c0, (poly){3, {1}});
    sum = plus(sum, 3, times(c1, (poly){3, {0, 1}}));
    sum = plus(sum, 3, times(c2, (poly){3, {0, 0, 1}}));
    return plus(sum, 1, times(c3, (poly){3, {0, 0, 0, 1}}));
}

/* The pieces for equal values on unit knots, last piece first. The names are those of a junction,
 * where g = β1, but k, t and rise are times α0, and fall is times α0². */
static void uniform_pieces(const poly alpha[3], const poly beta[2], poly pieces[4]) {
    poly zero = {0}, one = {0, {1}}, g = beta[0];
    poly bias = times(alpha[0], g), square = times(bias, g), cube = times(bias, square);
    poly level = plus(alpha[0], 1.0 / 3, alpha[1]), k = plus(level, 1, bias);
    poly plain_t = plus(bias, 1, square);
    poly t = plus(plus(plain_t, 1, times(alpha[1], g)), 0.5, times(alpha[0], beta[1]));
    poly lift = plus(plus(zero, 1.0 / 3, alpha[1]), 1.0 / 6, alpha[2]);
    poly rise = plus(t, 1, lift), fall = plus(times(t, level), -1, times(bias, lift));
    poly peak = plus(t, 1, plain_t), shoulder = times(k, square);
    pieces[0] = cubic_of(times(alpha[0], cube), zero, zero, zero);
    pieces[1] = cubic_of(times(alpha[0], peak), plus(shoulder, 1, fall), shoulder, cube);
    pieces[2] = cubic_of(alpha[0], k, plus(k, 1, rise), peak);
    pieces[3] = cubic_of(zero, zero, zero, one);
}

/* The easing is flat to second order at its ends, so at a knot the functions have the derivatives
 * of the uniform spline with that knot's values. */
void cn_continuous_basis(const cn_shaped_knot *knots, cn_span_basis *basis) {
    const cn_shaped_knot *from = knots + 3, *to = knots + 4;
    double step = from->step;
    poly alpha[3] = {eased(from->alpha[0], to->alpha[0]),
                     eased(from->alpha[1] * step, to->alpha[1] * step),
                     eased(from->alpha[2] * step * step, to->alpha[2] * step * step)};
    poly beta[2] = {eased(from->beta[0], to->beta[0]),
                    eased(from->beta[1] * step, to->beta[1] * step)};
    poly pieces[4];
    uniform_pieces(alpha, beta, pieces);
    basis->degree = 3;
    for (int i = 0; i < 4; i++)
        basis->degree = pieces[i].degree > basis->degree ? pieces[i].degree : basis->degree;
    poly binomials = elevated((poly){0, {1}}, basis->degree);
    for (int i = 0; i < 4; i++) {
        poly piece = elevated(pieces[i], basis->degree);
        for (int j = 0; j <= basis->degree; j++)
            basis->of[i][j] = piece.c[j] / binomials.c[j];
    }
}
