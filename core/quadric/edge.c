#include "quadric/edge.h"

#include "conic/conic.h"

static void put(cn_poly poly, int index, cn_homogeneous point) {
    cn_store(cn_poly_at(poly, index), 3, point.scaled);
    cn_poly_at(poly, index)[3] = point.weight;
}

static cn_poly new_poly(cn_context *ctx, int degree) {
    return (cn_poly){degree, 4, cn_alloc(ctx, 4 * (size_t)(degree + 1), sizeof(double))};
}

cn_homogeneous cn_edge_control(const cn_edge *edge, int index, cn_vec origin) {
    double weight = cn_poly_weight(edge->poly, index);
    return (cn_homogeneous){cn_add_scaled(cn_load(cn_poly_at(edge->poly, index), 3), weight,
                                          cn_sub(edge->from, origin)),
                            weight};
}

cn_vec cn_edge_leaving(const cn_edge *edge, bool at_end) {
    int n = edge->poly.degree;
    cn_vec corner = at_end ? edge->to : edge->from, way = cn_zero();
    for (int i = 1; i <= n && cn_norm(way) <= CN_ROUNDOFF * cn_distance(edge->from, edge->to); i++)
        way = cn_edge_control(edge, at_end ? n - i : i, corner).scaled;
    return cn_unit(way);
}

static bool make_conic(cn_edge_site site, cn_vec from, cn_vec to, cn_homogeneous middle,
                       cn_edge *edge) {
    cn_vec chord = cn_sub(to, from);
    *edge = (cn_edge){from, to, new_poly(site.ctx, 2),
                      cn_norm(cn_reject(middle.scaled, cn_unit(chord))) <=
                          CN_ROUNDOFF * cn_norm(chord)};
    if (!edge->poly.c)
        return false;
    put(edge->poly, 0, (cn_homogeneous){cn_zero(), 1});
    put(edge->poly, 1, middle);
    put(edge->poly, 2, (cn_homogeneous){chord, 1});
    return true;
}

/* Checks the ends. Where one is a cone's apex, it also makes the edge: the ruling, on which the
 * apex counts twice. Returns whether the edge is still to be made. */
static bool is_open_question(cn_edge_site site, cn_vec from, cn_vec to, cn_edge *edge) {
    if (cn_distance(from, to) <= CN_TIE * site.size + cn_box_noise(cn_box_at(from)) + CN_MIN_SIZE)
        cn_fail(site.ctx, CN_DEGENERATE, site.place,
                "Two corners are the same point. Give three that differ.");
    else if (cn_is_apex(site.quadric, from, site.size))
        make_conic(site, from, to, (cn_homogeneous){cn_zero(), 1}, edge);
    else if (cn_is_apex(site.quadric, to, site.size))
        make_conic(site, from, to, (cn_homogeneous){cn_sub(to, from), 1}, edge);
    else
        return !cn_failed(site.ctx);
    return false;
}

static bool fail_apart(cn_edge_site site) {
    cn_fail(site.ctx, CN_NO_SOLUTION, site.place,
            "No arc of the plane section joins these two corners: they are on different sheets, or "
            "too far apart round the surface. Keep them on one sheet and nearer, or give the edge "
            "a point to pass through.");
    return false;
}

bool cn_edge_normal(cn_edge_site site, cn_vec from, cn_vec to, cn_edge *edge) {
    if (!is_open_question(site, from, to, edge))
        return !cn_failed(site.ctx);
    cn_view view = cn_view_from(site.quadric, from);
    cn_vec normal =
        cn_add_scaled(view.slope, 0.5, cn_quadric_times(site.quadric, cn_sub(to, from)));
    if (cn_norm(normal) <= CN_TIE * cn_norm(view.slope) + cn_box_noise(cn_box_at(from))) {
        cn_fail(site.ctx, CN_DEGENERATE, site.place,
                "Two corners are opposite each other, so no one section joins them. Move one, or "
                "give the edge a point to pass through.");
        return false;
    }
    cn_homogeneous middle;
    bool between;
    return cn_section(&view, to, (cn_homogeneous){cn_safe_unit(normal), 0}, &middle, &between)
               ? make_conic(site, from, to, middle, edge)
               : fail_apart(site);
}

