/* POST /join, method shaped_spline */
#include <string.h>

#include "routes/routes.h"

/* One item of `width` numbers, or a list of them in which null stands for `plain`. */
static cn_knot_list read_values(field f, size_t width, const double *plain) {
    if (!present(f))
        return (cn_knot_list){0};
    size_t length = read_length(f, 1, "an array of numbers, or one such array for each knot");
    bool single = length == 0 || is_number(item(f, 0));
    size_t count = single ? 1 : length;
    double *numbers = job_alloc(f.job, count, width * sizeof *numbers);
    for (size_t i = 0; numbers && i < count && all_ok(f); i++) {
        field given = single ? f : item(f, i);
        if (present(given))
            read_numbers_into(given, width, numbers + i * width);
        else
            memcpy(numbers + i * width, plain, width * sizeof *plain);
    }
    return (cn_knot_list){count, numbers};
}

static cn_knot_list read_knots(field f) {
    cn_knot_list knots = {0};
    if (present(f) && read_length(f, 1, "an array of numbers") > 0)
        knots.numbers = read_numbers(f, &knots.count);
    return knots;
}

void join_shaped_spline(field request, result *r) {
    cn_shaped spline = {.closed = read_flag(member(request, "closed"))};
    spline.points = read_points(member(request, "points"), 1, &spline.count);
    spline.dim = request.job->dim;
    spline.weights = read_weights(member(request, "weights"), spline.count);
    spline.knots = read_knots(member(request, "knots"));
    spline.alpha = read_values(member(request, "alpha"), 3, (double[])CN_PLAIN_ALPHA);
    spline.beta = read_values(member(request, "beta"), 2, (double[])CN_PLAIN_BETA);
    spline.shaping = (cn_shaping)read_keyword(member(request, "shaping"), "discrete continuous",
                                              CN_SHAPING_DISCRETE);
    cn_curve curve = cn_curve_new(2);
    if (all_ok(request))
        cn_shaped_spline(request.job->ctx, &spline, &curve);
    curves_set_joined(r, &curve);
}
