/* Splines of one conic a span on a quadric, after Wang's thesis.
 *
 * The first tangent settles them all: each span hands on the negative of its mirror image. That is
 * linear, so a closed spline starts along a vector that the product of these maps leaves alone. */
#include "biarc/arc.h"
#include "biarc/rulings.h"
#include "biarc/seam.h"
#include "biarc/surface_nodes.h"

/* Where following a first tangent leads. */
typedef struct {
    const char *obstacle; /* NULL if it gets to the end */
    size_t span;          /* that has the obstacle */
    cn_vec first, last;   /* tangents */
    double length;
} walk;

static cn_vec point_at(const cn_nodes *nodes, size_t index) {
    return cn_node_at(nodes, index)->element.point;
}

/* Adds the spans to `spline`, unless that is NULL. */
static walk follow(cn_context *ctx, const cn_nodes *nodes, cn_vec tangent, cn_spline *spline) {
    walk w = {.first = tangent, .last = tangent};
    for (; w.span < cn_span_count(nodes) && cn_spend(ctx, CN_SPAN_WORK); w.span++) {
        cn_element from = {point_at(nodes, w.span), w.last};
        cn_section_arc arc;
        w.obstacle = cn_section_to(nodes->surface, from, point_at(nodes, w.span + 1), &arc);
        if (w.obstacle)
            break;
        if (spline && cn_is_round(nodes->surface)) {
            cn_arc circular = cn_arc_to(from, arc.end, 0);
            cn_arcs_add(ctx, &spline->arcs, &circular);
        } else if (spline) {
            cn_curve_add_section(ctx, &spline->curve, &arc);
        }
        if (spline)
            cn_warn_if_long(ctx, nodes->items[w.span].index,
                            cn_section_length_bound(&arc) / cn_distance(arc.start, arc.end),
                            "The method \"interpolate\" is calmer.");
        w.length += cn_section_length(&arc);
        w.last = cn_unit(cn_tangential(nodes->surface, arc.end, cn_section_end_tangent(&arc)));
    }
    return w;
}

static void fail_at_obstacle(cn_context *ctx, const cn_nodes *nodes, const walk *w) {
    size_t from = cn_node_at(nodes, w->span)->index;
    cn_fail(ctx, CN_NO_SOLUTION, cn_item("points", from),
            "No conic continues the spline from point %zu to point %zu: %s.", from,
            cn_node_at(nodes, w->span + 1)->index, w->obstacle);
}

/* The angle at the seam that rounding can account for. */
static double seam_noise(const cn_nodes *nodes) {
    double sum = 1e-10;
    for (size_t i = 0; i < nodes->count; i++) {
        cn_vec from = point_at(nodes, i), to = point_at(nodes, i + 1);
        sum += 4 * cn_chord_noise(from, to) / cn_distance(from, to);
    }
    return cn_min(sum, 1e-6);
}

/* The rows of the matrix that takes a first tangent to what it gains on the way round. */
static void gain_of(cn_context *ctx, const cn_nodes *nodes, cn_vec *rows) {
    for (int j = 0; j < nodes->dim; j++) {
        cn_vec axis = cn_zero();
        axis.x[j] = 1;
        cn_vec first = cn_tangential(nodes->surface, point_at(nodes, 0), axis), last = first;
        for (size_t i = 0; i < nodes->count && cn_spend(ctx, CN_SPAN_WORK); i++) {
            cn_vec from = point_at(nodes, i), to = point_at(nodes, i + 1), d = cn_sub(to, from);
            if (cn_is_null(nodes->surface, d, cn_chord_noise(from, to))) {
                walk w = {.obstacle = "a straight line of the surface joins them, and a smooth "
                                      "spline that follows it cannot turn back",
                          .span = i};
                fail_at_obstacle(ctx, nodes, &w);
                return;
            }
            last = cn_handed_on(nodes->surface, last, from, to);
        }
        for (int i = 0; i < nodes->dim; i++)
            rows[i].x[j] = last.x[i] - first.x[i];
    }
}

/* Unit vectors, square to one another, that span all that is square to the tangents which close. */
typedef struct {
    int count;
    cn_vec items[CN_MAX_DIM];
} constraints;

static cn_vec constrained(const constraints *c, cn_vec v) {
    for (int i = 0; i < 2 * c->count; i++)
        v = cn_reject(v, c->items[i % c->count]);
    return v;
}

