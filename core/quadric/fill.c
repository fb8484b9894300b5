/* Wang's construction: fill the edges with any rational triangle T in space, and send that onto the
 * quadric by the stereographic map ⟨T,T⟩C − 2⟨C,T⟩T, which leaves the edges where they are. Where T
 * lies on the quadric already, it is the patch, at half the degree. */
#include "quadric/fill.h"

/* Against the corners' weights. A lighter one puts its control point needlessly far out. */
#define LIGHTEST_WEIGHT 0.02

double cn_outline_turn(const cn_outline *outline, int corner) {
    const cn_edge *out = &outline->edges[corner], *in = &outline->edges[(corner + 2) % 3];
    if (cn_is_apex(outline->site.quadric, out->from, outline->site.size))
        return 0;
    return cn_dot(cn_cross(cn_edge_leaving(out, false), cn_edge_leaving(in, true)),
                  cn_quadric_normal(outline->site.quadric, out->from));
}

/* The outline from afar, measured from corner 0. */
typedef struct {
    cn_vec middle, area, outward;
} summary;

static summary summarize(const cn_outline *outline, const cn_view *view) {
    enum {
        STEPS = 6
    };
    summary s = {cn_zero(), cn_zero(), cn_zero()};
    cn_vec before = cn_zero();
    for (int i = 0; i < 3 * STEPS; i++) {
        const cn_edge *edge = &outline->edges[i / STEPS];
        cn_vec point = cn_add(cn_sub(edge->from, view->point),
                              cn_poly_point(edge->poly, (i % STEPS + 1.0) / STEPS));
        s.middle = cn_add_scaled(s.middle, 1.0 / (3 * STEPS), point);
        s.area = cn_add(s.area, cn_cross(before, point));
        s.outward =
            cn_add_scaled(s.outward, 1.0 / (3 * STEPS),
                          cn_unit(cn_add(view->slope, cn_quadric_times(view->quadric, point))));
        before = point;
    }
    return s;
}

int cn_outline_sense(const cn_outline *outline) {
    int votes = 0;
    for (int i = 0; i < 3; i++) {
        double turn = cn_outline_turn(outline, i);
        votes += (turn > CN_TIE) - (turn < -CN_TIE);
    }
    if (votes < -1 || votes > 1)
        return votes > 0 ? 1 : -1;
    cn_view view = cn_view_from(outline->site.quadric, outline->edges[0].from);
    summary s = summarize(outline, &view);
    double facing = cn_dot(s.area, s.outward), least = CN_TIE * cn_dot(s.middle, s.middle);
    if (fabs(facing) > least)
        return facing > 0 ? 1 : -1;
    /* An equator has two equal sides: take the one away from the centre, or else the left one. */
    if (cn_norm(s.area) < 0.1 * cn_dot(s.middle, s.middle))
        return 0;
    return outline->center && cn_dot(s.area, cn_seen_projective(&view, *outline->center).scaled) > 0
               ? -1
               : 1;
}

/* Control point `step` of an edge that is raised to degree n, times its binomial. */
static cn_homogeneous raised(const cn_edge *edge, int n, int step, cn_vec origin) {
    int m = edge->poly.degree;
    cn_homogeneous sum = {cn_zero(), 0};
    for (int i = step > n - m ? step - (n - m) : 0; i <= m && i <= step; i++)
        sum = cn_mix(1, sum, cn_binomial(m, i) * cn_binomial(n - m, step - i),
                     cn_edge_control(edge, i, origin));
    return sum;
}

static cn_homogeneous rim_point(const cn_net *net, int side, int step) {
    int n = net->part[0].degree;
    return cn_times(1 / cn_binomial(n, step), cn_net_get(net, cn_rim_index(n, side, step)));
}

/* Each inner point is the mean of three: it cuts the lines through it, parallel to the sides, in
 * the same ratio as their ends on the rim. Their curvature is put back from the far side. */