bool cn_edge_by_point(cn_edge_site site, cn_vec from, cn_vec to, cn_homogeneous point, bool holds,
                      cn_edge *edge) {
    cn_vec chord = cn_sub(to, from), offset = point.weight != 0 ? cn_sub(point.scaled, from)
                                                                : cn_scale(site.size, point.scaled);
    double near = CN_TIE * site.size + cn_box_noise(cn_box_at(from));
    if (point.weight != 0 && cn_min(cn_norm(offset), cn_distance(point.scaled, to)) <= near) {
        cn_fail(site.ctx, CN_DEGENERATE, site.place,
                "This point is one of the edge's corners, so it picks no plane. Choose another.");
        return false;
    }
    bool apex =
        cn_is_apex(site.quadric, from, site.size) || cn_is_apex(site.quadric, to, site.size);
    double aside = cn_norm(cn_reject(offset, cn_unit(chord)));
    if (apex && holds && aside > CN_TYPING_SLACK * site.size) {
        cn_fail(site.ctx, CN_NO_SOLUTION, site.place,
                "An edge from a cone's apex is straight, and this point is not on it. Use null.");
        return false;
    }
    if (apex || aside <= near)
        return cn_edge_normal(site, from, to, edge);
    if (!is_open_question(site, from, to, edge))
        return false;
    cn_view view = cn_view_from(site.quadric, from);
    cn_homogeneous middle;
    bool between;
    if (!cn_section(&view, to, (cn_homogeneous){offset, point.weight}, &middle, &between))
        return fail_apart(site);
    bool ruling = cn_norm(cn_reject(middle.scaled, cn_unit(chord))) <= near;
    if (point.weight == 0) /* the arc that does not pass through it is the finite one */
        between = holds;
    if (ruling ? holds : between != holds && middle.weight > 1 - CN_TIE) {
        cn_fail(site.ctx, CN_NO_SOLUTION, site.place,
                "The plane through the corners and this point cuts the surface so that the edge "
                "would pass through infinity, or break. Choose a point %s.",
                holds ? "between the corners" : "on the far side of the surface");
        return false;
    }
    return make_conic(site, from, to, cn_times(ruling || between == holds ? 1 : -1, middle), edge);
}

bool cn_edge_by_direction(cn_edge_site site, cn_vec from, cn_vec to, cn_vec direction,
                          cn_edge *edge) {
    cn_view view = cn_view_from(site.quadric, from);
    cn_homogeneous middle;
    bool between;
    if (!cn_section(&view, to, (cn_homogeneous){direction, 0}, &middle, &between))
        return false;
    middle = cn_times(cn_dot(middle.scaled, direction) < 0 ? -1 : 1, middle);
    return middle.weight > -1 + 1e-9 && make_conic(site, from, to, middle, edge);
}

/* Returns the largest distance of the curve from the surface, or from the two ends. */
static double check_curve(cn_edge_site site, cn_vec from, cn_vec to, const cn_curve *curve) {
    double slack = CN_TYPING_SLACK * site.size, room[CN_POLY_ROOM];
    double worst =
        cn_max(cn_distance(cn_curve_start(curve), from), cn_distance(cn_curve_end(curve), to));
    if (worst > slack)
        cn_fail(site.ctx, CN_INVALID_VALUE, site.place,
                "This edge must run from its own corner, %s, to the next, %s.",
                cn_label_of(from, 3).text, cn_label_of(to, 3).text);
    for (size_t i = 0; i < curve->count; i++) {
        cn_poly p = cn_poly_lift(&curve->segments[i], from, room);
        cn_poly_standardize(p);
        for (int j = 1; j < 8 * p.degree; j++) {
            cn_vec point = cn_add(from, cn_poly_point(p, j / (8.0 * p.degree))), projected;
            bool near = cn_quadric_project(site.quadric, point, &projected);
            worst = cn_max(worst, near ? cn_distance(point, projected) : site.size);
        }
    }
    if (worst > slack)
        cn_fail(site.ctx, CN_OFF_SURFACE, site.place,
                "This edge leaves the surface by %.3g. Give a curve that lies on it, or a point "
                "for the edge to pass through.",
                worst);
    return worst;
}

