/* Conics and their arcs: making them, and recognising them in a curve. */
#ifndef CONICA_CONIC_H
#define CONICA_CONIC_H

#include "conica/curve.h"

CN_BEGIN_API

typedef enum {
    CN_CIRCLE,
    CN_ELLIPSE,
    CN_PARABOLA,
    CN_HYPERBOLA,
    CN_LINE,
} cn_conic_kind;

/* A whole conic in its own frame, where it is the set of points
 *
 *     (a cos t, b sin t), a ≥ b      (t, t² / 4a)      (a cosh t, b sinh t)      (t, 0). */
typedef struct {
    cn_conic_kind kind;
    int dim;
    cn_vec center; /* the frame's origin: on a parabola, the vertex */
    cn_vec x_axis, y_axis;
    double a, b;
} cn_conic;

/* The points origin + S(t)·u + C(t)·v for t in [from, to], where (S, C) is
 *
 *     (sin t, 1 − cos t)      (t, t² / 2)      (sinh t, cosh t − 1).
 *
 * The origin lies on the conic, with u and v the first two derivatives there. Measured from it, a
 * flat arc keeps its digits however far away the centre is. On a line, v is zero. */
typedef struct cn_conic_arc {
    cn_conic conic;
    cn_vec origin, u, v;
    double from, to;
    double deviation; /* how far it may be from the geometry that it stands for */
} cn_conic_arc;

/* The unit vector at an angle to the x axis: exact at multiples of 90°. */
cn_vec cn_direction(double degrees);

/* The arc of center + u cos t + v sin t. `sweep_deg` is negative to run backwards.
 * Fails with CN_DEGENERATE if u and v are parallel, and CN_INVALID_VALUE unless the sweep is more
 * than nothing and at most a full turn. */
cn_status cn_ellipse_from_axes(cn_context *ctx, int dim, cn_vec center, cn_vec u, cn_vec v,
                               double start_deg, double sweep_deg, cn_conic_arc *arc);

/* The same, for a conic given in its own frame. Here a may be less than b. */
cn_status cn_ellipse_arc(cn_context *ctx, cn_conic ellipse, double start_deg, double sweep_deg,
                         cn_conic_arc *arc);

/* The arc of a parabola or hyperbola from parameter t0 to t1, which may be the smaller.
 * Fails with CN_DEGENERATE if they are equal, and CN_INVALID_VALUE if an end is out of range. */
cn_status cn_open_conic_arc(cn_context *ctx, cn_conic conic, double t0, double t1,
                            cn_conic_arc *arc);

cn_vec cn_conic_point(const cn_conic_arc *arc, double t);

/* Adds the arc as quadratic segments; an ellipse takes one for each quarter turn. */
cn_status cn_curve_add_conic(cn_context *ctx, cn_curve *curve, const cn_conic_arc *arc);

/* A plane elliptic arc as SVG gives it: by its ends. */
typedef struct {
    cn_vec from, to;
    double rx, ry, rotation_deg;
    bool large, counterclockwise; /* with y up */
} cn_endpoint_arc;

/* Adds the arc by SVG's rules: radii lose their sign and grow until the ellipse reaches both ends,
 * a zero radius gives a line, and equal ends give nothing. It ends exactly on `to`. */
cn_status cn_curve_add_endpoint_arc(cn_context *ctx, cn_curve *curve, cn_endpoint_arc arc);

/* The pieces of Ax² + Bxy + Cy² + Dx + Ey + F = 0 inside `box`, which may be NULL for an ellipse.
 * Line pairs work. Where nothing is left, it gives no curves and a warning.
 * Fails with CN_INVALID_VALUE if all coefficients are zero, or the box is empty or needed. */
cn_status cn_implicit_conic(cn_context *ctx, const double coefficients[6], const cn_box *box,
                            cn_curves *curves);

typedef struct {
    cn_vec from, to;
    bool clockwise; /* for an ellipse only */
} cn_conic_ends;

/* The finished arc of that conic between two of its points, which are snapped onto it if they are
 * near. Fails with CN_OFF_SURFACE if not, and with CN_NO_SOLUTION if they are on two branches. */
cn_status cn_implicit_arc(cn_context *ctx, const double coefficients[6], cn_conic_ends ends,
                          cn_curve *arc);

/* The conic through five points of the plane, as cn_implicit_conic gives it or, with `ends`, as
 * cn_implicit_arc does. Fails with CN_DEGENERATE if two are equal, or four in line. */
cn_status cn_conic_through(cn_context *ctx, const cn_vec points[5], const cn_box *box,
                           const cn_conic_ends *ends, cn_curves *curves);

/* Whether the whole curve is one arc of one conic, or lies on one line, to about eight digits. */
bool cn_conic_recognize(const cn_curve *curve, cn_conic_arc *arc);

/* Writes the foci and returns their number: none for a circle or a line. */
int cn_conic_foci(const cn_conic *conic, cn_vec foci[2]);

/* Not for a line. */
double cn_conic_eccentricity(const cn_conic *conic);

/* In the plane: the angle of the x axis, in [0, 180), or (−180, 180] for a parabola. */
double cn_conic_rotation_deg(const cn_conic *conic);

/* In the plane: A to F of the implicit equation. */
void cn_conic_coefficients(const cn_conic *conic, double coefficients[6]);

CN_END_API

#endif