static cn_homogeneous inner_point(const cn_net *net, const int powers[3]) {
    int n = net->part[0].degree;
    cn_homogeneous sum = {cn_zero(), 0};
    for (int a = 0; a < 3; a++) {
        int b = (a + 1) % 3, c = (a + 2) % 3, rest = n - powers[a];
        sum = cn_mix(1, sum, (double)powers[b] / rest / 2, rim_point(net, a, rest));
        sum = cn_mix(1, sum, (double)powers[c] / rest / 2, rim_point(net, c, powers[a]));
        sum = cn_mix(1, sum, -(double)powers[a] / n / 2, rim_point(net, a, 0));
    }
    return sum;
}

/* T. With a corner at a cone's apex, it is that corner joined to the far edge. */
static cn_net span_edges(const cn_outline *outline, int *apex) {
    int n = 2;
    cn_vec origin = outline->edges[0].from;
    *apex = -1;
    for (int i = 0; i < 3; i++) {
        n = outline->edges[i].poly.degree > n ? outline->edges[i].poly.degree : n;
        *apex = cn_is_apex(outline->site.quadric, outline->edges[i].from, outline->site.size)
                    ? i
                    : *apex;
    }
    cn_net net = cn_net_new(outline->site.ctx, n);
    if (cn_failed(outline->site.ctx))
        return net;
    for (int side = 0; side < 3; side++)
        for (int step = 0; step < n; step++)
            cn_net_set(&net, cn_rim_index(n, side, step),
                       raised(&outline->edges[side], n, step, origin));
    for (int j = 0; j <= n; j++)
        for (int k = 0; j + k <= n; k++) {
            int powers[3] = {n - j - k, j, k};
            if (*apex >= 0 ? powers[*apex] == 0 : powers[0] * j * k == 0)
                continue;
            cn_homogeneous point =
                *apex >= 0 ? (cn_homogeneous){cn_sub(outline->edges[*apex].from, origin), 1}
                           : inner_point(&net, powers);
            cn_net_set(&net, cn_ternary_index(j, k), cn_times(cn_multinomial(n, j, k), point));
        }
    return net;
}

/* ⟨T,T⟩ */
static cn_ternary square_of(cn_context *ctx, const cn_view *view, const cn_net *net) {
    cn_ternary square = cn_ternary_new(ctx, 2 * net->part[0].degree);
    for (int i = 0; i < 3; i++) {
        for (int j = i; j < 3; j++)
            cn_ternary_add_product(ctx, square, view->quadric->rows[i].x[j] * (i == j ? 1 : 2),
                                   net->part[i], net->part[j]);
        cn_ternary_add_product(ctx, square, 2 * view->slope.x[i], net->part[i], net->part[3]);
    }
    return square;
}

static bool vanishes(const cn_outline *outline, const cn_view *view, cn_ternary square) {
    double size = 0, slope = INFINITY, largest = 0;
    for (int i = 0; i < 3; i++) {
        cn_vec corner = cn_sub(outline->edges[i].from, view->point);
        size = cn_max(size, cn_norm(corner));
        slope =
            cn_min(slope, cn_norm(cn_add(view->slope, cn_quadric_times(view->quadric, corner))));
    }
    for (int j = 0; j <= square.degree && square.c; j++)
        for (int k = 0; j + k <= square.degree; k++)
            largest = cn_max(largest, fabs(square.c[cn_ternary_index(j, k)]) /
                                          cn_multinomial(square.degree, j, k));
    return largest <= slope * (2e-11 * size + 4 * cn_box_noise(cn_box_at(view->point)));
}

/* A ruling lies in many planes, one of which may meet the other two on the surface. That choice is
 * its pace: its middle point (ρX₀ + X₁/ρ)/2. */
static void pace_ruling(const cn_view *view, cn_net *net, int side) {
    cn_homogeneous from = rim_point(net, side, 0), to = rim_point(net, side, 2);
    double pace = -cn_form(view, to, rim_point(net, (side + 2) % 3, 1)) /
                  cn_form(view, from, rim_point(net, (side + 1) % 3, 1));
    if (pace > 1e-3 && pace < 1e3)
        cn_net_set(net, cn_rim_index(2, side, 1), cn_mix(pace, from, 1 / pace, to));
}

