/* POST /join: the modified rational curves and patches. */
#include "routes/routes.h"

static const cn_touch *read_touches(field list, size_t edges, size_t *count) {
    *count = present(list) ? read_length(list, 0, "an array such as [{\"edge\": 1}]") : 0;
    cn_touch *touches = job_alloc(list.job, *count, sizeof *touches);
    for (size_t i = 0; i < *count && touches && expect_members(item(list, i), TOUCH_MEMBERS); i++) {
        touches[i].edge = read_count(member(item(list, i), "edge"), 0, edges - 1);
        touches[i].at = read_number_or(member(item(list, i), "at"), 0.5);
    }
    return touches;
}

void join_composite(field request, result *r) {
    cn_composite c = {.continuity = (cn_composite_continuity)read_keyword(
                          member(request, "continuity"), "G0 G1 C1 G2", CN_COMPOSITE_G2)};
    c.points = read_points(member(request, "points"), 2, &c.count);
    c.dim = request.job->dim;
    c.weights = read_weights(member(request, "weights"), c.count);
    c.touch = read_touches(member(request, "touch"), c.count - 1, &c.touch_count);
    cn_curve curve = cn_curve_new(2);
    if (all_ok(request))
        cn_composite_curve(request.job->ctx, &c, &curve);
    curves_set_joined(r, &curve);
}

void join_strip(field request, result *r) {
    field net = member(request, "net"), list = member(request, "rows");
    cn_strip strip = {.alpha = read_number_or(member(request, "alpha"), 2)};
    strip.beta = read_number_or(member(request, "beta"), 2);
    if (read_length(net, 0, "an array of 3 rows, each of 3 points") != 3)
        field_fail(net, "invalid_value", "This must have 3 rows. Put further ones in \"rows\".");
    for (size_t i = 0; i < 3; i++)
        read_points_into(item(net, i), 3, strip.net[i]);
    if (request.job->dim > 3)
        field_fail(net, "invalid_value", "A strip lies in space. Give its points 3 coordinates.");
    if (present(list))
        strip.row_count = read_length(list, 0, "an array of rows, each of 3 points");
    cn_vec *rows = job_alloc(request.job, strip.row_count, 3 * sizeof *rows);
    for (size_t i = 0; i < strip.row_count && rows && all_ok(request); i++)
        read_points_into(item(list, i), 3, rows + 3 * i);
    strip.rows = rows;
    r->dim = 3;
    if (all_ok(request))
        cn_strip_surface(request.job->ctx, &strip, &r->surface.exact);
}