bool cn_edge_along(cn_edge_site site, cn_vec from, cn_vec to, const cn_curve *curve,
                   cn_edge *edge) {
    double off = check_curve(site, from, to, curve);
    if (cn_failed(site.ctx))
        return false;
    if (off > 1e-11 * site.size + 16 * cn_box_noise(cn_box_at(from)))
        cn_warn(site.ctx, "snapped", site.place,
                "This edge was moved by about %.2g, onto the surface.", off);
    cn_conic_arc arc;
    cn_vec middle;
    if (cn_conic_recognize(curve, &arc))
        return arc.conic.kind != CN_LINE &&
                       cn_quadric_project(site.quadric,
                                          cn_conic_point(&arc, (arc.from + arc.to) / 2), &middle)
                   ? cn_edge_by_point(site, from, to, (cn_homogeneous){middle, 1}, true, edge)
                   : cn_edge_normal(site, from, to, edge);
    const cn_segment *segment = curve->segments;
    if (curve->count > 1 || 2 * segment->degree > CN_MAX_DEGREE)
        cn_fail(site.ctx, CN_INVALID_VALUE, site.place,
                "An edge that is no conic must be one Bézier curve of degree %d or less, with "
                "weights of one sign.",
                CN_MAX_DEGREE / 2);
    else if (cn_is_apex(site.quadric, from, site.size) || cn_is_apex(site.quadric, to, site.size))
        cn_fail(site.ctx, CN_NO_SOLUTION, site.place,
                "An edge from a cone's apex must be straight.");
    if (!is_open_question(site, from, to, edge))
        return false;
    *edge = (cn_edge){from, to, new_poly(site.ctx, segment->degree), false};
    if (!edge->poly.c)
        return false;
    cn_poly_standardize(cn_poly_lift(segment, from, edge->poly.c));
    put(edge->poly, 0, (cn_homogeneous){cn_zero(), 1});
    put(edge->poly, segment->degree, (cn_homogeneous){cn_sub(to, from), 1});
    return true;
}

cn_edge cn_edge_reversed(cn_context *ctx, const cn_edge *edge) {
    int n = edge->poly.degree;
    cn_edge back = {edge->to, edge->from, new_poly(ctx, n), edge->straight};
    for (int i = 0; i <= n && back.poly.c; i++)
        put(back.poly, n - i, cn_edge_control(edge, i, edge->to));
    return back;
}

void cn_edge_halve(cn_edge_site site, const cn_edge *edge, cn_edge halves[2]) {
    int n = edge->poly.degree;
    cn_vec middle = cn_add(edge->from, cn_poly_point(edge->poly, 0.5));
    cn_quadric_project(site.quadric, middle, &middle);
    if (edge->straight) {
        cn_edge_normal(site, edge->from, middle, &halves[0]);
        cn_edge_normal(site, middle, edge->to, &halves[1]);
        return;
    }
    cn_edge rest = *edge;
    halves[0] = (cn_edge){edge->from, middle, new_poly(site.ctx, n), false};
    halves[1] = (cn_edge){middle, edge->to, new_poly(site.ctx, n), false};
    if (cn_failed(site.ctx))
        return;
    rest.poly = cn_poly_copy(edge->poly, halves[1].poly.c);
    cn_poly_split(rest.poly, 0.5, halves[0].poly.c);
    for (int i = 0; i <= n; i++)
        put(halves[1].poly, i, cn_edge_control(&rest, i, middle));
    for (int i = 0; i < 2; i++) {
        cn_poly_standardize(halves[i].poly);
        put(halves[i].poly, 0, (cn_homogeneous){cn_zero(), 1});
        put(halves[i].poly, n, (cn_homogeneous){cn_sub(halves[i].to, halves[i].from), 1});
    }
}