static bool has_good_weights(const cn_net *net) {
    int n = net->part[3].degree;
    const double *w = net->part[3].c;
    double corners[3] = {w[0], w[cn_ternary_index(n, 0)], w[cn_ternary_index(0, n)]};
    if (!(cn_min(corners[0], cn_min(corners[1], corners[2])) > 0))
        return false;
    double pace[2] = {pow(corners[1] / corners[0], 1.0 / n), pow(corners[2] / corners[0], 1.0 / n)};
    for (int j = 0; j <= n; j++)
        for (int k = 0; j + k <= n; k++)
            if (!(w[cn_ternary_index(j, k)] > LIGHTEST_WEIGHT * cn_multinomial(n, j, k) *
                                                  corners[0] * pow(pace[0], j) * pow(pace[1], k)))
                return false;
    return true;
}

static bool runs(const cn_view *view, const cn_net *net, int sense) {
    cn_v3 point, ds, dt;
    cn_net_evaluate(net, 1.0 / 3, 1.0 / 3, &point, &ds, &dt);
    cn_vec normal = cn_add(view->slope, cn_quadric_times(view->quadric, cn_vec_of(point)));
    return sense * cn_v3_dot(cn_v3_cross(ds, dt), cn_v3_of(normal)) > 0;
}

/* The determinant of T's three derivatives and C: the Jacobian of T as seen from C. */
static cn_ternary jacobian(cn_context *ctx, const cn_net *net, cn_homogeneous center) {
    static const int pairs[6][4] = {{0, 1, 2, 3}, {0, 2, 3, 1}, {0, 3, 1, 2},
                                    {1, 2, 0, 3}, {1, 3, 2, 0}, {2, 3, 0, 1}};
    int n = net->part[0].degree - 1;
    double c[4] = {center.scaled.x[0], center.scaled.x[1], center.scaled.x[2], center.weight};
    cn_ternary d[3][4], sum = cn_ternary_new(ctx, 3 * n);
    for (int i = 0; i < 12; i++)
        d[i / 4][i % 4] = cn_ternary_derivative(ctx, net->part[i % 4], i / 4);
    for (int i = 0; i < 6; i++) {
        const int *p = pairs[i];
        cn_ternary minor = cn_ternary_new(ctx, 2 * n);
        cn_ternary_add_product(ctx, minor, 1, d[0][p[0]], d[1][p[1]]);
        cn_ternary_add_product(ctx, minor, -1, d[0][p[1]], d[1][p[0]]);
        cn_ternary_add_product(ctx, sum, c[p[3]], minor, d[2][p[2]]);
        cn_ternary_add_product(ctx, sum, -c[p[2]], minor, d[2][p[3]]);
    }
    return sum;
}

static bool project(cn_context *ctx, const cn_view *view, const cn_net *net, cn_ternary square,
                    cn_homogeneous center, cn_net *patch) {
    int n = net->part[0].degree;
    cn_ternary polar = cn_ternary_new(ctx, n);
    for (int i = 0; i < cn_ternary_length(n) && polar.c; i++)
        polar.c[i] = cn_form(view, center, cn_net_get(net, i));
    if (!polar.c || cn_ternary_sign(ctx, polar, false) == 0)
        return false;
    double scale = -0.5 / polar.c[0];
    *patch = cn_net_new(ctx, 2 * n);
    for (int i = 0; i < cn_ternary_length(2 * n) && !cn_failed(ctx); i++)
        cn_net_set(patch, i, cn_times(scale * square.c[i], center));
    for (int c = 0; c < 4; c++)
        cn_ternary_add_product(ctx, patch->part[c], -2 * scale, polar, net->part[c]);
    return !cn_failed(ctx) && has_good_weights(patch) &&
           cn_ternary_sign(ctx, jacobian(ctx, net, cn_times(scale, center)), true) != 0;
}

/* The direction that is conjugate to planes with this normal: it leads through the centre, or along
 * a paraboloid's axis. */
