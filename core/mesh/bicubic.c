/* Over a triangle of parameters, a bicubic is a rational Bézier triangle of degree 6, with positive
 * weights. So it is no farther from a flat triangle than its control points are. The other way, a
 * point of the flat triangle either has the surface square above it, or lies between a side and
 * the shadow of that side's curve, and is then as near to the curve as the side is. */
#include "mesh/bicubic.h"

#include <string.h>

#include "mesh/ternary.h"
#include "mesh/triangulation.h"

/* Control points of degree 6 stand 6/5 as high as the surface. The mesher is told of that much more
 * bending, and a little for the sides' drift, so that the faces it proposes pass the bound. */
#define OVERSHOOT 1.3

enum {
    GRID_STEPS = 12,
    CUBIC_TERMS = 10,
    SEXTIC_TERMS = 28
};

/* The cubic Bernstein polynomials, and their first two derivatives. */
static void basis_at(double t, double b[3][4]) {
    double r = 1 - t;
    const double values[3][4] = {{r * r * r, 3 * r * r * t, 3 * r * t * t, t * t * t},
                                 {-3 * r * r, 3 * r * (r - 2 * t), 3 * t * (2 * r - t), 3 * t * t},
                                 {6 * r, 6 * t - 12 * r, 6 * r - 12 * t, 6 * t}};
    memcpy(b, values, sizeof values);
}

/* (N − point·W) / weight, for a derivative (N, W) of the homogeneous patch. */
static cn_v3 relative(const double h[4], cn_v3 point, double weight) {
    return cn_v3_scale(1 / weight, cn_v3_add((cn_v3){h[0], h[1], h[2]}, -h[3], point));
}

/* How a parameter line leaves its tangent, with the sign of its bend along the normal. Its drift
 * within the surface counts, as it does in the bound: else a flat patch's mesh could not be sized.
 */
static double line_bending(cn_v3 first, cn_v3 second, cn_v3 normal) {
    double size = cn_v3_norm(cn_v3_cross(cn_v3_unit(first), second));
    return cn_v3_dot(normal, second) < 0 ? -size : size;
}

/* False if there is no normal there; it and the bending are then zero. */
static bool evaluate(const cn_bicubic *patch, cn_uv uv, double noise, cn_sample *out) {
    double bs[3][4], bt[3][4], rows[3][4][4] = {0}, d[3][3][4] = {0};
    basis_at(uv.s, bs);
    basis_at(uv.t, bt);
    for (int n = 0; n < 3; n++)
        for (int i = 0; i < 4; i++) {
            for (int j = 0; j < 4; j++)
                for (int c = 0; c < 4; c++)
                    rows[n][i][c] += bt[n][j] * patch->c[i][j][c];
            for (int m = 0; m + n < 3; m++)
                for (int c = 0; c < 4; c++)
                    d[m][n][c] += bs[m][i] * rows[n][i][c];
        }
    double w = d[0][0][3];
    cn_v3 point = {d[0][0][0] / w, d[0][0][1] / w, d[0][0][2] / w};
    *out = (cn_sample){
        .point = point, .ds = relative(d[1][0], point, w), .dt = relative(d[0][1], point, w)};
    cn_v3 area = cn_v3_cross(out->ds, out->dt);
    if (!(cn_v3_norm(area) > noise * (cn_v3_norm(out->ds) + cn_v3_norm(out->dt) + noise)))
        return false;
    /* The quotient rule's other terms are along the first derivatives, and drop out. */
    cn_v3 normal = out->normal = cn_v3_unit(area);
    out->bending =
        (cn_metric){OVERSHOOT * line_bending(out->ds, relative(d[2][0], point, w), normal),
                    OVERSHOOT * cn_v3_dot(normal, relative(d[1][1], point, w)),
                    OVERSHOOT * line_bending(out->dt, relative(d[0][2], point, w), normal)};
    return true;
}

cn_sample cn_bicubic_sample(const cn_bicubic *patch, cn_uv uv, double noise) {
    /* Off the middle and the diagonals, which is where symmetric nets fold. */
    static const cn_uv inside = {0.43, 0.61};
    static const double shares[] = {1e-6, 1e-4, 1e-2, 0.3, 1};
    cn_sample sample, near;
    if (evaluate(patch, uv, noise, &sample))
        return sample;
    sample.normal = (cn_v3){0, 0, 1};
    for (size_t i = 0; i < sizeof shares / sizeof *shares; i++) {
        cn_uv to = {uv.s + shares[i] * (inside.s - uv.s), uv.t + shares[i] * (inside.t - uv.t)};
        if (evaluate(patch, to, noise, &near)) {
            sample.normal = near.normal;
            break;
        }
    }
    return sample;
}

static cn_uv grid_point(int i, int j) {
    return (cn_uv){(double)i / GRID_STEPS, (double)j / GRID_STEPS};
}

bool cn_bicubic_has_area(const cn_bicubic *patch, double noise) {
    cn_sample sample;
    for (int i = 0; i <= GRID_STEPS; i++)
        for (int j = 0; j <= GRID_STEPS; j++)
            if (evaluate(patch, grid_point(i, j), noise, &sample))
                return true;
    return false;
}

bool cn_bicubic_folds(const cn_bicubic *patch, double noise) {
    cn_v3 latest[GRID_STEPS + 1] = {0}; /* the last normal seen in each column */
    for (int i = 0; i <= GRID_STEPS; i++)
        for (int j = 0; j <= GRID_STEPS; j++) {
            cn_v3 normal = cn_bicubic_sample(patch, grid_point(i, j), noise).normal;
            if (cn_v3_dot(normal, latest[j]) < CN_FACING_APART ||
                (j > 0 && cn_v3_dot(normal, latest[j - 1]) < CN_FACING_APART))
                return true;
            latest[j] = normal;
        }
    return false;
}

