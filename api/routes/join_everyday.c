/* POST /join: splines through points, chains and fillets. */
#include "routes/routes.h"

void join_spline(field request, result *r) {
    field start = member(request, "start_tangent"), end = member(request, "end_tangent"),
          list = member(request, "corners");
    cn_cubic_data data = {.closed = read_flag(member(request, "closed"))};
    data.points = read_points(member(request, "points"), 2, &data.count);
    data.dim = request.job->dim;
    cn_vec tangents[2] = {read_point_or(start, cn_zero()), read_point_or(end, cn_zero())};
    data.start_tangent = present(start) ? &tangents[0] : NULL;
    data.end_tangent = present(end) ? &tangents[1] : NULL;
    data.parameters = (cn_parameters)read_keyword(
        member(request, "parameters"), "centripetal chord uniform", CN_PARAMETERS_CENTRIPETAL);
    data.corner_count = present(list) ? read_length(list, 0, "an array of the points' indices") : 0;
    size_t *corners = job_alloc(request.job, data.corner_count, sizeof *corners);
    for (size_t i = 0; i < data.corner_count && all_ok(request); i++)
        corners[i] = read_count(item(list, i), 0, data.count - 1);
    data.corners = corners;
    cn_curve curve = cn_curve_new(2);
    if (all_ok(request))
        cn_cubic_spline(request.job->ctx, &data, &curve);
    curves_set_joined(r, &curve);
}

void join_chain(field request, result *r) {
    double gap = read_positive_or(member(request, "gap"), 0);
    curve_list pieces = read_shape(member(request, "shape"));
    chain_pieces(r, &pieces, NULL, gap);
    r->curves.joined = r->curves.keeps_arcs = true;
}

static void warn_of_loose_corners(field request, const curve_list *pieces) {
    cn_chains chains;
    if (pieces->count > 1 && all_ok(request) &&
        cn_chain(request.job->ctx, &(cn_pieces){pieces->count, pieces->items, NULL, 0}, &chains) ==
            CN_OK) {
        size_t whole = chains.curves.count;
        for (size_t i = 0; i < pieces->count; i++)
            whole += chains.dropped[i];
        if (whole < pieces->count)
            field_warn(member(request, "shape"), "near_miss",
                       "Some curves meet end to end, and the corners between them are not rounded. "
                       "Give a \"gap\" to have them joined first.");
    }
}

void join_fillet(field request, result *r) {
    field radius = member(request, "radius");
    cn_fillet_options options = {
        present(radius) ? read_positive_or(radius, 0) : read_number(radius), CN_G1, 1};
    options.continuity += (unsigned)read_keyword(member(request, "continuity"), "G1 G2", 0);
    options.corner_deg = read_number_or(member(request, "corner_deg"), options.corner_deg);
    double gap = read_positive_or(member(request, "gap"), 0);
    curve_list curves = read_shape(member(request, "shape"));
    if (gap > 0)
        chain_pieces(r, &curves, NULL, gap);
    else {
        warn_of_loose_corners(request, &curves);
        curves_set_list(r, &curves);
    }
    r->curves.joined = r->curves.keeps_arcs = true;
    for (result_curve *c = NULL; (c = next_curve(r, c));) {
        cn_curve sharp = c->curve;
        cn_curve_fillet(request.job->ctx, &sharp, options, &c->curve);
    }
}