/* Gram and Schmidt's process on the rows, longest first. */
static constraints closing_constraints(cn_context *ctx, const cn_nodes *nodes, double noise) {
    cn_vec rows[CN_MAX_DIM] = {0};
    gain_of(ctx, nodes, rows);
    constraints c = {1, {cn_quadric_normal(nodes->surface, point_at(nodes, 0))}};
    double scale = 1;
    while (c.count < nodes->dim) {
        cn_vec longest = cn_zero();
        for (int i = 0; i < nodes->dim; i++) {
            cn_vec rest = constrained(&c, rows[i]);
            longest = cn_norm(rest) > cn_norm(longest) ? rest : longest;
        }
        scale = cn_max(scale, cn_norm(longest));
        if (!(cn_norm(longest) > noise * scale))
            break;
        c.items[c.count++] = cn_unit(longest);
    }
    return c;
}

static bool closes(const walk *w, double noise) {
    return !w->obstacle && cn_distance(w->first, w->last) <= 8 * noise;
}

/* Finds a tangent that closes the spline, as near `wish` as can be. With `either_way`, its negative
 * is taken if that gives the shorter spline. */
static bool find_closing(cn_context *ctx, const cn_nodes *nodes, cn_vec wish, bool either_way,
                         cn_vec *tangent) {
    double noise = seam_noise(nodes);
    constraints c = closing_constraints(ctx, nodes, noise);
    for (int i = -1; i < nodes->dim && !cn_failed(ctx); i++) {
        cn_vec way = constrained(&c, i < 0 ? wish : nodes->surface->axes[i]);
        if (!(cn_norm(way) > 1e-6))
            continue;
        walk ahead = follow(ctx, nodes, cn_unit(way), NULL);
        walk back = follow(ctx, nodes, cn_scale(-1, ahead.first), NULL);
        bool backwards =
            closes(&back, noise) &&
            (!closes(&ahead, noise) || (either_way && back.length * (1 + CN_TIE) < ahead.length));
        if (backwards || closes(&ahead, noise)) {
            *tangent = backwards ? back.first : ahead.first;
            return true;
        }
    }
    return false;
}

/* The same, but it moves the points if it must, and fails if that does not help. */
static cn_vec closing_tangent(cn_context *ctx, cn_nodes *nodes, cn_vec wish, bool either_way) {
    cn_vec tangent = wish;
    if (find_closing(ctx, nodes, wish, either_way, &tangent) || cn_failed(ctx))
        return tangent;
    double move = cn_mend_seam(ctx, nodes, wish, seam_noise(nodes));
    if (isfinite(move) && find_closing(ctx, nodes, wish, either_way, &tangent))
        cn_warn(
            ctx, "snapped", cn_at("points"),
            "The points were moved by up to %.2g along the surface, to close the spline smoothly.",
            move);
    else
        cn_fail(ctx, CN_NO_SOLUTION, cn_at("closed"),
                "This loop cannot close with one conic a span: every such spline through these "
                "points has a corner or a gap.");
    return tangent;
}

static cn_vec first_tangent(cn_context *ctx, cn_nodes *nodes, const cn_vec *given) {
    cn_place place = cn_at("start_tangent");
    cn_node *first = nodes->items;
    first->given = given != NULL;
    if (given)
        first->element.tangent =
            cn_project_tangent(ctx, nodes->surface, first->element.point, *given, place);
    if (cn_failed(ctx) || cn_respect_rulings(ctx, nodes, NULL) != CN_OK)
        return cn_zero();
    cn_vec wish = first->given ? first->element.tangent : cn_estimate_surface_tangent(nodes, 0);
    if (!nodes->closed)
        return wish;
    cn_vec tangent = closing_tangent(ctx, nodes, wish, !given);
    double turn = given && !cn_failed(ctx) ? cn_angle(wish, tangent) : 0;
    if (turn > CN_TYPING_SLACK)
        cn_fail(ctx, CN_NO_SOLUTION, place,
                "From this tangent the spline does not close smoothly. Leave it out, or use %s.",
                cn_label_of(tangent, nodes->dim).text);
    else if (turn > 1e-8)
        cn_warn(ctx, "snapped", place,
                "This tangent was turned by %.2g degrees, to close the spline smoothly.",
                cn_degrees(turn));
    return tangent;
}

cn_status cn_quadric_conic_spline(cn_context *ctx, const cn_quadric *surface,
                                  const cn_waypoints *waypoints, const cn_vec *start_tangent,
                                  cn_spline *result) {
    cn_waypoints bare = *waypoints;
    bare.tangents = NULL;
    cn_nodes nodes;
    if (cn_surface_nodes_of(ctx, surface, &bare, NULL, &nodes) != CN_OK)
        return cn_state(ctx);
    *result = (cn_spline){cn_curve_new(nodes.dim), {.dim = nodes.dim}};
    cn_vec tangent = first_tangent(ctx, &nodes, start_tangent);
    walk w = follow(ctx, &nodes, tangent, result);
    if (w.obstacle)
        fail_at_obstacle(ctx, &nodes, &w);
    return cn_spline_finish(ctx, result);
}