/* The powers of v and w in each term of a ternary cubic. */
static const int V_POWER[CUBIC_TERMS] = {0, 1, 0, 2, 1, 0, 3, 2, 1, 0};
static const int W_POWER[CUBIC_TERMS] = {0, 0, 1, 0, 1, 2, 0, 1, 2, 3};

/* The Bernstein polynomials of x₀u + x₁v + x₂w, as ternary cubics: each term is a blossom. */
static void basis_over(const double x[3], double b[CUBIC_TERMS][4]) {
    static const double multinomials[CUBIC_TERMS] = {1, 3, 3, 3, 6, 3, 1, 3, 3, 1};
    for (int n = 0; n < CUBIC_TERMS; n++) {
        double a[3], m = multinomials[n];
        for (int i = 0; i < 3; i++)
            a[i] = x[(i < W_POWER[n]) + (i < W_POWER[n] + V_POWER[n])];
        double none = (1 - a[0]) * (1 - a[1]), one = a[0] * (1 - a[1]) + (1 - a[0]) * a[1],
               both = a[0] * a[1];
        b[n][0] = m * none * (1 - a[2]);
        b[n][1] = m * (none * a[2] + one * (1 - a[2]));
        b[n][2] = m * (one * a[2] + both * (1 - a[2]));
        b[n][3] = m * both * a[2];
    }
}

/* The control points of the patch over a triangle. */
static void restrict_to(const cn_bicubic *patch, const cn_site corners[3],
                        cn_v3 points[SEXTIC_TERMS]) {
    double bs[CUBIC_TERMS][4], bt[CUBIC_TERMS][4], net[SEXTIC_TERMS][4] = {0};
    basis_over((const double[]){corners[0].uv.s, corners[1].uv.s, corners[2].uv.s}, bs);
    basis_over((const double[]){corners[0].uv.t, corners[1].uv.t, corners[2].uv.t}, bt);
    for (int n = 0; n < CUBIC_TERMS; n++) {
        double column[4][4];
        for (int i = 0; i < 4; i++)
            for (int c = 0; c < 4; c++)
                column[i][c] = bt[n][0] * patch->c[i][0][c] + bt[n][1] * patch->c[i][1][c] +
                               bt[n][2] * patch->c[i][2][c] + bt[n][3] * patch->c[i][3][c];
        for (int m = 0; m < CUBIC_TERMS; m++) {
            double *sum = net[cn_ternary_index(V_POWER[m] + V_POWER[n], W_POWER[m] + W_POWER[n])];
            for (int c = 0; c < 4; c++)
                sum[c] += bs[m][0] * column[0][c] + bs[m][1] * column[1][c] +
                          bs[m][2] * column[2][c] + bs[m][3] * column[3][c];
        }
    }
    for (int i = 0; i < SEXTIC_TERMS; i++)
        points[i] = cn_v3_scale(1 / net[i][3], (cn_v3){net[i][0], net[i][1], net[i][2]});
}

typedef struct {
    cn_v3 start, direction;
    double length;
    cn_v3 inwards; /* in the triangle's plane */
} flat_side;

static double square_to_side(const flat_side *side, cn_v3 point) {
    cn_v3 offset = cn_v3_sub(point, side->start);
    double along = cn_clamp(cn_v3_dot(offset, side->direction), 0, side->length);
    offset = cn_v3_add(offset, -along, side->direction);
    return cn_v3_dot(offset, offset);
}

static double square_to_triangle(const flat_side sides[3], cn_v3 normal, cn_v3 point) {
    for (int i = 0; i < 3; i++)
        if (!(cn_v3_dot(cn_v3_sub(point, sides[i].start), sides[i].inwards) > 0))
            return cn_min(
                cn_min(square_to_side(&sides[0], point), square_to_side(&sides[1], point)),
                square_to_side(&sides[2], point));
    return cn_square(cn_v3_dot(cn_v3_sub(point, sides[0].start), normal));
}

double cn_bicubic_error(const cn_bicubic *patch, const cn_site corners[3]) {
    cn_v3 points[SEXTIC_TERMS];
    flat_side sides[3];
    double square = 0;
    restrict_to(patch, corners, points);
    for (int i = 0; i < 3; i++) {
        cn_v3 chord = cn_v3_sub(corners[(i + 1) % 3].point, corners[i].point);
        sides[i] = (flat_side){
            .start = corners[i].point, .direction = cn_v3_unit(chord), .length = cn_v3_norm(chord)};
        for (int step = 1; step < 6; step++)
            square = cn_max(square, square_to_side(&sides[i], points[cn_rim_index(6, i, step)]));
    }
    /* A needle's plane is lost in rounding. With no normal, only its sides count. */
    cn_v3 normal = cn_v3_cross(sides[0].direction, sides[1].direction);
    normal = cn_v3_norm(normal) > 1e-7 ? cn_v3_unit(normal) : (cn_v3){0, 0, 0};
    for (int i = 0; i < 3; i++)
        sides[i].inwards = cn_v3_cross(normal, sides[i].direction);
    for (int j = 1; j < 5; j++)
        for (int k = 1; j + k < 6; k++)
            square =
                cn_max(square, square_to_triangle(sides, normal, points[cn_ternary_index(j, k)]));
    return sqrt(square);
}

cn_poly cn_bicubic_rim(const cn_bicubic *patch, int side, double room[16]) {
    cn_poly rim = {3, 4, room};
    for (int i = 0; i < 4; i++) {
        const int places[4][2] = {{i, 0}, {3, i}, {3 - i, 3}, {0, 3 - i}};
        memcpy(cn_poly_at(rim, i), patch->c[places[side][0]][places[side][1]], 4 * sizeof *room);
    }
    return rim;
}