static cn_vec conjugate(const cn_quadric *quadric, cn_vec normal) {
    cn_vec direction = cn_zero();
    for (int i = 0; i < 3; i++)
        direction = cn_add_scaled(direction,
                                  quadric->scales.x[(i + 1) % 3] * quadric->scales.x[(i + 2) % 3] *
                                      cn_dot(normal, quadric->axes[i]),
                                  quadric->axes[i]);
    return cn_safe_unit(direction);
}

/* A line through the outline meets the surface in the patch, where it leaves by the outline's
 * outer side, and once more: at the centre. */
static bool center_along(const cn_view *view, const summary *s, cn_vec direction,
                         cn_homogeneous *center) {
    cn_homogeneous point = {s->middle, 1};
    cn_homogeneous way = {cn_scale(cn_dot(direction, s->area) < 0 ? -1 : 1, direction), 0};
    double a = cn_form(view, way, way), b = cn_form(view, way, point),
           c = cn_form(view, point, point);
    double root = sqrt(b * b - a * c);
    *center = b > 0 ? cn_mix(a, point, -b - root, way) : cn_mix(root - b, point, c, way);
    return root > 0;
}

static bool fill_by_projection(const cn_outline *outline, const cn_view *view, const cn_net *net,
                               int sense, cn_net *patch) {
    cn_context *ctx = outline->site.ctx;
    const cn_quadric *quadric = view->quadric;
    cn_ternary square = square_of(ctx, view, net);
    if (outline->center)
        return project(ctx, view, net, square, cn_seen_projective(view, *outline->center), patch) &&
               runs(view, patch, sense);
    summary s = summarize(outline, view);
    s.area = cn_scale(sense, cn_safe_unit(s.area));
    const cn_vec directions[] = {conjugate(quadric, s.area), s.area, quadric->axes[0],
                                 quadric->axes[1], quadric->axes[2]};
    for (size_t i = 0; i < sizeof directions / sizeof *directions && !cn_failed(ctx); i++) {
        cn_homogeneous center;
        if (center_along(view, &s, directions[i], &center) &&
            project(ctx, view, net, square, center, patch) && runs(view, patch, sense))
            return true;
    }
    return false;
}

/* The flat triangle, for three straight edges. */
static bool fill_flat(const cn_outline *outline, cn_net *patch) {
    *patch = cn_net_new(outline->site.ctx, 1);
    for (int i = 0; i < 3 && !cn_failed(outline->site.ctx); i++)
        cn_net_set(patch, i, cn_edge_control(&outline->edges[i], 0, outline->edges[0].from));
    return !cn_failed(outline->site.ctx);
}

bool cn_fill(const cn_outline *outline, int sense, cn_net *patch) {
    cn_context *ctx = outline->site.ctx;
    const cn_edge *edges = outline->edges;
    cn_view view = cn_view_from(outline->site.quadric, edges[0].from);
    for (int i = 0; i < 3; i++)
        if (sense * cn_outline_turn(outline, i) < -CN_TIE)
            return false;
    if (edges[0].straight && edges[1].straight && edges[2].straight && outline->alone)
        return fill_flat(outline, patch);
    int apex;
    cn_net net = span_edges(outline, &apex);
    if (!cn_spend(ctx, 3000))
        return false;
    *patch = net;
    if (apex >= 0)
        return has_good_weights(patch) && runs(&view, patch, sense);
    if (net.part[0].degree > 2)
        return fill_by_projection(outline, &view, &net, sense, patch);

    /* At degree 2 the Jacobian is linear, so the corners have settled its sign. */
    for (int side = -1; side < 3; side++) {
        if (side >= 0 && !(outline->alone && edges[side].straight))
            continue;
        *patch = side < 0 ? net : span_edges(outline, &apex);
        if (side >= 0 && !cn_failed(ctx))
            pace_ruling(&view, patch, side);
        if (vanishes(outline, &view, square_of(ctx, &view, patch)) && !cn_failed(ctx))
            return has_good_weights(patch) && runs(&view, patch, sense);
    }
    return fill_by_projection(outline, &view, &net, sense, patch);
}
